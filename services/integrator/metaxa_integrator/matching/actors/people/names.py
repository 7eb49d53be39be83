"""Reduces personal names to one spelling, and tells whether two can be one person's."""

import re
from collections.abc import Sequence
from functools import cache, lru_cache

from metaxa_formats.model import Name
from metaxa_formats.values.name_order import PARTICLES
from metaxa_integrator.matching.actors.forms import NameForm
from metaxa_integrator.matching.actors.people import qualifiers
from metaxa_integrator.matching.actors.people.common_names import (
    FAMILY_NAMES,
    GIVEN_NAMES,
    SHORT_FORMS,
)
from metaxa_integrator.matching.text.words import words_of

INITIAL_BITS = 4
_UNLISTED_GIVEN_BITS = 10
_IDEOGRAPHIC_FAMILY_BITS = 8
_MOST_GIVEN_NAMES = 6
_LONGEST_NAME = 300

_FIRST_IDEOGRAPH = "\u2e80"
_GIVEN_WORD = re.compile(r"([^\s.,]+)(\.?)")
_HANGUL = re.compile("[가-힣]+")
_HYPHEN = re.compile("[-‐‑–]")
_ARTICLE = re.compile("^(?:al|el)-", re.IGNORECASE)
_UMLAUT = re.compile("(?<=[aou])e(?=[^aeiou].)")
_SYLLABLE = "(?:[zcs]h|[bpmfdtnlgkhjqxrzcsyw])[iu]?(?:a[io]?|ei?|ou?|i|u)(?:ng?)?"
_ONE_SYLLABLE = re.compile(_SYLLABLE)
_TWO_SYLLABLES = re.compile(_SYLLABLE * 2)
_DOUBLED = re.compile(r"(.)\1")


@lru_cache(maxsize=32768)
def person_form(name: Name) -> NameForm | None:
    """Return a name's form, or None if it has no parts or is a rare single name (`Plato`)."""
    if len(name.family) + len(name.given) > _LONGEST_NAME:
        return None
    family, inner = _family(name.family)
    given = (*_given(name.given, name.family.isupper()), *inner)
    suffix, homonym = _fold(name.suffix) if name.suffix else "", name.homonym
    if name.qualifier:
        marks = qualifiers.read_qualifier(name.qualifier)
        suffix = qualifiers.written(suffix, marks)
        # A monarch or a saint has one name, and is identified by what the catalogue adds to it.
        if not given and marks.keys() & {"numeral", "title"}:
            homonym = marks.get("numeral", "") + (marks.get("born") or marks.get("title", ""))
    if not family or not (given or name.orcid or homonym or listed_family_bits(family)):
        return None
    if len(given) == 1 and _is_family_first(given[0], family):
        family, given = given[0], (family,)
    words = " ".join(given[:_MOST_GIVEN_NAMES])
    return NameForm(family, words, suffix, name.orcid, homonym)


def is_initial(word: str) -> bool:
    return len(word) <= 1 and word.isascii()


def listed_family_bits(family: str) -> int | None:
    """Return the rarity of a family name that is listed as common, or else None."""
    if len(family) == 1 and family >= _FIRST_IDEOGRAPH:
        return _IDEOGRAPHIC_FAMILY_BITS
    return _listed_families().get(family)


@lru_cache(maxsize=16384)
def given_bits(word: str) -> int:
    """Return how rare a given name is among those who share a family name, in bits."""
    if is_initial(word):
        return INITIAL_BITS * len(word)
    if listed := _listed_givens().get(word):
        return listed
    # Chinese has only about 400 syllables.
    if len(word) == 1 or _ONE_SYLLABLE.fullmatch(word):
        return 7
    return 9 if _TWO_SYLLABLES.fullmatch(word) else _UNLISTED_GIVEN_BITS


def could_be_one(a: NameForm, b: NameForm) -> bool:
    """Whether nothing in the names or identifiers of two people tells them apart."""
    return (
        a.family == b.family
        and not identifiers_differ(a, b)
        and (a.suffix == b.suffix or qualifiers.suffixes_agree(a.suffix, b.suffix))
        and (a.words == b.words or _given_names_agree(a.words, b.words))
    )


def identifiers_differ(a: NameForm, b: NameForm) -> bool:
    """Return whether the forms have different ORCIDs or homonym numbers."""
    if a.orcid and b.orcid:
        return a.orcid != b.orcid
    return bool(a.homonym and b.homonym) and (a.homonym, a.words) != (b.homonym, b.words)


@lru_cache(maxsize=16384)
def _given_names_agree(a: str, b: str) -> bool:
    shorter, longer = sorted((a.split(), b.split()), key=len)
    if not shorter or "".join(shorter) == "".join(longer):
        return True
    rest = iter(longer[1:])
    return _words_agree(shorter[0], longer[0]) and all(
        any(_words_agree(word, other) for other in rest) for word in shorter[1:]
    )


def _words_agree(a: str, b: str) -> bool:
    return a == b or (a[0] == b[0] and (is_initial(a) or is_initial(b)))


def _fold(text: str) -> str:
    if text.isascii() and text.isalpha():
        return text.lower()
    # Like an ideograph, a Korean syllable is a name by itself, and has no one Latin spelling.
    return text if _HANGUL.fullmatch(text) else "".join(words_of(text))


@lru_cache(maxsize=16384)
def _family(text: str) -> tuple[str, tuple[str, ...]]:
    """Return a family name's last word, and those before it, which may be middle names."""
    *inner, last = _ARTICLE.sub("", text).split() or [""]
    kept = [_fold(word) for word in inner if word.lower() not in PARTICLES]
    return _without_umlauts(_fold(last)), tuple(filter(None, kept))


def _without_umlauts(word: str) -> str:
    return _UMLAUT.sub("", word) if len(word) > 4 and "e" in word else word


@lru_cache(maxsize=16384)
def _given(text: str, in_capitals: bool) -> tuple[str, ...]:
    if len(text) > 3 and text.isascii() and text.isalpha():
        return (_usual_spelling(text.lower()),)
    words = [
        word
        for written, dot in _GIVEN_WORD.findall(text)
        for word in _given_words(written, bool(dot), in_capitals)
        if word
    ]
    # Xiao Ming, Xiao-Ming and Xiaoming are one name.
    if len(words) > 1 and _ONE_SYLLABLE.fullmatch(words[0]) and _ONE_SYLLABLE.fullmatch(words[1]):
        words[:2] = [words[0] + words[1]]
    return tuple(map(_usual_spelling, words))


@lru_cache(maxsize=8192)
def _given_words(written: str, cut: bool, in_capitals: bool) -> Sequence[str]:
    parts = [part for part in _HYPHEN.split(written) if part]
    if written < _FIRST_IDEOGRAPH and any(len(part) == 1 for part in parts):
        return [_fold(part)[: 1 if len(part) == 1 else None] for part in parts]
    word = _fold(written)
    if len(written) <= 3 and written.isalpha():
        if written.isupper() and not (in_capitals and _reads_as_a_name(word)):
            return [_fold(letter)[:1] for letter in written]
        if cut and word not in _listed_givens() and not _ONE_SYLLABLE.fullmatch(word):
            return [word[:1]]
    return [word]


def _reads_as_a_name(word: str) -> bool:
    return word in _listed_givens() or (len(word) == 3 and word[1] in "aeiou")


@lru_cache(maxsize=16384)
def _usual_spelling(word: str) -> str:
    """Short forms are spelled out, and Sergey, Sergei and Sergej become one."""
    word = _short_forms().get(word, word)
    if len(word) < 5 or _TWO_SYLLABLES.fullmatch(word):
        return word
    rest = _without_umlauts(word)[1:].replace("ph", "f").replace("y", "i")
    return word[0] + _DOUBLED.sub(r"\1", rest[:-1] + rest[-1].replace("j", "i"))


def _is_family_first(first: str, last: str) -> bool:
    """Return whether the name is in Chinese order, as `Wang Xiaoming` is."""
    return (
        _listed_families().get(first, 99) <= 8
        and last not in _listed_families()
        and _ONE_SYLLABLE.fullmatch(first) is not None
        and _TWO_SYLLABLES.fullmatch(last) is not None
    )


@cache
def _listed_families() -> dict[str, int]:
    return {
        _without_umlauts(_fold(name)): bits
        for bits, names in FAMILY_NAMES.items()
        for name in names.split()
    }


@cache
def _listed_givens() -> dict[str, int]:
    return {
        _usual_spelling(_fold(name)): bits
        for bits, names in sorted(GIVEN_NAMES.items(), reverse=True)
        for name in names.split()
    }


@cache
def _short_forms() -> dict[str, str]:
    return dict(pair.split(":") for pair in SHORT_FORMS.split())
