import codecs
import io
import json

import openpyxl
import pytest
import xlsxwriter

from metaxa_browser.exports import export
from metaxa_browser.exports.columns import COLUMNS
from metaxa_browser.exports.formats import xlsx
from metaxa_core.errors import MetaxaError
from metaxa_formats import reading
from metaxa_formats.input import inputs
from metaxa_formats.input.tables import unguard
from tests.support.graphs import deletion, document
from tests.support.networks import (
    AINO,
    AWKWARD_TEXTS,
    CHIDI,
    GRIDS,
    MESHES,
    TREES,
    UNSEEN,
    csv_rows,
    exported,
    library_of,
    own_library,
    papers,
)
from tests.support.pipeline import transform


@pytest.fixture(scope="module")
def library(tmp_path_factory):
    with own_library(tmp_path_factory.mktemp("small")) as library:
        library.add("copies", document("copy", "Sparse Grids", author=AINO, doi="10.1000/grids"))
        yield library


def sheets_of(data):
    workbook = openpyxl.load_workbook(io.BytesIO(data))
    cells = [cell for sheet in workbook for row in sheet.rows for cell in row]
    assert not [cell for cell in cells if cell.data_type == "f" or cell.hyperlink]
    return {sheet.title: list(sheet.values) for sheet in workbook}


def records_in(data, name):
    return [reading.parse(raw) for _, raw in reading.split([inputs.input_of(data, name)])]


def test_a_table_has_the_chosen_columns_in_the_selections_order(library):
    data = exported(library, "csv", only=[TREES, GRIDS], columns=["year", "id", "authors", "doi"])
    assert data.startswith(codecs.BOM_UTF8)
    assert csv_rows(data) == [
        ["year", "id", "authors", "doi"],
        ["2003", TREES, CHIDI, ""],
        ["1998", GRIDS, f"{AINO}; {CHIDI}", "10.1000/grids"],
    ]


def test_every_column_can_be_given_for_every_resource(library):
    rows = csv_rows(exported(library, "csv", columns=COLUMNS))
    ids = [each for type_ in ("document", "actor", "channel") for each in library.ids(type_)]
    assert sorted(row[0] for row in rows[1:]) == sorted(ids)
    assert {len(row) for row in rows} == {len(set(COLUMNS))}


@pytest.mark.parametrize("format", ["csv", "xlsx"])
def test_an_unknown_column_names_those_that_exist(library, format):
    with pytest.raises(MetaxaError, match=r"'titel'.*id, type.*title"):
        exported(library, format, columns=["titel"])


def test_with_relations_and_columns_csv_lists_the_networks_vertices(library):
    rows = csv_rows(exported(library, "csv", "coauthor", columns=["type"]))
    assert rows == [["type"], ["actor"], ["actor"], ["actor"]]


@pytest.mark.parametrize("asked", [("csv",), ("csv", "all"), ("matrix",)])
def test_no_cell_of_a_csv_file_is_a_formula(awkward, asked):
    cells = [cell for row in csv_rows(exported(awkward, *asked)) for cell in row]
    assert not [cell for cell in cells if cell.startswith(("=", "+", "-", "@"))]
    assert "=SUM(A1:A9) explained" in map(unguard, cells)


@pytest.mark.parametrize("format", ["csv", "xlsx"])
def test_a_table_of_documents_reads_back_as_a_source(awkward, format):
    data = exported(awkward, format, type="document", placeholders=False)
    titles = [record.statements["title"][0] for record in records_in(data, f"table.{format}")]
    names = {awkward[f"papers:={n}"].name for n in range(len(AWKWARD_TEXTS))}
    # A workbook needs no guards, yet its reader removes those that other programs put there.
    assert set(titles) == (names if format == "csv" else set(map(unguard, names)))


def test_a_workbook_has_the_resources_and_the_links(library):
    sheets = sheets_of(exported(library, "xlsx", "cites", columns=["id", "year"]))
    assert sorted(sheets["Resources"][1:])[:2] == [(UNSEEN, None), (TREES, 2003)]
    assert {(row[0], row[2], row[1]) for row in sheets["Links"][1:]} == library.relations("cites")


def test_text_stays_text_in_a_workbook():
    texts = ["=1+1", "{=SUM(A1)}", "007", "1-9", "https://example.org/", "<r>a & b</r>"]
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream, {"constant_memory": True}) as workbook:
        xlsx.add_table(workbook, "Texts", iter([["text"], *([text] for text in texts)]))
    assert [row[0] for row in sheets_of(stream.getvalue())["Texts"][1:]] == texts


def test_a_long_table_goes_on_in_further_sheets(library, monkeypatch):
    monkeypatch.setattr(xlsx, "MOST_ROWS", 2)
    sheets = sheets_of(exported(library, "xlsx", type="document", columns=["id"]))
    assert list(sheets) == ["Resources", "Resources 2", "Resources 3"]
    assert sorted(row[0] for rows in sheets.values() for row in rows[1:]) == library.ids("document")


def test_a_cell_too_long_for_excel_is_cut_aloud(database):
    library, notes = library_of(database, [document("r", "Long", description="ab " * 20_000)]), []
    sheets = sheets_of(exported(library, "xlsx", columns=["abstract"], notes=notes))
    assert len(sheets["Resources"][1][0]) == xlsx.LONGEST_CELL
    assert "32,767 characters: 1." in notes[0]


@pytest.mark.parametrize(
    ("format", "suffix"), [("bibtex", "bib"), ("ris", "ris"), ("csl-json", "json")]
)
def test_a_bibliography_has_each_merged_document_once(library, format, suffix):
    records = {each.id: each for each in records_in(exported(library, format), f"all.{suffix}")}
    assert sorted(records) == [each for each in library.ids("document") if each != UNSEEN]
    assert records[GRIDS].statements["doi"] == ["10.1000/grids"]
    assert records[GRIDS].statements["author"] == [AINO, CHIDI]
    assert len(records_in(exported(library, format, placeholders=True), f"all.{suffix}")) == 5


def test_clusters_and_mentions_have_their_fixed_shapes(library):
    clusters = exported(library, "clusters").decode().splitlines()
    assert clusters[:2] == ["source,id,cluster", f"papers,grids,{GRIDS}"]
    assert clusters[-1] == f"copies,copy,{GRIDS}"
    assert csv_rows(exported(library, "mentions", only=[MESHES]))[:3] == [
        ["source", "id", "position", "name", "cluster"],
        ["papers", "meshes", "1", AINO, AINO],
        ["papers", "meshes", "2", CHIDI, CHIDI],
    ]


@pytest.mark.parametrize("format", ["clusters", "mentions"])
def test_ids_for_programs_stay_exact(awkward, format):
    assert csv_rows(exported(awkward, format))[1][:2] == ["papers", "=0"]


def test_statements_need_no_graph_and_keep_their_order_through_updates(database):
    transform(database, "second", [document("z", "Last")])
    transform(database, "first", papers())
    transform(database, "first", [document("grids", "Revised"), deletion("trees")])
    lines = [json.loads(line) for line in b"".join(export(database, "statements")).splitlines()]
    assert [line["id"] for line in lines] == ["grids", "meshes", "lone", "z"]
    assert lines[0]["statements"] == {"title": ["Revised"]}
