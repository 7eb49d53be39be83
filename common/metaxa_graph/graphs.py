"""The graphs, their sources and their sizes."""

import json
from typing import NamedTuple

import sqlalchemy as sa

from metaxa_core.db.transaction import Transaction
from metaxa_core.errors import MetaxaError, NotFoundError
from metaxa_core.records import statements
from metaxa_core.schema.base import NAME_LENGTH
from metaxa_core.schema.graphs import graph_sources, graphs
from metaxa_core.schema.harvester import sources
from metaxa_graph.model import RULES_VERSIONS, count_names

MAIN = "main"
RULES = tuple(RULES_VERSIONS)
"""The first is the default."""


class Graph(NamedTuple):
    """A graph's rules, state and counts, as its row holds them."""

    id: int
    name: str
    rules: str
    thresholds: dict[str, int]
    open: bool
    """Integrating it takes in every source that it lacks."""
    created_at: float
    updated_at: float
    counts: dict[str, int]
    is_outdated: bool = False
    """It was built by another version of its rules, and is rebuilt at its next update."""
    abstracts: bool = False
    """Searches also look in abstracts."""

    @classmethod
    def from_row(cls, row: sa.RowMapping) -> "Graph":
        return cls(
            row["id"],
            row["name"],
            row["rules"],
            json.loads(row["thresholds"]),
            row["open"],
            row["created_at"],
            row["updated_at"],
            counts_of(row["counts"]),
            row["rules_version"] != RULES_VERSIONS[row["rules"]],
            row["abstracts"],
        )


def counts_of(stored: str) -> dict[str, int]:
    """Return every count of a graph or an integration from the JSON that is stored of them."""
    counts = json.loads(stored)
    return {name: counts.get(name, 0) for name in count_names()}


def check_graph_name(name: str) -> None:
    if not name or name != name.strip() or not name.isprintable() or len(name) > NAME_LENGTH:
        raise MetaxaError(
            f"A graph's name has 1 to {NAME_LENGTH} printable characters and no space at an end."
        )


def list_graphs(tx: Transaction) -> list[Graph]:
    query = graphs.select().filter_by(removed=False).order_by(graphs.c.name)
    return [Graph.from_row(row) for row in tx.execute(query).mappings()]


def find_graph(tx: Transaction, name: str) -> Graph | None:
    row = tx.execute(graphs.select().filter_by(name=name, removed=False)).mappings().first()
    return Graph.from_row(row) if row and row["name"] == name else None


def get_graph(tx: Transaction, name: str) -> Graph:
    graph = find_graph(tx, name)
    if graph is not None:
        return graph
    if names := ", ".join(each.name for each in list_graphs(tx)):
        raise NotFoundError(f"There is no graph called {name!r}. The graphs are: {names}.")
    raise NotFoundError(
        f"There is no graph called {name!r} yet. "
        "Add a source with `metaxa add`, or make the graph with `metaxa integrate`."
    )


def own_sources(tx: Transaction, graph_id: int) -> dict[int, str]:
    """Return the names of the sources that a graph is built from, by their ids."""
    query = (
        sa.select(sources.c.id, sources.c.name)
        .join(graph_sources, graph_sources.c.source_id == sources.c.id)
        .where(graph_sources.c.graph_id == graph_id, graph_sources.c.wanted)
        .order_by(sources.c.id)
    )
    return {row.id: row.name for row in tx.execute(query)}


def source_names(tx: Transaction, name: str) -> dict[int, str]:
    """Return a graph's sources. An open graph, or `main` before it exists, adds unused ones."""
    graph = find_graph(tx, name) if name == MAIN else get_graph(tx, name)
    names = own_sources(tx, graph.id) if graph else {}
    if graph is None or graph.open:
        placed = sa.select(graph_sources.c.source_id).where(graph_sources.c.wanted)
        query = sa.select(sources.c.id, sources.c.name).where(sources.c.id.not_in(placed))
        names |= {row.id: row.name for row in tx.execute(query)}
    return dict(sorted(names.items()))


def stats(tx: Transaction, name: str, *, own_only: bool = False) -> dict[str, int]:
    """Count a graph's records and resources. `own_only` leaves out sources that are in no graph."""
    graph = find_graph(tx, name)
    counted = own_sources(tx, graph.id) if graph and own_only else source_names(tx, name)
    heads = statements.heads(tx, counted).values()
    return {
        "sources": len(heads),
        "records": sum(head.live for head in heads),
        "deleted": sum(head.deleted for head in heads),
        "rejected": sum(head.rejected for head in heads),
        **(graph.counts if graph else dict.fromkeys(count_names(), 0)),
    }
