"""Lists, replays and discards parked messages: those that were set aside for failing repeatedly."""

from collections.abc import Collection
from typing import NamedTuple

import sqlalchemy as sa

from metaxa_core.db.transaction import Transaction
from metaxa_core.errors import NotFoundError
from metaxa_core.schema.shared import outbox, parked

# `request` is left out: its sender was answered with the error, and a request that has an answer
# would not be handled again.
_REPLAYED = ("queue", "topic", "correlation_id", "body")


class Parked(NamedTuple):
    """A parked message, with the error of its last attempt."""

    id: int
    queue: str
    topic: str
    parked_at: float
    error: str


def listing(tx: Transaction, after: int = 0) -> list[Parked]:
    """Return the parked messages whose id is above `after`, oldest first."""
    query = sa.select(*(parked.c[name] for name in Parked._fields)).where(parked.c.id > after)
    return [Parked(*row) for row in tx.execute(query.order_by(parked.c.id))]


def replay(tx: Transaction, ids: Collection[int], attempts: int = 0) -> None:
    """Put messages back on their queues, with this many attempts counted."""
    for parked_id in ids:
        row = tx.execute(parked.select().filter_by(id=parked_id)).first()
        discard(tx, [parked_id])
        if row is not None:
            message = {key: getattr(row, key) for key in _REPLAYED}
            tx.insert(outbox, not_before=tx.now(), attempts=attempts, **message)


def discard(tx: Transaction, ids: Collection[int]) -> None:
    """Delete parked messages. Raises NotFoundError for an id that is not parked."""
    for parked_id in ids:
        if not tx.execute(parked.delete().filter_by(id=parked_id)).rowcount:
            raise NotFoundError(f"No message {parked_id} is parked. `metaxa parked` lists them.")
