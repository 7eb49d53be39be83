"""Makes a source's statements anew from its stored chunks, one chunk for each message."""

import logging
from collections.abc import Sequence

import sqlalchemy as sa

from metaxa_core.db.transaction import Transaction
from metaxa_core.messages.pipeline import RecordsReady, UpdateStarted
from metaxa_core.messages.transformer import RetransformBehind, RetransformRequested
from metaxa_core.records import chunks
from metaxa_core.records.outdated import outdated_sources
from metaxa_core.records.statements import load
from metaxa_core.schema import harvester
from metaxa_core.schema.base import digest
from metaxa_core.schema.transformer import rejects, retransforms, statement_readers, statements
from metaxa_formats.versions import reader_version
from metaxa_transformer.parsing import KEPT, ParsedRecord, Parser, Stored
from metaxa_transformer.transform import lock_source, note_readers, store

log = logging.getLogger(__name__)


def retransform_if_outdated(tx: Transaction, message: UpdateStarted) -> None:
    """Have a source parsed again if other versions of the readers made its statements."""
    source_id = message.source_id
    if not (name := outdated_sources(tx, [source_id]).get(source_id)):
        return
    readers = sa.select(*statement_readers.c["format", "version"]).filter_by(source_id=source_id)
    latest = tx.execute(readers.filter_by(superseded=False))
    if any(reader_version(format) not in (version, None) for format, version in latest):
        log.info("%s was read by other readers than this release's, and is read again.", name)
        start_retransform(tx, RetransformRequested(source_id=source_id))
    else:  # a pass has begun, and its message may have been parked or lost
        tx.emit(RetransformBehind(source_id=source_id))


def start_retransform(tx: Transaction, message: RetransformRequested) -> None:
    """Begin parsing a source's stored chunks again, from the first."""
    source_id = message.source_id
    if lock_source(tx, source_id):
        columns = ("source_id", "chunk_id", "changed", "done")
        tx.upsert_rows(retransforms, columns, [(source_id, 0, 0, False)])
        tx.execute(
            statement_readers.update().filter_by(source_id=source_id).values(superseded=True)
        )
        tx.emit(RetransformBehind(source_id=source_id))


def continue_retransform(tx: Transaction, message: RetransformBehind) -> None:
    """Parse a source's next chunk again, store what differs, and send the message for the next."""
    source_id = message.source_id
    going = sa.select(retransforms.c.chunk_id).filter_by(source_id=source_id, done=False)
    after = tx.scalar(going)
    if after is None:
        return
    later = sa.select(harvester.chunks.c.id, harvester.chunks.c.data).filter_by(source_id=source_id)
    later = later.where(harvester.chunks.c.id > after).order_by(harvester.chunks.c.id)
    chunk = tx.execute(later.limit(1)).first()
    parser = Parser(tx, source_id)
    outcomes = parser.outcomes(_current(tx, source_id, chunk.id, chunk.data) if chunk else [])
    # Whoever has moved the place meanwhile has also sent the next message.
    if not lock_source(tx, source_id) or tx.scalar(going) != after:
        return
    parser.confirm()
    place = retransforms.update().filter_by(source_id=source_id)
    if chunk is None:
        tx.execute(place.values(done=True))
        tx.execute(statement_readers.delete().filter_by(source_id=source_id, superseded=True))
        return
    note_readers(tx, source_id, outcomes)
    changed = store(tx, source_id, _differing(tx, parser, outcomes))
    tx.execute(place.values(chunk_id=chunk.id, changed=retransforms.c.changed + len(changed)))
    if changed:
        tx.emit(RecordsReady(source_id=source_id, run_id=0, record_ids=changed))
    tx.emit(message)


def _current(tx: Transaction, source_id: int, chunk_id: int, data: bytes) -> list[Stored]:
    """Return those of a chunk's records that no later version has replaced."""
    raws, records = chunks.unpack(data), harvester.records
    query = sa.select(records.c.version, records.c.id).filter_by(source_id=source_id)
    rows = tx.select_in(query, records.c.identifier_digest, [digest(raw.id) for raw in raws])
    ids = {row.version: row.id for row in rows}
    return [
        Stored(ids[version], version, raw)
        for version, raw in enumerate(raws, chunks.version_of(chunk_id, 0))
        if version in ids
    ]


def _differing(
    tx: Transaction, parser: Parser, outcomes: Sequence[ParsedRecord]
) -> list[ParsedRecord]:
    """Return the results that differ from the stored ones.

    The rest are left alone, so that graphs and harvesters have nothing to do for them.
    """
    record_id = statements.c.record_id
    query = sa.select(*statements.c[*KEPT], sa.func.coalesce(rejects.c.cause, ""))
    query = query.outerjoin(rejects, rejects.c.record_id == record_id)
    rows = tx.select_in(query, record_id, [each.record_id for each in outcomes])
    # The stored ones may be from before the source had its dictionary.
    live = load(tx, [row.record_id for row in rows])
    before = {
        each._replace(packed=parser.pack(live[each.record_id]), matched_digest=0)
        if each.record_id in live
        else each
        for each in map(ParsedRecord._make, rows)
    }
    return [each for each in outcomes if each._replace(matched_digest=0) not in before]
