"""Defines `RawRecord`, an entry as it arrived, and `Record`, the statements parsed from it.

Both are stored as positional arrays: add fields at the end, with a default, and never reorder.
"""

from typing import Literal

from msgspec import Struct

ActorKind = Literal["person", "organization", "unknown"]
ChannelKind = Literal[
    "journal", "conference", "publication series", "report series", "database", "unknown"
]
KeywordKind = Literal["author", "index", "unknown"]
ResourceType = Literal["document", "actor", "channel", "role"]


class RawRecord(Struct, frozen=True, array_like=True, gc=False):
    """One entry of a source, with everything that is needed to parse it alone."""

    id: str
    """Unique in its source and stable between harvests."""
    format: str
    """The registered format that parses it."""
    data: bytes
    """The entry's own content: UTF-8 for text and XML, the original bytes for binary formats."""
    first_line: int = 0
    last_line: int = 0
    """Counted from 1 in the file or response. Formats with no lines give the record's number."""
    deleted: bool = False
    context: bytes = b""
    """What the entry borrows from around it, such as a table's header or a BibTeX @string."""
    problem: str = ""
    """Why it is a reject, when splitting could already tell."""


class Name(Struct, frozen=True, array_like=True, omit_defaults=True, gc=False):
    """What is known of an actor beside the name as given."""

    kind: ActorKind = "unknown"
    family: str = ""
    given: str = ""
    stated: bool = False
    """The format said what kind this is; otherwise it was told from the name."""
    suffix: str = ""
    orcid: str = ""
    affiliations: tuple[str, ...] = ()
    homonym: str = ""
    """DBLP's number for one of several people of this name."""
    ids: tuple[str, ...] = ()
    """Its ids beside ORCID, each after its scheme: `scopus:`, `openalex:` or `researcherid:`."""
    qualifier: str = ""
    """What a catalogue adds to tell namesakes apart: a numeral, a title, years of life."""


class Reference(Struct, frozen=True, array_like=True, omit_defaults=True, gc=False):
    """What a record says of a work that it cites. Only the parts that it states are filled."""

    text: str = ""
    """The reference as written, where the value of `cites` is an identifier instead."""
    authors: tuple[str, ...] = ()
    year: str = ""
    title: str = ""
    channel: str = ""
    volume: str = ""
    issue: str = ""
    pages: str = ""
    identifiers: tuple[str, ...] = ()
    """Its identifiers other than the value of `cites`, spelled as such values are."""


class SourceField(Struct, frozen=True, array_like=True, omit_defaults=True, gc=False):
    """A field as its source wrote it, so that a writer of the same format can give it back."""

    format: str
    name: str
    text: str
    term: str = ""
    """The term whose values it spells, if any. It holds only while those values are unchanged."""


class Record(Struct, frozen=True, array_like=True, omit_defaults=True, gc=False):
    """A record's statements: each term's values, in the record's order."""

    id: str
    statements: dict[str, list[str]]
    names: dict[str, list[Name]] = {}
    """For each name term in `statements`, a Name for each of its values.

    A record that describes an actor has one under `name`.
    """
    channel_kinds: list[ChannelKind] = []
    """A kind for each value of `channel`."""
    format: str = ""
    describes: ResourceType = "document"
    kind: str = "unknown"
    """The kind of actor, channel or role, in a record that describes one."""
    notes: tuple[str, ...] = ()
    """The repairs that were needed to read it."""
    keyword_kinds: list[KeywordKind] = []
    """For each value of `keyword`, who chose it. Empty when that is known of none."""
    references: list[Reference] = []
    """For each value of `cites`, its text and parts. Empty when none has any."""
    passed_over: tuple[str, ...] = ()
    """The names of the filled fields or columns that the reader has no term for."""
    as_written: tuple[SourceField, ...] = ()
    """The BibTeX or RIS fields that could not be written again from the statements alone."""
