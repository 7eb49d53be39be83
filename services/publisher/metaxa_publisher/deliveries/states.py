"""The states that a delivery passes through, and the changes that each of them allows."""

from datetime import datetime
from itertools import pairwise
from typing import Any, Literal, get_args

import msgspec
import sqlalchemy as sa

from metaxa_core.db.transaction import Transaction
from metaxa_core.errors import NotFoundError
from metaxa_core.schema.publisher import (
    delivered_copies,
    deliveries,
    delivery_history,
    publications,
    record_copies,
)
from metaxa_core.times import moment
from metaxa_publisher.errors import StateError

State = Literal[
    "under construction",
    "import completed",
    "processing",
    "pending validation sign-off",
    "pending package sign-off",
    "creating package",
    "package completed",
    "aborted",
]
STATES: tuple[State, ...] = get_args(State)
UNDER_CONSTRUCTION, IMPORT_COMPLETED, ABORTED = STATES[0], STATES[1], STATES[-1]
PACKAGE_COMPLETED = STATES[-2]
NEXT = dict(pairwise(STATES[1:-1]))
"""The one step that a receiver may take from each state."""
DELETABLE = (UNDER_CONSTRUCTION, ABORTED, IMPORT_COMPLETED)
ON_REQUEST = "It was aborted on request."

_SLICE = 10_000


class TransitionError(StateError):
    """A delivery's state does not allow what is asked."""


class Delivery(msgspec.Struct, frozen=True):
    """One complete harvest of one source, copied for a receiving system."""

    id: int
    source: str
    run_id: int
    prefix: str | None
    """Null when the records are delivered as they came."""
    state: str
    created_at: datetime | None
    records: int
    shared: int
    """How many of the records share their copy with an earlier delivery."""
    failures: int
    """How many records are left out, because their crosswalk failed."""
    error: str | None


class Entry(msgspec.Struct, frozen=True):
    """One step in a delivery's history: the state, and when and by whom it was set."""

    state: str
    entered_at: datetime | None
    by: str | None


def list_deliveries(
    tx: Transaction, source: str = "", state: str = "", before: int = 0, limit: int | None = None
) -> list[Delivery]:
    """Return the deliveries, newest first. `before` is the id of the last one already seen."""
    query = _select().order_by(deliveries.c.id.desc()).limit(limit)
    query = query.where(publications.c.name == source) if source else query
    query = query.where(deliveries.c.state == state) if state else query
    query = query.where(deliveries.c.id < before) if before else query
    return [*map(_delivery, tx.execute(query))]


def get_delivery(tx: Transaction, delivery_id: int) -> Delivery:
    row = tx.execute(_select().where(deliveries.c.id == delivery_id)).first()
    if row is None:
        raise NotFoundError(f"There is no delivery {delivery_id}. Look at the list of deliveries.")
    return _delivery(row)


def history(tx: Transaction, delivery_id: int) -> list[Entry]:
    """Return the states that a delivery has been in, oldest first."""
    query = delivery_history.select().filter_by(delivery_id=delivery_id)
    rows = tx.execute(query.order_by(delivery_history.c.id))
    return [Entry(row.state, moment(row.entered_at), row.actor or None) for row in rows]


def counts(tx: Transaction) -> dict[str, int]:
    """Return the number of deliveries in each state."""
    query = sa.select(deliveries.c.state, sa.func.count()).group_by(deliveries.c.state)
    return dict.fromkeys(STATES, 0) | {row[0]: row[1] for row in tx.execute(query)}


def locked(tx: Transaction, delivery_id: int) -> Delivery:
    """Lock a delivery and return it.

    The lock is on its publication, whose deliveries share their copies.
    """
    owner = tx.scalar(sa.select(deliveries.c.publication_id).filter_by(id=delivery_id))
    tx.lock(publications, id=owner or 0)
    return get_delivery(tx, delivery_id)


def enter(tx: Transaction, delivery_id: int, state: str, actor: str = "", **values: object) -> None:
    """Put a delivery into a state and note that in its history, without checking the step."""
    tx.execute(deliveries.update().filter_by(id=delivery_id).values(state=state, **values))
    row = {"delivery_id": delivery_id, "state": state, "entered_at": tx.now(), "actor": actor}
    tx.insert(delivery_history, **row)


def advance(tx: Transaction, delivery_id: int, state: str, actor: str = "") -> Delivery:
    """Take a delivery to its next state, for its receiver."""
    current = locked(tx, delivery_id).state
    allowed = next((later for earlier, later in NEXT.items() if earlier == current), None)
    if state != allowed:
        hint = f"Its next state is “{allowed}”." if allowed else "A receiver cannot change that."
        raise TransitionError(
            f"Delivery {delivery_id} cannot go from “{current}” to “{state}”. {hint}"
        )
    enter(tx, delivery_id, state, actor)
    if state == PACKAGE_COMPLETED:
        # Later deliveries share the copies, and may still change the copies' states.
        present = sa.select(record_copies.c.state).filter_by(id=delivered_copies.c.copy_id)
        links = delivered_copies.update().filter_by(delivery_id=delivery_id)
        tx.execute(links.values(final_state=present.scalar_subquery()))
    return get_delivery(tx, delivery_id)


def abort(tx: Transaction, delivery_id: int, reason: str, actor: str = "") -> None:
    """Abort a delivery that is under construction, and discard its records."""
    current = locked(tx, delivery_id).state
    if current != UNDER_CONSTRUCTION:
        raise TransitionError(
            f"Delivery {delivery_id} is in the state “{current}”. "
            "Only one that is under construction can be aborted."
        )
    _unlink_copies(tx, delivery_id)
    enter(tx, delivery_id, ABORTED, actor, error=reason, records=0, shared=0, failures=0)


def delete(tx: Transaction, delivery_id: int) -> None:
    """Delete a delivery, unless its receiver has begun processing it."""
    current = locked(tx, delivery_id).state
    if current not in DELETABLE:
        raise TransitionError(
            f"Delivery {delivery_id} is in the state “{current}”. "
            "Once its receiver has begun processing it, it is kept for good."
        )
    _unlink_copies(tx, delivery_id)
    tx.execute(delivery_history.delete().filter_by(delivery_id=delivery_id))
    tx.execute(deliveries.delete().filter_by(id=delivery_id))


def _unlink_copies(tx: Transaction, delivery_id: int) -> None:
    """Take all records out of a delivery, and delete the copies that no other one shares."""
    link = delivered_copies.c
    some = sa.select(link.number, link.copy_id).filter_by(delivery_id=delivery_id)
    while rows := tx.execute(some.order_by(link.number).limit(_SLICE)).all():
        own = delivered_copies.delete().filter_by(delivery_id=delivery_id)
        tx.execute(own.where(link.number <= rows[-1].number))
        unlinked = {row.copy_id for row in rows}
        unlinked -= {
            row[0] for row in tx.select_in(sa.select(link.copy_id), link.copy_id, unlinked)
        }
        tx.execute_in(record_copies.delete(), record_copies.c.id, unlinked)


def _select() -> sa.Select[*tuple[Any, ...]]:
    owned = publications.c.id == deliveries.c.publication_id
    return sa.select(deliveries, publications.c.name).join(publications, owned)


def _delivery(row: Any) -> Delivery:
    return Delivery(
        row.id,
        row.name,
        row.run_id,
        row.prefix or None,
        row.state,
        moment(row.created_at),
        row.records,
        row.shared,
        row.failures,
        row.error or None,
    )
