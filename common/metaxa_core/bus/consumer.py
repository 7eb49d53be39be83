"""Takes one queue's messages from RabbitMQ, and acknowledges each after its commit."""

import logging
import queue
import threading
from contextlib import suppress
from dataclasses import replace

from pika.adapters.thread_safe_connection import Channel
from pika.spec import Basic, BasicProperties

from metaxa_core.bus import rabbit
from metaxa_core.bus.dispatch import MAX_BODY, Dispatcher
from metaxa_core.bus.outages import persist

log = logging.getLogger(__name__)

_POLL_SECONDS = 0.1


class RabbitConsumer:
    """Hands one RabbitMQ queue's messages to its handlers.

    One thread calls `listen`, and each of the queue's threads calls `run`.
    """

    def __init__(self, dispatcher: Dispatcher) -> None:
        self._dispatcher = dispatcher
        self._stopping = dispatcher.stopping
        self._arrived: queue.Queue[tuple[Channel, Basic.Deliver, BasicProperties, bytes]]
        self._arrived = queue.Queue()
        self._finished = threading.Semaphore(0)

    def listen(self) -> None:
        """Receive messages until stopped, connecting again whenever the broker is lost."""
        rabbit.stay_connected(self._dispatcher.database.settings, self._stopping, self._consume)

    def run(self) -> None:
        """Handle the received messages, one at a time, until stopped."""
        try:
            while not self._stopping.is_set():
                try:
                    arrival = self._arrived.get(timeout=_POLL_SECONDS)
                except queue.Empty:
                    continue
                self._deliver(*arrival)
        finally:
            self._finished.release()

    def _consume(self, channel: Channel) -> None:
        cancelled = threading.Event()
        channel.add_on_cancel_callback(lambda _frame: cancelled.set())
        channel.basic_qos(prefetch_count=self._dispatcher.queue.threads)
        name = rabbit.queue_name(self._dispatcher.queue.name)
        channel.basic_consume(name, lambda *arrival: self._arrived.put(arrival))
        while channel.is_open and not cancelled.is_set():
            if self._stopping.wait(_POLL_SECONDS):
                # The channel stays open until the messages in hand are acknowledged.
                for _ in range(self._dispatcher.queue.threads):
                    self._finished.acquire()
                return

    def _deliver(
        self, channel: Channel, method: Basic.Deliver, properties: BasicProperties, body: bytes
    ) -> None:
        if not channel.is_open:
            return  # the broker has already given it to another
        dispatcher = self._dispatcher
        delivery = rabbit.received(method, properties, body)

        def deal() -> bool:
            if method.redelivered and len(body) <= MAX_BODY:
                # Count it before trying again: it may be what killed the last worker.
                counted = replace(delivery, crashes=delivery.crashes + 1)
                dispatcher.database.run(lambda tx: dispatcher.put_back(tx, counted, 0))
            else:
                dispatcher.dispatch(delivery, settle=lambda _tx: None)
            return True

        if persist(deal, self._stopping):
            with suppress(*rabbit.BROKER_ERRORS):  # it then comes again, which does no harm
                channel.basic_ack(method.delivery_tag or 0)
