"""Measures how central each vertex of a network is. Vertices are numbered from 0."""

from collections.abc import Sequence
from typing import NamedTuple


class Edge(NamedTuple):
    """A link between two vertices of a picture."""

    source: int
    target: int
    relation: str
    weight: float
    directed: bool


def degrees(size: int, edges: Sequence[Edge]) -> list[int]:
    """Return the number of links that each vertex has, in either direction."""
    counts = [0] * size
    for edge in edges:
        counts[edge.source] += 1
        counts[edge.target] += 1
    return counts


def pageranks(size: int, edges: Sequence[Edge]) -> list[float]:
    """Return each vertex's weighted PageRank, with the usual damping of 0.85. They sum to 1."""
    import rustworkx

    graph: rustworkx.PyDiGraph[int, float] = rustworkx.PyDiGraph()
    graph.add_nodes_from(range(size))
    graph.add_edges_from([(edge.source, edge.target, edge.weight) for edge in edges])
    graph.add_edges_from([(e.target, e.source, e.weight) for e in edges if not e.directed])
    ranks = rustworkx.pagerank(graph, weight_fn=float, tol=1e-10, max_iter=500)
    return [ranks[vertex] for vertex in range(size)]
