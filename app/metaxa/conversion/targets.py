"""What differs between the formats that `convert` writes."""

from collections.abc import Callable, Iterable, Iterator, Sequence

from msgspec.structs import replace

from metaxa.conversion.parsing import Entry, parsed
from metaxa_formats import reading
from metaxa_formats.format import Input, ReadOptions
from metaxa_formats.model import Record
from metaxa_formats.writers import bibtex, ris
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
        return reading.split(inputs, options, warn, repeats=False, keep_empty_xml=False)

    def outcomes(self, entries: Iterable[Entry]) -> Iterator[tuple[Entry, Outcome]]:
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
