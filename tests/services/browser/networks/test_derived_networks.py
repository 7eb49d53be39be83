import random
from collections import Counter, defaultdict
from itertools import combinations

import networkx
import pytest

from metaxa_browser.networks.communities import communities
from metaxa_browser.networks.measures import Edge, degrees, pageranks
from tests.support.graphs import document
from tests.support.networks import (
    AINO,
    CHIDI,
    GRIDS,
    MEI,
    MESHES,
    TREES,
    UNSEEN,
    library_of,
    own_library,
    weighted_links,
)


@pytest.fixture(scope="module")
def library(tmp_path_factory):
    with own_library(tmp_path_factory.mktemp("small")) as library:
        yield library


def edges_of(graph):
    return [
        Edge(one, other, "", weight, graph.is_directed())
        for one, other, weight in graph.edges(data="weight", default=1)
    ]


def test_weights_count_what_two_have_in_common(library):
    assert weighted_links(library, "coauthor") == {
        (CHIDI, AINO): 2,
        (AINO, MEI): 1,
        (CHIDI, MEI): 1,
    }
    assert weighted_links(library, "cocitation") == {(UNSEEN, GRIDS): 2}
    assert weighted_links(library, "coupling") == {(TREES, MESHES): 2}


def test_light_links_can_be_left_out(library):
    assert weighted_links(library, "coauthor", min_weight=2) == {(CHIDI, AINO): 2}


def test_the_coauthorship_of_chosen_documents_counts_those_alone(library):
    assert weighted_links(library, "coauthor", only=[GRIDS, TREES]) == {(CHIDI, AINO): 1}
    assert weighted_links(library, "coauthor", only=[AINO, CHIDI]) == {(CHIDI, AINO): 2}


def test_a_paper_with_very_many_authors_is_left_out_aloud(database):
    crowd = [f"Member{number:03} Laboratory Inc." for number in range(101)]
    records = [document("a", "Collider", author=crowd), document("b", "Detector", author=crowd[:2])]
    library, notes = library_of(database, records), []
    assert weighted_links(library, "coauthor", notes=notes) == {tuple(crowd[:2]): 1}
    assert notes == ["Co-authorship leaves out 1 document with more than 100 authors."]
    assert len(weighted_links(library, "coauthor", cap=101)) == 101 * 100 // 2


def test_a_network_of_many_pages_has_the_links_that_counting_pairs_gives(database):
    chance = random.Random(5)
    records = [
        document(f"w{n}", f"Study{n:03}", cites=[f"w{chance.randrange(500)}" for _ in range(4)])
        for n in range(450)
    ]
    library = library_of(database, records)
    for name, order in (("cocitation", 1), ("coupling", -1)):
        members = defaultdict(list)
        for bond, _, member in (triple[::order] for triple in library.relations("cites")):
            members[bond].append(member)
        pairs = (pair for each in members.values() for pair in combinations(sorted(each), 2))
        assert weighted_links(library, name) == Counter(pairs)


def test_degree_counts_links_in_either_direction():
    assert degrees(4, edges_of(networkx.DiGraph([(0, 1), (2, 1), (1, 0)]))) == [2, 3, 1, 0]


def test_pagerank_follows_direction_and_weight():
    # Solved by hand: 0 gets only the random jumps, and passes its rank to 1 and 2 as 3 to 1.
    edges = [Edge(0, 1, "", 3, True), Edge(0, 2, "", 1, True)]
    first = 1 / 3.85
    assert pageranks(3, edges) == pytest.approx([first, first * 1.6375, first * 1.2125])
    assert pageranks(2, [Edge(0, 1, "", 1, False)]) == pytest.approx([0.5, 0.5])
    assert pageranks(0, []) == []


def test_communities_are_the_cliques_of_a_ring_with_the_loners_last():
    found = communities(32, networkx.ring_of_cliques(6, 5).edges(data="weight", default=1))
    assert found == [vertex // 5 for vertex in range(30)] + [6, 7]
    assert communities(2, []) == [0, 1]


@pytest.mark.parametrize(
    "graph", [networkx.karate_club_graph(), networkx.powerlaw_cluster_graph(400, 3, 0.4, seed=1)]
)
def test_communities_are_as_modular_as_those_of_networkx(graph):
    links = graph.edges(data="weight", default=1)
    found = networkx.utils.groups(dict(enumerate(communities(len(graph), links))))
    theirs = networkx.community.louvain_communities(graph, seed=1)
    modularity = networkx.community.modularity
    assert modularity(graph, found.values()) > 0.97 * modularity(graph, theirs)
