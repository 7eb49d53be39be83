"""Copies a long transaction from SQLite's log into the database, in a thread of its own.

SQLite would do so as part of the commit, where it takes about as long as the writes did.
"""

import threading
from contextlib import suppress

import sqlalchemy as sa

from metaxa_core.db.engines import CHECKPOINT_PAGES


class Checkpoints:
    """Runs SQLite's write-ahead log checkpoints in the background, one after a long commit."""

    def __init__(self, engine: sa.Engine) -> None:
        self._engine = engine
        self._thread: threading.Thread | None = None

    def commit(self, connection: sa.Connection) -> None:
        """Commit without SQLite's own checkpoint, and start one in another thread."""
        connection.exec_driver_sql("PRAGMA wal_autocheckpoint = 0")
        try:
            connection.commit()
        finally:
            connection.rollback()
            connection.exec_driver_sql(f"PRAGMA wal_autocheckpoint = {CHECKPOINT_PAGES}")
        begun = threading.Event()
        self._thread = threading.Thread(target=self._copy, args=(begun,), daemon=True)
        self._thread.start()
        # Without this wait, our next commit could come first and do the copying itself.
        begun.wait()

    def wait(self) -> None:
        """Wait for the checkpoint, since the log is reused only once all of it has been copied."""
        if thread := self._thread:
            thread.join()

    def _copy(self, begun: threading.Event) -> None:
        # What a full disk keeps from being copied stays in the log, for a later commit.
        try:
            with suppress(sa.exc.DBAPIError), self._engine.connect() as connection:
                # Back in the pool it would be taken next, and prepare its own long statements.
                connection.detach()
                begun.set()
                # The second pass takes what has been committed during the first.
                for _ in range(2):
                    connection.exec_driver_sql("PRAGMA wal_checkpoint(PASSIVE)").all()
        finally:
            begun.set()
