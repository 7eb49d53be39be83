"""Reports on a graph small enough to count by hand."""

import csv
import html
import io
import json
import re

import openpyxl
import pytest
from lxml import etree

import metaxa
from metaxa_browser.reports.charts.choosing import charts_of
from metaxa_browser.reports.tables import TABLES
from metaxa_graph.curation import curate
from metaxa_graph.tables import document_summaries
from tests.support.browsing import API, text_of
from tests.support.graphs import Library, document
from tests.support.web import client_of

AINO, CHIDI, EVA = "Virtanen, Aino", "Okafor, Chidi", "Lund, Eva"
FINLAND, KENYA = "Aalto University, Espoo, Finland", "University of Nairobi, Nairobi, Kenya"
GRIDS, SOLVERS, MESHES = "Vir2001Sparse", "Oka2003Multigrid", "Lun2003Adaptive"
ODD = '=1+1 < 3 & "x" > y'


def fill(database):
    library = Library(database)
    grids = {"author": [AINO, CHIDI], "published": "2001", "doi": "10.1000/grids"}
    first = [
        document(
            *("a1", "Sparse grids in practice"),
            **grids,
            times_cited="7",
            address=[FINLAND, KENYA],
            keyword=["Grids", "Solvers"],
            channel="Numerical Letters",
            funder="Invented Foundation",
            cites="10.1000/old",
        ),
        document(
            *("a2", "Multigrid solvers"),
            author=[CHIDI, AINO, EVA],
            published="2003",
            times_cited="2",
            address=KENYA,
            keyword="Solvers",
            channel="Numerical Letters",
            cites=["10.1000/grids", "10.1000/old"],
        ),
        document("a3", ODD, keyword=ODD),
    ]
    second = [
        document("b1", "Sparse Grids in Practice.", **grids, times_cited="9", cites="10.1000/old"),
        document("b2", "Adaptive meshes", author=EVA, published="2003", cites="10.1000/grids"),
    ]
    library.add("first", *first, settle=False)
    library.add("second", *second)
    return library


@pytest.fixture
def library(database):
    return fill(database)


@pytest.fixture
def graph(library):
    return metaxa.Library(library.database).graph()


@pytest.fixture
def client(library):
    return client_of(library.database, ["browser"])


def values(rows, *columns):
    return [tuple(row[column] for column in columns) for row in rows]


def test_every_table_is_as_counted_by_hand(each_database):
    fill(each_database)
    report = metaxa.Library(each_database).graph().report
    overview = report("overview")
    assert values([overview], "documents", "times_cited", "h_index") == [(4, 11, 2)]
    assert (overview["international_share"], overview["completeness"]["authors"]) == (0.5, 0.75)
    assert report("years") == [
        {"year": 2001, "documents": 1, "times_cited": 9},
        {"year": 2003, "documents": 2, "times_cited": 2},
        {"year": None, "documents": 1, "times_cited": 0},
    ]
    assert values(report("documents", top=2), "id", "times_cited", "citations") == [
        (GRIDS, 9, 2),
        (SOLVERS, 2, 0),
    ]
    assert values(report("references"), "id", "citations", "collected") == [
        ("10.1000/old", 2, False),
        (GRIDS, 2, True),
    ]
    assert values(report("reference-years"), "year", "works", "citations") == [
        (2001, 1, 2),
        (None, 1, 2),
    ]
    counts = ("documents", "fractional", "times_cited", "h_index")
    assert values(report("authors"), "name", *counts) == [
        (CHIDI, 2, pytest.approx(1 / 2 + 1 / 3), 11, 2),
        (AINO, 2, pytest.approx(1 / 2 + 1 / 3), 11, 2),
        (EVA, 2, pytest.approx(1 / 3 + 1), 2, 1),
    ]
    assert values(report("countries"), "id", *counts, "international") == [
        ("KE", 2, 1.5, 11, 2, 1),
        ("FI", 1, 0.5, 9, 1, 1),
    ]
    assert values(report("collaboration"), "year", "share") == [(2001, 1), (2003, 0)]
    assert values(report("keyword-years", top=1), "name", "year", "documents") == [
        ("Solvers", 2001, 1),
        ("Solvers", 2003, 1),
    ]
    assert report("sources") == {
        "records": 5,
        "documents": 4,
        "duplicates": 1,
        "sources": [
            {"name": "first", "records": 3, "documents": 3, "only_here": 2},
            {"name": "second", "records": 2, "documents": 2, "only_here": 1},
        ],
        "overlap": [
            {"sources": ["first"], "documents": 2},
            {"sources": ["first", "second"], "documents": 1},
            {"sources": ["second"], "documents": 1},
        ],
    }
    for name, table in TABLES.items():
        if table.is_ranked and name != "keyword-years":
            assert report(name, top=1) == report(name)[:1]
            assert tuple(report(name)[0]) == table.columns
        assert not report(name, year_from=2050) or name in ("overview", "sources")


def test_a_selection_counts_its_own_documents_and_their_references(graph):
    assert values(graph.report("references", year_from=2002), "id", "citations") == [
        (GRIDS, 2),
        ("10.1000/old", 1),
    ]
    assert values(graph.report("documents", sources="second"), "id") == [(GRIDS,), (MESHES,)]
    assert values(graph.report("documents", search="lund", sources=["first"]), "id") == [(SOLVERS,)]


def test_with_no_stated_counts_the_graphs_citations_stand_in_and_the_report_says_so(database):
    cited, citing = (
        document("a", "Grids", doi="10.1000/a"),
        document("b", "Mesh", cites="10.1000/a"),
    )
    Library(database).add("shelf", cited, citing)
    report = metaxa.Library(database).graph().report
    assert values([report("overview")], "times_cited", "times_cited_from") == [(1, "graph")]
    assert "citations within the graph" in report("methods")["citations"]
    assert "No source states" in client_of(database, ["browser"]).get("/report?table=years").text


def test_stored_counts_follow_updates_curation_and_removals(library, graph):
    library.add("first", document("a3", ODD, keyword=ODD, times_cited="4"))
    assert graph.report("overview")["times_cited"] == 15
    library.add("first", document("a3", ODD, keyword=ODD, times_cited="5"))
    assert graph.report("overview")["times_cited"] == 16
    library.decide(curate.delete, [library[SOLVERS]])
    assert graph.report("overview")["times_cited"] == 14
    assert "1 decision by hand (delete 1)" in graph.report("methods")["curation"]
    library.remove("second")
    assert graph.report("overview")["times_cited"] == 12
    library.remove("first")
    assert library.database.run(lambda tx: tx.execute(document_summaries.select()).all()) == []


def test_a_graph_that_was_built_without_summaries_gives_the_same_report(library, graph):
    before = graph.report("overview")
    assert library.database.run(lambda tx: tx.execute(document_summaries.delete()).rowcount) == 4
    assert graph.report("overview") == before


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"table": "people"}, "no table called 'people'"),
        ({"table": "authors", "top": 0}, "from 1 to"),
        ({"table": "authors", "sources": "third"}, "Choose from: first, second"),
    ],
)
def test_a_wrong_choice_is_named(graph, arguments, cause):
    with pytest.raises(metaxa.MetaxaError, match=cause):
        graph.report(**arguments)


def test_resources_are_the_rows_of_the_export(graph):
    columns = ["id", "year", "times_cited", "sources"]
    assert list(graph.resources(columns=columns, year_to=2001)) == [
        {"id": GRIDS, "year": 2001, "times_cited": 9, "sources": "first; second"}
    ]
    assert len(list(graph.resources("document", placeholders=False))) == 4
    assert sorted(row["id"] for row in graph.resources("country")) == ["FI", "KE"]


def test_each_number_on_the_page_leads_to_as_many_documents(client):
    page = etree.HTML(client.get("/report?year_to=2003").text)
    followed = 0
    for table in page.iter("table"):
        headings = [each.text for each in table.iter("th")]
        for link in table.xpath(".//td[@class='number']/a[contains(@href, '/report/documents')]"):
            heading = headings[link.getparent().getparent().index(link.getparent())]
            query = link.get("href").partition("?")[2].replace("graph=main", "")
            found = client.get(f"{API}/report-documents?{query}").json
            if heading in ("Fractional", "Share", "Records"):
                assert found["total"] or link.text == "0%"
                continue
            is_sum = heading == "Times cited" or (heading, found["counted"]) == (
                "Citations",
                "citations",
            )
            assert found["sum" if is_sum else "total"] == int(link.text), (heading, query)
            followed += 1
    assert followed > 50
    assert not page.xpath("//td[@class='number'][not(a)][string-length() < 4]")
    listed = text_of(client.get("/report/documents?table=countries&key=KE&part=international"))
    assert "Documents from Kenya that name several countries" in listed
    assert "Sparse" in listed
    assert "Multigrid" not in listed


def test_the_report_button_takes_a_result_or_peoples_documents(client):
    assert 'value="report"' in client.get("/search?q=multigrid").text
    chosen = {"do": "report", "search": "q=multigrid"}
    page = text_of(client.get("/selection", query_string=chosen, follow_redirects=True))
    assert "A search result (“multigrid”): 1 document." in page
    rows = client.get(f"{API}/report/documents", query_string={"id": EVA}).json
    assert values(rows, "id") == [(SOLVERS,), (MESHES,)]
    assert "No collected document" in client.get("/report?year_from=2050").text


def test_the_api_and_python_agree(client, graph):
    whole = client.get(f"{API}/report?top=2&source=first").json
    assert whole == {name: graph.report(name, top=2, sources="first") for name in whole}
    assert client.get(f"{API}/report/people").status_code == 400


def test_the_html_file_needs_nothing_else_and_keeps_text_as_text(client):
    text = client.get(f"{API}/report?format=html").text
    page = etree.HTML(text)
    assert not page.xpath("//script | //link | //*[@src]")
    assert all(re.match("#|data:image/svg", each) for each in page.xpath("//@href"))
    assert ODD in html.unescape(text)
    assert ODD[:7] not in text
    assert page.xpath("//section/@id") == [*TABLES, "methods"]
    assert "first (3 records" in text


def test_every_chart_is_svg_with_its_own_colours(client):
    links = etree.HTML(client.get("/report").text).xpath("//a[@download]/@href")
    assert len(links) == len(TABLES) + 2
    for link in links:
        shapes = etree.fromstring(client.get(link).data).iter("{*}rect", "{*}text", "{*}circle")
        assert all(shape.get("fill").startswith("#") for shape in shapes), link


def test_spreadsheets_keep_text_as_text(client):
    book = openpyxl.load_workbook(io.BytesIO(client.get(f"{API}/report?format=xlsx").data))
    assert set(book.sheetnames) == {*TABLES, "overlap", "identification", "methods"}
    name, documents = book["keywords"]["B4"], book["keywords"]["C4"]
    assert (name.value, name.data_type, documents.value) == (ODD, "s", 1)
    saved = client.get(f"{API}/report/keywords?format=csv").data.decode("utf-8-sig")
    assert list(csv.DictReader(io.StringIO(saved)))[-1]["name"] == f"'{ODD}"


def test_a_stray_year_does_not_squeeze_the_chart():
    counts = {1066: 1, **dict.fromkeys(range(2000, 2010), 50), 9999: 1}
    rows = [{"year": year, "documents": n, "times_cited": 0} for year, n in counts.items()]
    drawn = charts_of("years", rows)["years"].svg()
    assert "without years before 2000 and years after 2009" in drawn


def test_the_command_prints_json_and_refuses_what_it_cannot_write(library, graph, metaxa, tmp_path):
    assert metaxa.json("report", "authors", "--top", 2) == graph.report("authors", top=2)
    assert re.search(r"\n2003 +2 +2\n", metaxa("report", "years").stdout)
    metaxa("report", "-o", tmp_path / "all.json")
    assert json.loads((tmp_path / "all.json").read_text())["overview"]["h_index"] == 2
    assert "holds one table" in metaxa("report", "-o", tmp_path / "all.csv", code=1).stderr
    assert "html, xlsx" in metaxa("report", "-o", tmp_path / "all.pdf", code=1).stderr
    assert not [*tmp_path.glob("all.[cp]*")]
