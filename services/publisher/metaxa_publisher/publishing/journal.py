"""The journal records the order in which items were published, and gives them their datestamps.

An item is the published version of one record or document, or its tombstone. Items that are
published together form a batch, and share its datestamp.

A time taken inside a transaction is earlier than its commit, and a harvester that asked between the
two would never see those items. So a batch is committed with no datestamp, counts as changed "now"
while it has none, and is stamped by a later transaction. Whoever did not see a batch has a
responseDate from before its commit, and so from before its datestamp.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

import sqlalchemy as sa
from sqlalchemy.dialects import mysql, sqlite

from metaxa_core.db.transaction import Transaction
from metaxa_core.schema.publisher import batches, items, journal
from metaxa_publisher.publishing.publications import Publication, by_id, change


class Item(NamedTuple):
    """A published record or document, or its tombstone. The fields are columns of `items`."""

    sequence: int
    identifier_digest: bytes
    identifier: str
    deleted: bool
    format: str = ""
    record_id: int = 0
    version: int = 0
    repaired: bool = False
    packed: bytes = b""


_COLUMNS = ("publication_id", *Item._fields)
_RENEWED = [name for name in Item._fields if not name.startswith("identifier")]


def lock(tx: Transaction) -> None:
    """Lock the journal, so that batches commit in their order.

    Call this before reading anything that a change depends on.
    """
    tx.upsert_rows(journal, ("id",), [(1,)], update=())


def locked(tx: Transaction, publication_id: int) -> Publication:
    """Lock the journal, and return a publication as it is under that lock."""
    lock(tx)
    return by_id(tx, publication_id)


def put(tx: Transaction, publication: Publication, changed: Sequence[Item]) -> int:
    """Store items, each in place of any with its identifier, and return their number.

    Call `append` afterwards to publish them.
    """
    rows = [(publication.id, *item) for item in changed]
    tx.upsert_rows(items, _COLUMNS, rows, _RENEWED)
    return len(rows)


def put_selected(tx: Transaction, query: sa.Select[*tuple[Any, ...]]) -> int:
    """Do what `put` does within the database. The query selects a publication's id and an Item."""
    if tx.is_sqlite:
        insert = sqlite.insert(items).from_select(_COLUMNS, query)
        renewal = {name: insert.excluded[name] for name in _RENEWED}
        key = ("publication_id", "identifier_digest")
        return tx.execute(insert.on_conflict_do_update(index_elements=key, set_=renewal)).rowcount
    upsert = mysql.insert(items).from_select(_COLUMNS, query)
    renewed = {name: upsert.inserted[name] for name in _RENEWED}
    return tx.execute(upsert.on_duplicate_key_update(renewed)).rowcount


def append(tx: Transaction, publication: Publication, sequence: int, count: int) -> None:
    """Publish as one batch the `count` items that were put, whose numbers end at `sequence`."""
    change(tx, publication.id, sequence=sequence)
    if count:
        _drop_emptied_batches(tx, publication.id)
        _open_batch(tx, publication.id, publication.sequence + 1, sequence)


def republish(tx: Transaction, publication: Publication) -> None:
    """Give all of a publication's items a new datestamp, without touching their rows."""
    if publication.sequence:
        tx.execute(batches.delete().filter_by(publication_id=publication.id))
        _open_batch(tx, publication.id, 1, publication.sequence)


def bury(tx: Transaction, publication: Publication) -> None:
    """Turn all of a publication's items into tombstones, because its source or graph is gone."""
    change(tx, publication.id, origin_id=0, buried=publication.sequence)
    republish(tx, publication)


def stamp(tx: Transaction) -> None:
    """Give the committed batches their datestamp. The transaction must have opened none itself."""
    unstamped = tx.execute(sa.select(batches.c.id).filter_by(datestamp=0)).scalars().all()
    now = int(tx.now())
    stamping = batches.update().filter_by(datestamp=0).values(datestamp=now)
    tx.execute_in(stamping, batches.c.id, unstamped)


def in_batch() -> sa.ColumnElement[bool]:
    """Return the condition that joins each item to its batch."""
    return sa.and_(
        items.c.publication_id == batches.c.publication_id,
        items.c.sequence.between(batches.c.first_sequence, batches.c.last_sequence),
    )


def _open_batch(tx: Transaction, publication_id: int, first: int, last: int) -> None:
    tx.insert(
        batches,
        publication_id=publication_id,
        first_sequence=first,
        last_sequence=last,
        opened_at=int(tx.now()),
    )


def _drop_emptied_batches(tx: Transaction, publication_id: int) -> None:
    emptied = sa.select(batches.c.id).filter_by(publication_id=publication_id)
    emptied = emptied.where(~sa.exists().where(in_batch()))
    tx.execute_in(batches.delete(), batches.c.id, tx.execute(emptied).scalars().all())
