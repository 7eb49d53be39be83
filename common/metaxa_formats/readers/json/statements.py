"""Reads Metaxa's own JSON lines of statements, in which records move between installations."""

import re
from collections.abc import Iterator

from msgspec import DecodeError
from msgspec.json import Decoder
from msgspec.structs import astuple, replace

from metaxa_formats.builder import RecordBuilder
from metaxa_formats.errors import RecordError
from metaxa_formats.format import Format, Input, Reading, Sample
from metaxa_formats.model import Name, RawRecord, Record, Reference, SourceField
from metaxa_formats.readers.fields import add_each
from metaxa_formats.readers.json.items import find_items
from metaxa_formats.terms import NAME_TERMS, TERMS
from metaxa_formats.values.identifiers import identify
from metaxa_formats.writers.jsonl import Line

_STATEMENTS = re.compile(r'"statements"\s*:\s*\{')
_TERMS = frozenset(TERMS)
_DATE = re.compile(r"\d{4}(?:-\d\d){0,2}")
_COUNT = re.compile(r"[0-9]{1,12}")
_LINE = Decoder(Line)


def detect(sample: Sample) -> int:
    is_json = sample.text.lstrip().startswith(("{", "["))
    return 96 if is_json and _STATEMENTS.search(sample.text) else 0


def split(source: Input, reading: Reading) -> Iterator[RawRecord]:
    """Yield a raw record for each line, or for each object if a tool such as jq reshaped them."""
    for block, line in find_items(source, reading, lambda found: "statements" in found):
        if isinstance(line, str):
            yield block.raw("", "statements", line)
        else:
            key = line.get("id")
            key = key.encode(errors="replace").decode() if isinstance(key, str) else ""
            yield block.raw(key, "statements")


def parse(raw: RawRecord, format: str = "statements") -> Record:
    try:
        line = _LINE.decode(raw.data)
    except (DecodeError, RecursionError) as error:
        raise RecordError(
            f"the line is not an object with an id and statements: {error}"
        ) from error
    if not _is_complete(line):
        return _rebuilt(raw.id, line, line.format or format)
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
        line.keyword_kinds,
        [Reference(*astuple(reference)) for reference in line.references],
        line.passed_over,
        tuple(SourceField(*astuple(field)) for field in line.as_written),
    )


def _is_complete(line: Line) -> bool:
    """Tell whether the line has all that we write. Any other is cleaned like all input."""
    statements = line.statements
    name_terms = {*NAME_TERMS, "name"} if line.describes == "actor" else {*NAME_TERMS}
    name_terms |= line.names.keys() & {"alias"}  # only some formats take aliases apart
    return (
        bool(line.format)
        and statements.keys() <= _TERMS
        and all(values and all(values) for values in statements.values())
        and all(map(_DATE.fullmatch, statements.get("published", ())))
        and len(line.channel_kinds) == len(statements.get("channel", ()))
        and len(line.keyword_kinds) in (0, len(statements.get("keyword", ())))
        and len(line.references) in (0, len(statements.get("cites", ())))
        and all(map(_COUNT.fullmatch, statements.get("times_cited", ())))
        and {term: len(names) for term, names in line.names.items()}
        == {term: len(statements[term]) for term in name_terms if term in statements}
    )


def _rebuilt(id: str, line: Line, format: str) -> Record:
    builder = RecordBuilder(id, format, describes=line.describes, kind=line.kind, notes=line.notes)
    for term, values in line.statements.items():
        if term == "keyword" and len(line.keyword_kinds) == len(values):
            for keyword, kind in zip(values, line.keyword_kinds, strict=True):
                builder.add_keyword(keyword, kind)
        elif term == "cites" and len(line.references) == len(values):
            for value, details in zip(values, line.references, strict=True):
                builder.add_cited_work(_with_value(Reference(*astuple(details)), value))
        elif term in NAME_TERMS and len(line.names.get(term, ())) == len(values):
            for text, known in zip(values, line.names[term], strict=True):
                _add_name(builder, term, text, Name(*astuple(known)))
        elif term in _TERMS:
            add_each(builder, term, values)
        else:
            builder.pass_over(term)
            builder.note(f"passed over {term!r}, which is not a term")
    for name in line.passed_over:
        builder.pass_over(name)
    return builder.build()


def _add_name(builder: RecordBuilder, term: str, text: str, name: Name) -> None:
    builder.add_name(
        term,
        text,
        kind=name.kind if name.stated else None,
        family=name.family,
        given=name.given,
        suffix=name.suffix,
        orcid=name.orcid,
        affiliations=name.affiliations,
        homonym=name.homonym,
        ids=name.ids,
        qualifier=name.qualifier,
    )


def _with_value(reference: Reference, value: str) -> Reference:
    if identify(value):
        return replace(reference, identifiers=(value, *reference.identifiers))
    return replace(reference, text=value)


FORMAT = Format("statements", "Statements", detect, split, parse, "application/jsonl", "jsonl")
