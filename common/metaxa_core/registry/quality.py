"""Quality of service: what a source's runs add up to over some days."""

import time
from collections import defaultdict
from collections.abc import Sequence
from typing import Any

import sqlalchemy as sa
from msgspec import Struct

from metaxa_core.schema.harvester import FAILED, PARTIAL, runs, sources
from metaxa_core.transaction import Transaction

_DAY = 24 * 3600
_COLUMNS = (
    *("source_id", "state", "started_at", "finished_at", "error", "records_read", "rejected"),
    *("requests", "failed_requests", "response_seconds"),
)


class Quality(Struct, frozen=True, kw_only=True):
    source: str
    day: str | None
    """In UTC; None for the whole period."""
    runs: int
    failed_runs: int
    """Failed or partial."""
    requests: int
    failed_requests: int
    availability: float | None
    """The share of requests that were answered well or, for a file, of runs that did not fail."""
    response_seconds: float | None
    """The mean, to the last byte."""
    records_per_second: float | None
    """From the runs' start to their end, waits included."""
    read: int
    rejected: int
    last_error: str | None


def quality(tx: Transaction, days: int = 30) -> list[Quality]:
    """Of each source that has had a run, by name."""
    by_source = defaultdict(list)
    for run in tx.execute(_recent(tx, days)):
        by_source[run.name].append(run)
    return [_summed(found, None) for _, found in sorted(by_source.items())]


def quality_by_day(tx: Transaction, source_id: int, days: int = 30) -> list[Quality]:
    """Oldest first."""
    by_day = defaultdict(list)
    for run in tx.execute(_recent(tx, days).where(runs.c.source_id == source_id)):
        by_day[time.strftime("%Y-%m-%d", time.gmtime(run.started_at))].append(run)
    return [_summed(found, day) for day, found in sorted(by_day.items())]


def _recent(tx: Transaction, days: int) -> sa.Select[*tuple[Any, ...]]:
    return (
        sa.select(sources.c.name, *(runs.c[name] for name in _COLUMNS))
        .join(sources, sources.c.id == runs.c.source_id)
        .where(runs.c.started_at >= tx.now() - days * _DAY)
        .order_by(runs.c.id)
    )


def _summed(found: Sequence[Any], day: str | None) -> Quality:
    ended = [run for run in found if run.finished_at]
    requests = sum(run.requests for run in found)
    # A run that failed with nothing read had no good answer, though it blames only the last.
    failed_requests = sum(
        run.requests if run.state == FAILED and not run.records_read else run.failed_requests
        for run in found
    )
    return Quality(
        source=found[0].name,
        day=day,
        runs=len(found),
        failed_runs=sum(run.state in (FAILED, PARTIAL) for run in found),
        requests=requests,
        failed_requests=failed_requests,
        availability=_ratio(requests - failed_requests, requests)
        if requests
        else _ratio(sum(run.state != FAILED for run in ended), len(ended)),
        response_seconds=_ratio(sum(run.response_seconds for run in found), requests),
        records_per_second=_ratio(
            sum(run.records_read for run in ended),
            sum(run.finished_at - run.started_at for run in ended),
        ),
        read=sum(run.records_read for run in found),
        rejected=sum(run.rejected for run in found),
        last_error=next((run.error for run in reversed(found) if run.error), None),
    )


def _ratio(part: float, whole: float) -> float | None:
    return round(part / whole, 3) if whole > 0 else None
