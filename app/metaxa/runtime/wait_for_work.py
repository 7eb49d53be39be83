"""Waits until runs and graphs have done their work. With no broker, it also runs the workers."""

import threading
import time
from collections.abc import Callable
from contextlib import ExitStack
from functools import partial
from typing import TypeVar, cast

import sqlalchemy as sa

from metaxa.runtime.embedded_workers import Check, working
from metaxa.runtime.goals import Goal, Watcher, WorkStatus
from metaxa.runtime.installation import SERVICES
from metaxa.runtime.stalls import Stalls
from metaxa_core.bus.outages import persist
from metaxa_core.db.database import Database
from metaxa_core.db.transaction import Transaction
from metaxa_core.schema.shared import outbox

T = TypeVar("T")

_POLL_SECONDS = 0.03
_SLOWEST_POLL = 0.2
_TIDYING_SECONDS = 2
# Below this many records, starting a process costs more than it saves.
_WORTH_A_PROCESS = 1500
# A run that reads on for this long after its first records is taken to have many more.
_READING_ON_SECONDS = 1


def follow(
    database: Database, goal: Goal, watcher: Watcher, check: Check = lambda: None
) -> WorkStatus:
    """Wait for the goal, and return the last status.

    `check` is called meanwhile, and may raise to end the wait.
    """
    stalls = database.run(lambda tx: Stalls(tx, goal, watcher))
    with ExitStack() as stack:
        checks = [check, stack.enter_context(working(database, ["harvester"]))]
        others = [name for name in SERVICES if name != "harvester"]
        started = last_empty = time.monotonic()
        while True:
            status = _run_despite_outages(database, goal.status)
            watcher.show(status)
            # The rest of the workers start once it is plain how much there is to do.
            if not status.backlog:
                last_empty = time.monotonic()
            reads_on = status.reading and time.monotonic() - last_empty > _READING_ON_SECONDS
            parallel = reads_on or status.backlog >= _WORTH_A_PROCESS
            if others and (parallel or not status.reading):
                checks.append(stack.enter_context(working(database, others, parallel=parallel)))
                others = []
            if status.done:
                _await_last_messages(database)
                return status
            for each in checks:
                each()
            if stalls.is_stalled(status):
                _run_despite_outages(database, partial(stalls.look, status=status))
            time.sleep(min(_POLL_SECONDS + (time.monotonic() - started) / 25, _SLOWEST_POLL))


def _await_last_messages(database: Database) -> None:
    """With no broker, give our workers a moment to handle their last messages to each other."""
    left = sa.select(outbox.c.id).where(
        outbox.c.queue != "harvester",
        sa.or_(outbox.c.not_before <= sa.bindparam("now"), outbox.c.holder != ""),
    )
    deadline = time.monotonic() + _TIDYING_SECONDS
    while not database.has_broker and time.monotonic() < deadline:
        if not database.run(lambda tx: tx.execute(left.limit(1), {"now": tx.now()}).first()):
            return
        time.sleep(0.01)


def _run_despite_outages(database: Database, work: Callable[[Transaction], T]) -> T:
    """Run the work. With a broker, wait for a database that is down, as the services do."""
    if not database.has_broker:
        return database.run(work)
    return cast(T, persist(lambda: database.run(work), threading.Event()))
