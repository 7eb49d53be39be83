"""Resources, relations, citations, name lists and visible ids."""

import pytest

from metaxa_core.errors import NotFoundError
from metaxa_graph.reading.merged import attributes
from metaxa_graph.reading.records import records_of, stream_clusters, stream_mentions
from metaxa_graph.reading.relations import related, relation_counts
from metaxa_graph.reading.resources import by_identifier
from metaxa_graph.search import search
from metaxa_graph.text.canonical import canonical_name, canonical_title, kind_of_name
from tests.support.graphs import Library, deletion, document, raws_of

GRIDS = {"author": ["Virtanen, A.", "Okafor, C."], "published": "1998", "channel": "Grid Letters"}
TITLE = "Sparse grids for elliptic problems"
SEER = """<record><header><identifier>oai:CiteSeerPSU:1</identifier></header><metadata>
<c:oai_citeseer xmlns:c="http://copper.ist.psu.edu/oai/oai_citeseer/"
 xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:title>Adaptive meshes</dc:title>
<c:author name="Aino Virtanen"><affiliation>University of Turku</affiliation></c:author>
</c:oai_citeseer></metadata></record>"""


@pytest.fixture(params=["classic", "evidence"])
def library(request, database):
    return Library(database, request.param)


@pytest.fixture
def classic(database):
    return Library(database, "classic")


@pytest.mark.parametrize(
    ("name", "kind", "canonical"),
    [
        ("Gates, William H.", "person", "GATES, W"),
        ("van der Saar, E.", "person", "VAN DER SAAR, E"),
        ("Ala-Mäkinen, E.", "person", "ALA-MKINEN, E"),
        ("Gates  W. Jr.", "person", "GATES, W"),
        ("Lund, Per et al.", "person", "LUND, P"),
        ("Li", "unknown", "LI"),
        ("Microsoft, Inc.", "organization", "MICROSOFT, INC."),
        ("http://example.org/A b.", "unknown", "http://example.org/A b."),
        ("Иванов, И.", "unknown", ""),
    ],
)
def test_classic_names(name, kind, canonical):
    assert (kind_of_name(name), canonical_name(name, kind)) == (kind, canonical)


def test_a_classic_title_loses_its_short_words():
    assert canonical_title("On the Sparse  grids!") == "SPARSE GRIDS"
    assert len(canonical_title("word " * 100)) == 255


def test_under_classic_rules_an_empty_canonical_title_matches_nothing(classic):
    classic.add("a", document("1", "稀疏网格"), document("2", "稀疏网格"), document("3", "On it"))
    assert len(classic.ids("document")) == 3


def test_under_classic_rules_a_citeseer_affiliation_is_an_author(classic):
    classic.add("seer", *raws_of(SEER, "seer.xml"))
    classic.add("a", document("1", "Adaptive meshes", author="Virtanen, A."))
    assert classic.relations() == {
        ("Aino Virtanen", "author", "VirAdaptive"),
        ("University of Turku", "author", "VirAdaptive"),
        ("Aino Virtanen", "affiliation", "University of Turku"),
    }


def test_a_record_gives_a_document_with_its_actors_and_channel(library):
    library.add("a", document("1", TITLE, publisher="Grid Press", **GRIDS))
    assert library.relations() == {
        ("Virtanen, A.", "author", "Vir1998Sparse"),
        ("Okafor, C.", "author", "Vir1998Sparse"),
        ("Grid Press", "publisher", "Vir1998Sparse"),
        ("Grid Letters", "contains", "Vir1998Sparse"),
    }
    found = library["Vir1998Sparse"]
    with library.database.transaction() as tx:
        assert relation_counts(tx, found)["author", "in"] == 2
    (first,) = library.read(related, found, "author", "in", limit=1)
    (second,) = library.read(related, found, "author", "in", after=first.id)
    assert {first.name, second.name} == set(GRIDS["author"])
    assert list(library.read(lambda *both: list(stream_mentions(*both)))) == [
        ("a", "1", 1, "Virtanen, A.", "Virtanen, A."),
        ("a", "1", 2, "Okafor, C.", "Okafor, C."),
    ]


def test_fields_come_from_the_most_complete_record_and_identifiers_from_all(library):
    library.add("a", document("1", TITLE.upper(), url="http://example.org/1", **GRIDS))
    library.add("b", document("9", TITLE, doi="10.1000/x17", pages="1-9", **GRIDS))
    merged = library.merged("Vir1998Sparse").statements
    assert (merged["title"], merged["url"]) == ([TITLE], ["http://example.org/1"])
    found = library["Vir1998Sparse"]
    assert [member.source for member in library.read(records_of, found)] == ["b", "a"]
    facts = library.read(attributes, found)
    assert facts[:2] == [("title", TITLE, ["b"], True), ("title", TITLE.upper(), ["a"], False)]
    assert ("published", "1998", ["a", "b"], True) in facts
    assert library.read(by_identifier, "https://doi.org/10.1000/X17") == [found]
    clusters = library.read(lambda *both: list(stream_clusters(*both)))
    assert clusters == [("a", "1", "Vir1998Sparse"), ("b", "9", "Vir1998Sparse")]

    library.add("b", deletion("9"))
    assert library["Vir1998Sparse"].name == TITLE.upper()


def test_a_given_name_wins_a_tie_and_every_spelling_is_searched(classic):
    authors = ["Virtanen, A.", "Virtanen, Aino", "Wirtanen, A."]
    classic.add("a", *(document(name, TITLE, author=name) for name in authors))
    (found,) = classic.read(search, "wirtanen sparse")
    assert classic.merged(found.visible_id).statements["author"] == ["Virtanen, Aino"]


def test_a_placeholder_gives_way_to_its_document_and_returns(library):
    library.add("a", document("1", "Adaptive meshes", cites="doi:10.1000/X17"))
    assert library["10.1000/x17"].placeholder
    library.add("b", document("2", TITLE, doi="10.1000/x17", **GRIDS))
    assert library.relations("cites") == {("Adaptive", "cites", "Vir1998Sparse")}
    assert library["10.1000/x17"].visible_id == "Vir1998Sparse"
    library.remove("b")
    assert library.relations() == {("Adaptive", "cites", "10.1000/x17")}
    library.add("a", deletion("1"))
    assert library.ids("document") == []


def test_a_local_key_counts_only_in_its_own_source(library):
    library.add("a", document("1", "Adaptive meshes", cites="k"), document("k", TITLE))
    library.add("b", document("1", "Balanced trees", cited_by="k"))
    assert library.relations() == {("Adaptive", "cites", "Sparse"), ("k", "cites", "Balanced")}


def test_a_reference_finds_the_record_that_gives_it_as_its_citation(library):
    citation = "Virtanen, A.: Sparse grids. Grid Letters, 1998."
    library.add("a", document("1", "Adaptive meshes", cites=citation))
    assert library["Vir1998Sparse"].placeholder
    library.add("b", document("2", "Harvat hilat", citation=citation))
    assert library.relations() == {("Adaptive", "cites", "Harvat")}


def test_an_identifier_that_many_documents_share_cites_none_of_them(classic):
    parts = [
        document(name, f"{name} abstract", doi="10.1000/s") for name in ("First", "Next", "Last")
    ]
    classic.add("a", *parts, document("1", "Adaptive meshes", cites="10.1000/s"))
    assert classic.relations() == {("Adaptive", "cites", "10.1000/s")}


def test_a_name_list_joins_and_names_resources_until_it_is_removed(library):
    library.add(
        "a",
        document("1", TITLE, publisher="Springer", channel="Hilalehti"),
        document("2", "Adaptive meshes", publisher="Julius Verlag", channel="Grid Letters"),
    )
    apart = library.relations()
    library.add("presses", *raws_of("3.1\nPresses\nSpringer¤Julius Verlag: Holding Inc. | books\n"))
    library.add("venues", *raws_of("4.1\nVenues\nGrid Letters¤Hilalehti: Springer\n"))
    press, journal = library["Julius Verlag"], library["Hilalehti"]
    assert (press.name, press.kind) == ("Springer", "organization")
    assert (journal.name, journal.kind) == ("Grid Letters", "journal")
    assert library.merged("Julius Verlag").statements["keyword"] == ["books"]
    assert library.relations("manager") == {
        ("Holding Inc.", "manager", press.visible_id),
        (press.visible_id, "manager", journal.visible_id),
    }
    library.remove("presses")
    library.remove("venues")
    assert library.relations() == apart


def test_a_clash_gets_a_running_number_and_no_id_is_given_twice(classic):
    classic.add("a", *(document(word, f"Sparse {word}", **GRIDS) for word in ("grids", "trees")))
    assert classic.ids("document") == ["Vir1998Sparse", "Vir1998Sparse2"]
    classic.add("a", deletion("grids"), document("codes", "Sparse codes", **GRIDS))
    assert classic.ids("document") == ["Vir1998Sparse2", "Vir1998Sparse3"]
    with pytest.raises(NotFoundError):
        classic["Vir1998Sparse"]


def test_an_id_stays_when_its_record_changes(library):
    library.add("a", document("1", TITLE, **GRIDS))
    library.add("a", document("1", "Dense lattices", author="Lund, P.", published="2001"))
    assert library["Vir1998Sparse"].name == "Dense lattices"
    assert library.ids("actor") == ["Lund, P."]


def test_a_merged_id_redirects_even_after_a_rebuild_and_returns_on_parting(library):
    other = document("2", "Adaptive meshes", **GRIDS)
    library.add("a", document("1", TITLE, **GRIDS), other)
    library.add("a", document("2", TITLE, **GRIDS))
    for _ in range(2):
        assert library["Vir1998Adaptive"].visible_id == "Vir1998Sparse"
        library.integrate(rebuild=True)
    library.add("a", other)
    assert library["a:2"].visible_id == "Vir1998Adaptive"
    assert library["a:1"].visible_id == "Vir1998Sparse"


def test_ids_return_with_their_source(library):
    raws = [document(word, f"Sparse {word} at work", **GRIDS) for word in ("grids", "trees")]
    library.add("a", *raws)
    before = library["a:trees"].visible_id, library.relations()
    library.remove("a")
    library.add("a", *reversed(raws))
    assert (library["a:trees"].visible_id, library.relations()) == before


def test_ids_survive_a_change_of_rules_and_its_reversal(classic):
    classic.add("a", document("1", TITLE, **GRIDS), document("2", f"{TITLE}s", **GRIDS))
    before = classic.relations()
    assert classic.ids("document") == ["Vir1998Sparse", "Vir1998Sparse2"]
    classic.integrate(rules="evidence")
    assert classic["Vir1998Sparse2"].visible_id == "Vir1998Sparse"
    classic.integrate(rules="classic")
    assert (classic["a:2"].visible_id, classic.relations()) == ("Vir1998Sparse2", before)
