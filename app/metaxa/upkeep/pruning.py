"""Deletes old versions of raw records. A record's present version is always kept."""

from collections.abc import Iterable
from functools import partial
from itertools import groupby
from typing import NamedTuple

import sqlalchemy as sa

from metaxa_core.db.database import Database
from metaxa_core.db.transaction import Transaction
from metaxa_core.records import chunks
from metaxa_core.schema import harvester
from metaxa_core.schema.base import digest
from metaxa_core.schema.harvester import earlier_versions, sources
from metaxa_core.schema.publisher import SOURCE, items, publications
from metaxa_core.schema.transformer import statements, transformed_chunks
from metaxa_formats.model import RawRecord
from metaxa_publisher.interface import lock_publishing

_PRUNED = "this version was pruned"
_SLICE = 200_000


class Pruned(NamedTuple):
    """How many versions were deleted, and how many bytes that freed."""

    versions: int
    bytes: int


def prune_versions(database: Database, before: float) -> Pruned:
    """Delete the earlier versions harvested before a time. This is safe while the workers run."""
    versions = freed = after = 0
    while rows := database.run(partial(_replaced, after=after)):
        after = rows[-1][0]
        wanted = sorted(rows, key=lambda row: row[1])
        for chunk_id, group in groupby(wanted, lambda row: chunks.chunk_of(row[1])):
            done = database.run(partial(_blank, chunk_id=chunk_id, rows=list(group), before=before))
            versions, freed = versions + done.versions, freed + done.bytes
    return Pruned(versions, freed)


def _replaced(tx: Transaction, after: int) -> list[tuple[int, int]]:
    """Return the next (record id, version) pairs whose successor has been transformed.

    All such versions of a record come in the same slice.
    """
    old = earlier_versions.c
    query = (
        sa.select(old.record_id, old.version)
        .join(statements, statements.c.record_id == old.record_id)
        .where(old.record_id > after, statements.c.version > old.version)
    )
    last = tx.scalar(query.order_by(old.record_id).offset(_SLICE).limit(1))
    query = query if last is None else query.where(old.record_id <= last)
    return [(row[0], row[1]) for row in tx.execute(query.order_by(old.record_id))]


def _still_published(tx: Transaction, source_id: int, identifiers: Iterable[str]) -> set[int]:
    """Return the versions of these records that /oai serves until the publisher has caught up."""
    own = sa.select(publications.c.id).filter_by(kind=SOURCE, origin_id=source_id)
    query = sa.select(items.c.version).filter_by(publication_id=tx.scalar(own))
    rows = tx.select_in(query, items.c.identifier_digest, {*map(digest, identifiers)})
    return {version for (version,) in rows}


def _blank(tx: Transaction, chunk_id: int, rows: list[tuple[int, int]], before: float) -> Pruned:
    """Empty these versions in their chunk. The slots stay, since a version is its slot's number."""
    table = harvester.chunks
    is_transformed = sa.exists().where(transformed_chunks.c.chunk_id == chunk_id)
    query = (
        table.select().filter_by(id=chunk_id).where(table.c.harvested_at < before, is_transformed)
    )
    # A publisher at work may have read these versions before their successors came. Once it has
    # committed, its items tell; and whoever publishes later reads the successors.
    lock_publishing(tx)
    tx.lock(table, id=chunk_id)
    if (chunk := tx.execute(query).first()) is None:
        return Pruned(0, 0)
    raws = chunks.unpack(chunk.data)
    identifiers = (raws[version % chunks.SLOTS].id for _, version in rows)
    served = _still_published(tx, chunk.source_id, identifiers)
    if not (rows := [row for row in rows if row[1] not in served]):
        return Pruned(0, 0)
    for _, version in rows:
        raw = raws[version % chunks.SLOTS]
        raws[version % chunks.SLOTS] = RawRecord(raw.id, raw.format, b"", problem=_PRUNED)
    if all(raw.problem == _PRUNED for raw in raws):
        data = b""
        tx.execute(table.delete().filter_by(id=chunk_id))
    else:
        data = chunks.pack(raws)
        tx.execute(table.update().filter_by(id=chunk_id).values(data=data))
    tx.delete_rows(earlier_versions, ("record_id", "version"), rows)
    freed = len(chunk.data) - len(data)
    shrunk = sources.update().values(stored_bytes=sources.c.stored_bytes - freed)
    tx.execute(shrunk.filter_by(id=chunk.source_id))
    return Pruned(len(rows), freed)
