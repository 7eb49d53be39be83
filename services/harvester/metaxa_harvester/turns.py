"""Who works on a run, and when.

A run is a chain of turns. Each takes the source's lease and one of its host's slots, works for a
short time, and sends the message for the next. Between turns the run holds nothing.
"""

import random
import socket
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from typing import Any

from metaxa_core import leases
from metaxa_core.database import Database
from metaxa_core.errors import BusyError
from metaxa_core.messages.harvester import TurnDue
from metaxa_core.schema.base import digest
from metaxa_core.schema.harvester import READING, runs, sources
from metaxa_core.settings.harvester import HOST_CONNECTIONS
from metaxa_core.transaction import Transaction
from metaxa_harvester.ledger import Ledger, SupersededError
from metaxa_harvester.locations import endpoint
from metaxa_harvester.runs import is_out_of_reach, source_lease, stop_run

_LONGEST_QUEUEING_STEP = 15


def take_turn(tx: Transaction, message: TurnDue) -> None:
    run, source = _load(tx, message.run_id)
    if run is None or run.turn != message.turn or run.attended:
        return
    if run.not_before > tx.now():
        raise BusyError("The run is waiting.", run.not_before - tx.now())
    if is_out_of_reach(tx, source) and source.machine != socket.gethostname():
        problem = f"{source.location} is on {source.machine}. Run `metaxa update` there."
        stop_run(tx, run.id, problem)
        return
    with _host_slot(tx.database, source.location, waited=tx.now() - run.touched_at):
        _work(tx.database, source.id, message, tx.stopping)


def harvest_here(database: Database, run_id: int, stopping: threading.Event | None = None) -> None:
    """Read a run that was started with `here`, from its checkpoint, in the calling thread.

    Returns when all is read or `stopping` is set. Workers do the transforming.
    """
    stopping = stopping or threading.Event()
    while not stopping.is_set():
        run, source = database.run(lambda tx: _load(tx, run_id))
        if run is None:
            return
        try:
            if not stopping.wait(run.not_before - database.now()):
                _work(database, source.id, TurnDue(run_id=run_id, turn=run.turn), stopping)
        except BusyError as busy:
            stopping.wait(busy.seconds)


def _work(database: Database, source_id: int, due: TurnDue, stopping: threading.Event) -> None:
    from metaxa_harvester.fetching import Turn

    with leases.held(database, source_lease(source_id)) as lease, suppress(SupersededError):
        run, source = database.run(lambda tx: _load(tx, due.run_id))
        if run is not None and run.turn == due.turn:
            Turn(database, Ledger(database, lease, run), run, source, stopping).take()


def _load(tx: Transaction, run_id: int) -> tuple[Any, Any]:
    """A run that is being read, with its source."""
    run = tx.execute(runs.select().filter_by(id=run_id).where(runs.c.state.in_(READING))).first()
    source = run and tx.execute(sources.select().filter_by(id=run.source_id)).first()
    return (run, source) if source else (None, None)


@contextmanager
def _host_slot(database: Database, location: str, waited: float) -> Iterator[None]:
    server = endpoint(location)
    with ExitStack() as stack:
        if server is not None:
            name = f"host:{digest(repr(server)).hex()}"
            for slot in range(database.settings[HOST_CONNECTIONS]):
                with suppress(BusyError):
                    stack.enter_context(leases.held(database, f"{name}:{slot}"))
                    break
            else:
                # Those that have queued long ask seldom, so that a crowded host costs little.
                seconds = min(max(waited / 4, 0.1), _LONGEST_QUEUEING_STEP)
                raise BusyError(f"{server[0]} is busy.", seconds * random.uniform(0.5, 1.5))
        yield
