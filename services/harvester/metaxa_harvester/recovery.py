"""Picks up the runs that nobody is working on, because a worker died or a message was lost."""

from contextlib import suppress
from functools import partial
from typing import Any

import sqlalchemy as sa

from metaxa_core import leases, messages
from metaxa_core.bus.roster import live_workers
from metaxa_core.messages import MessageError
from metaxa_core.messages.harvester import TurnDue
from metaxa_core.messages.pipeline import ChunkHarvested
from metaxa_core.schema.harvester import FAILED, IN_PROGRESS, READING, runs, sources
from metaxa_core.schema.shared import parked
from metaxa_core.settings.core import LEASE_SECONDS
from metaxa_core.transaction import Transaction
from metaxa_harvester.finishing import finish, finish_if_transformed, resend_untransformed
from metaxa_harvester.runs import locked_run, source_lease, stop_run

_PATIENCE_IN_LEASES = 2
_REVIVALS_OF_A_PARKED_RUN = 2
_MAX_DOUBLINGS = 7


def revive_runs(tx: Transaction) -> None:
    query = sa.select(runs).where(runs.c.state.in_(IN_PROGRESS), runs.c.not_before < tx.now())
    for run in tx.execute(query.where(runs.c.touched_at < tx.now() - _patience(tx))).all():
        if _is_stalled(tx, run) and not tx.stopping.is_set():
            tx.database.run(partial(_revive, run_id=run.id))


def _patience(tx: Transaction) -> float:
    return _PATIENCE_IN_LEASES * tx.settings[LEASE_SECONDS]


def _is_stalled(tx: Transaction, run: Any) -> bool:
    """A run may only be in a long queue, so each reminder waits twice as long as the last."""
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
    elif run.revivals >= _REVIVALS_OF_A_PARKED_RUN and (cause := _parked_since(tx, run)):
        source = tx.execute(sources.select().filter_by(id=run.source_id)).one()
        problem = f"Its work keeps failing: {cause}. See `metaxa parked`, then `metaxa update`."
        finish(tx, run, source, FAILED, problem)
    else:
        reminded = {"touched_at": tx.now(), "revivals": run.revivals + 1}
        tx.execute(runs.update().filter_by(id=run_id), reminded)
        if is_idle:
            tx.emit(TurnDue(run_id=run_id, turn=run.turn))
        if any(worker.service == "transformer" for worker in live_workers(tx)):
            resend_untransformed(tx, run.source_id)


def _parked_since(tx: Transaction, run: Any) -> str:
    """The error of one of the run's messages that was parked after the last reminder."""
    topics = (TurnDue.topic, ChunkHarvested.topic)
    recent = sa.select(parked.c.id).where(
        parked.c.topic.in_(topics), parked.c.parked_at >= run.touched_at
    )
    for parked_id in tx.execute(recent).scalars().all():
        row = tx.execute(parked.select().filter_by(id=parked_id)).one()
        with suppress(MessageError):
            if getattr(messages.decode(row.topic, row.body), "run_id", None) == run.id:
                return str(row.error)
    return ""
