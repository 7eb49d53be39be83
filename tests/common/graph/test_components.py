import rustworkx
from hypothesis import given
from hypothesis import strategies as st

from metaxa_graph.components import components_of_pairs

NODES = range(12)


@given(st.lists(st.tuples(st.sampled_from(NODES), st.sampled_from(NODES)), max_size=14))
def test_the_components_are_those_of_rustworkx(pairs):
    graph = rustworkx.PyGraph()
    graph.add_nodes_from(NODES)
    graph.add_edges_from_no_data(pairs)
    expected = sorted(map(sorted, rustworkx.connected_components(graph)))
    assert sorted(map(sorted, components_of_pairs(pairs, NODES))) == expected


def test_components_keep_the_order_of_the_input():
    assert components_of_pairs(["cb", "xy", "ba", "cd"], "za") == [[*"cbda"], [*"xy"], ["z"]]
