"""Reads runs, with their progress while they last. A run is one harvest of one source."""

from collections.abc import Collection, Sequence
from typing import Any, NamedTuple

import msgspec
import sqlalchemy as sa
from msgspec import Struct

from metaxa_core.db.transaction import Transaction
from metaxa_core.errors import NotFoundError
from metaxa_core.schema.harvester import IN_PROGRESS, READING, runs, sources
from metaxa_core.schema.transformer import transformed_chunks

WAITING = "waiting"


class Transformed(NamedTuple):
    """What the transformers have made of a run's chunks so far."""

    chunks: int = 0
    stored: int = 0
    deleted: int = 0
    rejected: int = 0
    repaired: int = 0


class Run(Struct, frozen=True, kw_only=True):
    """One harvest of one source, with its state and its counts of records.

    Times are seconds since 1970. read = stored + unchanged + deleted + rejected + pending.
    """

    id: int
    source_id: int
    source: str
    state: str
    """queued, running, waiting or transforming; then complete, partial, failed or cancelled."""
    full: bool
    started_at: float
    finished_at: float | None
    not_before: float | None
    """When a waiting run goes on."""
    progress: float | None
    """The share that has been read, from 0 to 1, if that can be told."""
    expected: int | None
    read: int
    stored: int
    unchanged: int
    deleted: int
    rejected: int
    pending: int
    repaired: int
    """How many of the stored records had to be repaired to be read."""
    vanished: int
    """How many of the deleted records were deleted because the source no longer lists them."""
    held: int
    """How many records are no longer listed, and are kept until their deletion is confirmed."""
    error: str | None
    """Why it is not complete, or what it is waiting for."""
    warnings: list[str]
    requests: int
    failed_requests: int
    response_seconds: float
    received_bytes: int

    @property
    def in_progress(self) -> bool:
        return self.finished_at is None


def get_run(tx: Transaction, run_id: int) -> Run:
    found = runs_by_id(tx, [run_id])
    if not found:
        raise NotFoundError(f"There is no run {run_id}; its source may have been removed.")
    return found[run_id]


def runs_by_id(tx: Transaction, run_ids: Collection[int]) -> dict[int, Run]:
    return {run.id: run for run in _described(tx, tx.select_in(_query(), runs.c.id, run_ids))}


def list_runs(
    tx: Transaction,
    source_id: int | None = None,
    *,
    in_progress: bool = False,
    limit: int | None = None,
    offset: int = 0,
) -> list[Run]:
    """Return the runs of one source or of all, newest first."""
    query = _query().order_by(runs.c.id.desc()).limit(limit).offset(offset)
    if source_id is not None:
        query = query.where(runs.c.source_id == source_id)
    if in_progress:
        query = query.where(runs.c.state.in_(IN_PROGRESS))
    return _described(tx, tx.execute(query).all())


def transformed(tx: Transaction, run_ids: Collection[int]) -> dict[int, Transformed]:
    """Return the totals of each run's chunks that have been transformed, by run id."""
    columns = transformed_chunks.c
    sums = [sa.func.sum(columns[name]) for name in Transformed._fields[1:]]
    query = sa.select(columns.run_id, sa.func.count(), *sums).group_by(columns.run_id)
    rows = tx.select_in(query, columns.run_id, run_ids)
    found = {run_id: Transformed(*map(int, counts)) for run_id, *counts in rows}
    return dict.fromkeys(run_ids, Transformed()) | found


def _query() -> sa.Select[*tuple[Any, ...]]:
    return sa.select(runs, sources.c.name).join(sources, sources.c.id == runs.c.source_id)


def _described(tx: Transaction, rows: Sequence[Any]) -> list[Run]:
    so_far = transformed(tx, [row.id for row in rows if row.state in IN_PROGRESS])
    return [_run(row, so_far.get(row.id, row), tx.now()) for row in rows]


def _run(row: Any, counts: Transformed, now: float) -> Run:
    is_waiting = row.state in READING and row.not_before > now
    settled = row.unchanged + counts.stored + counts.deleted + counts.rejected
    # A chunk may have been stored and transformed between our two queries.
    read = max(row.records_read, settled)
    return Run(
        id=row.id,
        source_id=row.source_id,
        source=row.name,
        state=WAITING if is_waiting else row.state,
        full=row.is_full,
        started_at=row.started_at,
        finished_at=row.finished_at or None,
        not_before=row.not_before if is_waiting else None,
        progress=row.progress or None,
        expected=row.expected or None,
        read=read,
        stored=counts.stored,
        unchanged=row.unchanged,
        deleted=counts.deleted,
        rejected=counts.rejected,
        pending=read - settled,
        repaired=counts.repaired,
        vanished=row.vanished,
        held=row.held,
        error=row.error or None,
        warnings=msgspec.json.decode(row.warnings),
        requests=row.requests,
        failed_requests=row.failed_requests,
        response_seconds=round(row.response_seconds, 3),
        received_bytes=row.received_bytes,
    )
