"""Finds the records that have vanished: those that a complete list of their source lacks."""

from collections.abc import Collection, Iterator
from typing import Any, NamedTuple

import sqlalchemy as sa

from metaxa_core.db.transaction import Transaction
from metaxa_core.records.chunks import SLOTS
from metaxa_core.schema.harvester import chunks, records
from metaxa_core.schema.transformer import rejects
from metaxa_core.settings.harvester import MAX_VANISHED_SHARE
from metaxa_core.sources.raw import origins_of
from metaxa_formats.model import RawRecord
from metaxa_harvester.storage.chunks import Pass
from metaxa_harvester.storage.pieces import CHUNK_RECORDS, Entry

ORIGIN = "no longer listed"

# Fewer than this are deleted without asking, unless next to nothing is left.
_MASS = 10


class Loss(NamedTuple):
    """How many of a source's live records have vanished, and how many were listed."""

    vanished: int
    rejects: int
    """How many of the vanished were rejects. Mending a reject often changes its id."""
    listed: int


def loss_of(tx: Transaction, current: Pass) -> Loss:
    """Count the records that this pass has and has not listed."""
    is_gone = (records.c.seen < current.mark).label("is_gone")
    query = sa.select(is_gone, sa.func.count()).filter(*_live(current)).group_by("is_gone")
    counts = {bool(gone): count for gone, count in tx.execute(query)}
    mended = sa.select(sa.func.count()).select_from(rejects).filter_by(source_id=current.source_id)
    mended = mended.join(records, records.c.id == rejects.c.record_id).where(*_gone(current))
    vanished = counts.get(True, 0)
    return Loss(vanished, tx.scalar(mended) if vanished else 0, counts.get(False, 0))


def is_mass_deletion(tx: Transaction, loss: Loss) -> bool:
    """Tell whether so many records have vanished that deleting them needs confirmation."""
    lost = loss.vanished - loss.rejects
    is_many = lost >= _MASS or lost >= (_MASS - 1) * loss.listed
    return is_many and lost > tx.settings[MAX_VANISHED_SHARE] * (lost + loss.listed)


def origin_among(tx: Transaction, current: Pass, unread: Collection[str]) -> str | None:
    """Return one of these unread files or requests that a vanished record came from, if any."""
    if not unread:
        return None
    suspects = set(unread)
    chunk_id = (records.c.version - records.c.version % SLOTS) // SLOTS
    query = sa.select(chunks.c.origin, chunks.c.later_origins)
    query = query.where(chunks.c.id.in_(sa.select(chunk_id).where(*_gone(current))))
    origins = (origin for row in tx.execute(query).all() for _, origin in origins_of(*row))
    return next((origin for origin in origins if origin in suspects), None)


def tombstones(tx: Transaction, current: Pass, format: str) -> Iterator[list[Entry]]:
    """Yield a deleted record for each one that has vanished, a chunk at a time."""
    key = records.c.identifier_digest
    query = sa.select(key, records.c.identifier).where(*_gone(current))
    query = query.order_by(key).limit(CHUNK_RECORDS)
    rows = tx.execute(query).all()
    while rows:
        yield [(ORIGIN, RawRecord(row.identifier, format, b"", deleted=True)) for row in rows]
        rows = tx.execute(query.where(key > rows[-1].identifier_digest)).all()


def _live(current: Pass) -> list[Any]:
    return [records.c.source_id == current.source_id, records.c.deleted == sa.false()]


def _gone(current: Pass) -> list[Any]:
    return [*_live(current), records.c.seen < current.mark]
