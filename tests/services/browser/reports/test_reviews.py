"""What a systematic review needs beside the report: retractions, abstracts and ranking."""

import re
import shlex
import shutil
from pathlib import Path

import openpyxl
import pytest

import metaxa
from metaxa.runtime.embedded_workers import working
from metaxa_formats.model import Record
from metaxa_graph.storage.document_summaries import says_retracted
from tests.support.browsing import API, found, search, text_of
from tests.support.chromium import assert_accessible
from tests.support.graphs import Library, deletion, document
from tests.support.web import client_of, served

ROOT = Path(__file__).parents[4]


@pytest.mark.parametrize(
    ("stated", "is_retracted"),
    [
        ({"title": "RETRACTED: Moths"}, True),
        ({"title": "RETRACTED ARTICLE: Moths"}, True),
        ({"title": "[Retracted] Moths"}, True),
        ({"title": "Moths (Retracted article. See vol. 3, pg. 1, 2020)"}, True),
        ({"title": "Moths.[Retraction in J Moths. 2020;3:1]"}, True),
        ({"type": "Retracted Publication"}, True),
        ({"type": "Retracted"}, True),
        ({"retracted_by": "10.1000/notice"}, True),
        ({"title": "Retracted papers in oncology: a survey"}, False),
        ({"title": "Repair of retracted tendons"}, False),
        ({"title": "Retraction: Moths"}, False),
        ({"title": "Moths (Retraction of Vol 1, Pg 5, 2019)"}, False),
        ({"title": "Retracted: Moths", "type": "Retraction of Publication"}, False),
        ({"title": "Retracted: Moths", "retracts": "10.1000/moths"}, False),
    ],
)
def test_a_retracted_work_is_told_from_its_notice_and_from_mere_words(stated, is_retracted):
    assert says_retracted(Record("a", {term: [v] for term, v in stated.items()})) is is_retracted


def test_a_notice_marks_what_it_names_for_as_long_as_it_is_there(each_database):
    library, graph = Library(each_database), metaxa.Library(each_database).graph()
    notice = document("n", "Notice on two papers", retracts=["10.1000/moths", "10.1000/cited"])
    library.add("notices", notice)
    moths = document("m", "Moths", doi="10.1000/moths", cites="10.1000/cited")
    library.add("shelf", moths, document("b", "Bats"))
    client = client_of(each_database, ["browser"])
    marks = {"Bats": False, "Moths": True, "Notice": False}
    assert {each["id"]: each["retracted"] for each in search(client)["items"]} == marks
    assert {each["id"]: each["retracted"] for each in graph.report("documents")} == marks
    rows = graph.resources(columns=["id", "retracted"])
    assert {row["id"] for row in rows if row["retracted"]} == {"Moths", "10.1000/cited"}
    assert graph.report("references")[0]["retracted"]
    assert graph.search("moths")[0].retracted
    for page in ("/search?q=moths", "/resource?id=Moths", "/report?table=documents"):
        assert re.search(r">Retracted\.?<", client.get(page).text, re.IGNORECASE), page
    assert "retracted" in client.get(f"{API}/export/csv?type=document").headers["Metaxa-Notes"]
    library.add("notices", deletion("n"))
    assert graph.report("overview")["retracted"] == 0


def test_abstracts_are_searched_on_request_and_ranked_alike_on_both_databases(each_database):
    library, graph = Library(each_database), metaxa.Library(each_database).graph()
    library.add(
        "shelf",
        document(
            "1", "Pollination by night", description="Bees sleep, and one möth flies, or two."
        ),
        document("2", "Lamps in towns", description="A möth here, a möth there, a möth on lamps."),
        document("3", "Counting every möth and beetle in a large northern forest"),
        document("4", "Moth wings"),
        document("5", "Mothers of invention"),
        document("6", "Bats", description="They hunt."),
    )
    client = client_of(each_database, ["browser"])
    assert found(client, q="moth", sort="relevance") == ["Moth", "Counting", "Mothers"]
    library.integrate(abstracts=True)
    library.integrate()
    library.add("more", document("7", "Owls", description="Ночью they hunt too."))
    ranked = ["Moth", "Counting", "Mothers", "Lamps", "Pollination"]
    assert found(client, q="moth", sort="relevance") == ranked
    assert [hit.id for hit in graph.search("moth", sort="relevance")] == ranked
    after = search(client, q="moth", sort="relevance", limit=2)["next"]
    assert found(client, q="moth", sort="relevance", after=after) == ranked[2:]
    assert found(client, q="ночью hunt", sort="relevance") == ["Owls"]
    assert "The most relevant come first" in text_of(client.get("/search?q=moth&sort=relevance"))
    assert len(found(client, sort="relevance")) == 7
    library.integrate(abstracts=False)
    assert found(client, q="hunt") == []


def test_the_graphs_form_and_the_api_switch_abstracts(database):
    library = Library(database)
    library.add("shelf", document("1", "Bats", description="They hunt."))
    client = client_of(database, ["browser"])
    with working(database, ["integrator"]):
        client.submit("/integrate", {"graph": "main", "sources": "shelf", "abstracts": "true"})
    library.settle()
    assert client.get(API).json["abstracts"]
    assert found(client, q="hunt") == ["Bats"]
    assert 'name="abstracts" value="true" checked' in client.get("/integrate?graph=main").text


def test_the_manuals_review_runs_as_written(metaxa, database, page, tmp_path):
    manual = (ROOT / "docs" / "reports.md").read_text("utf-8")
    section = manual.split("\n## A systematic review")[1].split("\n## ")[0]
    folder = shutil.copytree(ROOT / "tests" / "cases" / "review", tmp_path / "review")
    said = {}
    for line in re.findall(r"^ +metaxa (.*)", section, re.MULTILINE):
        words = shlex.split(line)
        said[line] = metaxa(*(folder / each if "." in each else each for each in words)).stdout
    assert re.search(r"records +5\ndocuments +4\nduplicates +1", said["report sources"])
    assert "Duplicate records removed (n = 1)" in (folder / "prisma.svg").read_text("utf-8")
    rows = list(openpyxl.load_workbook(folder / "screening.xlsx").active.values)[1:]
    assert sorted(row[3:] for row in rows) == [
        ("embase", 0),
        ("embase; medline", 0),
        ("medline", 0),
        ("medline", 1),
    ]
    assert re.search("(?s)Street.*Pollination", said["search moth --sort relevance"])
    assert re.findall("TI  - (.{4})", (folder / "new.ris").read_text("utf-8")) == ["Glow"]

    with served(database, ["browser"]) as url:
        page.goto(f"{url}/search")
        page.get_by_role("button", name="Report").click()
        page.wait_for_selector("#methods")
        assert_accessible(page)
        with page.expect_download() as saving:
            page.get_by_label("Save as SVG: Identification").click()
        assert "Records identified (n = 7)" in saving.value.path().read_text("utf-8")
        page.locator("#sources svg a", has_text="Duplicate records").locator("text").click()
        page.get_by_role("link", name="Bats hunt").wait_for()
        assert page.locator("tbody tr").count() == 2
        assert_accessible(page)
