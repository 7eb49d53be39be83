"""What researchers' exports say reaches the graph, comes out again, and is never lost unseen."""

import csv
import io
import json
from pathlib import Path

import bibtexparser
import pytest
import rispy

from metaxa import Library
from metaxa.runtime.embedded_workers import working
from metaxa_core.schema.harvester import NOT_SURVEYED, sources
from metaxa_core.sources.completeness import percent
from metaxa_formats.record_ids.fallback_ids import FallbackIds
from metaxa_formats.record_ids.identity import content_id
from metaxa_graph.curation import curate
from metaxa_graph.graphs import get_graph
from metaxa_graph.reading.resources import get_resource
from tests.support import graphs
from tests.support.web import client_of

CASES = Path(__file__).parents[1] / "cases"
TABLE = 'Title,Tekijä,Year,Shelf\nSparse grids,"Lund, Anna",1998,A1\nMoth counts,"Reis, Ana",,\n'


def ris(day, cited, title="Sparse grids in practice", doi="10.5555/grids"):
    return (
        f"TY  - JOUR\nTI  - {title}\nAU  - Lund, Anna\nPY  - 1998\nDO  - {doi}\n"
        f"N1  - Cited By :{cited}\nN1  - Export Date: {day} May 2024\nER  - \n"
    )


def test_add_says_what_was_read_and_a_column_can_be_given_a_term(metaxa, tmp_path):
    (tmp_path / "list.csv").write_text(TABLE)
    said = metaxa("add", tmp_path / "list.csv").stderr
    assert "Has: title 100%, authors 0%, year 50%, venue 0%" in said
    assert "Passed over: Tekijä 100%, Shelf 50%. --column NAME=TERM" in said
    said = metaxa("add", tmp_path / "list.csv", "--column", "tekijä=author").stderr
    assert "authors 100%" in said
    said = metaxa("add", tmp_path / "list.csv", "--column", "Shelf=").stderr
    assert ("authors 100%" in said, "Passed over" in said) == (True, False)
    assert [hit["name"] for hit in metaxa.json("search", "lund", "--type", "document")] == [
        "Sparse grids"
    ]
    assert "not a term" in metaxa("add", tmp_path / "list.csv", "--column", "a=b", code=1).stderr
    converted = metaxa("convert", tmp_path / "list.csv", "--to", "jsonl", "--column", "Shelf=note")
    assert json.loads(converted.stdout.splitlines()[0])["statements"]["note"] == ["A1"]


def test_a_sources_page_shows_the_same_and_maps_a_column(database):
    client, library = client_of(database), Library(database)
    with working(database):
        client.post("/api/v1/uploads", data={"file": (io.BytesIO(TABLE.encode()), "list.csv")})
        library.update()
        assert "<b>Tekijä</b>" in client.get("/sources/list").text
        client.submit("/sources/list/columns", {"column": "Tekijä", "term": "author"})
        library.update()
    found = client.get("/api/v1/sources/list/completeness").json
    assert (found["fields"]["authors"], found["passed_over"]) == (1, {"Shelf": 0.5})
    assert found == library.completeness("list")
    assert "Tekijä=author" in client.get("/sources/list/settings").text


def test_a_share_is_rounded_neither_to_all_nor_to_none():
    assert [*map(percent, (0, 0.001, 0.5, 0.999, 1))] == ["0%", "1%", "50%", "99%", "100%"]


def test_add_takes_several_files_and_goes_on_past_one_that_it_cannot_read(metaxa, tmp_path):
    for name in "ab":
        (tmp_path / f"{name}.bib").write_text(f"@book{{{name}, title={{Book {name}}}}}")
    (tmp_path / "c.txt").write_text("Dear diary")
    files = sorted(tmp_path.glob("?.*"))
    assert "no file" in metaxa("add", *files, tmp_path / "absent.bib", code=1).stderr
    assert metaxa.json("sources") == []
    assert "c failed" in metaxa("add", *files, code=1).stderr
    assert [each["name"] for each in metaxa.json("sources")] == ["a", "b"]
    metaxa("add", *files[:2], "--name", "both", code=2)


def test_a_source_stored_under_hashes_keeps_its_ids_and_decisions(
    each_database, monkeypatch, tmp_path
):
    path, library = tmp_path / "scopus.ris", Library(each_database)
    twins = [{"title": title, "doi": "10.5555/book"} for title in ("Moth counts", "Mesh notes")]
    path.write_text("".join(ris(1, 3, **each) for each in [{}, *twins]))
    with monkeypatch.context() as as_the_first_release:
        as_the_first_release.setattr(FallbackIds, "id_of", lambda _, raw, key: content_id(raw))
        library.add(path)
    with each_database.transaction() as tx:
        tx.execute(sources.update().values(hashed_ids=NOT_SURVEYED))
        graph = get_graph(tx, "main")
        curate.edit(tx, graph, get_resource(tx, graph, "Lun1998Sparse"), "keyword", ["kept"])
    library.integrate().export("clusters", tmp_path / "before.csv")
    assert "10.5555" not in (tmp_path / "before.csv").read_text()

    for day in (2, 3):
        path.write_text("".join(ris(day, 4 * day, **each) for each in [*twins[::-1], {}]))
        [run] = library.update()
        assert (run.stored, run.deleted) == (3, 0)
    library.graph().export("clusters", tmp_path / "after.csv")
    assert (tmp_path / "after.csv").read_text() == (tmp_path / "before.csv").read_text()
    statements = library.graph().record("Lun1998Sparse").statements
    assert (statements["keyword"], statements["times_cited"]) == (["kept"], ["12"])


@pytest.mark.parametrize(
    "worse",
    [
        "Sparse grids are a way to store a function of many variables, and they are much used in …",
        "© 1998 Example Press and the Society for Examples. All rights reserved, in all countries.",
        "Sparse grids.",
    ],
)
def test_a_merged_document_has_the_fullest_abstract_and_the_highest_count(database, worse):
    full = "Sparse grids store a function of many variables in little room."
    work = {"title": "Sparse grids in practice", "doi": "10.5555/grids"}
    best = {"author": "Lund, Anna", "published": "1998", "volume": "3"}
    library = graphs.Library(database)
    library.add("one", graphs.document("a", **work, **best, description=worse, times_cited="9"))
    library.add("two", graphs.document("b", **work, description=full, times_cited="10"))
    statements = library.merged("one:a").statements
    assert (statements["description"], statements["times_cited"]) == ([full], ["10"])


def test_a_bibliography_comes_out_fit_to_replace_its_inputs(metaxa, tmp_path):
    (tmp_path / "again.bib").write_text(
        "@book{reis:meshes, title={Meshes in practice}, author={Reis, Ana}, edition=2}"
    )
    metaxa("add", *sorted(CASES.glob("export-*")), tmp_path / "again.bib")
    metaxa("curate", "merge", "again:reis:meshes", "export-keys-and-fields:reis-2e")
    written = bibtexparser.parse_string(metaxa("export", "bibtex", "--keys", "original").stdout)
    entries = written.entries_dict
    [book] = (entries[key] for key in ("reis-2e", "reis:meshes") if key in entries)
    assert {book.key, book["ids"]} == {"reis-2e", "reis:meshes"}
    assert [book[name] for name in ("edition", "address", "year", "note", "file")] == [
        *("2", "Lisbon", "in press", "Corrected reprint", "papers/reis.pdf")
    ]
    assert "Learning {Bayesian} networks in {Finland}" in [
        each["title"] for each in written.entries
    ]
    assert "mastersthesis" in [each.entry_type for each in written.entries]

    records = {each["title"]: each for each in rispy.loads(metaxa("export", "ris").stdout)}
    [given] = rispy.loads((CASES / "export-ris-fields.ris").read_text())
    kept = (
        "accession_number",
        "name_of_database",
        "author_address",
        "place_published",
        "file_attachments1",
    )
    assert [records["Moth counts"][name] for name in kept] == [given[name] for name in kept]
    assert records["Moth counts"]["notes"] == [*given["notes"], "Found in: export-ris-fields"]
    assert "Found in: again; export-keys-and-fields" in records["Meshes in practice"]["notes"]


def test_an_export_that_leaves_some_out_or_is_empty_says_so(database, metaxa):
    cited = "Lund, A. (1990). Moths of the north. Insect Notes, 3, 1-9."
    graphs.Library(database).add("one", graphs.document("a", "Moths again", cites=cited))
    some = metaxa("export", "bibtex", "--search", "moths")
    assert "Left out 1 of the 2 selected: works that are only cited" in some.stderr
    assert metaxa("export", "bibtex", "--search", "moths", "--placeholders").stderr == ""
    for format in ("ris", "csv", "pajek", "clusters"):
        assert metaxa("export", format, "--search", "zebra").stderr.count("is empty") == 1
    assert len([*csv.reader(io.StringIO(metaxa("export", "csv", "--search", "moths").stdout))]) == 3

    client, asked = client_of(database), {"search": "type=placeholder", "format": "ris"}
    answer = client.get("/api/v1/graphs/main/export/ris", query_string={"search": asked["search"]})
    notes = json.loads(answer.headers["Metaxa-Notes"])
    assert [note[:8] for note in notes] == ["Left out", "The expo"]
    assert notes[0] in client.submit("/export/file", asked).text
    assert client.submit("/export/file", asked | {"seen": " ".join(notes)}).text == ""
    assert "TY  - " in client.submit("/export/file", asked | {"placeholders": "true"}).text


def test_a_personal_librarys_paths_and_private_fields_are_not_published(database, tmp_path):
    (tmp_path / "mine.bib").write_text(
        "@book{a, title={Meshes}, owner={anna}, file={/home/anna/a.pdf}}"
    )
    Library(database).add(tmp_path / "mine.bib")
    served = client_of(database).get("/oai?verb=ListRecords&metadataPrefix=statements").text
    assert ("Meshes" in served, "anna" in served) == (True, False)
