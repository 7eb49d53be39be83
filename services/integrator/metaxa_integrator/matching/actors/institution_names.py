"""When two names of institutions are one, beyond what holds for any organization.

An institution's `NameForm` has the words of any organization's. Its `suffix` adds `@` and the
country, and its `orcid` holds the ROR id, which joins and parts as a person's ORCID does.
"""

from functools import lru_cache

from metaxa_integrator.matching.actors.forms import IDENTIFIED, KeyKind, NameForm, whole_key
from metaxa_integrator.matching.text.organization_words import (
    GENERAL_WORDS,
    KIND_WORDS,
    named_length,
    standard_words,
    system_length,
    with_short_campus,
)

TRANSLATED_BITS = 38
REORDERED_BITS = 30
DOUBTFUL_BITS = 23
EXTENDED_BITS = 22
REASONS = {
    TRANSLATED_BITS: "The names are the same once their words are translated and spelt out",
    REORDERED_BITS: "The names have the same words in another order",
    DOUBTFUL_BITS: "The names are the same, though one's ROR id may be another institution's",
    EXTENDED_BITS: "One name adds a campus, a town or a school to the other",
}
CERTAIN_REASONS = {
    KeyKind.IDENTIFIER: "They have the same ROR id",
    KeyKind.AFFILIATION: "A database gives them one unified name",
}

MARK = "@"
DOUBTFUL = "?"
"""Stands before the mark when the ROR id may belong to another institution of the address."""

# Databases disagree on whether these are countries of their own.
_COUNTED_WITH = {"HK": "CN", "MO": "CN", "PR": "US"}
_SCHOOLS = (
    ("medicine", "school"),
    ("school", "medicine"),
    ("school", "public", "health"),
    ("school", "engineering"),
    ("law", "school"),
)

Words = tuple[str, ...]


def is_institution(form: NameForm) -> bool:
    return MARK in form.suffix


def country_of(form: NameForm) -> str:
    code = form.suffix.partition(MARK)[2]
    return _COUNTED_WITH.get(code, code)


def conflict(a: NameForm, b: NameForm) -> str:
    """Return a sentence on what keeps two organizations apart whatever their names, or ""."""
    if a.orcid and b.orcid:
        return "" if a.orcid == b.orcid else "Their ROR ids differ."
    first, second = country_of(a), country_of(b)
    return "They are in different countries." if first and second and first != second else ""


def keys_of(form: NameForm, needed: float) -> tuple[list[int], list[int]]:
    """Return the keys under which an institution is posted, and those that it seeks."""
    words = _words(form.words)
    name = "".join(words)
    posted = [whole_key(f"ror {form.orcid}", IDENTIFIED, KeyKind.IDENTIFIER)] * bool(form.orcid)
    sought = posted.copy()

    def meet(text: str, bits: int, own_side: str = "", other_side: str = "") -> None:
        if bits >= needed:
            posted.append(whole_key(f"{own_side} {text}", bits))
            sought.append(whole_key(f"{other_side} {text}", bits))

    if DOUBTFUL in form.suffix:
        meet(name, DOUBTFUL_BITS, "doubtful", "sure")
        return posted, sought
    meet(name, DOUBTFUL_BITS, "sure", "doubtful")
    meet(name, TRANSLATED_BITS)
    if _may_be_reordered(form):
        # Two names that both lack a country may be American, so one of the two must have it.
        unordered = " ".join(sorted(words))
        meet(unordered, REORDERED_BITS, "placed" if country_of(form) else "unplaced", "placed")
        if country_of(form):
            meet(unordered, REORDERED_BITS, "placed", "unplaced")
    meet(name, EXTENDED_BITS, "short", "extended")
    for short in _shortened(form):
        meet("".join(short), EXTENDED_BITS, "extended", "short")
    return list(dict.fromkeys(posted)), list(dict.fromkeys(sought))


def names_agree(a: NameForm, b: NameForm) -> bool:
    """Tell whether one name translates, reorders or extends the other."""
    first, second = _words(a.words), _words(b.words)
    if "".join(first) == "".join(second):
        return True
    short_a, short_b = _shortened(a), _shortened(b)
    if second in short_a or first in short_b:
        return True
    if "school" in first and "school" in second and set(short_a) & set(short_b):
        return True
    return sorted(first) == sorted(second) and _may_be_reordered(a) and _may_be_reordered(b)


def are_variants(a: NameForm, b: NameForm) -> bool:
    """Tell whether two records of one document spell one institution in two ways.

    That ties the names for good, so it must not hold between a system and one of its campuses.
    """
    first, second = sorted(_words(a.words)), sorted(_words(b.words))
    if conflict(a, b) or country_of(a) != country_of(b) or not country_of(a) or first == second:
        return False
    return len(first) == len(second) and all(
        one.startswith(other) or other.startswith(one)
        for one, other in zip(first, second, strict=True)
    )


@lru_cache(maxsize=1 << 14)
def _words(words: str) -> Words:
    return with_short_campus(standard_words(words)) or (words,)


def _may_be_reordered(form: NameForm) -> bool:
    """In the United States, Washington University is not the University of Washington."""
    return country_of(form) != "US" and " " in form.words


def _shortened(form: NameForm) -> list[Words]:
    """Return the name without its campus or town, or the universities that a school may be of."""
    words = _words(form.words)
    if length := system_length(words):
        campus = words[length:]
        is_campus = campus and (campus[0] not in GENERAL_WORDS or len(campus) == 2)
        return [words[:length]] if is_campus and KIND_WORDS.isdisjoint(campus[1:]) else []
    if end := named_length(words):
        return [words[:end]] if country_of(form) != "US" else []
    for start in range(1, 5) if country_of(form) in ("US", "") else ():
        if any(words[start : start + len(school)] == school for school in _SCHOOLS):
            # A donor's name may follow the university's.
            return [(*words[:length], "university") for length in (1, 2)[:start]]
    return []
