"""Divides records into groups that each fit a chunk."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from operator import itemgetter

from metaxa_formats.model import RawRecord
from metaxa_harvester.protocol import Part

CHUNK_RECORDS = 500
# Before compression, so that even random bytes fit a message and a MySQL packet.
CHUNK_BYTES = 4 << 20

Entry = tuple[str, RawRecord]
"""A raw record, after the name of the file or request that it came from."""


def entries_of(parts: Iterable[Part]) -> list[Entry]:
    """Return the parts' records in one list, each with its origin."""
    return [(part.origin, raw) for part in parts for raw in part.records]


def parts_of(entries: Iterable[Entry]) -> list[Part]:
    """Group consecutive entries of the same origin into parts."""
    groups = groupby(entries, itemgetter(0))
    return [Part(origin, [raw for _, raw in group]) for origin, group in groups]


def pieces(entries: Sequence[Entry]) -> Iterator[slice]:
    """Yield slices of the entries that each fit one chunk. A very large record gets its own."""
    start = size = 0
    for end, (origin, raw) in enumerate(entries):
        length = len(raw.data) + len(raw.context) + len(raw.id) + len(origin)
        if end > start and (end - start == 2 * CHUNK_RECORDS or size + length > CHUNK_BYTES):
            yield slice(start, end)
            start, size = end, 0
        size += length
    if entries:
        yield slice(start, len(entries))
