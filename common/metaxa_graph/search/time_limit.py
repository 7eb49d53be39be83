"""The transaction in which searches run: read-only, and stopped when its time is up."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import sqlalchemy as sa

from metaxa_core.db import engines
from metaxa_core.db.database import Database
from metaxa_core.db.transaction import Transaction
from metaxa_core.settings.browsing import SEARCH_SECONDS
from metaxa_graph.search.request import SearchError

_STEPS_BETWEEN_CHECKS = 100_000


@contextmanager
def limited(database: Database, times: int = 1) -> Iterator[Transaction]:
    """Open a read-only snapshot whose queries may together take `times` the time limit."""
    seconds = times * database.settings[SEARCH_SECONDS]
    deadline = time.monotonic() + seconds
    too_slow = SearchError(
        f"The search was stopped after {seconds:g} seconds. Narrow it with words or a filter, "
        "or raise METAXA_SEARCH_SECONDS."
    )

    def check(*_arguments: object) -> None:
        if time.monotonic() > deadline:
            raise too_slow

    with database.snapshot() as tx:
        guard = _on_sqlite(tx, deadline) if tx.is_sqlite else _on_mysql(tx, seconds)
        with guard:
            sa.event.listen(tx.connection, "before_execute", check)
            try:
                yield tx
            except sa.exc.DBAPIError as error:
                check()
                if engines.is_outage(error) or engines.is_conflict(error):
                    raise
                cause = error.orig.args[-1] if error.orig and error.orig.args else error
                raise SearchError(f"The database cannot run this search: {cause}.") from error
            finally:
                sa.event.remove(tx.connection, "before_execute", check)


@contextmanager
def _on_sqlite(tx: Transaction, deadline: float) -> Iterator[None]:
    driver: Any = tx.connection.connection.driver_connection
    driver.execute("PRAGMA query_only = ON")
    driver.set_progress_handler(lambda: time.monotonic() > deadline, _STEPS_BETWEEN_CHECKS)
    try:
        yield
    finally:
        driver.set_progress_handler(None, 0)
        driver.execute("PRAGMA query_only = OFF")


@contextmanager
def _on_mysql(tx: Transaction, seconds: float) -> Iterator[None]:
    """Limit each statement's time. A snapshot is read-only on MySQL already."""
    connection = tx.connection
    if getattr(connection.dialect, "is_mariadb", False):
        variable, limit = "max_statement_time", f"{seconds:f}"
    else:
        variable, limit = "max_execution_time", str(int(1000 * seconds) + 1)
    connection.exec_driver_sql(f"SET {variable} = {limit}")
    try:
        yield
    finally:
        if not connection.invalidated:
            connection.exec_driver_sql(f"SET {variable} = DEFAULT")
