"""Packs raw records into chunks: lists of some hundreds that are compressed together.

A record's slot is its index in its chunk. Its version is one number made of the chunk's id and the
slot. One harvester works on a source at a time, so a newer version always has a larger number.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

import msgspec
import sqlalchemy as sa
import zstandard

from metaxa_core.db.transaction import Transaction
from metaxa_core.schema.harvester import chunks
from metaxa_formats.model import RawRecord

SLOTS = 1024

_decoder = msgspec.msgpack.Decoder(list[RawRecord])


def version_of(chunk_id: int, slot: int) -> int:
    """Return the version of the record in this slot of this chunk."""
    return chunk_id * SLOTS + slot


def chunk_of(version: int) -> int:
    """Return the id of the chunk that holds a version."""
    return version // SLOTS


def pack(records: Sequence[RawRecord]) -> bytes:
    if len(records) > SLOTS:
        raise ValueError(f"a chunk holds at most {SLOTS} records")
    compressor = zstandard.ZstdCompressor(level=6, write_checksum=True)
    return compressor.compress(msgspec.msgpack.encode(records))


def unpack(data: bytes) -> list[RawRecord]:
    return _decoder.decode(zstandard.decompress(data))


def raw_records(tx: Transaction, versions: Iterable[int]) -> Iterator[tuple[int, RawRecord]]:
    """Yield each version with its raw record. Pass them sorted, so that a chunk is opened once."""
    for chunk_id, group in groupby(versions, chunk_of):
        data = tx.scalar(sa.select(chunks.c.data).where(chunks.c.id == chunk_id))
        if data is not None:
            records = unpack(data)
            yield from ((version, records[version % SLOTS]) for version in group)
