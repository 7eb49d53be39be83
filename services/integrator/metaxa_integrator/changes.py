"""A source's next changes, as many as fit in a batch, prepared while the last one is written.

Counting records is not enough to keep memory flat: a paper may have thousands of authors.
"""

import threading
import time
from collections.abc import Iterator
from contextlib import suppress
from itertools import accumulate
from typing import NamedTuple

import sqlalchemy as sa

from metaxa_core.schema.transformer import statements
from metaxa_core.statements import packed_changes, unpacker
from metaxa_core.transaction import Transaction
from metaxa_integrator.preparing import Prepared, Preparer

# What a batch may hold for each record that it has room for.
_PACKED_BYTES = 1500
_VALUES = 40
_RECORDS_BETWEEN_PAUSES = 8

_Ready = dict[int, tuple[bytes, Prepared]]
"""By record, with the packed statements that each was made of."""


class Changes(NamedTuple):
    records: dict[int, Prepared | None]
    """None for one that is no longer live."""
    position: int
    """That of the last."""
    is_full: bool
    """Their size has filled the batch."""


class ChangeReader:
    """What it prepares ahead is used only for the very same statements, so it is never stale."""

    def __init__(self) -> None:
        self._preparer: Preparer | None = None
        self._ready: _Ready = {}
        self._thread: threading.Thread | None = None
        self._wanted = threading.Event()

    def read(self, tx: Transaction, preparer: Preparer, after: int, room: int) -> Changes:
        ready = self._collect(preparer)
        waiting = _Waiting(tx, preparer, after, room)
        records: dict[int, Prepared | None] = {}
        for position, record_id, _, prepared in waiting.prepared(ready):
            records[record_id], after = prepared, position
        return Changes(records, after, len(records) < waiting.count)

    def look_ahead(self, tx: Transaction, preparer: Preparer, after: int, room: int) -> None:
        """Prepare those changes in a thread, which works while this one waits for the database."""
        self._collect(preparer)
        waiting = _Waiting(tx, preparer, after, room)
        self._preparer = preparer
        self._thread = threading.Thread(target=self._prepare, args=(waiting,), daemon=True)
        self._thread.start()

    def _prepare(self, waiting: "_Waiting") -> None:
        # A record that fails here does so again in `read`, where that is reported.
        with suppress(Exception):
            for index, (_, record_id, packed, prepared) in enumerate(waiting.prepared({})):
                if prepared is not None:
                    self._ready[record_id] = (packed, prepared)
                if index % _RECORDS_BETWEEN_PAUSES == 0:
                    if self._wanted.is_set():
                        return
                    # Or else the writer would wait 5 ms for the interpreter after each statement.
                    time.sleep(0)

    def _collect(self, preparer: Preparer) -> _Ready:
        if self._thread is not None:
            self._wanted.set()
            self._thread.join()
            self._wanted.clear()
        ready, self._ready, self._thread = self._ready, {}, None
        return ready if preparer == self._preparer else {}


class _Waiting:
    """Making one reads the database; preparing does not."""

    def __init__(self, tx: Transaction, preparer: Preparer, after: int, room: int) -> None:
        source_id = preparer.source_id
        query = sa.select(sa.func.length(statements.c.packed)).filter_by(source_id=source_id)
        query = query.where(statements.c.position > after).order_by(statements.c.position)
        sizes = tx.execute(query.limit(room)).scalars().all()
        fitting = sum(total <= room * _PACKED_BYTES for total in accumulate(sizes))
        self.count = len(sizes)
        self._rows = packed_changes(tx, source_id, after, max(1, fitting))
        self._unpack = unpacker(tx, source_id)
        self._prepare = preparer.prepare
        self._most_values = room * _VALUES

    def prepared(self, ready: _Ready) -> Iterator[tuple[int, int, bytes, Prepared | None]]:
        """With its position, id and packed statements. One always fits."""
        values = 0
        for index, (position, record_id, _, packed) in enumerate(self._rows):
            made_of, prepared = ready.get(record_id, (None, None))
            if made_of != packed:
                record = self._unpack(packed)
                prepared = self._prepare(record_id, record) if record else None
            if prepared is not None:
                values += sum(map(len, prepared.entry.record.statements.values()))
            if index and values > self._most_values:
                return
            yield position, record_id, packed, prepared
