"""Picks up the runs that nobody is working on, because a worker died or a message was lost."""

from functools import partial
from typing import Any

import sqlalchemy as sa

from metaxa_core import messages
from metaxa_core.bus.roster import live_workers
from metaxa_core.db import leases
from metaxa_core.db.transaction import Transaction
from metaxa_core.messages import MessageError
from metaxa_core.messages.harvester import TurnDue
from metaxa_core.messages.pipeline import ChunkHarvested
from metaxa_core.schema.harvester import FAILED, IN_PROGRESS, READING, runs, sources
from metaxa_core.schema.shared import parked
from metaxa_core.settings.core import LEASE_SECONDS
from metaxa_harvester.runs.finishing import finish, finish_if_transformed, resend_untransformed
from metaxa_harvester.runs.lifecycle import locked_run, source_lease, stop_run

_PATIENCE_IN_LEASES = 2
_REVIVALS_OF_A_PARKED_RUN = 2
_MAX_DOUBLINGS = 7


def revive_runs(tx: Transaction) -> None:
    """Send the messages of stalled runs again, and end the runs that cannot go on."""
    query = sa.select(runs).where(runs.c.state.in_(IN_PROGRESS), runs.c.not_before < tx.now())
    for run in tx.execute(query.where(runs.c.touched_at < tx.now() - _patience(tx))).all():
        if _is_stalled(tx, run) and not tx.stopping.is_set():
            tx.database.run(partial(_revive, run_id=run.id))


def _patience(tx: Transaction) -> float:
    return _PATIENCE_IN_LEASES * tx.settings[LEASE_SECONDS]


def _is_stalled(tx: Transaction, run: Any) -> bool:
    """Tell whether a run has been silent for too long.

    It may only be in a long queue, so each reminder waits twice as long as the last.
    """
    silence = tx.now() - max(run.touched_at, run.not_before)
    return bool(silence > _patience(tx) * 2 ** min(run.revivals, _MAX_DOUBLINGS))


def _revive(tx: Transaction, run_id: int) -> None:
    run = locked_run(tx, run_id)
    if run is None or run.state not in IN_PROGRESS or not _is_stalled(tx, run):
        return
    if finish_if_transformed(tx, run_id):
        return
    is_idle = run.state in READING and not leases.is_held(tx, source_lease(run.source_id))
    if is_idle and run.attended:
        stop_run(tx, run_id, "The command that was reading it has stopped. Run it again.")
    elif run.revivals < _REVIVALS_OF_A_PARKED_RUN or not fail_if_parked(tx, run_id, run.touched_at):
        reminded = {"touched_at": tx.now(), "revivals": run.revivals + 1}
        tx.execute(runs.update().filter_by(id=run_id), reminded)
        if is_idle:
            tx.emit(TurnDue(run_id=run_id, turn=run.turn))
        if any(worker.service == "transformer" for worker in live_workers(tx)):
            resend_untransformed(tx, run.source_id)


def fail_if_parked(tx: Transaction, run_id: int, since: float) -> bool:
    """Fail a run whose message was parked at or after this time, and tell whether it was."""
    topics = (TurnDue.topic, ChunkHarvested.topic)
    recent = sa.select(parked.c.id).where(parked.c.topic.in_(topics), parked.c.parked_at >= since)
    parked_ids = tx.execute(recent).scalars().all()
    run = locked_run(tx, run_id) if parked_ids else None
    if run is None or run.state not in IN_PROGRESS:
        return False
    for parked_id in parked_ids:
        row = tx.execute(parked.select().filter_by(id=parked_id)).one()
        if _is_awaited(run, row.topic, row.body):
            source = tx.execute(sources.select().filter_by(id=run.source_id)).one()
            remedy = "What was read is kept: see `metaxa parked`, and then run `metaxa update`."
            finish(tx, run, source, FAILED, f"Its work keeps failing ({row.error}). {remedy}")
            return True
    return False


def _is_awaited(run: Any, topic: str, body: bytes) -> bool:
    try:
        message = messages.decode(topic, body)
    except MessageError:
        return False
    if isinstance(message, ChunkHarvested):
        return bool(message.source_id == run.source_id)
    return bool(message == TurnDue(run_id=run.id, turn=run.turn))
