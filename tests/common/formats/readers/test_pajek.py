import pytest

from metaxa_formats.pajek import Link, read_networks
from tests.support.entries import read, rejects_file

PAPERS = '*Vertices 3\n1 "On sparse grids" 0.1 0.2\n2 "On meshes"\n3 trees87\n'


def network(text):
    [found] = read_networks(text.splitlines())
    return found


def statements(text):
    return {record.id: record.statements for record in read(text).records}


@pytest.mark.parametrize(
    "links",
    [
        "*Arcs\n1 2\n% a remark\n1 3 1 c Red",
        "*arcslist\n1 2 3",
        "*Matrix\n0 1 1\n0 0 0\n0 0 0",
        "*Matrix\n0 1\n1\n0 0\n0\n0 0\n0",
    ],
)
def test_pairs_lists_and_matrices_give_the_same_links(links):
    found = network(PAPERS + links)
    assert (found.links, found.bad_lines) == ([Link(1, 2), Link(1, 3)], [])


def test_weights_relations_and_two_modes():
    found = network('*Nodes 3 1\n*Edges :1 "Yes"\n1 2 -0.5\n*Matrix :2\n0 7')
    assert found.links == [Link(1, 2, -0.5, False, "Yes"), Link(1, 3, 7, True, "2")]
    assert [vertex.label for vertex in found.vertices.values()] == ["1", "2", "3"]


def test_a_project_holds_several_networks():
    text = f"*Network a\n{PAPERS}*Vector size\n*Vertices 3\n1\n2\n3\n*Network b\n{PAPERS}{PAPERS}"
    first, second, third = read_networks(text.splitlines())
    assert (first.name, first.values, second.name, third.size) == ("a", {"size": [1, 2, 3]}, "b", 3)


@pytest.mark.parametrize("row", ["0 1", "0 1 1 1", "0 x 1"])
def test_a_bad_matrix_row_costs_no_other(row):
    found = network(PAPERS + f"*Matrix\n{row}\n0 0 1\n1 0 0")
    assert found.links == [Link(2, 3), Link(3, 1)]
    assert [bad.line for bad in found.bad_lines] == [6]


def test_arcs_between_documents_are_citations():
    assert statements(PAPERS + "*Arcs\n1 2\n1 1\n*Edges\n2 3") == {
        "On sparse grids": {"title": ["On sparse grids"], "cites": ["On meshes"]},
        "On meshes": {"title": ["On meshes"], "relation": ["trees87"]},
        "trees87": {"title": ["trees87"]},
    }


def test_years_date_the_documents_and_turn_arcs_that_point_to_newer_ones():
    text = '*Vertices 2\n1 "LEE K"\n2 "LEE K"\n*Arcs\n1 2\n*Partition y\n*Vertices 2\n1987\n1991'
    assert statements(text) == {
        "LEE K #1": {"author": ["LEE K"], "published": ["1987"]},
        "LEE K #2": {"author": ["LEE K"], "published": ["1991"], "cites": ["LEE K #1"]},
    }


def test_a_mode_of_people_gives_the_other_modes_authors():
    text = '*Vertices 3 2\n1 "Lee, K."\n2 "Roy, P."\n3 "lero-91"\n*Edges\n2 3\n3 1\n2 3'
    lee, _, paper = read(text).records
    assert (lee.describes, lee.kind, lee.statements) == ("actor", "person", {"name": ["Lee, K."]})
    assert paper.statements == {"title": ["lero-91"], "author": ["Roy, P.", "Lee, K."]}


def test_links_that_are_labelled_as_our_exports_label_them_give_those_terms():
    vertices = '*Vertices 4\n1 "Grids #1"\n2 "Trees #2"\n3 "Lee, K. #3"\n4 "Notes #4"\n*Arcs\n'
    links = '3 1 1 l "editor"\n4 1 1 l "contains"\n1 2 1 l "cites"\n2 1 0.5 l "builds on"'
    grids, trees, lee, notes = read(vertices + links).records
    assert grids.statements == {
        "title": ["Grids"],
        "editor": ["Lee, K."],
        "channel": ["Notes"],
        "cites": [trees.id],
    }
    assert trees.statements["relation"] == [grids.id]
    assert (lee.describes, notes.describes) == ("actor", "channel")
    assert network(vertices + links).links[-1] == Link(2, 1, 0.5, True, "builds on")


def test_coauthors_are_related_people():
    assert statements('*Vertices 2\n1 "K. Lee"\n2 "P. Roy"\n*Edges\n1 2 5') == {
        "K. Lee": {"name": ["K. Lee"], "relation": ["P. Roy"]},
        "P. Roy": {"name": ["P. Roy"]},
    }


def test_a_bad_line_is_rejected_and_can_be_mended():
    outcome = read(PAPERS + "*Arcs\n1 22\n2 3")
    assert (len(outcome.records), outcome.reject_lines) == (3, [6])
    mended = statements(rejects_file(outcome).replace("22", "2"))
    assert mended["On sparse grids"]["cites"] == ["2"]
