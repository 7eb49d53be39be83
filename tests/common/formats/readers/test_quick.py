import pytest

from metaxa_formats import reading
from metaxa_formats.errors import InputError, RecordError
from tests.support.example_records import raw_records, records

DOCUMENTS = """# My list
1

Reading list
---
grid98
1 Virtanen, Aino¤Okafor, C.
2:3D grids
3
4\tJournal of Examples
51998
# to be checked
7 mesh91¤doi:10.1000/TREE
8: tree87
9 grids ¤ meshes
---
10.1000/TREE
6 Lund, A. Trees. 1987.
---
"""
PUBLISHERS = """3.1
Publishers
Springer¤Springer-Verlag
Microsoft Press: Microsoft | computing, manuals
re:publica
"""


def test_documents():
    first, second = records(DOCUMENTS)
    assert (first.id, first.format) == ("grid98", "quick")
    assert first.statements == {
        "author": ["Virtanen, Aino", "Okafor, C."],
        "title": ["3D grids"],
        "channel": ["Journal of Examples"],
        "published": ["1998"],
        "cites": ["mesh91", "10.1000/tree"],
        "cited_by": ["tree87"],
        "keyword": ["grids", "meshes"],
    }
    assert second.statements == {"citation": ["Lund, A. Trees. 1987."], "doi": ["10.1000/tree"]}
    lines = [(raw.first_line, raw.last_line) for raw in raw_records(DOCUMENTS)]
    assert lines == [(5, 15), (16, 18)]


def test_names():
    found = records(PUBLISHERS)
    assert {(record.describes, record.kind) for record in found} == {("role", "publisher")}
    assert {record.id: record.statements for record in found} == {
        "Springer": {"name": ["Springer"], "alias": ["Springer-Verlag"]},
        "Microsoft Press": {
            "name": ["Microsoft Press"],
            "manager": ["Microsoft"],
            "keyword": ["computing", "manuals"],
        },
        "re:publica": {"name": ["re:publica"]},
    }


@pytest.mark.parametrize(
    ("kind", "told", "stated"),
    [("2", "person", False), ("2.1", "person", True), ("2.2", "organization", True)],
)
def test_an_actors_kind_is_stated_only_by_a_list_of_one_kind(kind, told, stated):
    [name] = records(f"{kind}\nActors\nAda Lund\n")[0].names["name"]
    assert (name.kind, name.stated) == (told, stated)


def test_keywords_past_the_third_are_dropped_aloud():
    [record] = records("4.1\nJournals\nGrids | a, b, c, d\n")
    assert record.statements["keyword"] == ["a", "b", "c"]
    assert record.notes == ("only the first 3 keywords were read",)


@pytest.mark.parametrize("text", [DOCUMENTS, PUBLISHERS])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_saved_on_windows_reads_the_same(text, encoding):
    assert records(text.replace("\n", "\r\n").encode(encoding)) == records(text)


@pytest.mark.parametrize("text", [DOCUMENTS, PUBLISHERS])
def test_records_written_to_a_file_read_the_same(text):
    assert records(b"".join(reading.join("quick", iter(raw_records(text))))) == records(text)


def test_pasted_spaces_and_terminal_colours_change_nothing():
    pasted = PUBLISHERS.replace(" ", "\u00a0").replace("Springer¤", "\x1b[32mSpringer\x1b[0m¤")
    assert records(pasted) == records(PUBLISHERS)


def test_a_bad_line_rejects_only_its_record():
    bad, good = raw_records("1\nList\n---\na\n2 Sparse\ngrids\n---\nb\n2 Trees\n")
    with pytest.raises(RecordError, match="'grids' does not start with a digit"):
        reading.parse(bad)
    assert reading.parse(good).statements == {"title": ["Trees"]}


@pytest.mark.parametrize(
    ("text", "message"),
    [("7\nList\n---\na\n", "line 1: '7' is not a kind"), ("1\n---\na\n", "name is missing")],
)
def test_a_wrong_heading_is_named(text, message):
    with pytest.raises(InputError, match=message):
        raw_records(text)
