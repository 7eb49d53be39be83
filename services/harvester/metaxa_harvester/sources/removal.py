"""Removes a source at once, and its raw records a slice at a time."""

import sqlalchemy as sa

from metaxa_core.db.transaction import Transaction
from metaxa_core.messages.harvester import RecordsDropped
from metaxa_core.messages.pipeline import SourceRemoved
from metaxa_core.schema.harvester import (
    CANCELLED,
    IN_PROGRESS,
    chunks,
    earlier_versions,
    record_aliases,
    records,
    runs,
    sources,
)
from metaxa_core.schema.registry import schedules, source_details
from metaxa_harvester.runs.finishing import finish
from metaxa_harvester.runs.lifecycle import locked_source
from metaxa_harvester.sources.uploads import forget_upload
from metaxa_harvester.storage import inbox

RECORD_SLICE = 20_000
_CHUNK_SLICE = 100


def remove_source(tx: Transaction, source_id: int) -> None:
    """Delete a source with its runs and schedules, and have every service drop its records."""
    source = locked_source(tx, source_id)
    unfinished = runs.select().filter_by(source_id=source_id).where(runs.c.state.in_(IN_PROGRESS))
    for run in tx.execute(unfinished).all():
        finish(tx, run, source, CANCELLED, "The source was removed.")
    # With its run gone, a harvester that is still reading can commit nothing more.
    for table in (runs, schedules, source_details, record_aliases):
        tx.execute(table.delete().filter_by(source_id=source_id))
    tx.execute(sources.delete().filter_by(id=source_id))
    inbox.clear(tx, source_id)
    forget_upload(tx, source.upload)
    tx.emit(SourceRemoved(source_id=source_id))
    drop_records(tx, RecordsDropped(source_id=source_id))


def drop_records(tx: Transaction, message: RecordsDropped) -> None:
    """Delete a slice of a removed source's raw records, and ask for another if more remain."""
    record_ids = _some(tx, records, message.source_id, RECORD_SLICE)
    tx.execute_in(earlier_versions.delete(), earlier_versions.c.record_id, record_ids)
    tx.execute_in(records.delete(), records.c.id, record_ids)
    chunk_ids = _some(tx, chunks, message.source_id, _CHUNK_SLICE)
    tx.execute_in(chunks.delete(), chunks.c.id, chunk_ids)
    if len(record_ids) == RECORD_SLICE or len(chunk_ids) == _CHUNK_SLICE:
        tx.emit(message)


def _some(tx: Transaction, table: sa.Table, source_id: int, limit: int) -> list[int]:
    query = sa.select(table.c.id).filter_by(source_id=source_id).limit(limit)
    return list(tx.execute(query).scalars())
