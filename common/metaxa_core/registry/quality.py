"""Adds up each source's recent runs into figures on its quality of service."""

import time
from collections.abc import Sequence
from typing import Any

import sqlalchemy as sa
from msgspec import Struct

from metaxa_core.db.transaction import Transaction
from metaxa_core.schema.harvester import FAILED, PARTIAL, runs, sources

_DAY = 24 * 3600


class Quality(Struct, frozen=True, kw_only=True):
    """A source's quality of service over one day or over the whole period."""

    source: str
    day: str | None
    """The day in UTC, or None for the whole period."""
    runs: int
    failed_runs: int
    """The runs that ended as failed or partial."""
    requests: int
    failed_requests: int
    availability: float | None
    """The share of requests that were answered well or, for a file, of runs that did not fail."""
    response_seconds: float | None
    """The mean time from a request to the last byte of its answer."""
    records_per_second: float | None
    """The rate from the runs' start to their end, waits included."""
    read: int
    rejected: int
    last_error: str | None


def quality(tx: Transaction, days: int = 30) -> list[Quality]:
    """Return the figures of each source that has had a run in these days, in order of name."""
    rows = _totals(tx, days, sa.true())
    return [_quality(row, None) for row in sorted(rows, key=lambda row: row.name)]


def quality_by_day(tx: Transaction, source_id: int, days: int = 30) -> list[Quality]:
    """Return one source's figures for each day on which it had a run, oldest first."""
    day = sa.func.floor(runs.c.started_at / _DAY)
    rows = _totals(tx, days, runs.c.source_id == source_id, day)
    return [
        _quality(row, time.strftime("%Y-%m-%d", time.gmtime(row.began)))
        for row in sorted(rows, key=lambda row: row.began)
    ]


def _totals(
    tx: Transaction, days: int, where: sa.ColumnElement[bool], *period: sa.ColumnElement[Any]
) -> Sequence[Any]:
    """Add up the recent runs in the database, and return a row for each source and period."""
    run = runs.c
    has_ended, has_failed = run.finished_at > 0, run.state == FAILED
    # A run that failed with nothing read had no good answer, though it blames only the last.
    blamed = sa.case(
        (has_failed & (run.records_read == 0), run.requests), else_=run.failed_requests
    )
    sums = {
        "failed_runs": _only(run.state.in_((FAILED, PARTIAL)), 1),
        "ended": _only(has_ended, 1),
        "ended_well": _only(has_ended & ~has_failed, 1),
        "ended_read": _only(has_ended, run.records_read),
        "seconds": _only(has_ended, run.finished_at - run.started_at),
        "failed_requests": blamed,
        **{
            name: run[name] for name in ("requests", "response_seconds", "records_read", "rejected")
        },
    }
    totals = (
        sa.select(
            run.source_id,
            sa.func.count().label("runs"),
            sa.func.min(run.started_at).label("began"),
            sa.func.max(_only(run.error != "", run.id)).label("last_troubled"),
            *(sa.func.sum(each).label(name) for name, each in sums.items()),
        )
        .where(run.started_at >= tx.now() - days * _DAY, where)
        .group_by(run.source_id, *period)
        .subquery()
    )
    query = (
        sa.select(totals, sources.c.name, run.error)
        .join_from(totals, sources, sources.c.id == totals.c.source_id)
        .outerjoin(runs, run.id == totals.c.last_troubled)
    )
    return tx.execute(query).all()


def _only(condition: sa.ColumnElement[bool], value: object) -> sa.ColumnElement[Any]:
    return sa.case((condition, value), else_=0)


def _quality(row: Any, day: str | None) -> Quality:
    """Return a row of totals as a Quality. The sums are converted, since MySQL gives decimals."""
    return Quality(
        source=row.name,
        day=day,
        runs=row.runs,
        failed_runs=int(row.failed_runs),
        requests=int(row.requests),
        failed_requests=int(row.failed_requests),
        availability=_ratio(row.requests - row.failed_requests, row.requests)
        if row.requests
        else _ratio(row.ended_well, row.ended),
        response_seconds=_ratio(row.response_seconds, row.requests),
        records_per_second=_ratio(row.ended_read, row.seconds),
        read=int(row.records_read),
        rejected=int(row.rejected),
        last_error=row.error,
    )


def _ratio(part: float, whole: float) -> float | None:
    return round(float(part) / float(whole), 3) if whole > 0 else None
