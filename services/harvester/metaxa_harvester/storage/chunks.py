"""Stores new and changed records as chunks, and only marks unchanged ones as seen."""

import functools
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import msgspec
import sqlalchemy as sa

from metaxa_core.db.transaction import Transaction
from metaxa_core.messages.pipeline import ChunkHarvested
from metaxa_core.records.chunks import pack, raw_records, version_of
from metaxa_core.schema.base import digest
from metaxa_core.schema.harvester import PASSES_OF_A_RUN, chunks, earlier_versions, records, sources
from metaxa_core.schema.transformer import rejects
from metaxa_formats.model import RawRecord
from metaxa_formats.record_ids import identity
from metaxa_formats.xml.header import datestamp_of
from metaxa_harvester.storage.hashed_ids import under_stored_ids
from metaxa_harvester.storage.pieces import Entry, pieces

_KNOWN = ("identifier_digest", "id", "digest", "version", "seen", "first_line")
_STORED = (
    *("id", "source_id", "identifier_digest", "identifier", "digest", "version"),
    *("first_line", "last_line", "deleted", "seen"),
)


@dataclass(frozen=True)
class Pass:
    """One go through a source's list. A run makes another each time that its list restarts."""

    source_id: int
    run_id: int
    restarts: int = 0
    follows_lines: bool = False
    """Store a reject again when it has moved, so that its line stays right."""

    @property
    def first_mark(self) -> int:
        """Return the value of `records.seen` for the run's first pass."""
        return self.run_id * PASSES_OF_A_RUN

    @property
    def mark(self) -> int:
        """Return the value of `records.seen` for the records that this pass has listed."""
        return self.first_mark + min(self.restarts, PASSES_OF_A_RUN - 1)


@dataclass
class StoredCounts:
    """What storing some records adds to their run's counts."""

    records_read: int = 0
    unchanged: int = 0
    chunks: int = 0


class _Known(NamedTuple):
    key: bytes
    id: int
    digest: bytes
    version: int
    seen: int
    first_line: int


class _Change(NamedTuple):
    entry: Entry
    key: bytes
    digest: bytes
    known: _Known | None


@dataclass
class _Sorted:
    changes: list[_Change] = field(default_factory=list)
    same: list[int] = field(default_factory=list)
    unchanged: int = 0


def store(tx: Transaction, current: Pass, entries: Sequence[Entry]) -> StoredCounts:
    """Store the entries that are new or changed, and emit `chunk.harvested` for each chunk.

    The caller must hold the source's lease.
    """
    tally = StoredCounts()
    entries = under_stored_ids(tx, current.source_id, entries)
    for piece in pieces(entries):
        found = _sort(tx, current, entries[piece])
        if found.changes:
            _store_chunk(tx, current, found.changes)
            tally.chunks += 1
        tx.execute_in(records.update().values(seen=current.mark), records.c.id, found.same)
        tally.records_read += len(found.changes) + found.unchanged
        tally.unchanged += found.unchanged
    return tally


def _sort(tx: Transaction, current: Pass, entries: Sequence[Entry]) -> _Sorted:
    newest = _newest_of_each(entries)
    known = _known(tx, current.source_id, list(newest))
    found = _Sorted(unchanged=0 if current.restarts else len(entries) - len(newest))
    first_mark, mark = current.first_mark, current.mark
    moved: dict[int, _Change] = {}
    for key, entry in newest.items():
        raw, old = entry[1], known.get(key)
        content = identity.digest(raw)[:12] + _format_mark(raw.format)
        if old is None or (
            old.digest != content and not (old.seen >= first_mark and _is_older(tx, raw, old))
        ):
            found.changes.append(_Change(entry, key, content, old))
            continue
        found.same.append(old.id)
        # What came before the list was restarted has been counted.
        found.unchanged += not first_mark <= old.seen < mark
        if current.follows_lines and old.first_line != raw.first_line and old.seen < first_mark:
            moved[old.id] = _Change(entry, key, content, old)
    for (record_id,) in tx.select_in(sa.select(rejects.c.record_id), rejects.c.record_id, moved):
        found.changes.append(moved[record_id])
        found.unchanged -= 1
    return found


def _newest_of_each(entries: Sequence[Entry]) -> dict[bytes, Entry]:
    newest: dict[bytes, Entry] = {}
    for entry in entries:
        key = digest(entry[1].id)
        if key not in newest or not _precedes(entry[1], newest[key][1]):
            newest[key] = entry
    return newest


def _known(tx: Transaction, source_id: int, keys: list[bytes]) -> dict[bytes, _Known]:
    query = sa.select(*(records.c[name] for name in _KNOWN)).filter_by(source_id=source_id)
    rows: list[Any] = tx.select_in(query, records.c.identifier_digest, keys)
    return {row[0]: _Known._make(row) for row in rows}


def _is_older(tx: Transaction, raw: RawRecord, known: _Known) -> bool:
    """Tell whether a record is older than its stored version.

    In rare cases a list holds two versions of a record, in either order.
    """
    return any(_precedes(raw, stored) for _, stored in raw_records(tx, [known.version]))


def _precedes(raw: RawRecord, other: RawRecord) -> bool:
    ours, theirs = datestamp_of(raw.data), datestamp_of(other.data)
    return bool(ours and theirs and ours < theirs)


@functools.cache
def _format_mark(format: str) -> bytes:
    """Return a format's part of a digest: the same bytes in another format are another record."""
    return digest(format)[:4]


def _store_chunk(tx: Transaction, current: Pass, changes: Sequence[_Change]) -> None:
    origins, raws = zip(*(change.entry for change in changes), strict=True)
    later = [
        (slot, each) for slot, each in enumerate(origins) if slot and each != origins[slot - 1]
    ]
    data = pack(raws)
    source_id, mark = current.source_id, current.mark
    chunk_id = tx.insert(
        chunks,
        source_id=source_id,
        run_id=current.run_id,
        origin=origins[0],
        later_origins=msgspec.json.encode(later).decode(),
        harvested_at=tx.now(),
        data=data,
    )
    rows = []
    for version, ((_, raw), key, content, old) in enumerate(changes, version_of(chunk_id, 0)):
        who = (old.id if old else version, source_id, key, raw.id)
        rows.append((*who, content, version, raw.first_line, raw.last_line, raw.deleted, mark))
    tx.upsert_rows(records, _STORED, rows, update=_STORED[4:])
    replaced = [
        (old.id, old.version) for _, _, content, old in changes if old and old.digest != content
    ]
    tx.insert_rows(earlier_versions, ("record_id", "version"), replaced)
    _describe_source(tx, source_id, raws, len(data))
    tx.emit(
        ChunkHarvested(
            source_id=source_id,
            run_id=current.run_id,
            chunk_id=chunk_id,
            record_ids=[row[0] for row in rows],
            data=data,
        )
    )


def _describe_source(tx: Transaction, source_id: int, raws: Sequence[RawRecord], size: int) -> None:
    update = sources.update().filter_by(id=source_id)
    if formats := Counter(raw.format for raw in raws if not (raw.deleted or raw.problem)):
        update = update.values(format=formats.most_common(1)[0][0])
    tx.execute(update.values(stored_bytes=sources.c.stored_bytes + size))
