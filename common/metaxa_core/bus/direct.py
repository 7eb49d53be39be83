"""Delivers messages without a broker: the outbox table is the queue, and any process drains it."""

import threading
import time

import sqlalchemy as sa

from metaxa_core.bus.dispatch import Dispatcher
from metaxa_core.bus.outages import persist
from metaxa_core.bus.service import Delivery
from metaxa_core.db.transaction import Transaction
from metaxa_core.schema.shared import outbox

_POLL_SECONDS = 0.05
_DEAD_HOLDER_SECONDS = 1


class DirectConsumer:
    """Hands one queue's messages to its handlers. Each of the queue's threads calls `run`."""

    def __init__(self, dispatcher: Dispatcher) -> None:
        self._dispatcher = dispatcher
        self._database = dispatcher.database
        self._looking = threading.Lock()
        self._next_search = 0.0
        mine = sa.select(outbox.c.id, outbox.c.holder, outbox.c.not_before).where(
            outbox.c.queue == dispatcher.queue.name
        )
        self._due = mine.where(outbox.c.not_before <= sa.bindparam("now"))
        self._due = self._due.order_by(outbox.c.not_before, outbox.c.id).limit(1)
        self._claimed = mine.where(outbox.c.holder != "")

    def run(self) -> None:
        """Claim and handle messages as they become due, until stopped."""
        stopping = self._dispatcher.stopping
        while not stopping.is_set():
            with self._looking:
                claim = persist(lambda: self._database.run(self._claim), stopping)
                if claim is None:
                    with self._database.sent:
                        self._database.sent.wait(0 if stopping.is_set() else _POLL_SECONDS)
                    continue
            self._deliver(*claim)

    def step(self) -> bool:
        """Handle one message that is due, if there is one."""
        claim = self._database.run(self._claim)
        if claim is not None:
            self._deliver(*claim)
        return claim is not None

    def _claim(self, tx: Transaction) -> tuple[int, Delivery] | None:
        presence = self._database.presence
        found = tx.execute(self._due, {"now": tx.now()}).first() or self._abandoned(tx)
        if found is None:
            return None
        unchanged = outbox.update().filter_by(**found._asdict())
        claim = unchanged.values(
            holder=presence.holder,
            not_before=presence.expiry(),
            crashes=outbox.c.crashes + int(bool(found.holder)),
        )
        if not tx.execute(claim).rowcount:
            return None
        row = tx.execute(outbox.select().filter_by(id=found.id)).one()
        return found.id, Delivery.from_row(row)

    def _abandoned(self, tx: Transaction) -> sa.Row[int, str, float] | None:
        if time.monotonic() < self._next_search:
            return None
        for row in tx.execute(self._claimed).all():
            if self._database.presence.is_dead(row.holder):
                return row
        self._next_search = time.monotonic() + _DEAD_HOLDER_SECONDS
        return None

    def _deliver(self, row_id: int, delivery: Delivery) -> None:
        presence = self._database.presence
        claim = outbox.update().filter_by(id=row_id, holder=presence.holder)

        def settle(tx: Transaction) -> None:
            tx.execute(outbox.delete().filter_by(id=row_id))

        with presence.renewing(claim, "not_before"):
            persist(lambda: self._dispatcher.dispatch(delivery, settle), self._dispatcher.stopping)
