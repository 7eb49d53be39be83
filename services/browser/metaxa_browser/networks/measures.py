"""How central each vertex of a network is. Vertices are numbered from 0."""

from collections.abc import Sequence
from typing import NamedTuple


class Edge(NamedTuple):
    source: int
    target: int
    relation: str
    weight: float
    directed: bool


def degrees(size: int, edges: Sequence[Edge]) -> list[int]:
    """How many links each has, in either direction."""
    counts = [0] * size
    for edge in edges:
        counts[edge.source] += 1
        counts[edge.target] += 1
    return counts


def pageranks(size: int, edges: Sequence[Edge]) -> list[float]:
    """Weighted, with the usual damping of 0.85. They sum to 1."""
    import rustworkx

    graph: rustworkx.PyDiGraph[int, float] = rustworkx.PyDiGraph()
    graph.add_nodes_from(range(size))
    graph.add_edges_from([(edge.source, edge.target, edge.weight) for edge in edges])
    graph.add_edges_from([(e.target, e.source, e.weight) for e in edges if not e.directed])
    ranks = rustworkx.pagerank(graph, weight_fn=float, tol=1e-10, max_iter=500)
    return [ranks[vertex] for vertex in range(size)]
