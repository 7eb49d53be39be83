"""Identifies this process as the holder of leases and claimed messages, and keeps renewing them."""

import logging
import secrets
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import sqlalchemy as sa
from filelock import BaseFileLock, FileLock, Timeout

log = logging.getLogger(__name__)


class Presence:
    """This process's name as a holder, and the thread that renews what it holds.

    Beside a SQLite file each holder also locks a file of its own. The system frees that lock when
    the process dies, so nobody waits for a dead holder's time to run out.
    """

    def __init__(self, engine: sa.Engine, now: Callable[[], float], lease_seconds: float) -> None:
        self._engine = engine
        self._now = now
        self._seconds = lease_seconds
        is_sqlite = engine.dialect.name == "sqlite"
        self._folder = Path(f"{engine.url.database}-holders") if is_sqlite else None
        self._holder = secrets.token_hex(12)
        self._renewals: dict[object, tuple[sa.Update, str]] = {}
        self._guard = threading.Lock()
        self._closed = threading.Event()
        self._thread: threading.Thread | None = None
        self._lock: BaseFileLock | None = None

    @property
    def holder(self) -> str:
        """Return this process's name. From its first use on, others can tell that we are alive."""
        with self._guard:
            if self._thread is None:
                self._appear()
        return self._holder

    def expiry(self) -> float:
        """Return the time at which a lease that is taken or renewed now will expire."""
        return self._now() + self._seconds

    @contextmanager
    def renewing(self, rows: sa.Update, column: str) -> Iterator[None]:
        """Keep moving the time in a column of these rows into the future."""
        ticket = object()
        self._renewals[ticket] = rows, column
        try:
            yield
        finally:
            del self._renewals[ticket]

    def is_dead(self, holder: str) -> bool:
        """Tell whether a holder's process has certainly ended. If not, its expiry decides."""
        if self._folder is None or holder == self._holder:
            return False
        path = self._folder / holder
        if not path.exists():
            return True
        try:
            with FileLock(path, blocking=False):
                pass
        except Timeout:
            return False
        with suppress(OSError):
            path.unlink()
        return True

    def close(self) -> None:
        self._closed.set()
        if self._thread is not None:
            self._thread.join()
        if self._lock is not None:
            self._lock.release()
            Path(self._lock.lock_file).unlink(missing_ok=True)

    def _appear(self) -> None:
        if self._folder is not None:
            self._folder.mkdir(exist_ok=True)
            self._lock = FileLock(self._folder / self._holder, thread_local=False)
            self._lock.acquire()
        self._thread = threading.Thread(target=self._renew, name="presence", daemon=True)
        self._thread.start()

    def _renew(self) -> None:
        while not self._closed.wait(self._seconds / 4):
            for rows, column in list(self._renewals.values()):
                try:
                    with self._engine.begin() as connection:
                        connection.execute(rows.values({column: self.expiry()}))
                except sa.exc.DBAPIError as error:
                    log.debug("A lease could not be renewed: %s", error.orig)
