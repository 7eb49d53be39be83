"""A record's statements, packed into one value, and the ways to read them."""

import threading
from collections.abc import Collection, Iterator
from typing import NamedTuple

import msgspec
import sqlalchemy as sa
import zstandard

from metaxa_core.schema.transformer import source_heads, statements
from metaxa_core.transaction import Transaction
from metaxa_formats.model import Record

# Below this size, compression saves too little to be worth its time.
_COMPRESS_FROM = 512
_PAGE = 1000

_decoder = msgspec.msgpack.Decoder(Record)


class _Codecs(threading.local):
    def __init__(self) -> None:
        self.compress = zstandard.ZstdCompressor(level=1).compress
        self.decompress = zstandard.ZstdDecompressor().decompress


_codecs = _Codecs()


class Change(NamedTuple):
    position: int
    record_id: int
    version: int
    record: Record | None
    """None when the record was deleted, or its newest version is a reject."""


class Head(NamedTuple):
    """A source's last change, and how many of its records are in each state."""

    position: int = 0
    live: int = 0
    deleted: int = 0
    rejected: int = 0
    changed_at: float = 0


def pack(record: Record) -> bytes:
    packed = msgspec.msgpack.encode(record)
    return _codecs.compress(packed) if len(packed) >= _COMPRESS_FROM else packed


def unpack(packed: bytes) -> Record:
    if packed.startswith(zstandard.FRAME_HEADER):
        packed = _codecs.decompress(packed)
    return _decoder.decode(packed)


def load(tx: Transaction, record_ids: Collection[int]) -> dict[int, Record]:
    """Those of the records that are live."""
    query = sa.select(statements.c.record_id, statements.c.packed)
    rows = tx.select_in(query, statements.c.record_id, record_ids)
    return {record_id: unpack(packed) for record_id, packed in rows if packed}


def changes(tx: Transaction, source_id: int, after: int, limit: int) -> list[Change]:
    """The records of a source that changed after a position, each in its newest version."""
    columns = statements.c
    rows = tx.execute(
        sa.select(columns.position, columns.record_id, columns.version, columns.packed)
        .where(columns.source_id == source_id, columns.position > after)
        .order_by(columns.position)
        .limit(limit)
    ).all()
    return [
        Change(position, record_id, version, unpack(packed) if packed else None)
        for position, record_id, version, packed in rows
    ]


def live_records(tx: Transaction, source_id: int) -> Iterator[tuple[int, Record]]:
    """Stream a source's live records with their ids."""
    after = 0
    while page := changes(tx, source_id, after, _PAGE):
        yield from ((change.record_id, change.record) for change in page if change.record)
        after = page[-1].position


def heads(tx: Transaction, source_ids: Collection[int]) -> dict[int, Head]:
    query = sa.select(source_heads.c.source_id, *(source_heads.c[name] for name in Head._fields))
    rows = tx.select_in(query, source_heads.c.source_id, source_ids)
    return dict.fromkeys(source_ids, Head()) | {row[0]: Head(*row[1:]) for row in rows}
