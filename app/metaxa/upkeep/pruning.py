"""Deletes old versions of raw records. A record's present version is always kept."""

from functools import partial
from itertools import groupby
from typing import NamedTuple

import sqlalchemy as sa

from metaxa_core import chunks
from metaxa_core.database import Database
from metaxa_core.schema import harvester, publisher
from metaxa_core.schema.harvester import earlier_versions, sources
from metaxa_core.schema.transformer import statements, transformed_chunks
from metaxa_core.transaction import Transaction
from metaxa_formats.model import RawRecord

_PRUNED = "this version was pruned"
_SLICE = 200_000


class Pruned(NamedTuple):
    versions: int
    bytes: int


def prune_versions(database: Database, before: float) -> Pruned:
    """Those that were harvested before a time. It is safe while the workers run."""
    versions = freed = after = 0
    lagging = database.run(_still_published)
    while rows := database.run(partial(_replaced, after=after)):
        after = rows[-1][0]
        wanted = sorted((row for row in rows if row[1] not in lagging), key=lambda row: row[1])
        for chunk_id, group in groupby(wanted, lambda row: chunks.chunk_of(row[1])):
            done = database.run(partial(_blank, chunk_id=chunk_id, rows=list(group), before=before))
            versions, freed = versions + done.versions, freed + done.bytes
    return Pruned(versions, freed)


def _replaced(tx: Transaction, after: int) -> list[tuple[int, int]]:
    """Record ids with versions whose successor has reached the statements, for whole records."""
    old = earlier_versions.c
    query = (
        sa.select(old.record_id, old.version)
        .join(statements, statements.c.record_id == old.record_id)
        .where(old.record_id > after, statements.c.version > old.version)
    )
    last = tx.scalar(query.order_by(old.record_id).offset(_SLICE).limit(1))
    query = query if last is None else query.where(old.record_id <= last)
    return [(row[0], row[1]) for row in tx.execute(query.order_by(old.record_id))]


def _still_published(tx: Transaction) -> set[int]:
    """What /oai serves until the publisher has caught up."""
    item, old = publisher.items.c, earlier_versions.c
    same = (old.record_id == item.record_id) & (old.version == item.version)
    return set(tx.execute(sa.select(item.version).join(earlier_versions, same)).scalars())


def _blank(tx: Transaction, chunk_id: int, rows: list[tuple[int, int]], before: float) -> Pruned:
    """A version is its place in its chunk, so the place stays and only the content goes."""
    table = harvester.chunks
    is_transformed = sa.exists().where(transformed_chunks.c.chunk_id == chunk_id)
    query = (
        table.select().filter_by(id=chunk_id).where(table.c.harvested_at < before, is_transformed)
    )
    tx.lock(table, id=chunk_id)
    if (chunk := tx.execute(query).first()) is None:
        return Pruned(0, 0)
    raws = chunks.unpack(chunk.data)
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
