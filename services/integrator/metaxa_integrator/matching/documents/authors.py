"""Reads a record's authors, and counts how many of them another record names."""

from typing import NamedTuple

from anyascii import anyascii
from rapidfuzz import fuzz, process

from metaxa_formats.model import Record
from metaxa_integrator.matching.text.words import words_of

MAX_AUTHORS = 20
_SUFFIXES = ("jr", "sr", "ii", "iii")


class Authors(NamedTuple):
    """A record's authors, in forms that survive differences of order, initials and spelling."""

    families: list[str]
    words: frozenset[str]
    """Every word of every name, because catalogues disagree on which is the family name."""
    letters: str
    names: list[list[str]]
    """The words of each name."""
    is_group: bool
    """Another catalogue may list the members of a study group or committee instead."""

    @property
    def is_personal(self) -> bool:
        return bool(self.families) and not self.is_group


def family_names(record: Record, limit: int = MAX_AUTHORS) -> list[str]:
    """Return the last word of each author's family name, or of each editor's if there is none."""
    term = _term(record)
    texts, names = record.statements.get(term, ())[:limit], record.names.get(term, ())
    families = []
    for place, text in enumerate(texts):
        family = names[place].family if place < len(names) else ""
        if len(family) > 3 and family.isascii() and family.isalpha():
            families.append(family.lower())
            continue
        words = _name_words(family) or _name_words(text.partition(",")[0])
        if long := [word for word in words if len(word) > 1 and word not in _SUFFIXES]:
            families.append(long[-1])
    return families


def read_authors(record: Record) -> Authors:
    term = _term(record)
    texts, details = record.statements.get(term, ())[:MAX_AUTHORS], record.names.get(term, ())
    names = [name for name in map(_name_words, texts) if name]
    words = [word for name in names for word in name]
    return Authors(
        family_names(record),
        frozenset(words),
        "".join(words),
        names,
        bool(details) and all(name.kind == "organization" for name in details[:MAX_AUTHORS]),
    )


def count_found(authors: Authors, others: Authors, other_title: str) -> int:
    """Return how many of the authors the other record names.

    Its title is searched too, because software that cuts up references leaves names there.
    """
    return sum(
        family in others.words or (len(family) > 3 and _is_near(family, others, other_title))
        for family in authors.families
    )


def count_swapped(a: Authors, b: Authors) -> int:
    """Count the authors who agree if one list took given names for family names.

    Jiawei Han is cited both as "J. Han" and as "H. Jiawei", which share only their initials.
    """
    ours, theirs = ([found for name in each.names if (found := _initials(name))] for each in (a, b))
    return min(
        sum(any(x in given_y and y in given_x for y, given_y in others) for x, given_x in own)
        for own, others in ((ours, theirs), (theirs, ours))
    )


def _initials(name: list[str]) -> tuple[str, str] | None:
    """Return the first letter of the longest word, and the initials that the other words give."""
    family, *given = sorted(name, key=len, reverse=True)
    letters = "".join(word if len(word) < 3 else word[0] for word in given)
    return (family[0], letters) if letters else None


def _is_near(family: str, others: Authors, other_title: str) -> bool:
    if family in others.letters or family in other_title:
        return True
    return bool(process.extractOne(family, others.words, scorer=fuzz.ratio, score_cutoff=76))


def _term(record: Record) -> str:
    return "author" if "author" in record.statements else "editor"


def _name_words(text: str) -> list[str]:
    return words_of(text[:1000] if text.isascii() else anyascii(text[:1000]))
