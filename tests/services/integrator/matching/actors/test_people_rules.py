import pytest

from metaxa_integrator.matching.actors.people import census
from tests.support.actor_graph import ActorGraph, list_entry, paper

ORCID = {"orcid": "0000-0002-1825-0097"}
OTHER_ORCID = {"orcid": "0000-0001-5109-3700"}


@pytest.fixture
def graph(database):
    return ActorGraph(database)


def joined(graph, *records):
    return len(graph.add(*records).groups()) == 1


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("Lamport, L.", "Leslie Lamport"),
        ("Lamport LB", "LAMPORT, LESLIE B."),
        ("Ala-Mäkinen, Erkki", "Erkki Ala-Makinen"),
        ("Grünwälder, Jürgen", "Juergen Gruenwaelder"),
        ("van der Saar, E.", "Saar, Edwin van der"),
        ("Quintanar Olmedo, Gabriel", "Gabriel Quintanar Olmedo"),
        ("Serrault, J.-P.", "Jean-Pierre Serrault"),
        ("Mike Stonecrop", "Stonecrop, Michael"),
        ("Xiao-Ming Ouyang", "Ouyang, Xiao Ming"),
        ("Брусилов, Сергей", "Brusilov, Sergei"),
        ("Брусилов, С. П.", "Брусилов Сергей Петрович"),
        ("欧阳晓明", "欧阳 晓明"),
        ("نجيب محفوظ", "محفوظ, نجيب"),
        ("Plato", "PLATO"),
    ],
)
def test_spellings_of_a_rare_name_are_one_person(graph, first, second):
    assert joined(graph, paper(first), paper(second))


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("Leslie Lamport", "Laura Lamport"),
        ("Lamport, L. A.", "Lamport, Leslie B."),
        ("Daniel Stonecrop", "Daniela Stonecrop"),
        ("Stonecrop, Henry, Jr.", "Stonecrop, Henry, Sr."),
        ("Xiaoming Ouyang", "Xiaoping Ouyang"),
        ("王晓明", "汪晓明"),
        (("Leslie Lamport", ORCID), ("Leslie Lamport", OTHER_ORCID)),
        ("Leslie Lamport 0001", "Leslie Lamport 0002"),
    ],
)
def test_names_that_differ_stay_apart_despite_a_shared_coauthor(graph, first, second):
    assert not joined(graph, paper(first, "Aino Kaarna"), paper(second, "Aino Kaarna"))


@pytest.mark.parametrize(
    "name", ["Wang, Y.", "Smith, J.", "Müller, M.", "Lei Wang", "王伟", "김민수", "محمد علي", "Li"]
)
def test_a_common_name_does_not_decide_alone(graph, name):
    assert not joined(graph, paper(name, title="Sparse grids"), paper(name, title="Otter diets"))


def test_a_fairly_common_name_decides_in_full_while_the_graph_has_few_of_the_family(
    graph, monkeypatch
):
    monkeypatch.setattr(census, "SELDOM", 0)
    graph.add(paper("Jim Gray"), paper("Gray, James"), paper("Gray, J."))
    assert graph.groups() == [[0, 1], [2]]
    assert len(graph.add(paper("Anna Gray"), paper("Peter Gray")).groups()) == 5


def test_a_name_becomes_common_when_the_graph_shows_it_and_rare_again(graph):
    graph.add(paper("Kaarna, A."), paper("Kaarna, A."))
    assert graph.groups() == [[0, 1]]
    graph.add(*(paper(f"Kaarna, {initial}.") for initial in "BCDEFGHIJ"))
    assert graph.groups()[:2] == [[0], [1]]
    graph.update(removed=range(2, 11))
    assert graph.groups() == [[0, 1]]


@pytest.mark.parametrize(
    ("first", "second"),
    [
        (paper(("Wang, Y.", ORCID)), paper(("Yan Kaarna", ORCID))),
        (paper("Wei Wang 0003"), paper("Wei Wang 0003")),
        (paper("Wang, Y.", "Kaarna, A."), paper("Yang Wang", "Aino Kaarna")),
        (paper("Wang, Y.", "Li, J.", "Chen, X."), paper("Yang Wang", "Xin Chen", "Jun Li")),
        (paper("Yang Wang", "Jun Li"), paper("Yang Wang", "Jun Li")),
        (
            paper(("Lei Wang", {"affiliations": ["Univ. of Oulu"]})),
            paper(("Lei Wang", {"affiliations": ["University of Oulu"]})),
        ),
        (
            paper("David Brown", channel="Journal of Otter Research"),
            paper("David Brown", channel="Journal of Otter Research"),
        ),
        (
            paper("David Brown", title="Sparse grids for finance"),
            paper("David Brown", title="The limits of a sparse grid"),
        ),
    ],
)
def test_evidence_joins_a_common_name(graph, first, second):
    assert joined(graph, first, second)


@pytest.mark.parametrize(
    ("first", "second"),
    [
        (paper("Wang, Y.", "Li, J."), paper("Wang, Y.", "Li, J.")),
        (paper("Yang Wang", "Jun Li"), paper("Yang Wang", "Jing Li")),
        (paper("Wang, Y.", channel="Nature"), paper("Wang, Y.", channel="Nature")),
        (paper("David Brown", channel="arXiv"), paper("David Brown", channel="arXiv")),
        (paper("David Brown", title="A case study"), paper("David Brown", title="A case study")),
    ],
)
def test_evidence_that_namesakes_often_share_does_not(graph, first, second):
    assert not joined(graph, first, second)


def test_initials_do_not_bridge_two_full_names(graph):
    graph.add(*(paper(name, "Aino Kaarna") for name in ("John Smith", "J. Smith", "Jane Smith")))
    assert graph.groups() == [[0], [1], [2]]
    assert {(miss.first[0], miss.second[0]) for miss in graph.near_misses} == {(0, 1), (1, 2)}


def test_initials_that_two_relatives_share_follow_the_coauthors(graph):
    graph.add(paper("John Stonecrop", "Aino Kaarna"), paper("Jane Stonecrop", "Chidi Okafor"))
    graph.add(paper("J. Stonecrop", "A. Kaarna"), paper("J. Stonecrop", "C. Okafor"))
    assert graph.add(paper("J. Stonecrop")).groups() == [[0, 2], [1, 3], [4]]


def test_a_name_without_an_orcid_does_not_bridge_two_orcids(graph):
    names = (("Lei Wang", ORCID), "Lei Wang", ("Lei Wang", OTHER_ORCID))
    assert graph.add(*(paper(name, "Aino Kaarna") for name in names)).groups() == [[0], [1], [2]]


def test_an_orcid_that_a_record_gives_to_all_its_authors_is_ignored(graph):
    graph.add(paper(("Aino Kaarna", ORCID), ("Chidi Okafor", ORCID)))
    assert len(graph.clusters()) == 2


@pytest.mark.parametrize(
    "names", [("Wang, Y.", "Wang, Y."), ("Lamport, L.", "Leslie Lamport"), ("Li", "Li", "Li")]
)
def test_the_authors_of_one_paper_are_different_people(graph, names):
    graph.add(paper(*names, "Aino Kaarna"), paper(*names, "Aino Kaarna"))
    assert len({graph.labels[0, "author", place] for place in range(len(names))}) == len(names)


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("Wang, Y.", "Wang, Y."),
        ("Wang, Y.", "Yang Wang"),
        ("Wang Wei", "Wei Wang"),
        ("Smith, J.", "Smyth, John"),
        ("Garcia-Molina, H.", "Hector Garcia Molina"),
        ("Kaarna", "Aino Kaarna"),
    ],
)
def test_an_author_on_two_records_of_a_document_is_one_person(graph, first, second):
    graph.add(paper(first), document="one").add(paper(second), document="one")
    assert graph.groups() == [[0, 1]]


def test_a_document_gives_its_author_the_name_of_one_record_and_the_orcid_of_another(graph):
    graph.add(paper(("Wang, Y.", ORCID), "Jun Li"), paper("Yang Wang", "Jun Li"), document="one")
    graph.add(paper("Yang Wang", "Jun Li"), paper(("Wang, Y.", ORCID)), paper("Yu Wang", "Jun Li"))
    assert graph.groups() == [[0, 1, 2, 3], [4]]


def test_records_of_a_document_that_name_different_authors_keep_them(graph):
    assert len(graph.add(paper("John Smith"), paper("Jane Smith"), document="one").groups()) == 2


def test_namesakes_on_a_document_are_told_apart_by_position(graph):
    graph.add(paper("Wang, Y.", "Wang, Y."), paper("Yang Wang", "Yu Wang"), document="one")
    assert graph.groups(position=0) == graph.groups(position=1) == [[0, 1]]
    assert len(graph.clusters()) == 2


def test_a_name_list_joins_other_names_until_its_entry_goes(graph):
    graph.add(paper("Twain, Mark"), paper("Samuel Clemens"), paper("Smith, J."), paper("Smith, J."))
    graph.add(list_entry("person", "Clemens, Samuel", "Mark Twain", "J. Smith"))
    assert graph.groups() == [[0, 1, 2, 3]]
    assert graph.labels[4, "name", 0] == graph.labels[0, "author", 0]
    graph.update(removed=[4])
    assert graph.groups() == [[0], [1], [2], [3]]


@pytest.mark.parametrize(
    ("threshold", "groups"),
    [(1, [[0, 1], [2, 3]]), (50, [[0], [1], [2, 3]]), (100, [[0], [1], [2], [3]])],
)
def test_the_threshold_sets_how_much_is_needed(database, threshold, groups):
    names = ("David Brown", "David Brown", "Leslie Lamport", "Leslie Lamport")
    assert ActorGraph(database, threshold=threshold).add(*map(paper, names)).groups() == groups


def test_a_name_that_is_nearly_rare_enough_goes_to_review(graph, monkeypatch):
    monkeypatch.setattr(census, "SELDOM", 0)
    graph.add(paper("Xiaoming Ma"), paper("Wang, Y."), paper("Jane Brown"))
    graph.add(paper("Xiaoming Ma"), paper("Wang, Y."), paper("Xiaoming Gao"), paper("Xiaoming Gao"))
    assert [(miss.first[0], miss.second[0], miss.percent) for miss in graph.near_misses] == [
        (5, 6, 20)
    ]
