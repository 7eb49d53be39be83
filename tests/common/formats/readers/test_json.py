import json

import pytest

from metaxa_formats.errors import InputError
from tests.support.entries import only, read, rejects_file

ITEMS = [
    {"id": title, "type": "book", "title": title, "author": [{"family": "Lee"}, {"family": "Roy"}]}
    for title in ("One", "Two", "Three")
]
LAYOUTS = [
    json.dumps(ITEMS),
    json.dumps(ITEMS, indent=2),
    "\n".join(map(json.dumps, ITEMS)),
    json.dumps({"status": "ok", "message": {"items": ITEMS, "query": {"start": 0}}}),
]


def test_an_item():
    item = {
        "id": 17,
        "type": "paper-conference",
        "title": ["Sparse <i>grids</i>"],
        "author": [
            {"family": "Berg", "given": "Jan", "non-dropping-particle": "van den"},
            {"family": "Lee", "given": "K.", "affiliation": [{"name": "Grid Lab"}]},
            {"literal": "Grid Research Institute"},
        ],
        "container-title": "Grids 98",
        "collection-title": "Notes",
        "issued": {"date-parts": [["1998", 7]]},
        "accessed": {"date-parts": [[2020]]},
        "volume": 3.0,
        "page": "1-9",
        "DOI": "10.1000/X17",
        "keyword": "grids, meshes",
        "note": "PMID: 17",
        "reference": [{"DOI": "10.1000/M91"}, {"author": "Roy", "year": "1987"}],
    }
    record = only(json.dumps(item))
    assert (record.id, record.channel_kinds) == ("17", ["conference", "publication series"])
    assert record.statements == {
        "title": ["Sparse grids"],
        "author": ["van den Berg, Jan", "Lee, K.", "Grid Research Institute"],
        "channel": ["Grids 98", "Notes"],
        "published": ["1998-07"],
        "pages": ["1-9"],
        "volume": ["3"],
        "doi": ["10.1000/x17"],
        "keyword": ["grids", "meshes"],
        "pmid": ["17"],
        "cites": ["10.1000/m91", "Roy, 1987"],
        "type": ["paper-conference"],
    }
    assert record.names["author"][1].affiliations == ("Grid Lab",)


@pytest.mark.parametrize(
    ("issued", "published"),
    [
        ({"raw": "4 July 1998"}, "1998-07-04"),
        ({"date-parts": [[1998, 21]]}, "1998"),
        (1998, "1998"),
    ],
)
def test_dates(issued, published):
    assert only(json.dumps({"title": "A", "issued": issued})).statements["published"] == [published]


def test_values_of_the_wrong_shape_are_passed_over():
    item = {"title": "A", "author": [None, []], "issued": {"date-parts": [[None]]}, "URL": {}}
    assert only(json.dumps(item)).statements == {"title": ["A"]}


@pytest.mark.parametrize("text", LAYOUTS)
def test_items_are_found_in_any_layout(text):
    outcome = read(text)
    assert (outcome.titles, outcome.rejects) == (["One", "Two", "Three"], [])


@pytest.mark.parametrize("text", LAYOUTS)
@pytest.mark.parametrize(
    "damage", ['"title": "Two"', '"title": "Two,', '"title": ["Two",', '"x": {']
)
def test_a_broken_item_is_rejected_alone(text, damage):
    outcome = read(text.replace('"title": "Two",', damage))
    assert outcome.titles == ["One", "Three"]
    assert outcome.reject_lines == [
        text[: text.rindex("{", 0, text.index('"Two"'))].count("\n") + 1
    ]


def test_a_mended_item_imports():
    saved = rejects_file(read(LAYOUTS[1].replace('"title": "Three",', '"title": "Three"')))
    assert json.loads(saved.replace('"title": "Three"', '"title": "Three",')) == ITEMS[2:]


def test_endless_nesting_is_refused():
    with pytest.raises(InputError, match="too broken"):
        read('[{"a":' * 20_000, format="csl-json")


def test_a_lone_surrogate_escape_can_be_stored():
    assert only('{"title": "A \\ud800"}').statements == {"title": ["A \ufffd"]}


def test_an_item_may_be_longer_than_a_block():
    long = {"title": "Long", "abstract": "é" * 400_000}
    assert read(json.dumps([long, *ITEMS])).titles == ["Long", "One", "Two", "Three"]


def test_statements_may_have_been_made_into_an_array():
    lines = [{"id": title, "statements": {"title": [title]}} for title in ("One", "Two")]
    assert read(json.dumps(lines, indent=2)).titles == ["One", "Two"]


def test_statements_from_another_program_are_cleaned():
    statements = {"author": ["Lee, Kim"], "doi": ["doi:10.1000/X"], "shelf": ["4"]}
    record = only(json.dumps({"id": "a", "statements": statements}))
    assert record.statements == {"author": ["Lee, Kim"], "doi": ["10.1000/x"]}
    assert record.names["author"][0].family == "Lee"
    assert "'shelf'" in record.notes[0]


@pytest.mark.parametrize("broken", ['{"id": "b", "stat', '{"id": "b", "statements": {"title": 1}}'])
def test_a_broken_line_of_statements_is_rejected_alone(broken):
    line = '{"id": "%s", "statements": {"title": ["A"]}}\n'
    outcome = read(line % "a" + broken + "\n\n" + line % "c")
    assert ([record.id for record in outcome.records], outcome.reject_lines) == (["a", "c"], [2])
