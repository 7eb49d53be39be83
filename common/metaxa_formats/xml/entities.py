"""The entities that a document declares for itself. No other file is ever read for them."""

import re

from metaxa_formats.input import limits

_SUBSET = rb"\[(?:[^\]<]++|<(?!!DOCTYPE)|\](?!\s*+>))*+\]\s*+"
DOCTYPE = re.compile(rb"<!DOCTYPE[^\[<>]*+(?:%s)?>" % _SUBSET, re.I)

_DECLARATION = re.compile(rb"""<!ENTITY\s++([\w.-]++)\s++("[^"]*+"|'[^']*+')""")
_REFERENCE = re.compile(rb"&([\w.-]++);")
_PREDEFINED = (b"amp", b"lt", b"gt", b"quot", b"apos")


def declared_entities(doctype: bytes) -> dict[bytes, bytes]:
    """Leaves out external entities and oversized ones, whose references then stay as they are."""
    entities: dict[bytes, bytes] = {}
    for name, quoted in _DECLARATION.findall(doctype):
        value = expand(quoted[1:-1], entities, limits.MAX_ENTITY_BYTES)
        if value is not None and name not in _PREDEFINED:
            entities.setdefault(name, value)
    return entities


def expand(data: bytes, entities: dict[bytes, bytes], limit: int) -> bytes | None:
    """None when the result would be larger than the limit."""
    growth = sum(len(entities.get(name, b"")) for name in _REFERENCE.findall(data))
    if len(data) + growth > limit:
        return None
    return _REFERENCE.sub(lambda match: entities.get(match[1], match[0]), data)
