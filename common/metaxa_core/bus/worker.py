"""Runs services in threads of this process, on whichever transport the settings choose."""

import logging
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from typing import Self

import sqlalchemy as sa

from metaxa_core.bus import requests, roster
from metaxa_core.bus.direct import DirectConsumer
from metaxa_core.bus.dispatch import Dispatcher, describe
from metaxa_core.bus.service import Chore, Service
from metaxa_core.db import engines
from metaxa_core.db.database import Database
from metaxa_core.errors import BusyError, UnavailableError
from metaxa_core.settings.core import LEASE_SECONDS

log = logging.getLogger(__name__)


class Worker:
    """Runs services for the length of a `with` block, then finishes the messages in hand."""

    def __init__(
        self,
        database: Database,
        services: Sequence[Service],
        chores: bool = True,
        stopping: threading.Event | None = None,
    ) -> None:
        self.stopping = stopping or threading.Event()
        self._failure: Exception | None = None
        self._database = database
        self._services = services
        self._names = [service.name for service in services]
        self._with_chores = chores
        self._threads: list[threading.Thread] = []

    def __enter__(self) -> Self:
        for name, job in [*self._consumers(), *self._chores()]:
            thread = threading.Thread(target=self._guarded, args=(job,), name=name, daemon=True)
            thread.start()
            self._threads.append(thread)
        return self

    def __exit__(self, *_exception: object) -> None:
        self.stopping.set()
        with self._database.sent:
            self._database.sent.notify_all()
        for thread in self._threads:
            thread.join()
        with suppress(sa.exc.DBAPIError):  # the entry then expires
            self._database.run(lambda tx: roster.sign_out(tx, self._names))

    def check(self) -> None:
        """Raise what made the worker stop by itself, if anything did."""
        if isinstance(self._failure, sa.exc.DBAPIError):
            raise engines.unavailable(self._database.url, self._failure)
        if self._failure is not None:
            raise UnavailableError(f"A worker has stopped: {describe(self._failure)}")

    def _consumers(self) -> Iterator[tuple[str, Callable[[], None]]]:
        dispatchers = _dispatchers(self._database, self._services, self.stopping)
        if not dispatchers:
            return
        if self._database.has_broker:
            from metaxa_core.bus.consumer import RabbitConsumer
            from metaxa_core.bus.relay import Relay

            yield "relay", Relay(self._database, self.stopping).run
            for each in dispatchers:
                consumer = RabbitConsumer(each)
                yield "listener", consumer.listen
                yield from [(each.queue.name, consumer.run)] * each.queue.threads
        else:
            for each in dispatchers:
                yield from [(each.queue.name, DirectConsumer(each).run)] * each.queue.threads

    def _chores(self) -> Iterator[tuple[str, Callable[[], None]]]:
        beat = self._database.settings[LEASE_SECONDS] / 4
        chores = [Chore(beat, lambda tx: roster.sign_in(tx, self._names))]
        if self._with_chores:
            chores.append(Chore(3600, requests.forget_old_replies))
            chores += [chore for service in self._services for chore in service.chores]
        return (("chore", partial(self._repeat, chore)) for chore in chores)

    def _repeat(self, chore: Chore) -> None:
        while not self.stopping.is_set():
            try:
                with suppress(BusyError), self._database.transaction(self.stopping) as tx:
                    chore.work(tx)
            except Exception as error:
                if not (engines.is_outage(error) or engines.is_conflict(error)):
                    log.exception("A chore failed and will be tried again: %s", describe(error))
            self.stopping.wait(chore.seconds)

    def _guarded(self, job: Callable[[], None]) -> None:
        """Run a thread's job. If it fails, stop the whole worker, which must not look alive."""
        try:
            job()
        except Exception as error:
            log.debug("The worker stops.", exc_info=True)
            self._failure = error
            self.stopping.set()


def drain(database: Database, services: Sequence[Service]) -> int:
    """Handle the outbox's messages in this thread until none is due, and return their number.

    This is for an installation with no broker.
    """
    consumers = [*map(DirectConsumer, _dispatchers(database, services, threading.Event()))]
    handled = 0
    while steps := sum(consumer.step() for consumer in consumers):
        handled += steps
    return handled


def _dispatchers(
    database: Database, services: Sequence[Service], stopping: threading.Event
) -> list[Dispatcher]:
    return [
        Dispatcher(database, service, queue, stopping)
        for service in services
        for queue in service.queues
    ]
