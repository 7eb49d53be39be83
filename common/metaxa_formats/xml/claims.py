"""Finds which of the registered XML vocabularies takes an element for one of its records."""

from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from metaxa_formats import registry
from metaxa_formats.xml.tags import Name, StartTag


class Claim(NamedTuple):
    """A format's claim on an element, as a record or (`by_field`) as a field of one.

    It holds only if `mark` is in the data.
    """

    format: str
    mark: bytes
    by_field: bool


class Found(NamedTuple):
    """The format and element of the first record, and the start tag that showed them."""

    format: str
    element: Name
    tag: StartTag


@lru_cache(maxsize=4096)
def claims_on(name: Name) -> tuple[Claim, ...]:
    """Return the claims of the vocabularies that know an element's name, the strongest first."""
    claims = [
        Claim(format.name, vocabulary.mark, not vocabulary.has_element(name))
        for format in registry.formats()
        if (vocabulary := format.vocabulary)
        and (vocabulary.has_element(name) or vocabulary.has_field(name))
    ]
    return tuple(sorted(claims, key=lambda claim: (claim.by_field, not claim.mark)))


def find_record(tags: Iterable[StartTag], data: bytes) -> Found | None:
    """Return the first element that some vocabulary takes for a record, or None."""
    for tag in tags:
        for claim in claims_on(tag.name):
            element = tag.parent if claim.by_field else tag.name
            if element and claim.mark in data:
                return Found(claim.format, element, tag)
    return None
