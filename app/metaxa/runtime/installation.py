"""Opens the database that the settings name, and loads the services."""

import importlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

import sqlalchemy as sa

from metaxa_core.bus.service import Service
from metaxa_core.db import engines
from metaxa_core.db.database import Database
from metaxa_core.logs import start_logging
from metaxa_core.messages import Message
from metaxa_core.settings import Settings

SERVICES = ("harvester", "transformer", "integrator", "publisher")


def import_service(name: str) -> Callable[[Settings], Service]:
    """Import a service's code, and return the function that builds the service."""
    interface = importlib.import_module(f"metaxa_{name}.interface")
    build: Callable[[Settings], Service] = interface.service
    return build


def load_services(settings: Settings, names: Iterable[str] = SERVICES) -> list[Service]:
    """Import and build the named services."""
    return [import_service(name)(settings) for name in names]


@contextmanager
def opened(quiet: bool = True, **overrides: object) -> Iterator[Database]:
    """Start logging, and open the user's database for the length of a command."""
    settings = Settings.load(**overrides)
    start_logging(settings, quiet)
    with Database(settings) as database, explained(database):
        yield database


@contextmanager
def explained(database: Database) -> Iterator[Database]:
    """Turn a failure of the database inside the block into a MetaxaError that names its cause."""
    try:
        yield database
    except sa.exc.DBAPIError as error:
        raise engines.unavailable(database.url, error) from error


def ask(database: Database, message: Message, timeout: float = 300) -> Any:
    """Have a service carry out a request, and return its answer.

    Embedded, it is done here. The work that follows from it, or that was waiting, is not begun.
    """
    from metaxa_core.bus import requests
    from metaxa_core.bus.worker import Worker

    if database.has_broker:
        return requests.ask(database, message, timeout)
    [service] = load_services(database.settings, [message.queues[0].partition(".")[0]])
    asked = [queue for queue in service.queues if queue.name in message.queues]
    with Worker(database, [replace(service, queues=asked)], chores=False) as worker:
        return requests.ask(database, message, timeout, worker.check)
