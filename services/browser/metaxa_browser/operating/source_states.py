"""Sources, runs and schedules as the API gives them, with dates in place of Unix times."""

from datetime import datetime
from typing import TypeVar

import msgspec

from metaxa_core.registry.entries import Schedule
from metaxa_core.sources.listing import Source
from metaxa_core.sources.runs import Run

T = TypeVar("T")


class RunState(Run, frozen=True, kw_only=True):
    """One harvest of a source. read = stored + unchanged + deleted + rejected + pending."""

    started_at: datetime  # type: ignore[assignment]
    finished_at: datetime | None  # type: ignore[assignment]
    not_before: datetime | None  # type: ignore[assignment]


class SourceState(Source, frozen=True, kw_only=True):
    """A source with its last run. `records` counts the records that are live."""

    created_at: datetime  # type: ignore[assignment]
    harvested_at: datetime | None  # type: ignore[assignment]
    changed_at: datetime | None  # type: ignore[assignment]
    last_run: RunState | None


class ScheduleState(Schedule, frozen=True):
    due_at: datetime | None  # type: ignore[assignment]
    started_at: datetime | None  # type: ignore[assignment]


def dated(stored: object, kind: type[T]) -> T:
    """Convert a stored source, run or schedule, or a list of them, to the API's type `kind`."""
    return msgspec.convert(stored, kind, from_attributes=True, strict=False)
