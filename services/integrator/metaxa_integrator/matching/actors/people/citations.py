"""The works that a record cites, as evidence of who its authors are.

A work is recognised by its DOI, by its year, volume and first page, or else by the words of the
reference. That depends on the record alone, and not on how references are clustered.
"""

import re
from heapq import nsmallest
from itertools import chain, islice, repeat
from typing import NamedTuple
from zlib import crc32

from metaxa_formats.model import Name, Record, Reference

_MOST_READ = 300
_MOST_USED = 8
_SHOWN_LENGTH = 120
_NUMBER = re.compile(r"\d+")
_NO_PARTS = Reference()


class Work(NamedTuple):
    """A key that is equal for references to one work, and the text to show for it."""

    key: str
    text: str


class Citations:
    """A record's list of references."""

    def __init__(self, record: Record) -> None:
        self._record = record
        parts = chain(record.references, repeat(_NO_PARTS))
        values = record.statements.get("cites", ())[:_MOST_READ]
        self._references = list(zip(values, parts, strict=False))
        self._bylines = [
            (" ".join(parts.authors) or parts.text or value)[:_SHOWN_LENGTH].lower()
            for value, parts in self._references
        ]

    def sample(self) -> list[Work]:
        """Return the works with the lowest hashes, so that similar lists choose the same ones."""
        works = (_works(value, parts)[0] for value, parts in self._references)
        return nsmallest(_MOST_USED, works, key=lambda w: crc32(w.key.encode(errors="replace")))

    def by_author(self, name: Name) -> list[Work]:
        """Return the record's own work, and the cited works that have an author of this name."""
        stated = self._record.statements
        doi, year, volume, pages = (
            stated.get(term, [""])[0] for term in ("doi", "published", "volume", "pages")
        )
        own = _works(doi, Reference(year=year, volume=volume, pages=pages))
        family, initial = name.family.lower(), name.given[:1].lower()
        found = (
            _works(*reference)
            for reference, byline in zip(self._references, self._bylines, strict=True)
            if family in byline and _names(byline, family, initial)
        )
        return [work for work in chain(own, *islice(found, _MOST_USED)) if work.key]


def _names(byline: str, family: str, initial: str) -> bool:
    """Return whether the family name stands in a byline as a word, followed by the initial."""
    before, _, after = byline.partition(family)
    return (
        bool(initial)
        and not before[-1:].isalpha()
        and not after[:1].isalpha()
        and after.lstrip(", ").startswith(initial)
    )


def _works(value: str, parts: Reference) -> list[Work]:
    text = (parts.text or value)[:_SHOWN_LENGTH]
    works = [Work(value.lower(), text)]
    volume, page = _NUMBER.search(parts.volume), _NUMBER.search(parts.pages)
    # Every volume of every journal has a page 1.
    if parts.year and volume and page and page[0] != "1":
        place = f"{parts.year[:4]}, volume {volume[0]}, page {page[0]}"
        works.insert(value.startswith("10."), Work(place, text or place))
    return works
