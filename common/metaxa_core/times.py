"""Converts stored times, which are seconds since 1970, for display."""

from datetime import UTC, datetime


def moment(seconds: float | None) -> datetime | None:
    """Return a stored time as a datetime in UTC, to the second, or None if there is none."""
    return datetime.fromtimestamp(int(seconds), UTC) if seconds else None
