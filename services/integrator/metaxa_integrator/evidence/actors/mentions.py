"""A mention as one integer, which is quick to hash and small to store."""

from metaxa_formats.model import NAME_TERMS
from metaxa_integrator.matching import Mention

ALIAS = "alias"
"""The term of a name list's other names. They are matched, but are no mentions of the graph."""

_TERMS = ("author", "name", ALIAS, "affiliation", "manager", *NAME_TERMS[1:])
_TERM_BITS = 4
_TERM_MASK = (1 << _TERM_BITS) - 1
_PLACE_BITS = 26
_PLACE_MASK = (1 << _PLACE_BITS) - 1

STEP = 1 << _TERM_BITS
"""From a mention to the next of its record and term."""


def packed(record_id: int, term: str, position: int) -> int:
    return record_id << _PLACE_BITS | position << _TERM_BITS | _TERMS.index(term) + 1


def unpacked(mention: int) -> Mention:
    term = _TERMS[(mention & _TERM_MASK) - 1]
    return mention >> _PLACE_BITS, term, (mention & _PLACE_MASK) >> _TERM_BITS


def record_and_place(mention: int) -> tuple[int, int]:
    return mention >> _PLACE_BITS, mention & _PLACE_MASK


def at_place(record_id: int, place: int) -> int:
    return record_id << _PLACE_BITS | place


def is_listed(mention: int) -> bool:
    return _TERMS[(mention & _TERM_MASK) - 1] in ("name", ALIAS)
