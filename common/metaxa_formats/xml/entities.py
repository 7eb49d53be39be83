"""Expands the entities that a document declares for itself. No other file is read for them."""

import re

from metaxa_formats.input import limits

_SUBSET = rb"\[(?:[^\]<]++|<(?!!DOCTYPE)|\](?!\s*+>))*+\]\s*+"
DOCTYPE = re.compile(rb"<!DOCTYPE[^\[<>]*+(?:%s)?>" % _SUBSET, re.I)

_DECLARATION = re.compile(rb"""<!ENTITY\s++([\w.-]++)\s++("[^"]*+"|'[^']*+')""")
_REFERENCE = re.compile(rb"&([\w.-]++);")
_PREDEFINED = (b"amp", b"lt", b"gt", b"quot", b"apos")


def declared_entities(doctype: bytes) -> dict[bytes, bytes]:
    """Return the declared entities, but for external and oversized ones.

    References to those stay as they are.
    """
    entities: dict[bytes, bytes] = {}
    for name, quoted in _DECLARATION.findall(doctype):
        value = expand(quoted[1:-1], entities, limits.MAX_ENTITY_BYTES)
        if value is not None and name not in _PREDEFINED:
            entities.setdefault(name, value)
    return entities


def expand(data: bytes, entities: dict[bytes, bytes], limit: int) -> bytes | None:
    """Replace references to the entities. Return None if the result would be over the limit."""
    growth = sum(len(entities.get(name, b"")) for name in _REFERENCE.findall(data))
    if len(data) + growth > limit:
        return None
    return _REFERENCE.sub(lambda match: entities.get(match[1], match[0]), data)
