"""Defines a target: the part of a conversion that depends on the format being written."""

from collections.abc import Callable, Iterable, Iterator, Sequence

from msgspec.structs import replace

from metaxa.conversion.parsing import Entry, parsed
from metaxa_formats import reading
from metaxa_formats.format import Input, ReadOptions
from metaxa_formats.model import Record
from metaxa_formats.writers import bibtex, ris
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
        return reading.split(inputs, options, warn, repeats=False, keep_empty_xml=False)

    def outcomes(self, entries: Iterable[Entry]) -> Iterator[tuple[Entry, Outcome]]:
        """Yield each raw record with its output, or with the reason why it has none."""
        return parsed(entries, encode_record)


class Ris(Target):
    choices = "ris"

    def outcomes(self, entries: Iterable[Entry]) -> Iterator[tuple[Entry, Outcome]]:
        return parsed(entries, ris.encode_record)


class Bibtex(Target):
    """Entries under their sources' own keys."""

    choices = "bibtex"

    def entries(
        self, inputs: Sequence[Input], options: ReadOptions, warn: Callable[[str], None]
    ) -> Iterator[Entry]:
        """Keys are given here, so that a resumed conversion knows those that it has written."""
        keys = bibtex.Keys()
        for source, raw in super().entries(inputs, options, warn):
            is_original = raw.format == "bibtex"
            key = keys.take(raw.id, is_original=is_original)
            if is_original and key != raw.id:
                warn(f"{source.name}, line {raw.first_line}: {raw.id!r} is written as {key!r}")
            yield source, replace(raw, id=key)

    def outcomes(self, entries: Iterable[Entry]) -> Iterator[tuple[Entry, Outcome]]:
        return parsed(entries, _bibtex_entry)


def _bibtex_entry(record: Record) -> bytes:
    """A BibTeX entry's first citation key is the one that its id was made from."""
    own = record.statements.get("citation_key", [])
    return bibtex.encode_record(record, record.id, own[1:] if record.format == "bibtex" else own)
