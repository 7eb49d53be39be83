"""Stored times as they are shown. The pages' own function would bring Flask into the worker."""

from datetime import UTC, datetime


def moment(seconds: float) -> datetime | None:
    return datetime.fromtimestamp(int(seconds), UTC) if seconds else None
