"""Stored times as they are shown."""

from datetime import UTC, datetime


def moment(seconds: float | None) -> datetime | None:
    return datetime.fromtimestamp(int(seconds), UTC) if seconds else None
