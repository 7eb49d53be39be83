"""The publisher's work, as short steps that any process may take at any time.

Each step finds what is due from the tables, so a lost message or a stopped worker delays the work
and loses none of it.
"""

import logging
import time
from collections.abc import Callable, Sequence

import sqlalchemy as sa

from metaxa_core.db.database import Database
from metaxa_core.db.transaction import Transaction
from metaxa_publisher import access_points
from metaxa_publisher.deliveries import building
from metaxa_publisher.publishing import graphs, journal, sources

log = logging.getLogger(__name__)

Step = Callable[[Transaction], bool]
"""A step does a bounded piece of work, and returns whether it found any."""

FILING: Sequence[Step] = (sources.sync_sources, graphs.sync_graphs)
"""The steps that give each source and published graph an up-to-date publication."""
PUBLISHING: Sequence[Step] = (*FILING, sources.publish_changes)
ALL: Sequence[Step] = (
    *PUBLISHING,
    graphs.publish_documents,
    access_points.index_changes,
    building.build_some,
)

_BRIEF_SECONDS = 5


def take_steps(database: Database, steps: Sequence[Step] = ALL) -> bool:
    """Take each step once, and return whether any found work.

    Each has a transaction of its own, so that none waits for another to be finished.
    """
    is_busy = False
    try:
        for step in steps:
            is_busy |= database.run(step)
    finally:
        database.run(journal.stamp)
    return is_busy


def catch_up(database: Database, steps: Sequence[Step] = ALL) -> None:
    """Take the steps until none finds work."""
    while take_steps(database, steps):
        pass


def catch_up_briefly(database: Database) -> None:
    """Publish waiting changes for a few seconds, so that an answer is current with no worker."""
    deadline = time.monotonic() + _BRIEF_SECONDS
    try:
        while take_steps(database, PUBLISHING) and time.monotonic() < deadline:
            pass
    except sa.exc.DBAPIError as error:
        log.warning("The latest changes are not published yet: %s", error.orig)
