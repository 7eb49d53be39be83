"""The inbox table holds the pages that have arrived and are not yet in a chunk.

A page is put here, with its checkpoint, before the next is asked for. So the next can come while
this one is stored, a crash still costs only the page on its way, and small pages share a chunk.
"""

from collections.abc import Sequence

import msgspec
import sqlalchemy as sa
import zstandard

from metaxa_core.db.transaction import Transaction
from metaxa_core.schema.harvester import inbox
from metaxa_harvester.protocol import Part
from metaxa_harvester.storage.pieces import Entry, entries_of, parts_of, pieces


def keep(tx: Transaction, source_id: int, entries: Sequence[Entry]) -> None:
    """Add a page's records to a source's inbox."""
    encoded = (msgspec.msgpack.encode(parts_of(entries[piece])) for piece in pieces(entries))
    rows = [(source_id, zstandard.compress(data, -3)) for data in encoded]
    tx.insert_rows(inbox, ("source_id", "data"), rows)


def waiting(tx: Transaction, source_id: int) -> list[Entry]:
    """Return the records in a source's inbox, in the order of their arrival."""
    query = sa.select(inbox.c.data).filter_by(source_id=source_id).order_by(inbox.c.id)
    return [
        entry
        for data in tx.execute(query).scalars()
        for entry in entries_of(msgspec.msgpack.decode(zstandard.decompress(data), type=list[Part]))
    ]


def clear(tx: Transaction, source_id: int) -> None:
    """Empty a source's inbox."""
    tx.execute(inbox.delete().filter_by(source_id=source_id))
