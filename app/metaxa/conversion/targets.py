"""Defines a target: the part of a conversion that depends on the format being written."""

from collections.abc import Callable, Iterable, Iterator, Sequence

from metaxa.conversion.parsing import Entry, parsed
from metaxa_formats import reading
from metaxa_formats.format import Input, ReadOptions
from metaxa_formats.writers.jsonl import encode_record

Item = bytes | Callable[[], bytes]
"""A record's output. A function is called anew for each file that the record is tried in."""
Outcome = Item | str | None
"""A record's output, or the cause of its rejection, or None if the record is deleted."""


class Target:
    """Writes JSON lines. The target of another format overrides what differs."""

    choices: object = "jsonl"
    """Whatever decides what is written. A conversion is resumed only with the same."""
    chain = ""
    """The state that the next record depends on, such as the last signature. Setting it rewinds."""

    def start(self) -> bytes:
        """Return the bytes that begin each file."""
        return b""

    def end(self) -> bytes:
        """Return the bytes that end each file."""
        return b""

    def entries(
        self, inputs: Sequence[Input], options: ReadOptions, warn: Callable[[str], None]
    ) -> Iterator[Entry]:
        """Split the inputs into raw records."""
        return reading.split(inputs, options, warn, repeats=False)

    def outcomes(self, entries: Iterable[Entry]) -> Iterator[tuple[Entry, Outcome]]:
        """Yield each raw record with its output, or with the reason why it has none."""
        return parsed(entries, encode_record)
