"""Connections to SQLite and MySQL, set up so that the two behave alike."""

import sqlite3
import time
from collections.abc import Callable
from functools import partial
from typing import Any

import sqlalchemy as sa

from metaxa_core.errors import SettingsError, UnavailableError
from metaxa_core.settings import Settings
from metaxa_core.settings.core import BROKER_URL, DATABASE_URL

DATABASE_FILE = "metaxa.sqlite"
CHECKPOINT_PAGES = 4000
CACHE_KIB = 8 << 10
"""The page cache of each SQLite connection. The system's shared cache is nearly as fast."""

_LOCK_WAIT_SECONDS = 60
_MYSQL_OPTIONS = (
    *("unix_socket", "ssl_ca", "ssl_cert", "ssl_key", "ssl_check_hostname", "ssl_disabled"),
    *("ssl_verify_cert", "ssl_verify_identity"),
)
_MYSQL_CONFLICTS = {1205, 1213}
_MYSQL_OUTAGES = {
    *(1040, 1053, 1152, 1158, 1159, 1160, 1161, 1290, 1317, 1836, 1927, 4031),  # going or full
    *(1203, 1226),  # the account has all the connections that it may
    *(2002, 2003, 2006, 2013, 2055),  # gone
    *(3, 1021, 1030, 1114, 1180),  # no room on its disk
}
_SQLITE_CONFLICTS = {sqlite3.SQLITE_BUSY, sqlite3.SQLITE_LOCKED, sqlite3.SQLITE_PROTOCOL}
_SQLITE_OUTAGES = {sqlite3.SQLITE_FULL, sqlite3.SQLITE_IOERR, sqlite3.SQLITE_CANTOPEN}


def database_url(settings: Settings) -> sa.URL:
    """Return the checked URL of the database that the settings name."""
    if not settings[DATABASE_URL]:
        if settings[BROKER_URL]:
            raise SettingsError(
                "METAXA_BROKER_URL is set but METAXA_DATABASE_URL is not. "
                "Services share one database: set both, or neither."
            )
        return sa.URL.create("sqlite", database=str(settings.data / DATABASE_FILE))
    try:
        url = sa.make_url(settings[DATABASE_URL])
    except (sa.exc.ArgumentError, ValueError):
        url = sa.URL.create("unknown")
    if "@" in f"{url.host}{url.database}" and url.get_backend_name() != "sqlite":
        raise SettingsError("In METAXA_DATABASE_URL, write a password's @ as %40 and its / as %2F.")
    if url.get_backend_name() in ("mysql", "mariadb") and url.database:
        url = url.set(drivername="mysql+pymysql").difference_update_query(["charset"])
        if unknown := sorted(url.query.keys() - _MYSQL_OPTIONS):
            raise SettingsError(
                f"METAXA_DATABASE_URL takes no {unknown[0]}, only {', '.join(_MYSQL_OPTIONS)}."
            )
        return url
    if url.get_backend_name() == "sqlite" and url.database not in (None, "", ":memory:"):
        return url.set(drivername="sqlite")
    raise SettingsError(
        "METAXA_DATABASE_URL must look like mysql://user:password@host/database "
        "or sqlite:///path/to/file."
    )


def create_engine(url: sa.URL) -> sa.Engine:
    """Return an engine on whose connections reads see what is committed and take no locks."""
    # No limit on connections: a handler may open a second while it holds one.
    pool: dict[str, Any] = {"pool_size": 8, "max_overflow": -1, "hide_parameters": True}
    if url.get_backend_name() == "sqlite":
        # The driver begins at the first write, so reads see what is committed and lock nothing.
        arguments = {"isolation_level": "IMMEDIATE", "timeout": _LOCK_WAIT_SECONDS}
        # Each connection has a page cache of its own: taking the last one back keeps few filled.
        engine = sa.create_engine(url, connect_args=arguments, pool_use_lifo=True, **pool)
        sa.event.listen(engine, "connect", _prepare_sqlite)
        return engine
    return sa.create_engine(
        url,
        isolation_level="READ COMMITTED",
        pool_pre_ping=True,
        connect_args={
            "charset": "utf8mb4",
            "collation": "utf8mb4_bin",
            "connect_timeout": 10,
            "read_timeout": 600,
            "write_timeout": 600,
            "sql_mode": "STRICT_ALL_TABLES,NO_ENGINE_SUBSTITUTION",
            # The server ends a frozen worker's transaction after wait_timeout, freeing its rows.
            "init_command": "SET time_zone = '+00:00', wait_timeout = 600, "
            f"innodb_lock_wait_timeout = {_LOCK_WAIT_SECONDS}",
        },
        **pool,
    )


def _prepare_sqlite(connection: sqlite3.Connection, _record: object) -> None:
    # Rows of statements waste less of an 8 KiB page than of the usual 4 KiB. This affects only a
    # new file.
    connection.execute("PRAGMA page_size = 8192")
    connection.create_function("lower", 1, partial(_recased, str.lower), deterministic=True)
    connection.create_function("upper", 1, partial(_recased, str.upper), deterministic=True)
    deadline = time.monotonic() + _LOCK_WAIT_SECONDS
    while True:
        try:
            connection.execute("PRAGMA journal_mode = WAL").fetchall()
            break
        except sqlite3.OperationalError as error:
            # Switching a new file to WAL does not wait for another process that does the same.
            if error.sqlite_errorcode & 0xFF != sqlite3.SQLITE_BUSY or time.monotonic() > deadline:
                raise
            time.sleep(0.02)
    connection.executescript(
        f"PRAGMA synchronous = NORMAL; PRAGMA cache_size = -{CACHE_KIB};"
        # A large graph's batch fills hundreds of MB of the log, which is slow to grow again.
        f"PRAGMA wal_autocheckpoint = {CHECKPOINT_PAGES}; PRAGMA journal_size_limit = {1 << 30};"
    )


def _recased(change: Callable[[str], str], value: Any) -> Any:
    """Change a text's case letter for letter, as MySQL does. SQLite knows only ASCII's cases."""
    if not isinstance(value, str):
        return value
    if value.isascii():
        return change(value)
    letters = ((letter, change(letter).removesuffix("\u0307")) for letter in value)  # İ gives i
    return "".join(new if len(new) == 1 else old for old, new in letters)


def unavailable(url: sa.URL, error: BaseException) -> UnavailableError:
    """Return an error that says what went wrong and where, with no password in it."""
    cause = getattr(error, "orig", None) or error
    if url.get_backend_name() == "sqlite":
        return UnavailableError(
            f"The database {url.database} cannot be used: {cause}. "
            "Check METAXA_DATA, and that the folder is writable and has room."
        )
    return UnavailableError(
        f"The database {url.database} on {url.host or 'this host'} cannot be used: "
        f"{cause.args[-1] if cause.args else cause}. "
        "Check METAXA_DATABASE_URL, and that the server is running."
    )


def is_conflict(error: BaseException) -> bool:
    """Tell whether two transactions got in each other's way, so that a retry is all it takes."""
    return _has_code(error, _SQLITE_CONFLICTS, _MYSQL_CONFLICTS)


def is_outage(error: BaseException) -> bool:
    """Tell whether the database is down or full, which is no fault of the work being done."""
    invalidated = isinstance(error, sa.exc.DBAPIError) and error.connection_invalidated
    return invalidated or _has_code(error, _SQLITE_OUTAGES, _MYSQL_OUTAGES)


def _has_code(error: BaseException, sqlite_codes: set[int], mysql_codes: set[int]) -> bool:
    if not isinstance(error, sa.exc.DBAPIError) or error.orig is None:
        return False
    if isinstance(error.orig, sqlite3.Error):
        return getattr(error.orig, "sqlite_errorcode", 0) & 0xFF in sqlite_codes
    return bool(error.orig.args) and error.orig.args[0] in mysql_codes
