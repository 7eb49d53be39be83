"""Reads records exactly as they were harvested, with their earlier versions."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator
from itertools import groupby

import msgspec
import sqlalchemy as sa
from msgspec import Struct

from metaxa_core.db.transaction import Transaction
from metaxa_core.errors import NotFoundError
from metaxa_core.records.chunks import SLOTS, chunk_of, unpack
from metaxa_core.schema.base import digest
from metaxa_core.schema.harvester import chunks, earlier_versions, records
from metaxa_core.schema.transformer import DELETED, LIVE, REJECTED, statements
from metaxa_formats.model import RawRecord

_STATES = {LIVE: "live", DELETED: "deleted", REJECTED: "rejected"}


class Arrival(Struct, frozen=True):
    """One version of a raw record, with when and from where it was harvested."""

    version: int
    run_id: int
    harvested_at: float
    origin: str
    """The file or the request in which `raw.first_line` is counted."""
    raw: RawRecord

    @property
    def text(self) -> str:
        return self.raw.data.decode(errors="backslashreplace")


class Listed(Struct, frozen=True):
    """A record's entry in the list of a source's records."""

    position: int
    record_id: int
    id: str
    state: str
    """One of live, deleted and rejected."""


def list_records(tx: Transaction, source_id: int, after: int, limit: int) -> list[Listed]:
    """Return a source's records in the order of their last change, after the position `after`."""
    columns = statements.c
    query = (
        sa.select(columns.position, columns.record_id, records.c.identifier, columns.state)
        .join(records, records.c.id == columns.record_id)
        .where(columns.source_id == source_id, columns.position > after)
        .order_by(columns.position)
        .limit(limit)
    )
    return [Listed(row[0], row[1], row[2], _STATES[row[3]]) for row in tx.execute(query)]


def record_id_of(tx: Transaction, source_id: int, identifier: str) -> int:
    """Return the id of the record that has this identifier in its source."""
    query = sa.select(records.c.id)
    query = query.filter_by(source_id=source_id, identifier_digest=digest(identifier))
    found: int | None = tx.scalar(query)
    if found is None:
        raise NotFoundError(f"This source has no record with the identifier {identifier!r}.")
    return found


def history(tx: Transaction, record_id: int) -> list[Arrival]:
    """Return every version of a record that is kept, newest first."""
    newest = tx.scalar(sa.select(records.c.version).filter_by(id=record_id))
    if newest is None:
        raise NotFoundError(f"There is no record {record_id}; its source may have been removed.")
    earlier = sa.select(earlier_versions.c.version).filter_by(record_id=record_id)
    return list(arrivals(tx, sorted({newest, *tx.execute(earlier).scalars()}, reverse=True)))


def arrivals(tx: Transaction, versions: Iterable[int]) -> Iterator[Arrival]:
    """Yield these versions of records. Pass them sorted, so that a chunk is opened only once."""
    for chunk_id, group in groupby(versions, chunk_of):
        chunk = tx.execute(chunks.select().filter_by(id=chunk_id)).first()
        if chunk is None:
            continue
        raws = unpack(chunk.data)
        slots, origins = zip(*origins_of(chunk.origin, chunk.later_origins), strict=True)
        for version in group:
            origin = origins[bisect_right(slots, version % SLOTS) - 1]
            yield Arrival(version, chunk.run_id, chunk.harvested_at, origin, raws[version % SLOTS])


def origins_of(first: str, later: str) -> list[tuple[int, str]]:
    """Return each file or request in a chunk, after the slot of its first record.

    The arguments are the chunk's columns `origin` and `later_origins`.
    """
    return [(0, first), *msgspec.json.decode(later, type=list[tuple[int, str]])]
