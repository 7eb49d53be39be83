"""Each decision takes effect, outlives what happens to its records, and can be undone."""

import pytest

from metaxa_core.errors import NotFoundError
from metaxa_graph.curation import curate
from metaxa_graph.curation.edits import CurationError
from metaxa_graph.reading.lookup import mentions_named
from metaxa_graph.search import search
from tests.support.graphs import Library, document

GRIDS = {"author": ["Virtanen, A.", "Okafor, C."], "published": "1998", "channel": "Grid Letters"}
TITLE = "Sparse grids for elliptic problems"
OWN = [
    document("1", TITLE, cites=["lost", "missing"], **GRIDS),
    document("2", "Harvat hilat", author="Lund, P.", channel="Hilalehti", cites="1"),
]


@pytest.fixture(params=["classic", "evidence"])
def library(request, database):
    library = Library(database, request.param)
    library.add("a", *OWN)
    library.add("b", document("1", TITLE, **GRIDS))
    return library


# The engine applies these by itself, whatever the rules.
under_any_rules = pytest.mark.parametrize("library", ["evidence"], indirect=True)


def lasts_until_undone(library, holds, decide, *arguments):
    before = library.dump(), library.relations()
    assert not holds()
    decision_id = library.decide(decide, *arguments)
    assert holds()
    library.integrate(rebuild=True)
    assert holds()
    library.remove("a")
    library.add("a", *reversed(OWN))
    assert holds()
    library.decide(curate.undo, decision_id)
    assert library.dump() == before[0]


@pytest.mark.parametrize(
    "names",
    [
        ("Vir1998Sparse", "LunHarvat"),
        ("Virtanen, A.", "Lund, P."),
        ("Grid Letters", "Hilalehti"),
        ("lost", "missing"),
        ("lost", "LunHarvat"),
    ],
    ids=["documents", "actors", "channels", "placeholders", "placeholder and document"],
)
def test_merging(library, names):
    pair = [library[name] for name in names]
    mentions = sum(each.records for each in pair if each.placeholder == pair[1].placeholder)

    def holds():
        return library[names[0]] == library[names[1]] and library[names[0]].records == mentions

    lasts_until_undone(library, holds, curate.merge, pair)
    assert [(library[name].visible_id, library[name].name) for name in names] == [
        (each.visible_id, each.name) for each in pair
    ]


@pytest.mark.parametrize("name", ["Vir1998Sparse", "Okafor, C."])
def test_splitting(library, name):
    resource = library[name]
    count = len(library.ids(resource.type))
    anchors = library.read(mentions_named, resource, ["a:1"])
    lasts_until_undone(
        library, lambda: len(library.ids(resource.type)) > count, curate.split, resource, anchors
    )


def test_a_merge_overrules_a_split_until_it_is_undone(library):
    found = library["a:1"]
    library.decide(curate.split, found, library.read(mentions_named, found, ["a:1"]))
    merged = library.decide(curate.merge, [library["a:1"], library["b:1"]])
    assert library["a:1"] == library["b:1"]
    library.decide(curate.undo, merged)
    assert library["a:1"] != library["b:1"]


def test_what_is_never_to_be_merged_stays_apart_when_it_becomes_alike(library):
    decision_id = library.decide(curate.never_merge, library["a:2"], library["a:1"])
    library.add("a", document("2", TITLE, **GRIDS))
    assert library["a:1"] == library["b:1"] != library["a:2"]
    library.decide(curate.undo, decision_id)
    assert library["a:1"] == library["a:2"]


@under_any_rules
def test_editing(library):
    def holds():
        return [each.name for each in library.read(search, "thin mesh")] == ["Thin meshes"]

    lasts_until_undone(library, holds, curate.edit, library["a:2"], "title", ["Thin meshes"])


def test_an_edit_follows_its_author_to_another_position(library):
    library.decide(curate.edit, library["Lund, P."], "name", ["Lund, Per"])
    library.add("a", document("2", "Harvat hilat", author=["Moor, T.", "Lund, P."]))
    assert (library["Lund, P."].name, library["Moor, T."].name) == ("Lund, Per", "Moor, T.")


@under_any_rules
def test_adding_a_relation(library):
    added = ("Lund, P.", "rights_holder", "Grid Letters")
    ends = (library[added[0]], "Rights holder", library[added[2]])
    lasts_until_undone(library, lambda: added in library.relations(), curate.relate, *ends)


@under_any_rules
def test_removing_a_relation(library):
    stated = ("Okafor, C.", "author", "Vir1998Sparse")
    ends = (library[stated[0]], "author", library[stated[2]])
    lasts_until_undone(library, lambda: stated not in library.relations(), curate.unrelate, *ends)


@under_any_rules
def test_creating(library):
    statements = {"title": ["Lattices"], "author": ["Moor, T."], "published": ["May 1971"]}
    stated = ("Moor, T.", "author", "Moo1971Lattices")
    lasts_until_undone(
        library, lambda: stated in library.relations(), curate.create, "document", statements
    )


@under_any_rules
def test_deleting_several(library):
    def holds():
        return library.relations() == {("Hilalehti", "contains", "LunHarvat")}

    doomed = [library["Vir1998Sparse"], library["Lund, P."]]
    lasts_until_undone(library, holds, curate.delete, doomed)


def test_a_deleted_document_stays_deleted_when_another_copy_comes(library):
    library.decide(curate.delete, [library["Vir1998Sparse"]])
    library.add("c", document("1", TITLE, **GRIDS))
    assert library.read(search, "elliptic") == []


def test_an_impossible_decision_is_refused_with_its_reason(database):
    library = Library(database, "classic")
    library.add("a", *OWN)
    paper, person = library["a:1"], library["Lund, P."]
    everything = library.read(mentions_named, paper, ["a:1"])
    for reason, decide, *arguments in [
        ("one type", curate.merge, [paper, person]),
        ("two different", curate.merge, [paper, paper]),
        ("Nothing would be left", curate.split, paper, everything),
        ("is no field", curate.edit, person, "title", ["x"]),
        ("cannot be read", curate.edit, paper, "published", ["soon"]),
        ("is no kind", curate.edit, person, "kind", ["journal"]),
        ("No relation leads", curate.relate, paper, "author", person),
        ("Choose from: author", curate.relate, person, "cites", paper),
        ("There is no relation", curate.unrelate, person, "author", paper),
        ("needs a title", curate.create, "document", {}),
        ("nothing to delete", curate.delete, []),
    ]:
        with pytest.raises(CurationError, match=reason):
            library.read(decide, *arguments)
    with pytest.raises(NotFoundError):
        library.read(curate.undo, 1)
