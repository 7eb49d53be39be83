"""Starts, resumes and stops runs."""

from typing import Any

import msgspec

from metaxa_core.db.transaction import Transaction
from metaxa_core.errors import NotFoundError
from metaxa_core.messages.harvester import TurnDue
from metaxa_core.messages.pipeline import UpdateStarted
from metaxa_core.schema.harvester import (
    CANCELLED,
    COMPLETE,
    IN_PROGRESS,
    PARTIAL,
    QUEUED,
    READING,
    TRANSFORMING,
    runs,
    sources,
)
from metaxa_core.security.guard import Guard, RefusedError
from metaxa_core.sources.specs import Started
from metaxa_harvester.runs.finishing import finish_if_transformed, resend_untransformed
from metaxa_harvester.storage import inbox


def source_lease(source_id: int) -> str:
    """Return the name of the lease that lets one worker at a time harvest a source."""
    return f"source:{source_id}"


def start_run(
    tx: Transaction,
    source_id: int,
    full: bool = False,
    allow_deletions: bool = False,
    at_hand: bool = False,
    correlation_id: str | None = None,
) -> Started:
    """Join the run in progress, resume one that stopped in mid-list, or else start a new one.

    `at_hand` says that the caller can read local files, and will if the answer says `here`.
    """
    source = locked_source(tx, source_id)
    last = locked_run(tx, source.last_run_id)
    full = full or allow_deletions
    if last is not None or source.harvested_at:
        tx.emit(UpdateStarted(source_id=source_id))
    if last is not None and full and not last.is_full:
        cancel_run(tx, source_id)
    elif last is not None and (last.state in IN_PROGRESS or _is_resumable(last)):
        _resume(tx, source, last)
        return _queue_run(tx, source, last.id, allow_deletions, at_hand, correlation_id)
    inbox.clear(tx, source_id)
    run_id = tx.insert(
        runs,
        source_id=source_id,
        state=QUEUED,
        started_at=tx.now(),
        is_full=full or source.memory == "{}",
        # A server's Retry-After outlasts the run that it was said to.
        not_before=last.not_before if last is not None and last.throttles else 0,
    )
    tx.execute(sources.update().filter_by(id=source_id).values(last_run_id=run_id))
    return _queue_run(tx, source, run_id, allow_deletions, at_hand, correlation_id)


def cancel_run(tx: Transaction, source_id: int) -> int | None:
    """Stop reading, and return the run's id. What was read is kept, and the run can be resumed."""
    run = locked_run(tx, locked_source(tx, source_id).last_run_id)
    if run is None or run.state not in READING:
        return None
    _end(tx, run, CANCELLED, "")
    return int(run.id)


def abandon_run(tx: Transaction, source: Any) -> None:
    """Cancel and forget a source's last run, because its location or options have changed."""
    run = locked_run(tx, source.last_run_id)
    if run is not None:
        _update(tx, run.id, checkpoint="", ending="")
        cancel_run(tx, source.id)
        tx.execute(sources.update().filter_by(id=source.id).values(last_run_id=0))


def stop_run(tx: Transaction, run_id: int, problem: str) -> None:
    """End a run in mid-list. It can be resumed, unless it already was and got no further."""
    run = locked_run(tx, run_id)
    if run is not None and run.state in READING:
        if run.checkpoint == run.resumed_from:
            _update(tx, run_id, checkpoint="")
        _end(tx, run, PARTIAL, problem)


def end_reading(tx: Transaction, run_id: int, problem: str) -> None:
    """Note that a run has read its whole list. It finishes once its chunks are transformed."""
    _end(tx, locked_run(tx, run_id), PARTIAL if problem else COMPLETE, problem)


def is_out_of_reach(tx: Transaction, source: Any) -> bool:
    """Tell whether a source is a typed path that workers cannot be assumed to share.

    With services, such a path need not exist for the workers, or may be another file there.
    """
    if not (tx.database.has_broker and source.machine):
        return False
    try:
        Guard(tx.settings).path(source.location)
    except RefusedError:
        return True
    return False


def locked_source(tx: Transaction, source_id: int) -> Any:
    """Lock and return a source's row, or raise NotFoundError."""
    if not tx.lock(sources, id=source_id):
        raise NotFoundError(f"There is no source {source_id}; it may have been removed.")
    return tx.execute(sources.select().filter_by(id=source_id)).one()


def locked_run(tx: Transaction, run_id: int) -> Any:
    """Lock and return a run's row, or return None if there is no such run."""
    tx.lock(runs, id=run_id)
    return tx.execute(runs.select().filter_by(id=run_id)).first()


def _is_resumable(run: Any) -> bool:
    return bool(run.checkpoint) and (not run.ending or run.state == CANCELLED)


def _resume(tx: Transaction, source: Any, run: Any) -> None:
    values: dict[str, object] = {"state": QUEUED, "outcome": "", "error": "", "finished_at": 0}
    if run.state not in READING and (_is_resumable(run) or not run.ending):
        values |= {"failures": 0, "throttles": 0, "restarts": run.restarts + (not run.checkpoint)}
        _update(tx, run.id, resumed_from=run.checkpoint, **values)
    elif run.state == TRANSFORMING and source.protocol == "file" and run.checkpoint:
        # Look again: the file may have changed since.
        _update(tx, run.id, ending="", held=0, **values)


def _queue_run(
    tx: Transaction,
    source: Any,
    run_id: int,
    allow_deletions: bool,
    at_hand: bool,
    correlation_id: str | None,
) -> Started:
    run = locked_run(tx, run_id)
    here = run.state in READING and at_hand and bool(tx.database.has_broker and source.machine)
    senders = msgspec.json.decode(run.correlation_ids)
    if correlation_id and correlation_id not in senders:
        senders.append(correlation_id)
    _update(
        tx,
        run_id,
        attended=here,
        allow_deletions=allow_deletions or run.allow_deletions,
        correlation_ids=msgspec.json.encode(senders).decode(),
        touched_at=tx.now(),
        revivals=0,
    )
    resend_untransformed(tx, source.id)
    if run.state not in READING:
        finish_if_transformed(tx, run_id)
    elif not here:
        # If the run's message is still on its way, one of the two comes to nothing.
        tx.emit(TurnDue(run_id=run_id, turn=run.turn), delay=max(0, run.not_before - tx.now()))
    return Started(source.id, source.name, run_id, here)


def _end(tx: Transaction, run: Any, outcome: str, problem: str) -> None:
    error = problem.encode(errors="replace").decode()
    _update(tx, run.id, state=TRANSFORMING, outcome=outcome, error=error, turn=run.turn + 1)
    finish_if_transformed(tx, run.id)


def _update(tx: Transaction, run_id: int, **values: object) -> None:
    tx.execute(runs.update().filter_by(id=run_id), values)
