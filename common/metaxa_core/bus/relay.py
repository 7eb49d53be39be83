"""Publishes the outbox to RabbitMQ. A row is deleted only after the broker has confirmed it."""

import queue
import threading

import sqlalchemy as sa
from pika.adapters.thread_safe_connection import Channel
from pika.exceptions import AMQPChannelError
from pika.spec import Basic

from metaxa_core.bus import rabbit
from metaxa_core.bus.outages import persist
from metaxa_core.bus.service import Delivery
from metaxa_core.db.database import Database
from metaxa_core.db.transaction import Transaction
from metaxa_core.schema.shared import outbox

_POLL_SECONDS = 0.1
_CONFIRM_SECONDS = 30
_BATCH = 32


class Relay:
    """Moves due messages from the outbox to the broker.

    Every worker runs one, and they share the work by skipping each other's locked rows.
    """

    def __init__(self, database: Database, stopping: threading.Event) -> None:
        self._database = database
        self._stopping = stopping

    def run(self) -> None:
        rabbit.stay_connected(self._database.settings, self._stopping, self._relay)

    def _relay(self, channel: Channel) -> None:
        publisher = _Publisher(channel)
        while channel.is_open and not self._stopping.is_set():
            if not persist(lambda: self._database.run(publisher.send_due), self._stopping):
                with self._database.sent:
                    self._database.sent.wait(_POLL_SECONDS)


class _Publisher:
    def __init__(self, channel: Channel) -> None:
        self._channel = channel
        self._published = 0
        self._unconfirmed: set[int] = set()
        self._answers: queue.Queue[object] = queue.Queue()
        channel.add_on_return_callback(lambda _channel, method, *_: self._answers.put(method))
        channel.confirm_delivery(lambda frame: self._answers.put(frame.method))

    def send_due(self, tx: Transaction) -> bool:
        due = sa.select(outbox.c.id).where(outbox.c.not_before <= tx.now())
        due = due.order_by(outbox.c.id).limit(_BATCH).with_for_update(skip_locked=True)
        ids = tx.execute(due).scalars().all()
        for row_id in ids:
            if row := tx.execute(outbox.select().filter_by(id=row_id)).first():
                rabbit.publish(self._channel, row.queue, Delivery.from_row(row))
                self._published += 1
                self._unconfirmed.add(self._published)
        self._await_confirms()
        tx.execute_in(outbox.delete(), outbox.c.id, ids)
        return bool(ids)

    def _await_confirms(self) -> None:
        """Wait until the broker has confirmed every published message.

        Raising makes the relay connect anew, which declares any queue that has gone.
        """
        silence = 0.0
        while self._unconfirmed:
            try:
                answer = self._answers.get(timeout=_POLL_SECONDS)
            except queue.Empty:
                silence += _POLL_SECONDS
                if self._channel.is_open and silence < _CONFIRM_SECONDS:
                    continue
                raise AMQPChannelError("it has not confirmed a message") from None
            if not isinstance(answer, Basic.Ack):
                raise AMQPChannelError(f"it has not taken a message: {answer}")
            tag = answer.delivery_tag
            self._unconfirmed -= {
                each
                for each in self._unconfirmed
                if each == tag or (answer.multiple and each < tag)
            }
