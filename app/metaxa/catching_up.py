"""Sending the integrator work, and waiting until a graph has caught up with it."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import sqlalchemy as sa

from metaxa import terminal
from metaxa.embedded import Check, working
from metaxa_core.bus import parking, roster
from metaxa_core.database import Database
from metaxa_core.errors import MetaxaError
from metaxa_core.graph.progress import graph_progress
from metaxa_core.schema.shared import parked

_POLL_SECONDS = 0.05
_PATIENCE_SECONDS = 10

Wait = Callable[[int], None]
"""Takes a graph's id, and returns when that graph is up to date."""


@contextmanager
def integrating(database: Database) -> Iterator[Wait]:
    """An integrator is at work for the length of the block."""
    last_parked = database.run(lambda tx: tx.scalar(sa.select(sa.func.max(parked.c.id)))) or 0
    with working(database, ["integrator"]) as check:
        yield lambda graph_id: _wait(database, graph_id, check, last_parked)


def _wait(database: Database, graph_id: int, check: Check, last_parked: int) -> None:
    remind_at = time.monotonic() + _PATIENCE_SECONDS
    with _progress_bar() as show:
        while True:
            with database.transaction() as tx:
                progress = graph_progress(tx, graph_id)
                failed = [p for p in parking.listing(tx, last_parked) if p.queue == "integrator"]
                staffed = any(each.service == "integrator" for each in roster.live_workers(tx))
            if progress.done:
                return
            check()
            if failed:
                raise MetaxaError(
                    f"The integrator has failed: {failed[0].error}. Nothing is lost: when the "
                    f"cause is mended, run `metaxa parked replay {failed[0].id}`."
                )
            if not staffed and time.monotonic() > remind_at:
                terminal.say("No integrator is running. Start one with `metaxa worker integrator`.")
                remind_at = float("inf")
            show(progress.pending)
            time.sleep(_POLL_SECONDS)


@contextmanager
def _progress_bar() -> Iterator[Callable[[int], None]]:
    if not sys.stderr.isatty():
        yield lambda _pending: None
        return
    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task("Integrating", total=0)

        def show(pending: int) -> None:
            total = max(pending, bar.tasks[0].total or 0)
            bar.update(task, total=total, completed=total - pending)

        yield show
