"""What a graph or a source still waits for after an upgrade or a failure, in words for people."""

from collections.abc import Collection, Iterator
from typing import NamedTuple

from metaxa_core.db.transaction import Transaction
from metaxa_core.records.outdated import outdated_sources
from metaxa_graph.graphs import Graph, list_graphs, own_sources
from metaxa_graph.status.set_aside import count_set_aside, list_set_aside

_NAMED = 5


class Notice(NamedTuple):
    """A warning for the user, with a sentence on its cause or its remedy."""

    text: str
    detail: str
    graph: str = ""
    """The graph that it is about, if it is about one."""


def graphs_holding(tx: Transaction, source_ids: Collection[int] | None) -> list[Graph]:
    """Return the graphs that hold any of these sources, or with None all graphs."""
    return [
        graph
        for graph in list_graphs(tx)
        if source_ids is None or not own_sources(tx, graph.id).keys().isdisjoint(source_ids)
    ]


def outdated_notices(
    tx: Transaction, source_ids: Collection[int] | None = None
) -> Iterator[Notice]:
    """Yield what another release has made of these sources, or of all, and awaits an update."""
    if names := sorted(outdated_sources(tx, source_ids).values()):
        more = f" and {len(names) - _NAMED:,} more" if len(names) > _NAMED else ""
        text = f"Read by another release: {', '.join(names[:_NAMED])}{more}"
        yield Notice(text, "An update reads the stored records again.")
    for graph in graphs_holding(tx, source_ids):
        if graph.is_outdated:
            detail = "An update rebuilds it, and keeps its ids, decisions, meanings and sets."
            yield Notice(f"Built by another release: the graph {graph.name}", detail, graph.name)


def set_aside_notices(tx: Transaction, graphs: Collection[Graph]) -> Iterator[Notice]:
    """Yield a notice for each of these graphs that goes without some of its records."""
    for graph in graphs:
        for first in list_set_aside(tx, graph.id, limit=1):
            count = count_set_aside(tx, graph.id)
            records = "a record that" if count == 1 else f"{count:,} records that"
            text = f"The graph {graph.name} lacks {records} could not be integrated"
            yield Notice(text, f"{first.source}:{first.identifier}: {first.cause}", graph.name)
