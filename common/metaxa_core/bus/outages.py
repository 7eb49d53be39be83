"""Retries work for as long as the database is down or full."""

import logging
import threading
from collections.abc import Callable
from typing import TypeVar

import sqlalchemy as sa

from metaxa_core.db import engines

log = logging.getLogger(__name__)

T = TypeVar("T")

_FIRST_WAIT = 0.1
_LONGEST_WAIT = 3.0


def persist(work: Callable[[], T], stopping: threading.Event) -> T | None:
    """Retry the work until the database takes it. Return its result, or None if stopped first."""
    wait = _FIRST_WAIT
    while True:
        try:
            return work()
        except sa.exc.DBAPIError as error:
            if not (engines.is_outage(error) or engines.is_conflict(error)):
                raise
            if wait == _FIRST_WAIT:
                log.warning("Waiting for the database: %s", error.orig)
        if stopping.wait(wait):
            return None
        wait = min(wait * 2, _LONGEST_WAIT)
