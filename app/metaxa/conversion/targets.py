"""What differs between the formats that `convert` writes."""

from collections.abc import Callable, Iterable, Iterator, Sequence

from metaxa.conversion.parsing import Entry, parsed
from metaxa_formats import reading
from metaxa_formats.format import Input, ReadOptions
from metaxa_formats.writers.jsonl import encode_record

Item = bytes | Callable[[], bytes]
"""A record's output. A function gives it anew for each place that it is tried in."""
Outcome = Item | str | None
"""Or else the cause of its rejection, or None if it is deleted."""


class Target:
    """JSON lines."""

    choices: object = "jsonl"
    """Whatever decides what is written. A conversion is resumed only with the same."""
    chain = ""
    """What the file so far leaves to the next record. Setting it goes back to that point."""

    def start(self) -> bytes:
        return b""

    def end(self) -> bytes:
        return b""

    def entries(
        self, inputs: Sequence[Input], options: ReadOptions, warn: Callable[[str], None]
    ) -> Iterator[Entry]:
        return reading.split(inputs, options, warn, repeats=False)

    def outcomes(self, entries: Iterable[Entry]) -> Iterator[tuple[Entry, Outcome]]:
        return parsed(entries, encode_record)
