"""Turns a harvested chunk of raw records into stored statements and rejects."""

from collections import Counter
from collections.abc import Sequence
from itertools import islice

import sqlalchemy as sa

from metaxa_core.db.transaction import Transaction
from metaxa_core.messages.pipeline import ChunkHarvested, RecordsReady
from metaxa_core.records import chunks, packing
from metaxa_core.records.statements import Head, heads, live_records
from metaxa_core.schema.harvester import sources
from metaxa_core.schema.transformer import (
    DELETED,
    LIVE,
    REJECTED,
    rejects,
    source_heads,
    statement_dictionaries,
    statement_readers,
    statements,
    transformed_chunks,
)
from metaxa_formats.versions import reader_version
from metaxa_transformer.parsing import KEPT, ParsedRecord, Parser, Stored


def transform_chunk(tx: Transaction, message: ChunkHarvested) -> None:
    """Parse and store a chunk, and send `records.ready`. A chunk that comes again is ignored."""
    if _is_done(tx, message):
        return
    raws = zip(message.record_ids, chunks.unpack(message.data), strict=True)
    parser = Parser(tx, message.source_id)
    outcomes = parser.outcomes(
        [
            Stored(record_id, chunks.version_of(message.chunk_id, slot), raw)
            for slot, (record_id, raw) in enumerate(raws)
        ]
    )
    if lock_source(tx, message.source_id) and not _is_done(tx, message):
        parser.confirm()
        changed = store(tx, message.source_id, outcomes)
        note_readers(tx, message.source_id, outcomes)
        _count(tx, message, outcomes)
        tx.emit(
            RecordsReady(source_id=message.source_id, run_id=message.run_id, record_ids=changed)
        )


def lock_source(tx: Transaction, source_id: int) -> bool:
    """Lock a source for writing its statements, and tell whether it still exists.

    Transformers parse side by side, but only one at a time writes to a source.
    """
    lock_head(tx, source_id)
    if tx.scalar(sa.select(sources.c.id).filter_by(id=source_id)) is not None:
        return True
    tx.execute(source_heads.delete().filter_by(source_id=source_id))
    return False


def lock_head(tx: Transaction, source_id: int) -> None:
    """Lock a source's row in `source_heads`, creating it if need be."""
    tx.upsert_rows(source_heads, ("source_id", *Head._fields), [(source_id, *Head())], update=())


def _is_done(tx: Transaction, message: ChunkHarvested) -> bool:
    query = sa.select(transformed_chunks.c.chunk_id).filter_by(chunk_id=message.chunk_id)
    return tx.scalar(query) is not None


def store(tx: Transaction, source_id: int, outcomes: Sequence[ParsedRecord]) -> list[int]:
    """Keep each record's newest version, and return the ids of the records that changed."""
    newest = {outcome.record_id: outcome for outcome in outcomes}
    columns = statements.c["record_id", "version", "state", "matched_digest", "matched_position"]
    replaced, matched_at = {}, {}
    for row in tx.select_in(sa.select(*columns), statements.c.record_id, newest):
        if row.version > newest[row.record_id].version:
            del newest[row.record_id]
            continue
        replaced[row.record_id] = row.state
        if row.matched_digest == newest[row.record_id].matched_digest:
            matched_at[row.record_id] = row.matched_position
    if not newest:
        return []

    head = heads(tx, [source_id])[source_id]
    tx.upsert_rows(
        statements,
        ("source_id", "position", "matched_position", *KEPT),
        [
            (source_id, position, matched_at.get(each.record_id) or position, *each[: len(KEPT)])
            for position, each in enumerate(newest.values(), head.position + 1)
        ],
    )
    mended = [record_id for record_id, state in replaced.items() if state == REJECTED]
    tx.execute_in(rejects.delete(), rejects.c.record_id, mended)
    tx.insert_rows(
        rejects,
        ("record_id", "source_id", "version", "cause"),
        [
            (each.record_id, source_id, each.version, each.cause)
            for each in newest.values()
            if each.state == REJECTED
        ],
    )
    growth = Counter(each.state for each in newest.values())
    growth.subtract(replaced.values())
    head = Head(
        position=head.position + len(newest),
        live=head.live + growth[LIVE],
        deleted=head.deleted + growth[DELETED],
        rejected=head.rejected + growth[REJECTED],
        changed_at=tx.now(),
    )
    tx.execute(source_heads.update().filter_by(source_id=source_id).values(head._asdict()))
    if head.live >= packing.LEARNED_FROM:
        _learn_once(tx, source_id)
    return list(newest)


def note_readers(tx: Transaction, source_id: int, outcomes: Sequence[ParsedRecord]) -> None:
    """Record which versions of which readers have made these outcomes."""
    versions = {format: reader_version(format) for format in {each.format for each in outcomes}}
    rows = [(source_id, format, version or "", False) for format, version in versions.items()]
    tx.upsert_rows(statement_readers, statement_readers.c.keys(), sorted(rows))


def _learn_once(tx: Transaction, source_id: int) -> None:
    """Train the source's compression dictionary, unless it has one."""
    if not tx.scalar(sa.select(statement_dictionaries.c.source_id).filter_by(source_id=source_id)):
        records = islice(live_records(tx, source_id), packing.LEARNED_FROM)
        content = packing.learn(record for _, record in records)
        tx.insert(statement_dictionaries, source_id=source_id, content=content)


def _count(tx: Transaction, message: ChunkHarvested, outcomes: Sequence[ParsedRecord]) -> None:
    states = Counter(outcome.state for outcome in outcomes)
    tx.insert(
        transformed_chunks,
        chunk_id=message.chunk_id,
        source_id=message.source_id,
        run_id=message.run_id,
        stored=states[LIVE],
        deleted=states[DELETED],
        rejected=states[REJECTED],
        repaired=sum(outcome.repaired for outcome in outcomes),
    )
