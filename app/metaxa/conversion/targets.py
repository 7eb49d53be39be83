"""Defines a target: the part of a conversion that depends on the format being written."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress

from msgspec.structs import replace

from metaxa.conversion.parsing import Entry, parsed
from metaxa_formats import reading
from metaxa_formats.detection import detect
from metaxa_formats.errors import InputError
from metaxa_formats.format import Input, Reading, ReadOptions
from metaxa_formats.input.decoding import text_blocks
from metaxa_formats.model import Record
from metaxa_formats.readers.bibtex.entries import find_preambles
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
    """Writes BibTeX entries under their sources' own keys, after their sources' preambles."""

    choices = "bibtex"
    _preambles = b""

    def start(self) -> bytes:
        return self._preambles

    def entries(
        self, inputs: Sequence[Input], options: ReadOptions, warn: Callable[[str], None]
    ) -> Iterator[Entry]:
        """Keys are given here, so that a resumed conversion knows those that it has written."""
        found = dict.fromkeys(text for each in inputs for text in _preambles(each, options, warn))
        self._preambles = "".join(f"{text}\n\n" for text in found).encode()
        keys = bibtex.Keys()
        for source, raw in super().entries(inputs, options, warn):
            is_original = raw.format == "bibtex"
            key = keys.take(raw.id, is_original=is_original)
            if is_original and key != raw.id:
                warn(f"{source.name}, line {raw.first_line}: {raw.id!r} is written as {key!r}")
            yield source, replace(raw, id=key)

    def outcomes(self, entries: Iterable[Entry]) -> Iterator[tuple[Entry, Outcome]]:
        return parsed(entries, _bibtex_entry)


def _preambles(source: Input, options: ReadOptions, warn: Callable[[str], None]) -> Iterator[str]:
    """Yield the @preamble commands of a BibTeX file, which define LaTeX that its entries use."""
    # Faults of the input are reported when its entries are read.
    with suppress(InputError):
        if detect(source, options).name != "bibtex":
            return
        quiet = Reading([source], options, lambda message: None)
        for block, is_whole in find_preambles(text_blocks(source, quiet)):
            if is_whole:
                yield block.text
            else:
                warn(f"{source.name}, line {block.line}: left out a @preamble that is not closed")


def _bibtex_entry(record: Record) -> bytes:
    """A BibTeX entry's first citation key is the one that its id was made from."""
    own = record.statements.get("citation_key", [])
    return bibtex.encode_record(record, record.id, own[1:] if record.format == "bibtex" else own)
