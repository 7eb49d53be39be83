"""Limits the load on each host and port, across all sources and processes.

A host has a few slots, which are leases of which each turn needs one. It may also be paused.
"""

import random
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress

import sqlalchemy as sa

from metaxa_core.db import leases
from metaxa_core.db.transaction import Transaction, TransactionSource
from metaxa_core.errors import BusyError
from metaxa_core.schema import shared
from metaxa_core.schema.base import digest
from metaxa_core.settings.harvester import HOST_CONNECTIONS
from metaxa_harvester.locations import endpoint

_LONGEST_QUEUEING_STEP = 15
# A longer pause may be one source's quota, and is not to hold up its neighbours.
_LONGEST_SHARED_PAUSE = 60


def pause(tx: Transaction, location: str, seconds: float) -> None:
    """Let no turn begin on a host for a time. The end is stored as a lease that nobody holds."""
    if pause_left(tx, location) < seconds <= _LONGEST_SHARED_PAUSE:
        row = (_name(location, "pause"), "", 0, tx.now() + seconds)
        tx.upsert_rows(shared.leases, ("name", "holder", "token", "expires"), [row], ("expires",))


def pause_left(tx: Transaction, location: str) -> float:
    """Return the seconds until a host's pause ends, or 0."""
    end = tx.scalar(sa.select(shared.leases.c.expires).filter_by(name=_name(location, "pause")))
    return max(end - tx.now(), 0.0) if end else 0.0


@contextmanager
def slot(database: TransactionSource, location: str, waited: float) -> Iterator[None]:
    """Hold one of a host's slots for the block, or raise BusyError if all are taken.

    `waited` is how long the run has queued, in seconds. A local path needs no slot.
    """
    server = endpoint(location)
    with ExitStack() as stack:
        if server is not None:
            for number in range(database.settings[HOST_CONNECTIONS]):
                with suppress(BusyError):
                    stack.enter_context(leases.held(database, _name(location, str(number))))
                    break
            else:
                # Those that have queued long ask seldom, so that a crowded host costs little.
                seconds = min(max(waited / 4, 0.1), _LONGEST_QUEUEING_STEP)
                raise BusyError(f"{server[0]} is busy.", seconds * random.uniform(0.5, 1.5))
        yield


def _name(location: str, part: str) -> str:
    return f"host:{digest(repr(endpoint(location))).hex()}:{part}"
