"""The copies of records that deliveries hold.

A copy's text never changes. Deliveries of one source share a copy if the record is the same.
"""

import hashlib
from collections.abc import Mapping, Sequence
from typing import Literal, get_args

import msgspec
import sqlalchemy as sa
import zstandard

from metaxa_core.db.transaction import Transaction
from metaxa_core.errors import NotFoundError
from metaxa_core.schema.base import digest
from metaxa_core.schema.publisher import delivered_copies, record_copies
from metaxa_publisher.deliveries import states

CopyState = Literal["created", "idle", "processing", "problematic", "broken", "verified"]
COPY_STATES: tuple[CopyState, ...] = get_args(CopyState)

_LINKED = delivered_copies.join(record_copies, record_copies.c.id == delivered_copies.c.copy_id)
_FINAL = delivered_copies.c.final_state
_STATE = sa.case((_FINAL != "", _FINAL), else_=record_copies.c.state)


class Copy(msgspec.Struct, frozen=True):
    """One record of a delivery."""

    number: int
    """The record's place in this delivery, counted from 1."""
    id: str
    """The copy's id, which is the same in every delivery that shares it."""
    identifier: str
    sha256: str
    state: str
    text: str


def content_hash(text: bytes) -> str:
    """Return the SHA-256 of a record's text without its line feeds."""
    return hashlib.sha256(text.replace(b"\n", b"")).hexdigest()


def link(
    tx: Transaction,
    delivery_id: int,
    publication_id: int,
    texts: Sequence[tuple[str, bytes]],
    first_number: int,
) -> int:
    """Add (identifier, text) pairs to a delivery, and return how many had a copy already."""
    wanted = {}
    for identifier, text in texts:
        sha256 = content_hash(text)
        wanted[digest(f"{publication_id} {sha256} {identifier}")] = identifier, sha256, text
    shared = {
        row[0] for row in tx.select_in(sa.select(record_copies.c.id), record_copies.c.id, wanted)
    }
    compress = zstandard.ZstdCompressor().compress
    tx.insert_rows(
        record_copies,
        ("id", "identifier", "sha256", "state", "content"),
        [
            (key, identifier, sha256, COPY_STATES[0], compress(text))
            for key, (identifier, sha256, text) in wanted.items()
            if key not in shared
        ],
    )
    links = [(delivery_id, number, key, "") for number, key in enumerate(wanted, first_number)]
    tx.insert_rows(delivered_copies, ("delivery_id", "number", "copy_id", "final_state"), links)
    return len(shared)


def list_copies(
    tx: Transaction, delivery_id: int, after: int, limit: int, state: str | None = None
) -> list[Copy]:
    """Return a delivery's records whose numbers are above `after`, optionally in one state."""
    states.get_delivery(tx, delivery_id)
    number = delivered_copies.c.number
    copied = record_copies.c["id", "identifier", "sha256", "content"]
    query = sa.select(number, _STATE.label("state"), *copied).select_from(_LINKED)
    query = query.where(delivered_copies.c.delivery_id == delivery_id, number > after)
    query = query.where(_STATE.in_([state])) if state else query
    return [
        Copy(
            row.number,
            row.id.hex(),
            row.identifier,
            row.sha256,
            row.state,
            zstandard.decompress(row.content).decode(),
        )
        for row in tx.execute(query.order_by(number).limit(limit))
    ]


def set_states(tx: Transaction, delivery_id: int, wanted: Mapping[int, CopyState]) -> None:
    """Set the states of records, given by their numbers. If one is unknown, none is set."""
    current = states.locked(tx, delivery_id).state
    if current in (states.UNDER_CONSTRUCTION, states.ABORTED):
        raise states.TransitionError(
            f"Delivery {delivery_id} is in the state “{current}”, so its records have no receiver."
        )
    if current == states.PACKAGE_COMPLETED:
        raise states.TransitionError(
            f"Delivery {delivery_id} is in the state “{current}”, so its records cannot change."
        )
    link = delivered_copies.c
    query = sa.select(link.number, link.copy_id).filter_by(delivery_id=delivery_id)
    keys = {row.number: row.copy_id for row in tx.select_in(query, link.number, wanted)}
    if missing := wanted.keys() - keys.keys():
        raise NotFoundError(f"Delivery {delivery_id} has no record number {min(missing)}.")
    rows = [(keys[number], state) for number, state in wanted.items()]
    tx.update_rows(record_copies, ("id", "state"), rows)
