"""Waiting, with a progress bar, until a graph has caught up."""

from metaxa.cli import progress_bars
from metaxa.runtime import wait_for_work
from metaxa.runtime.goals import Goal
from metaxa_core.db.database import Database


def catch_up(database: Database, graph: str) -> None:
    with progress_bars.watching() as watcher:
        wait_for_work.follow(database, Goal(graph=graph), watcher)
