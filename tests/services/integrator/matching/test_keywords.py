"""Keywords and funders in a graph, and thesaurus files."""

import io

import pytest

from metaxa_browser import exports
from metaxa_graph.curation import curate
from metaxa_graph.curation.edits import CurationError
from metaxa_graph.curation.review import near_misses
from metaxa_graph.curation.thesaurus import apply_thesaurus, read_thesaurus
from metaxa_graph.reading.lookup import mentions_named
from metaxa_graph.search import search
from metaxa_graph.status.log import log_lines
from metaxa_graph.text.keywords import keyword_key
from metaxa_integrator.matching.keywords.funders import funder_name
from tests.support.graphs import Library, deletion, document
from tests.support.web import client_of


@pytest.fixture
def library(database):
    return Library(database)


def add(library, *values, term="keyword"):
    library.add("s", *(document(text, f"On {text}", **{term: text}) for text in values))


def counts(library, type_="keyword"):
    return {library[each].name: library[each].records for each in library.ids(type_)}


@pytest.mark.parametrize(
    "spellings",
    [
        ("E-Learning", "e learning", "elearning"),
        ("Case studies", "CASE-STUDY"),
        ("Data sets", "dataset"),
        ("Meta-analyses", "meta-analysis"),
        ("Massive open online courses (MOOCs)", "MOOC (massive open online course)"),
    ],
)
def test_spellings_of_a_keyword_have_one_key(spellings):
    assert len(set(map(keyword_key, spellings))) == 1


def test_different_keywords_have_different_keys():
    different = ("C", "C++", "C#", "statistics", "statistic", "news", "new", "AIDS", "aid")
    different += ("Python (snake)", "Python", "Web 2.0", "Web 20", "काम", "कम")
    assert len(set(map(keyword_key, different))) == len(different)


@pytest.mark.parametrize(
    ("stated", "name"),
    [
        ("Grid Fund (GF) [643937, 688095]", "Grid Fund (GF)"),
        ("Grid Fund [17] Funding Source: Medline", "Grid Fund"),
        ("Grid Research Fund, GRF, (1730170, DUE-12345)", "Grid Research Fund (GRF)"),
        ("Grid Fund, grant no. 12-345", "Grid Fund"),
        ("R01 CA123456/CA/NCI NIH HHS/United States", "NCI NIH HHS"),
        ("Horizon 2020", "Horizon 2020"),
        ("[1234567]", ""),
    ],
)
def test_a_funder_is_freed_from_its_grants(stated, name):
    assert funder_name(stated) == name


def test_funders_are_joined_across_grants_and_acronyms(library):
    add(library, "Natl Grid Fund [17]", "National Grid Fund, NGF, (1234)", "NGF", term="funder")
    assert list(counts(library, "funder").values()) == [3]


def test_an_acronym_joins_its_name_until_it_has_two(library):
    add(library, "ML", "machine learning (ML)", "Machine Learning")
    assert list(counts(library).values()) == [3]
    add(library, "maximum likelihood (ML)")
    assert sorted(counts(library).values()) == [1, 1, 2]
    assert len(library.read(near_misses, "keyword")) == 2
    library.add("s", deletion("maximum likelihood (ML)"))
    assert list(counts(library).values()) == [3]


def test_british_and_american_spellings_await_review(library):
    add(library, "visualisation")
    add(library, "Visualization")
    (pair,) = library.read(near_misses, "keyword")
    assert {pair.first.name, pair.second.name} == {"visualisation", "Visualization"}


def test_a_keyword_can_be_split(library):
    add(library, "Windows", "window")
    (keyword,) = (library[each] for each in library.ids("keyword"))
    library.decide(curate.split, keyword, library.read(mentions_named, keyword, ["Windows"]))
    assert counts(library) == {"Windows": 1, "window": 1}


def test_new_types_and_relations_come_only_when_asked_for(library):
    def exported(*relations):
        options = exports.Options()
        return b"".join(exports.export(library.database, "graphml", "main", relations, options))

    library.add("s", document("a", "Grids", author="Lund, Per", keyword="lattice"))
    assert [each.type for each in library.read(search, "lattice")] == ["document"]
    assert [each.type for each in library.read(search, "lattice", "keyword")] == ["keyword"]
    assert b"(keyword)" not in exported() + exported("all")
    assert b"lattice (keyword)" in exported("has_keyword")
    assert "keyword" not in library.read(lambda tx, graph: " ".join(log_lines(tx, graph)))
    assert library.read(lambda _, graph: graph.counts["relations"]) == 1


def test_a_thesaurus_merges_renames_and_deletes_once(library):
    add(library, "Lattices", "Mesh", "Net", "Humans", "Moth")
    lines = "net\tlattice\nlattice\tmesh\nhuman\t\nmoth\tLepidoptera\nabsent\tmesh\n"
    data = f"label\treplace by\n{lines}".replace("\n", "\r\n").encode("utf-16")
    outcome = library.decide(apply_thesaurus, data)
    assert (outcome.merged, outcome.deleted, outcome.not_found) == (2, 1, ["absent"])
    assert counts(library) == {"Mesh": 3, "Lepidoptera": 1}
    assert library.decide(apply_thesaurus, data).decisions == []
    for decision_id in outcome.decisions:
        library.decide(curate.undo, decision_id)
    assert len(counts(library)) == 5


@pytest.mark.parametrize(
    ("text", "problem"),
    [
        ("", "begins with"),
        ("net\tmesh\n", "begins with"),
        ("label\treplace by\nnet\tmesh\nNet\tgrid\n", "second replacement"),
        ("label,replace by\nlund, p,lund, per\n", "Line 2"),
        ('label\treplace by\n"net\tmesh\n', "quotes"),
    ],
)
def test_a_faulty_thesaurus_is_refused(text, problem):
    with pytest.raises(CurationError, match=problem):
        read_thesaurus(text.encode())


def test_the_api_takes_a_thesaurus_and_the_pages_show_keywords(library):
    add(library, "Mesh", "Net")
    client, file = client_of(library.database), io.BytesIO(b"label\treplace by\nnet\tmesh\n")
    answer = client.post("/api/v1/graphs/main/thesaurus", data={"file": (file, "thesaurus.txt")})
    assert answer.json["merged"] == 1
    library.settle()
    assert "Load a thesaurus" in client.get("/decisions").text
    assert "On Net" in client.get("/resource?id=Mesh (keyword)").text
