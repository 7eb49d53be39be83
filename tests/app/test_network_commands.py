"""`metaxa export`, `search` and `meanings`."""

import pytest

from tests.support.networks import AINO, GRIDS, MESHES, csv_rows, library_of


@pytest.fixture(autouse=True)
def _library(database):
    library_of(database)


def test_export_writes_to_a_file_or_to_standard_output(metaxa, tmp_path):
    path = tmp_path / "cites.net"
    metaxa("export", "pajek", "--relation", "cites", "--relation", "author", "-o", path)
    assert path.read_bytes().startswith(b"*Vertices 8\r\n")
    table = metaxa("export", "csv", "--search", "spars", "--columns", "id, year").stdout
    assert csv_rows(table.encode()) == [["id", "year"], [GRIDS, "1998"]]


def test_a_refused_export_leaves_the_old_file_alone(metaxa, tmp_path):
    path = tmp_path / "old.net"
    path.write_text("old")
    assert "cites" in metaxa("export", "pajek", "--relation", "x", "-o", path, code=1).stderr
    assert path.read_text() == "old"


def test_search_lists_ids_types_and_names(metaxa):
    (hit,) = metaxa.json("search", "virtanen", "--type", "actor")
    assert (hit["id"], hit["type"], hit["name"]) == (AINO, "actor", AINO)
    result = metaxa("search", "virtanen", "--type", "document", "--limit", "1")
    assert len(result.stdout.splitlines()) == 2
    assert "--limit" in result.stderr
    assert "document, actor" in metaxa("search", "x", "--type", "person", code=2).stderr


def test_meanings_are_set_saved_loaded_and_removed(metaxa, tmp_path):
    metaxa("meanings", "set", "mine", GRIDS, "doubts", "-0.5", "--to", MESHES)
    metaxa("export", "pajek", "--meaning", "mine", "-o", tmp_path / "mine.net")
    assert "Added 1 meaning." in metaxa("meanings", "load", "copy", tmp_path / "mine.net").stderr
    assert metaxa.json("meanings", "show", "copy") == [
        {"subject": GRIDS, "name": "doubts", "object": MESHES, "weight": -0.5}
    ]
    metaxa("meanings", "unset", "copy", GRIDS, "doubts", "--to", MESHES)
    metaxa("meanings", "remove", "mine")
    assert metaxa.json("meanings") == [{"name": "copy", "weights": 0, "links": 0}]
