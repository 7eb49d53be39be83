import pytest

from tests.support.actor_graph import ActorGraph, list_entry, paper


def verdict(database, *records, term="author", document=None):
    graph = ActorGraph(database).add(*records, document=document)
    percent, lines = graph.explain((0, term, 0), (1, term, 0))
    return percent, " ".join(lines)


@pytest.mark.parametrize(
    ("first", "second", "percent", "words"),
    [
        (paper("Lamport, L."), paper("Leslie Lamport"), 50, "The name is rare"),
        (paper("Lamport, Leslie"), paper("Leslie Lamport"), 99, "The name is rare"),
        (paper("Wei Wang 0003"), paper("Wei Wang 0003"), 100, "homonym number"),
        (paper("Lei Wang", "Aino Kaarna"), paper("L. Wang", "A. Kaarna"), 97, "with Aino Kaarna"),
        (
            paper("David Brown", title="Sparse grids"),
            paper("David Brown", title="A sparse grid"),
            94,
            "titles have “sparse grids”",
        ),
        (paper("John Smith"), paper("Jane Smith"), 0, "The names differ"),
        (
            paper("Smith, J.", channel="Otter Letters"),
            paper("Smith, J.", channel="Otter Letters"),
            20,
            "Both publish in Otter Letters (20%). The names agree (0%). That is too little",
        ),
    ],
)
def test_a_verdict_names_its_evidence(database, first, second, percent, words):
    found, text = verdict(database, first, second)
    assert found == percent
    assert words in text


def test_records_of_one_document_are_evidence(database):
    percent, text = verdict(database, paper("Smith, J."), paper("Smyth, J."), document="one")
    assert (percent, "records of one document" in text) == (100, True)


def test_an_indirect_join_is_shown_step_by_step(database):
    teams = (["Aino Kaarna"], ["Chidi Okafor"], ["Aino Kaarna", "Chidi Okafor"])
    _, text = verdict(database, *(paper("Lei Wang", *team) for team in teams))
    assert text.index("other mentions") < text.index("Aino Kaarna") < text.index("Chidi Okafor")


def test_a_refused_join_says_that_another_fits(database):
    names = ("John Smith", "J. Smith", "Jane Smith")
    assert "someone else" in verdict(database, *(paper(n, "Aino Kaarna") for n in names))[1]


def test_organizations_are_explained_through_a_name_list(database):
    records = (paper(publisher="IBM"), paper(publisher="Big Blue"))
    entry = list_entry("organization", "IBM", "Big Blue")
    assert "A name list joins them" in verdict(database, *records, entry, term="publisher")[1]
