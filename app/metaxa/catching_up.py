"""Waiting, with a progress bar, until a graph has caught up."""

from metaxa import bars, following
from metaxa_core.database import Database


def catch_up(database: Database, graph: str) -> None:
    with bars.watching() as watcher:
        following.follow(database, following.Goal(graph=graph), watcher)
