import pytest

from tests.support.actor_graph import ActorGraph, list_entry, paper


def publishers(graph, *names, document=None):
    records = (paper(publisher=name) for name in names)
    return graph.add(*records, document=document).groups("publisher")


@pytest.fixture
def graph(database):
    return ActorGraph(database)


@pytest.mark.parametrize(
    "names",
    [
        ("Microsoft, Inc.", "MICROSOFT CORP.", "Microsoft"),
        ("Springer-Verlag", "Springer"),
        ("The University of Oulu", "Univ. Oulu"),
        ("John Wiley & Sons", "John Wiley and Sons, Ltd."),
        ("Université de Genève", "Universite de Geneve"),
        ("Association for Computing Machinery (ACM)", "Assoc. Comput. Mach.", "A.C.M.", "ACM"),
        ("Московский университет", "МОСКОВСКИЙ УНИВЕРСИТЕТ"),
    ],
)
def test_spellings_of_one_organization_are_joined(graph, names):
    assert len(publishers(graph, *names)) == 1


@pytest.mark.parametrize(
    "names",
    [
        ("Microsoft", "Microsoft Press"),
        ("University of Washington", "Washington University"),
        ("Université Paris 6", "Université Paris 7"),
        ("University of Bern", "University of Berne, Indiana", "University of Berlin"),
        ("Acme", "Association of Coal Mining Engineers"),
        ("北京大学", "南京大学"),
        ("Association for Computing Machinery", "ACM", "Academy of Country Music"),
    ],
)
def test_different_organizations_stay_apart(graph, names):
    assert len(publishers(graph, *names)) == len(names)


def test_variants_on_one_document_join_all_who_bear_them_while_it_lasts(graph):
    assert publishers(graph, "Springer", "Springer Berlin Heidelberg") == [[0], [1]]
    both = publishers(graph, "Springer", "Springer Berlin Heidelberg", document="one")
    assert both == [[0, 1, 2, 3]]
    graph.update(removed=[3])
    assert graph.groups("publisher") == [[0, 2], [1]]


@pytest.mark.parametrize(
    "names", [("Elsevier", "University of Oulu"), ("Oxford University", "Oxford University Press")]
)
def test_a_document_may_have_had_two_publishers(graph, names):
    assert publishers(graph, *names, document="one") == [[0], [1]]


def test_a_name_list_joins_other_names_in_any_role(graph):
    graph.add(paper(publisher="IBM"), paper("Big Blue"), paper(publisher="Tabulating Machine Co."))
    graph.add(list_entry("organization", "IBM", "Big Blue", "Tabulating Machine Company"))
    assert len(graph.clusters()) == 1


def test_a_name_list_settles_an_acronym_that_two_names_share(graph):
    graph.add(list_entry("organization", "Association for Computing Machinery", "ACM"))
    names = ("Association for Computing Machinery", "ACM", "Academy of Country Music")
    assert publishers(graph, *names) == [[1, 2], [3]]
