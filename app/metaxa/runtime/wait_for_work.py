"""Following runs and graphs until their work is done. Embedded, the work is done meanwhile."""

import threading
import time
from collections.abc import Callable, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from functools import partial
from typing import TypeVar, cast

import sqlalchemy as sa

from metaxa.runtime.embedded_workers import Check, working
from metaxa.runtime.installation import SERVICES
from metaxa.runtime.stalls import Stalls
from metaxa_core.bus.outages import persist
from metaxa_core.db.database import Database
from metaxa_core.db.transaction import Transaction
from metaxa_core.records.outdated import outdated_sources
from metaxa_core.schema.shared import outbox
from metaxa_core.sources.runs import Run, runs_by_id
from metaxa_graph.status.notices import graphs_holding
from metaxa_graph.status.progress import progress

T = TypeVar("T")

LONGEST_WAIT = 120
"""A run that must wait for its server longer than this many seconds is left to a later update."""

_POLL_SECONDS = 0.03
_SLOWEST_POLL = 0.2
_TIDYING_SECONDS = 2
# Below this many records, starting a process costs more than it saves.
_WORTH_A_PROCESS = 1500


@dataclass(frozen=True)
class WorkStatus:
    runs: list[Run]
    reading: bool
    transforming: bool
    integrating: bool
    to_integrate: int

    @property
    def done(self) -> bool:
        return not (self.reading or self.transforming or self.integrating)

    @property
    def backlog(self) -> int:
        return self.to_integrate + sum(run.pending for run in self.runs)


class Watcher:
    """Is told how the work goes. This one says nothing."""

    def show(self, status: WorkStatus) -> None:
        pass

    def say(self, message: str) -> None:
        pass


@dataclass(frozen=True)
class Goal:
    """The runs have ended, and the graphs have caught up with the sources."""

    run_ids: Sequence[int] = ()
    source_ids: Sequence[int] = ()
    graph: str | None = None
    """A graph that is to hold the sources or, with none given, to catch up with all its own."""

    def status(self, tx: Transaction) -> WorkStatus:
        # Work moves from the runs to the graphs, so asking in this order misses none.
        runs = list(runs_by_id(tx, self.run_ids).values())
        later = tx.now() + LONGEST_WAIT
        going = [run for run in runs if run.in_progress and (run.not_before or 0) < later]
        reading = any(run.state != "transforming" for run in going)
        # An update also redoes what another release has made, even if its run fails.
        redone = self.source_ids if self.run_ids and not reading else ()
        rereading = bool(redone and outdated_sources(tx, redone))
        rebuilding = any(graph.is_outdated for graph in graphs_holding(tx, redone) if redone)
        graphs = [progress(tx, source_id=each) for each in self.source_ids if not reading]
        if self.graph is not None:
            wanted: Sequence[int | None] = self.source_ids or (None,)
            graphs += [progress(tx, graph=self.graph, source_id=each) for each in wanted]
        return WorkStatus(
            runs=sorted(runs, key=lambda run: run.source),
            reading=reading,
            transforming=rereading or bool(going) or any(r.pending and r.in_progress for r in runs),
            integrating=rebuilding or not all(each.done for each in graphs),
            to_integrate=max((each.pending for each in graphs), default=0),
        )


def follow(
    database: Database, goal: Goal, watcher: Watcher, check: Check = lambda: None
) -> WorkStatus:
    """Wait for the goal. `check` is called meanwhile, and may raise to end the wait."""
    stalls = database.run(lambda tx: Stalls(tx, goal, watcher))
    with ExitStack() as stack:
        checks = [check, stack.enter_context(working(database, ["harvester"]))]
        others = [name for name in SERVICES if name != "harvester"]
        started = time.monotonic()
        while True:
            status = _patiently(database, goal.status)
            watcher.show(status)
            # The rest of the workers start once it is plain how much there is to do.
            if others and (status.backlog or not status.reading):
                parallel = status.reading or status.backlog >= _WORTH_A_PROCESS
                checks.append(stack.enter_context(working(database, others, parallel=parallel)))
                others = []
            if status.done:
                _tidy(database)
                return status
            for each in checks:
                each()
            if stalls.is_stalled(status):
                _patiently(database, partial(stalls.look, status=status))
            time.sleep(min(_POLL_SECONDS + (time.monotonic() - started) / 25, _SLOWEST_POLL))


def _tidy(database: Database) -> None:
    """Embedded, give our workers a moment for the last notes that they have sent each other."""
    left = sa.select(outbox.c.id).where(
        outbox.c.queue != "harvester",
        sa.or_(outbox.c.not_before <= sa.bindparam("now"), outbox.c.holder != ""),
    )
    deadline = time.monotonic() + _TIDYING_SECONDS
    while not database.has_broker and time.monotonic() < deadline:
        if not database.run(lambda tx: tx.execute(left.limit(1), {"now": tx.now()}).first()):
            return
        time.sleep(0.01)


def _patiently(database: Database, work: Callable[[Transaction], T]) -> T:
    """The services wait out a database that is down, and so does whoever follows them."""
    if not database.has_broker:
        return database.run(work)
    return cast(T, persist(lambda: database.run(work), threading.Event()))
