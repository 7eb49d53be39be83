"""Our own JSON lines of statements, so that records move between installations."""

import re
from collections.abc import Iterator

from msgspec import DecodeError, Struct
from msgspec.json import Decoder
from msgspec.structs import astuple

from metaxa_formats.blocks import Block
from metaxa_formats.builder import RecordBuilder
from metaxa_formats.decoding import lines
from metaxa_formats.errors import RecordError
from metaxa_formats.format import Format, Input, Reading, Sample
from metaxa_formats.limits import MAX_RECORD_BYTES
from metaxa_formats.model import NAME_TERMS, TERMS, Name, RawRecord, Record
from metaxa_formats.readers.fields import add_each
from metaxa_formats.writers.jsonl import Line

_STATEMENTS = re.compile(r'^\s{0,9}\{.{0,2000}?"statements"\s*:\s*\{', re.MULTILINE)
_TERMS = frozenset(TERMS)
_DATE = re.compile(r"\d{4}(?:-\d\d){0,2}")


class _Key(Struct):
    id: str = ""


_KEY = Decoder(_Key)
_LINE = Decoder(Line)


def detect(sample: Sample) -> int:
    return 96 if sample.text.lstrip()[:1] == "{" and _STATEMENTS.search(sample.text) else 0


def split(source: Input, reading: Reading) -> Iterator[RawRecord]:
    for number, text in lines(source, reading):
        if not text.strip():
            continue
        block = Block(text[:MAX_RECORD_BYTES], number, len(text) > MAX_RECORD_BYTES)
        try:
            yield block.raw(_KEY.decode(text).id, "statements")
        except (DecodeError, RecursionError) as error:
            yield block.raw("", "statements", _problem(error))


def parse(raw: RawRecord) -> Record:
    try:
        line = _LINE.decode(raw.data)
    except (DecodeError, RecursionError) as error:
        raise RecordError(_problem(error)) from error
    if not _is_complete(line):
        return _rebuilt(raw.id, line)
    names = {term: [Name(*astuple(name)) for name in of] for term, of in line.names.items()}
    return Record(
        raw.id,
        line.statements,
        names,
        line.channel_kinds,
        line.format,
        line.describes,
        line.kind,
        line.notes,
    )


def _problem(error: Exception) -> str:
    return f"the line is not an object with an id and statements: {error}"


def _is_complete(line: Line) -> bool:
    """Whether the line has all that we write. Any other is cleaned like all input."""
    statements = line.statements
    name_terms = (*NAME_TERMS, "name") if line.describes == "actor" else NAME_TERMS
    return (
        bool(line.format)
        and statements.keys() <= _TERMS
        and all(values and all(values) for values in statements.values())
        and all(map(_DATE.fullmatch, statements.get("published", ())))
        and len(line.channel_kinds) == len(statements.get("channel", ()))
        and {term: len(names) for term, names in line.names.items()}
        == {term: len(statements[term]) for term in name_terms if term in statements}
    )


def _rebuilt(id: str, line: Line) -> Record:
    format = line.format or "statements"
    builder = RecordBuilder(id, format, describes=line.describes, kind=line.kind, notes=line.notes)
    for term, values in line.statements.items():
        if term in _TERMS:
            add_each(builder, term, values)
        else:
            builder.note(f"passed over {term!r}, which is not a term")
    return builder.build()


FORMAT = Format("statements", "Statements", detect, split, parse, "application/jsonl", "jsonl")
