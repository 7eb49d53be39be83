"""The places in a record that name a resource, and identities for them that outlive row numbers."""

import hashlib
from collections.abc import Sequence
from typing import NamedTuple

from metaxa_formats.model import Name, Record
from metaxa_formats.terms import NAME_TERMS

OWN = ""
"""The term under which a record mentions the document that it describes."""
REFERENCE_TERMS = ("cites", "cited_by")
CURATORS = ""
"""The source name of the records that curators create."""

_ORGANIZATION = Name("organization", stated=True)
_UNKNOWN = Name()

Names = dict[str, tuple[Sequence[str], Sequence[Name]]]


class Anchor(NamedTuple):
    """A mention, identified by what survives when its record is updated or harvested again."""

    source: str
    record: str
    term: str = OWN
    value: str = ""
    repeat: int = 0
    """How often the same value comes before it under that term."""

    def position_among(self, values: Sequence[str]) -> int | None:
        """Return the mention's position among its term's values, or None if it is gone."""
        found = [position for position, value in enumerate(values) if value == self.value]
        return found[self.repeat] if self.repeat < len(found) else None


def identity(source: str, identifier: str) -> int:
    """Return the hash that stands for a record, whichever row it has."""
    return hashed(f"{source}\n{identifier}".encode(errors="surrogatepass"))


def hashed(data: bytes) -> int:
    return int.from_bytes(hashlib.blake2b(data, digest_size=8).digest(), signed=True)


def listed_type(record: Record) -> str:
    """Return the type of resource that a record describes. A listed publisher is an actor."""
    is_publisher = record.describes == "role" and record.kind == "publisher"
    return "actor" if is_publisher else record.describes


def actor_names(record: Record) -> Names:
    """Return, for each term, the names of a record's actors and what is known of each.

    A name list has `name` and `manager` in place of the name terms. The institutions in addresses
    are not among these, because a graph's rules decide what they are.
    """
    if record.describes != "document":
        return _listed_names(record)
    statements, known = record.statements, record.names
    return {
        term: (statements[term], known.get(term) or [_UNKNOWN] * len(statements[term]))
        for term in NAME_TERMS
        if term in statements
    }


def organization_names(texts: Sequence[str]) -> tuple[Sequence[str], Sequence[Name]]:
    """Return the entry of `Names` for texts that are known to name organizations."""
    return texts, [_ORGANIZATION] * len(texts)


def channel_names(record: Record) -> Sequence[str]:
    return record.statements.get("name" if record.describes == "channel" else "channel", ())


def _listed_names(record: Record) -> Names:
    names: Names = {}
    described = listed_type(record)
    if described == "actor" and (own := record.statements.get("name")):
        other = _ORGANIZATION if record.describes == "role" else _UNKNOWN
        names["name"] = (own[:1], record.names.get("name", [other])[:1])
    if described != "role" and (managers := record.statements.get("manager")):
        names["manager"] = (managers, [_UNKNOWN] * len(managers))
    return names
