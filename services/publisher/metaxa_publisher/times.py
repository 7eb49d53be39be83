"""Stored times as they are shown, and as schedules give them."""

from datetime import UTC, datetime

from metaxa_core.errors import MetaxaError


def moment(seconds: float) -> datetime | None:
    return datetime.fromtimestamp(int(seconds), UTC) if seconds else None


def next_due(schedule: str, now: float) -> float:
    from croniter import CroniterError, croniter

    try:
        return float(croniter(schedule, datetime.fromtimestamp(now, UTC)).get_next(float))
    except (CroniterError, ValueError) as error:
        raise MetaxaError(f"{schedule!r} is not a cron expression, such as 0 3 * * *.") from error
