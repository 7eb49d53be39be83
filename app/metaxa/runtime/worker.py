"""Runs one service as a process of its own, for `metaxa worker`."""

import logging
import threading

import sqlalchemy as sa

from metaxa.runtime.installation import load_services
from metaxa.runtime.signals import on_stop
from metaxa_core.bus.worker import Worker
from metaxa_core.db import engines
from metaxa_core.db.database import Database
from metaxa_core.errors import UnavailableError
from metaxa_core.logs import start_logging
from metaxa_core.settings import Settings

log = logging.getLogger(__name__)


def run_worker(name: str) -> None:
    """Handle the named service's messages until SIGTERM or Ctrl-C."""
    settings = Settings.load()
    start_logging(settings)
    stopping = threading.Event()
    on_stop(stopping.set)
    database = await_database(settings, stopping)
    if database is None:
        return
    with database, Worker(database, load_services(settings, [name]), stopping=stopping) as worker:
        log.info("The %s is at work.", name)
        while not stopping.wait(1):
            pass
    worker.check()
    log.info("The %s has stopped.", name)


def await_database(settings: Settings, stopping: threading.Event) -> Database | None:
    """Open the database, waiting while its server is down. Return None if stopped first.

    A server that refuses the connection is an error.
    """
    said = False
    while not stopping.is_set():
        try:
            return Database(settings)
        except UnavailableError as error:
            cause = error.__cause__
            on_mysql = engines.database_url(settings).get_backend_name() == "mysql"
            if not (on_mysql and isinstance(cause, sa.exc.DBAPIError) and engines.is_outage(cause)):
                raise
            if not said:
                log.warning("Waiting for the database. %s", error)
            said = True
        stopping.wait(1)
    return None
