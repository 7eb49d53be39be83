"""Raw records, compressed some hundreds at a time.

A record's version is the place of its raw content: its chunk's id and its slot in that chunk.
One harvester works on a source at a time, so a newer version always has a larger number.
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
    return chunk_id * SLOTS + slot


def chunk_of(version: int) -> int:
    return version // SLOTS


def pack(records: Sequence[RawRecord]) -> bytes:
    if len(records) > SLOTS:
        raise ValueError(f"a chunk holds at most {SLOTS} records")
    compressor = zstandard.ZstdCompressor(level=6, write_checksum=True)
    return compressor.compress(msgspec.msgpack.encode(records))


def unpack(data: bytes) -> list[RawRecord]:
    return _decoder.decode(zstandard.decompress(data))


def raw_records(tx: Transaction, versions: Iterable[int]) -> Iterator[tuple[int, RawRecord]]:
    """Each version with its content. Pass them sorted, so that a chunk is opened only once."""
    for chunk_id, group in groupby(versions, chunk_of):
        data = tx.scalar(sa.select(chunks.c.data).where(chunks.c.id == chunk_id))
        if data is not None:
            records = unpack(data)
            yield from ((version, records[version % SLOTS]) for version in group)
