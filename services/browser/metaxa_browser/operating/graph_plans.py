"""Estimates how much work a change to a graph would be, before it is made."""

import msgspec
import sqlalchemy as sa

from metaxa_core.db.transaction import Transaction
from metaxa_core.errors import NotFoundError
from metaxa_core.messages.graphs import IntegrationRequested
from metaxa_core.records import statements
from metaxa_core.schema.harvester import sources
from metaxa_graph import graphs
from metaxa_graph.graphs import RULES, Graph
from metaxa_graph.status import progress


class Estimate(msgspec.Struct):
    """The sources that a change would add and drop, and the records and time it would take."""

    from_scratch: bool
    adding: list[str]
    dropping: list[str]
    records: int
    seconds: float | None
    """Null until this installation has integrated enough to know its own rate."""


def records_by_source(tx: Transaction) -> dict[str, int]:
    """Return the number of live records of every source, by the source's name."""
    rows = tx.execute(sa.select(sources.c.id, sources.c.name).order_by(sources.c.name)).all()
    heads = statements.heads(tx, [row.id for row in rows])
    return {row.name: heads[row.id].live for row in rows}


def estimate_of(tx: Transaction, request: IntegrationRequested) -> Estimate:
    records = records_by_source(tx)
    if unknown := [name for name in request.sources if name not in records]:
        raise NotFoundError(f"There is no source called {unknown[0]!r}.")
    graph = graphs.find_graph(tx, request.graph)
    held = set(graphs.own_sources(tx, graph.id).values()) if graph else set()
    wanted = set(request.sources or (held if graph and not graph.open else records))
    if graph is None or _starts_again(graph, request):
        from_scratch, work = True, sum(records[name] for name in wanted)
    else:
        from_scratch, work = False, sum(records[name] for name in wanted ^ held)
        work += progress.graph_progress(tx, graph.id).pending
    seconds = progress.estimate(tx, work, request.rules or (graph.rules if graph else RULES[0]))
    return Estimate(from_scratch, sorted(wanted - held), sorted(held - wanted), work, seconds)


def _starts_again(graph: Graph, request: IntegrationRequested) -> bool:
    moved = any(graph.thresholds.get(kind) != value for kind, value in request.thresholds.items())
    reindexed = request.abstracts not in (None, graph.abstracts)
    return request.rebuild or moved or reindexed or request.rules not in ("", graph.rules)
