"""Reads as many of a source's changes as fit in a batch, while the last batch is written.

Counting records is not enough to keep memory flat: a paper may have thousands of authors.
"""

import threading
from collections import deque
from contextlib import suppress
from itertools import accumulate

import sqlalchemy as sa

from metaxa_core.db.transaction import Transaction
from metaxa_core.records.statements import PackedChange, packed_changes, unpacker
from metaxa_core.schema.transformer import statements
from metaxa_formats.model import Record
from metaxa_graph.storage.mentions import REFERENCE_TERMS
from metaxa_integrator.batch.prepared_records import PreparedRecord, RecordPreparer

# What a batch may hold for each record that it has room for.
_PACKED_BYTES = 1500
_VALUES = 40
# A reference is parsed and may become a placeholder, so it takes the memory of several values.
_VALUES_IN_A_REFERENCE = 5
_AT_ONCE = 64


class Changes:
    """A source's changed records after a position: at least one, even if it is oversized."""

    def __init__(self, preparer: RecordPreparer, after: int, room: int) -> None:
        self.wanted = preparer, after, room
        self.records: dict[int, PreparedRecord | None] = {}
        """The records by id, with None for one that is deleted or rejected."""
        self.position = after
        """The position of the last change that has been prepared."""
        self.is_full = False
        """Whether their size has filled the batch."""
        self._preparer = preparer
        self._room, self._bytes, self._values = room, room * _PACKED_BYTES, room * _VALUES
        self._fetched: deque[PackedChange] = deque()

    def fetch(self, tx: Transaction) -> None:
        """Read as many more as there are and as fit. Those read before must have been prepared."""
        if self.is_full or not self._room:
            return
        source_id, after = self._preparer.source_id, self.position
        query = sa.select(sa.func.length(statements.c.packed)).filter_by(source_id=source_id)
        query = query.where(statements.c.position > after).order_by(statements.c.position)
        sizes = tx.execute(query.limit(self._room)).scalars().all()
        fitting = sum(total <= self._bytes for total in accumulate(sizes))
        rows = packed_changes(tx, source_id, after, max(fitting, not self.records))
        self._unpack = unpacker(tx, ((source_id, row[3]) for row in rows))
        self._fetched += rows
        self._room -= len(rows)
        self._bytes -= sum(sizes[: len(rows)])
        self.is_full = len(rows) < len(sizes)

    def prepare(self, stopping: threading.Event | None = None) -> None:
        """Prepare the fetched records. It uses no database, and can go on after a stop or error."""
        while self._fetched and not (stopping and stopping.is_set()):
            self._prepare_some()

    def _prepare_some(self) -> None:
        fetched, values = self._fetched, self._values
        records: dict[int, Record | None] = {}
        for index in range(min(_AT_ONCE, len(fetched))):
            _, record_id, _, packed, _ = fetched[index]
            if record := self._unpack(self._preparer.source_id, packed):
                values -= _size_in_values(record)
            if values < 0 and (records or self.records):
                break
            records[record_id] = record
        self.records |= self._preparer.prepare(records)
        for _ in records:
            self.position, record_id, _, _, matched_position = fetched.popleft()
            if prepared := self.records[record_id]:
                prepared.matched_position = matched_position
        self._values = values
        if values < 0:
            self.is_full = True
            fetched.clear()


def _size_in_values(record: Record) -> int:
    stated = record.statements
    references = sum(len(stated.get(term, ())) for term in REFERENCE_TERMS)
    return sum(map(len, stated.values())) + (_VALUES_IN_A_REFERENCE - 1) * references


class ChangeReader:
    """Reads the changes for each batch, and can prefetch those of the next.

    A record that changes after it was prefetched has a later position, and so comes again.
    """

    def __init__(self) -> None:
        self._ahead: tuple[Changes, threading.Thread, threading.Event] | None = None

    def read(self, tx: Transaction, preparer: RecordPreparer, after: int, room: int) -> Changes:
        changes = self._collect()
        if changes is None or changes.wanted != (preparer, after, room):
            changes = Changes(preparer, after, room)
        changes.prepare()
        changes.fetch(tx)
        changes.prepare()
        return changes

    def look_ahead(self, tx: Transaction, preparer: RecordPreparer, after: int, room: int) -> None:
        """Prefetch the next changes in a thread, while this one waits for the database."""
        self._collect()
        changes, stopping = Changes(preparer, after, room), threading.Event()
        changes.fetch(tx)

        def prepare() -> None:
            # A record that fails here does so again in `read`, where that is reported.
            with suppress(Exception):
                changes.prepare(stopping)

        thread = threading.Thread(target=prepare, daemon=True)
        thread.start()
        self._ahead = changes, thread, stopping

    def _collect(self) -> Changes | None:
        if self._ahead is None:
            return None
        (changes, thread, stopping), self._ahead = self._ahead, None
        stopping.set()
        thread.join()
        return changes
