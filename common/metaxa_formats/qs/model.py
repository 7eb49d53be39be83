"""Defines a QS statement: a header, and a body that introduces a resource or connects some.

A QID is a resource's global identifier, and a SIGN is a statement's.
"""

from msgspec import Struct

VERSION = "0.2.4"

Pairs = tuple[tuple[str, str], ...]


class Resource(Struct, frozen=True, gc=False):
    """The body of a statement that introduces or describes a document, actor or data source."""

    type: str
    subtype: str
    attributes: Pairs = ()
    terms: Pairs = ()
    """Statements of Metaxa's vocabulary for which the model has no place."""
    qid: str = ""
    """Empty until it is written: the statement's SIGN then becomes its QID."""

    def values(self, attribute: str) -> list[str]:
        return [value for name, value in self.attributes if name == attribute]

    def value(self, attribute: str) -> str:
        return next(iter(self.values(attribute)), "")


class Connection(Struct, frozen=True, gc=False):
    """One typed link to the resource `qid`."""

    type: str
    qid: str
    negated: bool = False
    role: str = ""


class Connections(Struct, frozen=True, gc=False):
    """The body of a statement that links one resource to others."""

    qid: str
    connections: tuple[Connection, ...]
    inward: bool = False
    """They lead to the resource `qid`, and not from it."""


Body = Resource | Connections


class Earlier(Struct, frozen=True, gc=False):
    """A statement that this one repeats."""

    sign: str
    by: str
    at: str


class Header(Struct, frozen=True, gc=False):
    """Says who made a statement, when, and from what.

    `ss` is the statement source and `by` the maker, and `ssnr` and `bynr` are their running
    numbers.
    """

    ss: str
    by: str
    ssnr: str
    bynr: str
    origin: str
    at: str
    record: str = ""
    earlier: tuple[Earlier, ...] = ()


class Statement(Struct, frozen=True, gc=False):
    """One QS statement. `sign` is its global identifier."""

    sign: str
    header: Header
    body: Body
