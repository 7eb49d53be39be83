from itertools import cycle
from random import Random

import lxml.html
import pytest

from metaxa_browser.search.query_strings import parse_search
from metaxa_graph.graphs import get_graph
from metaxa_graph.reading.resources import stream_resources
from metaxa_graph.search import counts, paging, results, word_sample
from metaxa_graph.search.order import COLUMNS
from metaxa_graph.search.request import PagedSearch, Search
from metaxa_graph.text.words import folded_words, sort_key
from tests.support.browsing import (
    API,
    GRIDS,
    MESHES,
    NOTES,
    SOLVERS,
    found,
    post,
    search,
    small_library,
    text_of,
)
from tests.support.graphs import Library, document
from tests.support.web import client_of


@pytest.fixture
def client(database):
    small_library(database)
    return client_of(database, ["browser"])


def exactly(number):
    return {"number": number, "exact": True, "estimated": False}


def test_words_and_filters_find_the_same_on_both_databases(each_database):
    small_library(each_database)
    client = client_of(each_database, ["browser"])
    expected = [
        ({"q": "spar"}, {GRIDS, SOLVERS}),
        ({"q": "okafor 2003"}, {SOLVERS}),
        ({"q": "STROMUNG muller"}, {MESHES}),
        ({"q": "网格"}, {NOTES}),
        ({"q": "in"}, {GRIDS}),
        ({"q": '"sparse" -* ('}, {GRIDS, SOLVERS}),
        ({"q": "%"}, set()),
        ({"q": "okafor", "type": "actor"}, {"Okafor, Chidi"}),
        ({"type": "placeholder"}, {"10.1000/missing"}),
        ({"source": "o'hara & co"}, {GRIDS, MESHES}),
        ({"kind": ["book", "article"]}, {SOLVERS, MESHES}),
        ({"language": "de"}, {MESHES}),
        ({"year_from": 2003}, {SOLVERS, MESHES}),
        ({"year_to": 2003}, {GRIDS, SOLVERS}),
        ({"year_from": 0, "year_to": 0}, {NOTES}),
        ({"has": "description:smooth err"}, {SOLVERS}),
        ({"has": "description:"}, {SOLVERS}),
        ({"has": "author:okaf"}, {GRIDS, SOLVERS}),
        ({"has": "author:virtanen okafor"}, set()),
        ({"has": "doi:https://doi.org/10.1000/GRIDS"}, {GRIDS}),
        ({"has": ["channel:numerical", "title:meshes"]}, {SOLVERS}),
        ({"relations": "any<1"}, {NOTES}),
        ({"relations": "cites:in>1"}, {GRIDS}),
        ({"relations": ["author:in<2", "cites:out>0"]}, {SOLVERS, MESHES}),
        ({"related": GRIDS, "via": "cites:in"}, {SOLVERS, MESHES}),
        ({"related": "Okafor, Chidi", "q": "multigrid"}, {SOLVERS}),
    ]
    for fields, ids in expected:
        answer = search(client, **fields)
        assert {each["id"] for each in answer["items"]} == ids, fields
        assert answer["total"] == exactly(len(ids)), fields


def test_hits_are_counted_by_type_and_facet(client):
    answer = search(client, q="okafor")
    assert {type_: count["number"] for type_, count in answer["types"].items()} == {
        **dict.fromkeys(("country", "keyword", "funder"), 0),
        "document": 2,
        "placeholder": 0,
        "actor": 1,
        "channel": 0,
        "role": 0,
        "country": 0,
        "keyword": 0,
        "funder": 0,
    }
    assert answer["facets"]["source"] == {"shelf": 2, "o'hara & co": 1}
    assert answer["facets"]["year"] == {"1998": 1, "2003": 1}


@pytest.mark.parametrize(
    "fields",
    [
        {"source": "shelf"},
        {"source": ["shelf", "o'hara & co"], "year_from": 2000},
        {"where": "year = 1998 OR language = 'de' -- two", "year_to": 1990, "kind": "book"},
        {"where": "NOT words('multigrid')"},
    ],
)
def test_a_facet_s_count_is_what_clicking_it_gives(client, fields):
    def links(page):
        found = lxml.html.fromstring(page.text).xpath("//*[@class='facet']//li/a")
        return [(each.get("href"), int(each[-1].text)) for each in found]

    first = links(client.get("/search", query_string=fields))
    assert len(first) > 2
    for url, number in first + links(client.get(first[-1][0])):
        answer = client.get(API + url).json
        assert answer["total"] == exactly(number), url
        assert fields.get("where", "") in answer["conditions"]


def test_a_row_reads_like_a_bibliography(client):
    page = client.get("/search?q=multi")
    assert "Multigrid solvers on sparse meshes Okafor, Chidi Numerical Letters 2003" in text_of(
        page
    )
    assert "<mark>Multigrid</mark>" in page.text


def test_an_identifier_or_id_is_an_exact_match(client):
    for typed in ("https://doi.org/10.1000/grids", GRIDS):
        assert [each["id"] for each in search(client, q=typed)["exact"]] == [GRIDS]


def test_what_an_identifier_finds_is_counted_listed_and_selected(each_database):
    small_library(each_database)
    client = client_of(each_database, ["browser"])
    for typed, type_ in (("10.1000/grids", "document"), ("10.1000/missing", "placeholder")):
        answer = search(client, q=typed, type=type_)
        assert (len(answer["items"]), answer["total"]) == (1, exactly(1))
        assert search(client, q=typed, type="actor")["types"][type_] == exactly(1)
    assert client.get(f"{API}/selection?search=q%3D10.1000/grids").json["count"] == 1
    assert found(client, q="10.1000/grids", year_from=2000) == []
    page = text_of(client.get("/search?q=10.1000/grids"))
    assert ("Documents 1" in page, page.count("Sparse grids in practice")) == (True, 1)


def test_another_graph_is_not_searched(each_database):
    small_library(each_database)
    Library(each_database, name="other").integrate(sources=["shelf"])
    client = client_of(each_database, ["browser"])
    assert found(client, q="gitter") == [MESHES]
    assert client.get("/api/v1/graphs/other/search?q=gitter").json["items"] == []


def treat_as_large(monkeypatch):
    monkeypatch.setattr(word_sample, "SMALL_GRAPH", 0)
    monkeypatch.setattr(word_sample, "SAMPLED", 90)
    monkeypatch.setattr(counts, "COUNTED", 20)
    monkeypatch.setattr(counts, "COUNTED_SLOWLY", 20)
    monkeypatch.setattr(counts, "FAIR", 10)


def test_every_way_of_paging_gives_the_whole_result_in_order(each_database, monkeypatch):
    rng = Random(1)
    shares = {"common": 0.9, "usual": 0.6, "rare": 0.1}
    raws = [
        document(
            f"d{number}",
            # By name and by row, the zebras huddle at the far end.
            " ".join(
                ["zebra"] * (number >= 110)
                + [f"w{rng.random()}", *(w for w in shares if rng.random() < shares[w])]
            ),
            published=rng.choice(["", "1990", "1991", "2000"]),
            type=rng.choice(["book", "article"]),
            cites=f"d{rng.randrange(9)}",
        )
        for number in range(180)
    ]
    library = Library(each_database, rules="classic")
    library.add("many", *raws)
    documents = library.read(lambda tx, graph: list(stream_resources(tx, graph, "document")))
    graph = each_database.run(lambda tx: get_graph(tx, "main"))
    # With these bounds, so small a graph takes each of the ways that a large one does.
    treat_as_large(monkeypatch)
    monkeypatch.setattr(paging, "WALKED", 20)

    def place(each, column):
        value = sort_key(each.name) if column == "name" else getattr(each, column)
        return value, each.id

    for words in ("", "common", "com usu", "rare common", "zebra"):
        hits = [
            each
            for each in documents
            if all(any(w.startswith(p) for w in folded_words(each.name)) for p in words.split())
        ]
        for sort in [*COLUMNS, "-year", "-name", "-citations"]:
            column = sort.removeprefix("-")
            expected = sorted(hits, key=lambda each: place(each, column), reverse=sort != column)
            if sort == "year":
                expected.sort(key=lambda each: not each.year)
            wanted, seen = PagedSearch(q=words, sort=sort, limit=12), []
            # Counting every hit, and the size of a page, change the way.
            ways = cycle([(True, 70), (False, 12), (False, 70)])
            while wanted.after is not None:
                page = results.run(each_database, graph, wanted)
                seen, wanted.after = seen + page.found, page.next
                wanted.count, wanted.limit = next(ways)
            assert seen == expected, (words, sort)
            assert page.total.number == len(hits) or not page.total.exact
            assert results.all_rows(each_database, graph, wanted) == [each.id for each in expected]


def papers(numbers, words):
    """Two in three are books."""
    return [
        document(f"d{n}", f"{words} {n:04}", type="book" if n % 3 else "article", published="2001")
        for n in numbers
    ]


def test_plentiful_hits_are_estimated_and_shown_as_such(each_database, monkeypatch):
    treat_as_large(monkeypatch)
    monkeypatch.setattr(counts, "COUNTED_SLOWLY", 40)
    raws = papers(range(210), "Grids") + papers(range(210, 280), "Meshes")
    Library(each_database, rules="classic").add("many", *raws, *papers([280], "Grids on tori"))
    client = client_of(each_database, ["browser"])
    answer = search(client, q="grid")
    assert answer["total"] == {"number": 200, "exact": False, "estimated": True}
    assert answer["facets"]["estimated"]
    assert answer["facets"]["kind"] == pytest.approx({"book": 141, "article": 70}, rel=0.3)
    assert search(client, q="grid", kind="book")["total"]["number"] == 100
    assert search(client, q="grid", type="actor")["types"]["document"] == answer["total"]
    assert search(client, q="grid", count=True)["total"] == exactly(211)
    assert search(client, q="grids tori")["total"] == exactly(1)
    assert search(client, q="meshes")["total"] == exactly(70)
    assert search(client)["total"] == exactly(281)
    page = text_of(client.get("/search?q=grid"))
    assert "≈200 results" in page
    assert "2001 ≈200" in page
    assert "estimated from a sample" in page


def test_a_sample_may_lag_behind_the_graph_but_hits_do_not(database, monkeypatch):
    treat_as_large(monkeypatch)
    library = Library(database, rules="classic")
    library.add("first", *papers(range(100), "Grids"))
    client = client_of(database, ["browser"])
    before = library.read(word_sample.sample_of)
    library.add("second", *papers(range(100, 105), "Tori"))
    assert search(client, q="tori")["total"] == exactly(5)
    assert library.read(word_sample.sample_of) is before
    library.add("third", *papers(range(105, 200), "Tori"))
    assert search(client, q="tori")["total"] == {"number": 100, "exact": False, "estimated": True}


@pytest.mark.parametrize(
    ("number", "shown"), [(52.6, "≈50"), (416, "≈400"), (988, "≈1,000"), (66_728, "≈67,000")]
)
def test_an_estimate_has_few_digits(number, shown):
    assert str(counts.Count.about(number)) == shown


def test_counting_stops_at_its_bound_and_paging_does_not(client, monkeypatch):
    monkeypatch.setattr(counts, "COUNTED", 1)
    answer = search(client, q="sparse")
    assert answer["total"] == {"number": 1, "exact": False, "estimated": False}
    assert len(answer["items"]) == 2
    assert search(client, q="sparse", count=True)["total"] == exactly(2)
    assert "1+ results" in text_of(client.get("/search?q=sparse"))


def test_a_filter_on_a_field_looks_beyond_the_candidates_that_are_counted(client, monkeypatch):
    monkeypatch.setattr(counts, "COUNTED_SLOWLY", 0)
    monkeypatch.setattr(paging, "_SIFTED_AT_ONCE", 1)
    answer = search(client, has="description:smooth")
    assert [each["id"] for each in answer["items"]] == [SOLVERS]
    assert not answer["total"]["exact"]


def test_a_search_that_cannot_run_says_why(client):
    for fields, said in [
        ({"sort": "tally"}, "cannot be sorted"),
        ({"after": "é"}, "first page"),
        ({"after": "WyJ4IiwxXQ"}, "first page"),
        ({"source": "nowhere"}, "no source 'nowhere'"),
        ({"has": "colour:red"}, "no field"),
        ({"relations": "cites"}, "no filter on relations"),
        ({"related": GRIDS, "via": "cites"}, "name and direction"),
        ({"year_from": "soon"}, "year_from"),
    ]:
        answer = client.get(f"{API}/search", query_string=fields)
        assert (answer.status_code, said in answer.json["error"]) == (400, True), answer.text


def test_the_filter_form_leads_to_a_search_s_own_address(client):
    typed = "q=sparse&where=year>0&relation=cites:in&amount=more&number=1&field=title&value=grids"
    page = client.get(f"/search/refined?graph=main&{typed}", follow_redirects=True)
    assert parse_search(page.request.query_string.decode()) == Search(
        q="sparse", has=("title:grids",), relations=("cites:in>1",)
    )
    assert "Cited by: more than 1" in text_of(page)


def test_saved_searches_belong_to_whoever_saved_them(client, database):
    other = client_of(database, ["browser"]).log_in("reader", "other")
    client.log_in("reader")
    page = client.submit("/searches/main", {"name": " Grids ", "search": "q=grids"})
    assert "1 result" in text_of(page)
    kept = post(client, "/searches", name="Grids", search="q=sparse&sort=year", replace=True).json
    assert [each for each in client.get(f"{API}/searches").json if each["id"]] == [kept]
    assert not any(each["id"] for each in other.get(f"{API}/searches").json)
    assert other.delete(f"{API}/searches/{kept['id']}").status_code == 404
    assert client.delete(f"{API}/searches/{kept['id']}").status_code == 204
    assert post(client, "/searches", name="x" * 191, search="q=a").status_code == 400
    assert post(client, "/searches", name="Broken", search="where=nonsense").status_code == 400


def test_every_ready_made_search_runs(client):
    first = {
        each["name"]: client.get(f"{API}/search?{each['search']}").json["items"][:1]
        for each in client.get(f"{API}/searches").json
    }
    assert first["Most cited"][0]["id"] == GRIDS
    assert first["Documents with no relations"][0]["id"] == NOTES


def test_ready_made_searches_come_from_an_editable_file(client, settings):
    file = settings.data / "searches.toml"
    file.write_text('[[search]]\nname = "German"\nlanguage = ["de"]\n', encoding="utf-16")
    assert client.get(f"{API}/searches").json == [
        {"id": None, "name": "German", "search": "type=document&language=de"}
    ]
    file.write_text('[[search]]\nname = "German"\nlangauge = ["de"]\n')
    assert "langauge" in text_of(client.get("/searches"))
    assert client.get("/search").status_code == 200


def test_with_no_graph_the_pages_say_what_to_do(database):
    client = client_of(database, ["browser"])
    for path in ("/search", "/searches", "/sets", "/review", "/decisions", "/create"):
        assert "There is no graph yet" in text_of(client.get(path))
