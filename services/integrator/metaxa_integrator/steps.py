"""Brings a graph up to date, one bounded step for each message."""

import time
from collections import Counter

import sqlalchemy as sa

from metaxa_core.graph.graphs import Graph
from metaxa_core.graph.progress import SourceState, graph_progress, source_states
from metaxa_core.messages.graphs import CurationDecided, GraphBehind, GraphUpdated
from metaxa_core.messages.pipeline import RecordsReady, SourceRemoved
from metaxa_core.schema.integrator import (
    COUNTS,
    graph_records,
    graph_sources,
    graphs,
    id_range,
    integrations,
    link_dictionaries,
    waiting_records,
)
from metaxa_core.settings.integrator import BATCH_RECORDS
from metaxa_core.transaction import Transaction
from metaxa_integrator.batch import GraphBatch
from metaxa_integrator.changes import ChangeReader
from metaxa_integrator.decided import adopt_decisions
from metaxa_integrator.emptying import empty_some
from metaxa_integrator.engine import collector_paused, integrate
from metaxa_integrator.rules import rules_named


def wake_holders(tx: Transaction, message: RecordsReady | SourceRemoved) -> None:
    query = sa.select(graph_sources.c.graph_id).filter_by(source_id=message.source_id)
    for graph_id in tx.execute(query).scalars().all():
        tx.emit(GraphBehind(graph_id=graph_id))


def wake_curated(tx: Transaction, message: CurationDecided) -> None:
    if graph_id := tx.scalar(sa.select(graphs.c.id).filter_by(name=message.graph)):
        tx.emit(GraphBehind(graph_id=graph_id))


def step(reader: ChangeReader, tx: Transaction, message: GraphBehind) -> None:
    graph_id = message.graph_id
    if graph_progress(tx, graph_id).done and _open_integration(tx, graph_id) is None:
        return
    tx.hold(f"graph {graph_id}")
    row = tx.execute(graphs.select().filter_by(id=graph_id)).mappings().first()
    if row is None:
        return
    graph = Graph.from_row(row)
    if row["removed"] or row["build"] != row["wanted_build"]:
        empty_some(tx, graph_id, row["removed"], row["wanted_build"])
    elif not adopt_decisions(tx, graph_id, graph.name):
        with collector_paused():
            _integrate_some(tx, reader, graph, row["labels"])
    if not graph_progress(tx, graph_id).done:
        tx.emit(message)
    elif not row["removed"]:
        running = integrations.update().filter_by(graph_id=graph_id, finished_at=0)
        tx.execute(running.values(finished_at=tx.now()))
        tx.execute(graphs.update().filter_by(id=graph_id).values(updated_at=tx.now()))
        tx.emit(GraphUpdated(graph=graph.name))


def _integrate_some(tx: Transaction, reader: ChangeReader, graph: Graph, labels: int) -> None:
    started, rules = time.monotonic(), rules_named(graph.rules)
    batch = GraphBatch(tx, graph, labels, rules.derivations)
    cursors: dict[int, int] = {}
    sources = source_states(tx, batch.graph_id)
    room = tx.settings[BATCH_RECORDS]
    # A source that was removed and added again must leave before it returns.
    if leaving := next((source for source in sources if source.leaving), None):
        _take_out(batch, leaving, room)
    elif room := room - _take_waiting(batch, room):
        cursors = _take_changes(batch, reader, sources, room)
    harvested = {record_id for record_id in batch.changed if record_id > 0}
    done = Counter(
        added=len(harvested - batch.known),
        changed=len(harvested & batch.known),
        removed=len(batch.removed),
    )
    appeared, disappeared = integrate(batch, rules)
    if cursors:
        _look_ahead(batch, reader, cursors)
    tx.flush()

    for source_id, growth in batch.ledger.growth().items():
        held = graph_sources.update().filter_by(graph_id=batch.graph_id, source_id=source_id)
        tx.execute(held.values(records=graph_sources.c.records + growth))
    counts = {name: graphs.c[name] + appeared[name] - disappeared[name] for name in COUNTS}
    tx.execute(graphs.update().filter_by(id=batch.graph_id).values(labels=batch.labels, **counts))
    if batch.changed or batch.removed:
        _log(batch, labels, done + appeared, time.monotonic() - started)


def _take_out(batch: GraphBatch, source: SourceState, room: int) -> None:
    tx, place = batch.tx, {"graph_id": batch.graph_id, "source_id": source.id}
    query = sa.select(graph_records.c.record_id).filter_by(**place).limit(room)
    record_ids = tx.execute(query).scalars().all()
    batch.take(dict.fromkeys(record_ids))

    def write() -> None:
        # Should the source be wanted again meanwhile, it is read from its beginning.
        tx.execute(graph_sources.update().filter_by(**place).values(position=0))
        still = any(s.id == source.id and s.leaving for s in source_states(tx, batch.graph_id))
        if len(record_ids) < room and still:
            for table in (graph_sources, link_dictionaries):
                tx.execute(table.delete().filter_by(**place))

    tx.defer(write)


def _take_waiting(batch: GraphBatch, room: int) -> int:
    tx, record_id = batch.tx, waiting_records.c.record_id
    query = sa.select(record_id).filter_by(graph_id=batch.graph_id).order_by(record_id).limit(room)
    record_ids = tx.execute(query).scalars().all()
    taken = waiting_records.delete().filter_by(graph_id=batch.graph_id)
    tx.defer(lambda: tx.execute_in(taken, record_id, record_ids))
    batch.retake(record_ids)
    return len(record_ids)


def _take_changes(
    batch: GraphBatch, reader: ChangeReader, sources: list[SourceState], room: int
) -> dict[int, int]:
    """Give the new position in each source that was read."""
    tx, cursors = batch.tx, {}
    for source in sources:
        if room > 0 and source.position < source.head:
            changes = reader.read(tx, batch.preparer(source.id), source.position, room)
            batch.take(changes.records)
            cursors[source.id] = changes.position if changes.records else source.head
            room = 0 if changes.is_full else room - len(changes.records)
    rows = [(batch.graph_id, *cursor) for cursor in cursors.items()]
    tx.defer(lambda: tx.update_rows(graph_sources, ("graph_id", "source_id", "position"), rows))
    return cursors


def _look_ahead(batch: GraphBatch, reader: ChangeReader, cursors: dict[int, int]) -> None:
    """At the source with which the next batch will begin."""
    tx = batch.tx
    for source in source_states(tx, batch.graph_id):
        if (position := cursors.get(source.id, source.position)) < source.head:
            reader.look_ahead(tx, batch.preparer(source.id), position, tx.settings[BATCH_RECORDS])
            return


def _open_integration(tx: Transaction, graph_id: int) -> int | None:
    latest = sa.select(integrations.c.id, integrations.c.finished_at).filter_by(graph_id=graph_id)
    row = tx.execute(latest.order_by(integrations.c.id.desc()).limit(1)).first()
    return row.id if row and not row.finished_at else None


def _log(batch: GraphBatch, labels: int, counts: Counter[str], seconds: float) -> None:
    tx, first = batch.tx, id_range(batch.graph_id)[0]
    integration_id = _open_integration(tx, batch.graph_id) or tx.insert(
        integrations,
        graph_id=batch.graph_id,
        rules=batch.graph.rules,
        started_at=tx.now() - seconds,
        first_resource=first + labels,
        last_resource=0,
    )
    sums = {name: integrations.c[name] + n for name, n in (*counts.items(), ("seconds", seconds))}
    logged = integrations.update().filter_by(id=integration_id)
    tx.execute(logged.values(last_resource=first + batch.labels - 1, **sums))
