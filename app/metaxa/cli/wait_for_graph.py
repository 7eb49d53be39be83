"""Waits, with a progress bar, until a graph is up to date."""

from metaxa.cli import progress_bars
from metaxa.runtime import wait_for_work
from metaxa.runtime.goals import Goal
from metaxa_core.db.database import Database


def catch_up(database: Database, graph: str) -> None:
    """Return once the graph has taken in all its sources' changes and all decisions."""
    with progress_bars.watching() as watcher:
        wait_for_work.follow(database, Goal(graph=graph), watcher)
