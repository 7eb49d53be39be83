"""Writes records as JSON lines, which the `statements` reader takes back without loss."""

from collections.abc import Iterable, Iterator
from itertools import starmap

from msgspec import Struct
from msgspec.json import Encoder
from msgspec.structs import astuple

from metaxa_formats.model import ActorKind, ChannelKind, KeywordKind, Record, ResourceType

_ENCODER = Encoder()


class NameDetails(Struct, omit_defaults=True, gc=False):
    """A Name, field for field, as an object with keys."""

    kind: ActorKind = "unknown"
    family: str = ""
    given: str = ""
    stated: bool = False
    suffix: str = ""
    orcid: str = ""
    affiliations: tuple[str, ...] = ()
    homonym: str = ""
    ids: tuple[str, ...] = ()
    qualifier: str = ""


class ReferenceDetails(Struct, omit_defaults=True, gc=False):
    """A Reference, field for field, as an object with keys."""

    text: str = ""
    authors: tuple[str, ...] = ()
    year: str = ""
    title: str = ""
    channel: str = ""
    volume: str = ""
    issue: str = ""
    pages: str = ""
    identifiers: tuple[str, ...] = ()


class FieldDetails(Struct, omit_defaults=True, gc=False):
    """A SourceField, field for field, as an object with keys."""

    format: str
    name: str
    text: str
    term: str = ""


class Line(Struct, omit_defaults=True, gc=False):
    """A Record as an object with keys, with the name of its source in an export."""

    id: str
    statements: dict[str, list[str]]
    names: dict[str, list[NameDetails]] = {}
    channel_kinds: list[ChannelKind] = []
    format: str = ""
    describes: ResourceType = "document"
    kind: str = "unknown"
    notes: tuple[str, ...] = ()
    keyword_kinds: list[KeywordKind] = []
    references: list[ReferenceDetails] = []
    passed_over: tuple[str, ...] = ()
    as_written: list[FieldDetails] = []
    source: str = ""


def write(records: Iterable[Record]) -> Iterator[bytes]:
    return map(encode_record, records)


def encode_record(record: Record, source: str = "") -> bytes:
    """Return a record as a line, with its line end.

    `source` tells records apart in an export of several sources.
    """
    names = {}
    for term, details in record.names.items():
        names[term] = list(starmap(NameDetails, map(astuple, details)))
    line = Line(
        record.id,
        record.statements,
        names,
        record.channel_kinds,
        record.format,
        record.describes,
        record.kind,
        record.notes,
        record.keyword_kinds,
        list(starmap(ReferenceDetails, map(astuple, record.references))),
        record.passed_over,
        list(starmap(FieldDetails, map(astuple, record.as_written))),
        source,
    )
    return _ENCODER.encode(line) + b"\n"
