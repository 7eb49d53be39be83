"""A survey: the first pass over a source's inputs, which finds the keys that entries share.

What it has split is kept in a temporary file, so that an input is split only once.
"""

import tempfile
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from typing import BinaryIO

import msgspec

from metaxa_formats.detection import detect
from metaxa_formats.errors import InputError
from metaxa_formats.format import Format, Input, Reading
from metaxa_formats.model import RawRecord
from metaxa_formats.record_ids.identity import fallback_key

KeyedRecord = tuple[RawRecord, str]
"""A raw record with its fallback key, which is empty if it has an id or no such key."""

MOST_KEPT_BYTES = 256 << 20
_BATCH_BYTES = 1 << 16
_BATCH = msgspec.msgpack.Decoder(list[KeyedRecord])


@dataclass
class _KeptInput:
    """Where an input's records are in the temporary file, as each batch's offset and size."""

    batches: list[tuple[int, int]] = field(default_factory=list)
    is_whole: bool = True
    has_faults: bool = False
    count: int = 0


class Survey:
    """Splits the inputs ahead of their turn, and gives their records again without splitting."""

    def __init__(
        self, reading: Reading, split: Callable[[Format, Input, Reading], Iterator[RawRecord]]
    ) -> None:
        self._reading = reading
        self._split = split
        self._kept: dict[int, _KeptInput] = {}  # by the id() of the input
        self._file: BinaryIO | None = None
        self._size = 0

    def close(self) -> None:
        if self._file:
            with suppress(OSError):
                self._file.close()

    def keyed_records(self) -> Iterator[KeyedRecord]:
        """Yield the records of all the inputs that have no id but a fallback key."""
        for source in self._reading.inputs:
            kept = self._kept.get(id(source))
            records = self._replay(kept) if kept else self._split_and_keep(source)
            yield from (record for record in records if record[1])

    def records_of(self, source: Input) -> Iterator[KeyedRecord] | None:
        """Return an input's kept records, or None if it must be split again.

        An input with faults is always split again, so that they are reported in their place.
        """
        kept = self._kept.get(id(source))
        return self._replay(kept) if kept and not kept.has_faults else None

    def count_of(self, source: Input) -> int:
        """Return how many records are kept of an input for which `records_of` gives them."""
        return self._kept[id(source)].count

    def _split_and_keep(self, source: Input) -> Iterator[KeyedRecord]:
        kept = _KeptInput()
        for batch in _batches(self._split_quietly(source, kept)):
            kept.is_whole = kept.is_whole and self._write(batch, kept)
            yield from batch
        if kept.is_whole and kept.batches:
            self._kept[id(source)] = kept

    def _split_quietly(self, source: Input, kept: _KeptInput) -> Iterator[KeyedRecord]:
        def note_fault(message: str) -> None:
            kept.has_faults = True

        options = self._reading.options
        quiet = Reading(self._reading.inputs, options, note_fault, self._reading.shared)
        try:
            format = detect(source, options)
        except InputError:
            return
        try:
            for raw in self._split(format, source, quiet) if format.fallback_key else ():
                yield raw, "" if raw.id else fallback_key(raw, options)
        except Exception:
            kept.has_faults = True
        kept.has_faults = kept.has_faults or bool(quiet.cut_short)

    def _write(self, batch: list[KeyedRecord], kept: _KeptInput) -> bool:
        """Append a batch to the file, and return whether that was possible."""
        if self._size > MOST_KEPT_BYTES:
            return False
        try:
            packed = msgspec.msgpack.encode(batch)
            self._file = self._file or tempfile.TemporaryFile(buffering=0)  # noqa: SIM115
            self._file.seek(self._size)
            if self._file.write(packed) != len(packed):
                return False
        except (OSError, UnicodeError):
            return False
        kept.batches.append((self._size, len(packed)))
        kept.count += len(batch)
        self._size += len(packed)
        return True

    def _replay(self, kept: _KeptInput) -> Iterator[KeyedRecord]:
        assert self._file is not None
        for offset, size in kept.batches:
            self._file.seek(offset)
            yield from _BATCH.decode(self._file.read(size))


def _batches(records: Iterable[KeyedRecord]) -> Iterator[list[KeyedRecord]]:
    batch: list[KeyedRecord] = []
    size = 0
    for record in records:
        batch.append(record)
        size += len(record[0].data) + len(record[0].context)
        if size > _BATCH_BYTES:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch
