"""What every exporter must do."""

import io
import json
import subprocess
import sys
import zipfile

import pytest

from metaxa_browser.exports import Options, export, registry
from metaxa_core.errors import MetaxaError
from tests.support.graphs import Library, document
from tests.support.networks import GRIDS, MESHES, TREES, exported, library_of, own_library, papers

ADDRESS = "University of Oslo, Oslo, Norway"

each_format = pytest.mark.parametrize("format", registry.names())


@pytest.fixture(scope="module")
def library(tmp_path_factory):
    with own_library(tmp_path_factory.mktemp("contract"), papers(address=ADDRESS)) as library:
        library.add(
            "later", document("later", "Further thoughts", author="Later, Lee", address=ADDRESS)
        )
        yield library


def text_of(data):
    if not zipfile.is_zipfile(io.BytesIO(data)):
        return data.decode()
    with zipfile.ZipFile(io.BytesIO(data)) as workbook:
        return "".join(
            workbook.read(name).decode() for name in workbook.namelist() if "sheet" in name
        )


def tells_of(data, *signs):
    """Formats name a document by its visible id, or by its record's identifier."""
    return any(sign in text_of(data) for sign in signs)


@each_format
def test_describes_itself(format):
    exporter = registry.get(format)
    assert exporter.name == format
    assert exporter.suffix.startswith(".")
    assert "/" in exporter.media_type
    assert set(exporter.options) <= {"relations", *vars(Options())}


@each_format
def test_gives_the_same_every_time(library, format):
    if format != "qs":  # which signs and dates its statements
        assert text_of(exported(library, format)) == text_of(exported(library, format))
    assert tells_of(exported(library, format), TREES, "trees")


@each_format
def test_keeps_to_a_selection(library, format):
    data = exported(library, format, only=[GRIDS, MESHES])
    assert tells_of(data, MESHES, "meshes")
    assert not tells_of(data, TREES, "trees")
    assert not tells_of(exported(library, format, only=[]), MESHES, "meshes")


@each_format
def test_keeps_to_the_chosen_sources(library, format):
    data = exported(library, format, sources=["later"])
    assert tells_of(data, "Further", "later")
    assert not tells_of(data, MESHES, "meshes")


def test_every_format_takes_an_empty_graph(database):
    empty = Library(database)
    written = {format: exported(empty, format) for format in registry.names()}
    assert written["pajek"] == b"*Vertices 0\r\n*Arcs\r\n"
    assert json.loads(written["csl-json"]) == []


@each_format
@pytest.mark.parametrize(
    ("asked", "named"),
    [({"graph": "other"}, "graphs are: main"), ({"options": Options(sources=["x"])}, "later")],
)
def test_refuses_before_it_writes(library, format, asked, named):
    with pytest.raises(MetaxaError, match=named):
        export(library.database, format, **asked)
    assert library.database.engine.pool.checkedout() == 0


@each_format
def test_lets_go_of_the_database_when_abandoned(library, format):
    export(library.database, format).close()
    assert library.database.engine.pool.checkedout() == 0


def test_every_format_works_on_both_databases(each_database, library):
    other = library_of(each_database, papers(address=ADDRESS))
    for format in registry.names():
        assert tells_of(exported(other, format), TREES, "trees")
    for relation in ("cites", "coauthor", "cocitation", "coupling"):
        assert exported(other, "csv", relation) == exported(library, "csv", relation)


def test_an_unknown_format_or_relation_names_those_that_exist(library):
    with pytest.raises(MetaxaError, match=r"'pajak'.*pajek, gexf"):
        exported(library, "pajak")
    with pytest.raises(MetaxaError, match=r"'cite'.*author, cites, contains, .*coauthor"):
        exported(library, "pajek", "cite")


def test_says_which_options_a_format_passes_over(library):
    notes = []
    data = exported(library, "bibtex", "cites", type="actor", notes=notes)
    assert data == exported(library, "bibtex")
    assert notes == ["The format bibtex makes no use of: relations, type."]


def test_a_long_export_reads_one_snapshot(database):
    long = " ".join(["word"] * 60)
    library = library_of(database, [document(f"r{n}", f"Study{n:04} {long}") for n in range(1100)])
    chunks = export(database, "statements")
    first = next(chunks) + next(chunks)
    library.add("papers", document("r1099", "Changed meanwhile"))
    whole = first + b"".join(chunks)
    assert b"Study1099" not in first
    assert b"Study1099" in whole
    assert b"Changed meanwhile" not in whole


def test_another_package_adds_a_format_by_an_entry_point(library, tmp_path):
    (tmp_path / "titles.py").write_text(
        "from metaxa_browser.exports import Exporter\n"
        "def write(extract):\n"
        "    return (each.statements['title'][0].encode() for each in extract.documents())\n"
        "TITLES = Exporter('titles', 'Titles', 'Titles.', '.txt', 'text/plain', write)\n"
    )
    about = tmp_path / "titles-1.0.dist-info"
    about.mkdir()
    (about / "METADATA").write_text("Metadata-Version: 2.1\nName: titles\nVersion: 1.0\n")
    (about / "entry_points.txt").write_text("[metaxa.exporters]\nany = titles:TITLES\n")
    result = subprocess.run(
        [sys.executable, "-m", "metaxa", "export", "titles"],
        cwd=tmp_path,
        env={"METAXA_DATA": str(library.database.settings.given()["data"])},
        capture_output=True,
        check=True,
    )
    assert result.stdout.startswith(b"Sparse gridsAdaptive meshes")
