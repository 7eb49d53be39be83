"""Ends a run, with its final state and counts, once all its chunks are transformed."""

import logging
import shlex
from typing import Any

import msgspec
import sqlalchemy as sa

from metaxa_core.db.transaction import Transaction
from metaxa_core.messages.events import RunFinished
from metaxa_core.messages.pipeline import ChunkHarvested, RecordsReady
from metaxa_core.records.chunks import unpack
from metaxa_core.records.statements import heads
from metaxa_core.schema.base import digest
from metaxa_core.schema.harvester import (
    CANCELLED,
    COMPLETE,
    FAILED,
    IN_PROGRESS,
    PARTIAL,
    TRANSFORMING,
    chunks,
    records,
    runs,
    sources,
)
from metaxa_core.schema.transformer import transformed_chunks
from metaxa_core.sources.runs import Transformed, transformed
from metaxa_harvester import protocols
from metaxa_harvester.protocol import Ending

log = logging.getLogger(__name__)


def note_transformed(tx: Transaction, message: RecordsReady) -> None:
    """Note a source's progress, and finish those of its runs that have nothing left to wait for."""
    unfinished = sa.select(runs.c.id).filter_by(source_id=message.source_id)
    unfinished = unfinished.where(runs.c.state.in_(IN_PROGRESS)).order_by(runs.c.id)
    for run_id in tx.execute(unfinished).scalars().all():
        # The update also waits for a harvester that is just ending the run's reading.
        tx.execute(runs.update().filter_by(id=run_id), {"touched_at": tx.now(), "revivals": 0})
        finish_if_transformed(tx, run_id)


def finish_if_transformed(tx: Transaction, run_id: int) -> bool:
    """Finish a run whose reading and transforming are done, and tell whether it was finished.

    The caller must have locked the run's row.
    """
    run = tx.execute(runs.select().filter_by(id=run_id, state=TRANSFORMING)).first()
    if run is None:
        return False
    counts = transformed(tx, [run_id])[run_id]
    # What an earlier run stored and never had transformed is missing from this one's result too.
    earlier = _untransformed(run.source_id).where(chunks.c.run_id < run_id).limit(1)
    if counts.chunks < run.chunks or tx.scalar(earlier):
        return False
    source = tx.execute(sources.select().filter_by(id=run.source_id)).one()
    state, error = _verdict(tx, run, source.name, counts)
    finish(tx, run, source, state, error)
    return True


def finish(tx: Transaction, run: Any, source: Any, state: str, error: str) -> None:
    """Store a run's final state and counts, update its source, and send `run.finished`."""
    counts = transformed(tx, [run.id])[run.id]._asdict()
    del counts["chunks"]
    ended = {"state": state, "error": error, "finished_at": tx.now(), "correlation_ids": "[]"}
    if state == COMPLETE:
        ended["progress"] = 1
    tx.execute(runs.update().filter_by(id=run.id), counts | ended | {"turn": run.turn + 1})
    if learnt := _source_updates(tx, run, source, state):
        tx.execute(sources.update().filter_by(id=source.id), learnt)
    del counts["repaired"]
    read = run.unchanged + sum(counts.values())
    for correlation_id in msgspec.json.decode(run.correlation_ids) or [None]:
        tx.emit(
            RunFinished(
                source=source.name,
                location=source.location,
                run_id=run.id,
                state=state,
                error=error or None,
                read=read,
                unchanged=run.unchanged,
                correlation_id=correlation_id,
                **counts,
            )
        )
    log.info("Run %d of %s is %s: %d read. %s", run.id, source.name, state, run.records_read, error)


def resend_untransformed(tx: Transaction, source_id: int) -> None:
    """Send a source's untransformed chunks again, in case their messages were lost or parked.

    The transformer ignores a chunk that comes twice.
    """
    known = sa.select(records.c.identifier_digest, records.c.id).filter_by(source_id=source_id)
    for chunk_id in tx.execute(_untransformed(source_id).order_by(chunks.c.id)).scalars().all():
        chunk = tx.execute(chunks.select().filter_by(id=chunk_id)).one()
        keys = [digest(raw.id) for raw in unpack(chunk.data)]
        ids = {row[0]: row[1] for row in tx.select_in(known, records.c.identifier_digest, keys)}
        tx.emit(
            ChunkHarvested(
                source_id=source_id,
                run_id=chunk.run_id,
                chunk_id=chunk_id,
                record_ids=[ids[key] for key in keys],
                data=chunk.data,
            )
        )


def _untransformed(source_id: int) -> sa.Select[int]:
    done = sa.exists().where(transformed_chunks.c.chunk_id == chunks.c.id)
    return sa.select(chunks.c.id).filter_by(source_id=source_id).where(~done)


def _source_updates(tx: Transaction, run: Any, source: Any, state: str) -> dict[str, object]:
    """Return the columns of the source that change now that this run has ended."""
    learnt: dict[str, object] = {"harvested_at": tx.now()} if state in (COMPLETE, PARTIAL) else {}
    if state == COMPLETE and run.ending:
        memory = msgspec.json.decode(run.ending, type=Ending).memory
        learnt["memory"] = msgspec.json.encode(memory).decode()
    elif run.chunks and source.protocol and not protocols.get(source.protocol).paged:
        # The records are no longer those of the file that is remembered.
        learnt["memory"] = "{}"
    return learnt


def _verdict(tx: Transaction, run: Any, name: str, counts: Transformed) -> tuple[str, str]:
    """Return a run's final state and its error."""
    if run.outcome == CANCELLED:
        return CANCELLED, run.error
    head = heads(tx, [run.source_id])[run.source_id]
    has_only_rejects = bool(head.rejected) and not head.live
    if run.outcome == PARTIAL:
        return PARTIAL if (
            run.records_read or run.held
        ) and not has_only_rejects else FAILED, run.error
    if has_only_rejects or (counts.rejected and counts.rejected == run.records_read):
        error = f"Every record was rejected. `metaxa rejects {shlex.quote(name)}` shows why."
        return FAILED if has_only_rejects else PARTIAL, error
    return COMPLETE, ""
