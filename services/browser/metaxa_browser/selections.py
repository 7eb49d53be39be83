"""The resources of a search result or a working set, for the network view and the exports."""

from collections.abc import Iterable
from urllib.parse import parse_qs

from metaxa_core.errors import NotFoundError
from metaxa_core.graph.graphs import Graph
from metaxa_core.graph.search import hits
from metaxa_core.transaction import Transaction


def result_ids(tx: Transaction, graph: Graph, search: str) -> Iterable[int]:
    """`search` is the search page's query string."""
    words = " ".join(parse_qs(search).get("q", ()))
    return sorted(tx.execute(hits(tx, graph, words)).scalars())


def working_set_ids(tx: Transaction, graph: Graph, key: str) -> Iterable[int]:
    raise NotFoundError(f"The graph {graph.name} has no working set {key!r}.")
