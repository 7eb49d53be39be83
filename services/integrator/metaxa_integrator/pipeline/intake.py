"""Fills a batch with a graph's next work: a leaving source, waiting records, then changes."""

import sqlalchemy as sa

from metaxa_core.records.statements import packed_changes
from metaxa_core.schema.graphs import graph_sources
from metaxa_graph.status.progress import SourceCursor, source_states
from metaxa_graph.status.set_aside import sources_of_set_aside
from metaxa_graph.tables import graph_records, link_dictionaries, set_aside_records, waiting_records
from metaxa_integrator.batch.changes import ChangeReader
from metaxa_integrator.batch.graph_batch import GraphBatch

Cursors = dict[int, int]
"""For each source that was read, the position of the last change that was taken."""


def fill(batch: GraphBatch, reader: ChangeReader, room: int) -> Cursors:
    """Take up to `room` records into the batch, and defer the writes that note how far it got."""
    sources = source_states(batch.tx, batch.graph_id)
    # A source that was removed and added again must leave before it returns.
    if leaving := next((source for source in sources if source.leaving), None):
        _take_out(batch, leaving, room)
        return {}
    waiting = _dequeue(batch, room)
    batch.retake(waiting, sources_of_set_aside(batch.tx, batch.graph_id, waiting))
    return _take_changes(batch, reader, sources, room - len(waiting))


def skip_next(batch: GraphBatch) -> tuple[int, int] | None:
    """Take the next record as if it had been deleted. Return its id and its source's.

    Return None if the next work is no record's: taking a source out reads none.
    """
    tx = batch.tx
    sources = source_states(tx, batch.graph_id)
    if any(source.leaving for source in sources):
        return None
    for record_id in _dequeue(batch, 1):
        batch.take({record_id: None})
        if linked := batch.ledger.stored.get(record_id):
            return record_id, linked.source_id
        return record_id, sources_of_set_aside(tx, batch.graph_id, [record_id]).get(record_id, 0)
    for source in sources:
        for position, record_id, *_ in packed_changes(tx, source.id, source.position, 1):
            batch.take({record_id: None})
            _move_cursors(batch, {source.id: position})
            return record_id, source.id
    return None


def prefetch(batch: GraphBatch, reader: ChangeReader, cursors: Cursors, room: int) -> None:
    """Begin to prepare the next batch, from the first source that is still behind."""
    for source in source_states(batch.tx, batch.graph_id):
        if (position := cursors.get(source.id, source.position)) < source.head:
            reader.look_ahead(batch.tx, batch.preparer(source.id), position, room)
            return


def _take_out(batch: GraphBatch, source: SourceCursor, room: int) -> None:
    tx, place = batch.tx, {"graph_id": batch.graph_id, "source_id": source.id}
    query = sa.select(graph_records.c.record_id).filter_by(**place).limit(room)
    record_ids = tx.execute(query).scalars().all()
    batch.take(dict.fromkeys(record_ids))

    def write() -> None:
        # Should the source be wanted again meanwhile, it is read from its beginning.
        tx.execute(graph_sources.update().filter_by(**place).values(position=0))
        still = any(s.id == source.id and s.leaving for s in source_states(tx, batch.graph_id))
        if len(record_ids) < room and still:
            for table in (graph_sources, link_dictionaries, set_aside_records):
                tx.execute(table.delete().filter_by(**place))

    tx.defer(write)


def _dequeue(batch: GraphBatch, room: int) -> list[int]:
    """Return the next records that wait to be gone through again."""
    tx, record_id = batch.tx, waiting_records.c.record_id
    query = sa.select(record_id).filter_by(graph_id=batch.graph_id).order_by(record_id).limit(room)
    record_ids = list(tx.execute(query).scalars())
    taken = waiting_records.delete().filter_by(graph_id=batch.graph_id)
    tx.defer(lambda: tx.execute_in(taken, record_id, record_ids))
    return record_ids


def _take_changes(
    batch: GraphBatch, reader: ChangeReader, sources: list[SourceCursor], room: int
) -> Cursors:
    cursors = {}
    for source in sources:
        if room > 0 and source.position < source.head:
            changes = reader.read(batch.tx, batch.preparer(source.id), source.position, room)
            batch.take(changes.records)
            cursors[source.id] = changes.position if changes.records else source.head
            room = 0 if changes.is_full else room - len(changes.records)
    _move_cursors(batch, cursors)
    return cursors


def _move_cursors(batch: GraphBatch, cursors: Cursors) -> None:
    tx, rows = batch.tx, [(batch.graph_id, *cursor) for cursor in cursors.items()]
    tx.defer(lambda: tx.update_rows(graph_sources, ("graph_id", "source_id", "position"), rows))
