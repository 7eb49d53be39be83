"""Brings a graph up to date, one bounded step for each message."""

import json
import logging
import time
from collections import Counter
from typing import NamedTuple

import sqlalchemy as sa

from metaxa_core.db.transaction import Transaction
from metaxa_core.messages.graphs import CurationDecided, GraphBehind, GraphUpdated
from metaxa_core.messages.pipeline import RecordsReady, SourceRemoved, UpdateStarted
from metaxa_core.schema.graphs import graph_sources, graphs
from metaxa_core.settings.integrator import BATCH_RECORDS
from metaxa_graph.graphs import Graph, counts_of
from metaxa_graph.model import RULES_VERSIONS
from metaxa_graph.status.progress import graph_progress
from metaxa_graph.tables import id_range, integrations
from metaxa_integrator.batch.changes import ChangeReader
from metaxa_integrator.batch.constraints import adopt_decisions
from metaxa_integrator.batch.graph_batch import GraphBatch
from metaxa_integrator.matching.contract import Rules
from metaxa_integrator.matching.rules import rules_named
from metaxa_integrator.pipeline import failures, intake
from metaxa_integrator.pipeline.emptying import empty_some
from metaxa_integrator.pipeline.integrate_batch import collector_paused, integrate

log = logging.getLogger(__name__)


def wake_holders(tx: Transaction, message: RecordsReady | SourceRemoved | UpdateStarted) -> None:
    """Have each graph that holds a source look for work. An update also retries what failed."""
    query = sa.select(graph_sources.c.graph_id).filter_by(source_id=message.source_id)
    for graph_id in tx.execute(query).scalars().all():
        if isinstance(message, UpdateStarted):
            failures.retry_set_aside(tx, graph_id, message.source_id)
        tx.emit(GraphBehind(graph_id=graph_id))


def wake_curated(tx: Transaction, message: CurationDecided) -> None:
    """Have a graph apply a decision that was made or undone."""
    if graph_id := tx.scalar(sa.select(graphs.c.id).filter_by(name=message.graph)):
        tx.emit(GraphBehind(graph_id=graph_id))


def step(reader: ChangeReader, tx: Transaction, message: GraphBehind) -> None:
    """Do the next piece of a graph's work, and send the message again if more remains."""
    graph_id = message.graph_id
    if _is_idle(tx, graph_id):
        return
    tx.hold(f"graph {graph_id}")
    row = tx.execute(graphs.select().filter_by(id=graph_id)).mappings().first()
    if row is None:
        return
    graph = Graph.from_row(row)
    if graph.is_outdated and not row["removed"]:
        _begin_rebuild(tx, graph)
    elif row["removed"] or row["build"] != row["wanted_build"]:
        empty_some(tx, graph_id, row["removed"], row["wanted_build"])
    elif not adopt_decisions(tx, graph_id, graph.name):
        with collector_paused():
            _integrate_some(tx, reader, graph, row["labels"], row["suspects"])
    if not graph_progress(tx, graph_id).done:
        tx.emit(message)
    elif not row["removed"]:
        running = integrations.update().filter_by(graph_id=graph_id, finished_at=0)
        tx.execute(running.values(finished_at=tx.now()))
        tx.execute(graphs.update().filter_by(id=graph_id).values(updated_at=tx.now(), suspects=0))
        tx.emit(GraphUpdated(graph=graph.name))


def _is_idle(tx: Transaction, graph_id: int) -> bool:
    row = tx.execute(graphs.select().filter_by(id=graph_id)).mappings().first()
    if row is not None and Graph.from_row(row).is_outdated:
        return False
    return graph_progress(tx, graph_id).done and _open_integration(tx, graph_id) is None


def _begin_rebuild(tx: Transaction, graph: Graph) -> None:
    """Ask for a rebuild, as keys stored by other rules would not match this version's."""
    log.info(
        "The graph %s was built by other rules than this release's, and is rebuilt.", graph.name
    )
    unchanged = graphs.update().filter_by(id=graph.id, rules=graph.rules)
    version = RULES_VERSIONS[graph.rules]
    tx.execute(unchanged.values(rules_version=version, wanted_build=graphs.c.wanted_build + 1))


def _integrate_some(
    tx: Transaction, reader: ChangeReader, graph: Graph, labels: int, suspects: int
) -> None:
    """Integrate the next batch or, if that fails, narrow down which record is the cause."""
    started, rules = time.monotonic(), rules_named(graph.rules)
    room = (suspects + 1) // 2 or tx.settings[BATCH_RECORDS]
    try:
        batch = GraphBatch(tx, graph, labels, rules.derivations)
        cursors = intake.fill(batch, reader, room)
        outcome = _integrate(batch, rules)
        if cursors and not suspects:
            intake.prefetch(batch, reader, cursors, room)
        tx.flush()
        suspects = max(suspects - len(batch.taken), 0)
        failures.forget_set_aside(tx, graph.id, batch.taken)
    except Exception as error:
        if not failures.may_be_a_records_fault(error):
            raise
        tx.roll_back()
        if (suspects := min(room, graph_progress(tx, graph.id).pending)) > 1:
            tx.execute(graphs.update().filter_by(id=graph.id).values(suspects=suspects))
            return
        batch, suspects = GraphBatch(tx, graph, labels, rules.derivations), 0
        if (skipped := intake.skip_next(batch)) is None:
            raise
        # If the batch fails without the record too, the fault is not the record's.
        outcome = _integrate(batch, rules_named(graph.rules))
        tx.flush()
        failures.set_aside(tx, graph.id, *skipped, error)
    _count(batch, outcome, suspects)
    if batch.changed or batch.removed or batch.restated:
        _log(batch, labels, outcome, time.monotonic() - started)


class _Outcome(NamedTuple):
    """What one batch changed in a graph's counts."""

    records: dict[str, int]
    """How many were added, changed and removed."""
    appeared: Counter[str]
    disappeared: Counter[str]


def _integrate(batch: GraphBatch, rules: Rules) -> _Outcome:
    harvested = {record_id for record_id in batch.changed if record_id > 0}
    records = {
        "added": len(harvested - batch.known),
        "changed": len(harvested & batch.known) + len(batch.restated),
        "removed": len(batch.removed),
    }
    return _Outcome(records, *integrate(batch, rules))


def _count(batch: GraphBatch, outcome: _Outcome, suspects: int) -> None:
    """Bring the counts of the graph and its sources up to date."""
    tx = batch.tx
    for source_id, growth in batch.ledger.growth().items():
        held = graph_sources.update().filter_by(graph_id=batch.graph_id, source_id=source_id)
        tx.execute(held.values(records=graph_sources.c.records + growth))
    counts = {
        name: count + outcome.appeared[name] - outcome.disappeared[name]
        for name, count in batch.graph.counts.items()
    }
    values = {"labels": batch.labels, "counts": json.dumps(counts), "suspects": suspects}
    tx.execute(graphs.update().filter_by(id=batch.graph_id).values(values))


def _open_integration(tx: Transaction, graph_id: int) -> int | None:
    latest = sa.select(integrations.c.id, integrations.c.finished_at).filter_by(graph_id=graph_id)
    row = tx.execute(latest.order_by(integrations.c.id.desc()).limit(1)).first()
    return row.id if row and not row.finished_at else None


def _log(batch: GraphBatch, labels: int, outcome: _Outcome, seconds: float) -> None:
    """Add a batch to the running integration's row, which `metaxa log` shows."""
    tx, first = batch.tx, id_range(batch.graph_id)[0]
    integration_id = _open_integration(tx, batch.graph_id) or tx.insert(
        integrations,
        graph_id=batch.graph_id,
        rules=batch.graph.rules,
        started_at=tx.now() - seconds,
        first_resource=first + labels,
        last_resource=0,
    )
    before = counts_of(tx.scalar(sa.select(integrations.c.counts).filter_by(id=integration_id)))
    created = json.dumps({name: count + outcome.appeared[name] for name, count in before.items()})
    added = {**outcome.records, "seconds": seconds}
    sums = {name: integrations.c[name] + amount for name, amount in added.items()}
    logged = integrations.update().filter_by(id=integration_id)
    tx.execute(logged.values(last_resource=first + batch.labels - 1, counts=created, **sums))
