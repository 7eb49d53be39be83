"""Puts records into a database through the real transformer, with no harvester."""

import sqlalchemy as sa

from metaxa_core.bus.worker import drain
from metaxa_core.messages.pipeline import ChunkHarvested
from metaxa_core.records import chunks
from metaxa_core.schema.base import digest
from metaxa_core.schema.harvester import records, sources
from metaxa_formats import reading
from metaxa_transformer.service import service


def source_id(tx, name):
    found = tx.scalar(sa.select(sources.c.id).filter_by(name=name))
    return found or tx.insert(sources, name=name, location=name, created_at=tx.now())


def stored_chunk(tx, source, raws):
    """Store raw records as the harvester does, and give the message that it would send."""
    owner = source_id(tx, source)
    data = chunks.pack(raws)
    chunk_id = tx.insert(
        chunks.chunks, source_id=owner, run_id=0, origin=source, harvested_at=tx.now(), data=data
    )
    query = sa.select(records.c.identifier, records.c.id).filter_by(source_id=owner)
    keys = [digest(raw.id) for raw in raws]
    ids = dict(tx.select_in(query, records.c.identifier_digest, keys))
    rows = []
    for slot, (key, raw) in enumerate(zip(keys, raws, strict=True)):
        version = chunks.version_of(chunk_id, slot)
        identity = (ids.setdefault(raw.id, version), owner, key, raw.id)
        place = (version, raw.first_line, raw.last_line)
        rows.append((*identity, reading.digest(raw), *place, raw.deleted))
    columns = ("id", "source_id", "identifier_digest", "identifier", "digest", "version")
    tx.upsert_rows(records, (*columns, "first_line", "last_line", "deleted"), rows)
    record_ids = [row[0] for row in rows]
    return ChunkHarvested(
        source_id=owner, run_id=0, chunk_id=chunk_id, record_ids=record_ids, data=data
    )


def transform(database, source, raws):
    """Add, change or delete records of a source. Gives the source's id."""
    raws = list(raws)
    with database.transaction() as tx:
        owner = source_id(tx, source)
        for start in range(0, len(raws), 500):
            tx.emit(stored_chunk(tx, source, raws[start : start + 500]))
    drain(database, [service(database.settings)])
    return owner
