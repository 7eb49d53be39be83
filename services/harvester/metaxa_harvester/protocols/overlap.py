"""Starts an update by date some days before the last one ended.

DSpace lists an item only after a batch job has run, and then under its earlier datestamp. An update
that began where the last one ended would miss it for good.
"""

from datetime import datetime, timedelta

from metaxa_core.settings import Settings
from metaxa_core.settings.harvester import HARVEST_OVERLAP_DAYS


def overlapping_start(settings: Settings, watermark: datetime) -> datetime | None:
    """Return the time from which to ask for changes, or None if that precedes every date."""
    try:
        return watermark - timedelta(days=settings[HARVEST_OVERLAP_DAYS])
    except OverflowError:
        return None
