"""Reads one name: tells whether it is a person's or an organization's, and finds its parts."""

import re
from functools import lru_cache

from metaxa_formats.model import ActorKind, Name
from metaxa_formats.values.identifiers import read_orcid
from metaxa_formats.values.name_additions import (
    bare_pieces,
    is_addition,
    is_role,
    without_brackets,
    without_roles,
)
from metaxa_formats.values.name_order import PARTICLES, inverted_parts, is_initials, name_parts
from metaxa_formats.values.organizations import is_organization, suggests_organization
from metaxa_formats.values.text import clean_text, is_filler

NamedActor = tuple[str, Name]
"""The name as given, and what it shows."""

_UNKNOWN = Name()
_ORGANIZATION = Name("organization")
_STATED_ORGANIZATION = Name("organization", stated=True)
_HOMONYM = re.compile(r" (0\d{3})$")
_NOT_IN_A_NAME = re.compile(r"[\d/@:_=|]")
# A catalogue's imprint: `Cleveland, Ohio : Reeves, 1906.`
_IMPRINT = re.compile(r"(?:[^:]+ : ?)?(.+?)(?: ?, ?\[?c?\d{4}[-\d?\]]*+\.?)?")
_MOST_WORDS = 8
_LONGEST = 300


def read_name(text: str, kind: ActorKind | None = None) -> NamedActor | None:
    """Read one name, of the `kind` that its format states. A filler gives None."""
    if len(text) > _LONGEST and len(text := clean_text(text)) > _LONGEST:
        return text, Name(kind or "unknown", stated=kind is not None)
    return _read_name(text, kind)


def read_publisher(text: str) -> NamedActor | None:
    """Read a publisher's name. None is taken for a person, since many bear a founder's name."""
    return _read_publisher(text) if len(text) <= _LONGEST else read_name(text)


def is_person(text: str) -> bool:
    actor = read_name(text)
    return actor is not None and actor[1].kind == "person"


@lru_cache(maxsize=4096)
def _read_publisher(text: str) -> NamedActor | None:
    imprint = _IMPRINT.fullmatch(clean_text(text).strip(" ,;:"))
    if not imprint or is_filler(without_brackets(imprint[1])[0]):
        return None
    return imprint[1], _ORGANIZATION if is_organization(imprint[1]) else _UNKNOWN


@lru_cache(maxsize=32768)
def _read_name(text: str, kind: ActorKind | None) -> NamedActor | None:
    text = clean_text(text).strip(" ,;:")
    if is_filler(text):
        return None
    if kind == "organization":
        return without_roles(text) or text, _STATED_ORGANIZATION
    text = _without_conjunction(text)
    if parts := _plain_parts(text):
        return text, Name("person", parts[0], parts[1], kind is not None)
    if "://" in text and " " not in text:
        return text, Name(kind or "unknown", stated=kind is not None)
    return _read_in_full(text, kind)


def _without_conjunction(text: str) -> str:
    """Remove the `and` or `And` that is left when `A, B, and C` has been cut at its commas."""
    if text.endswith((" and", " &")):
        text = text.rpartition(" ")[0].rstrip(" ,;")
    if not text.startswith(("and ", "& ", "And ", "AND ")):
        return text
    conjunction, *words = text.split()
    # And is also a family name, which one given name or initials follow.
    is_a_name = conjunction[0] == "A" and (len(words) == 1 or all(map(is_initials, words)))
    return text if is_a_name else " ".join(words)


def _plain_parts(text: str) -> tuple[str, str] | None:
    """Quickly take apart `Family, Given I.` or `Given I. Family`, which most names are."""
    family, comma, given = text.partition(", ")
    if not comma:
        given, _, family = text.rpartition(" ")
    if len(family) < 2 or not given or "." in family or len(text) > 40:
        return None
    if all(map(_is_plain_word, f"{family} {given}".split())) and given.count(" ") < 3:
        return (family, given) if comma or not family.endswith(("ich", "na", "ич", "на")) else None
    return None


@lru_cache(maxsize=32768)
def _is_plain_word(word: str) -> bool:
    """Tell whether a word is an initial, or a capitalised word that means nothing special."""
    if len(word) <= 2 and word.rstrip(".").isupper():
        return len(word) == 1 or word[1] == "."
    key = word.lower()
    return (
        word[0].isupper()
        and word[-1].islower()
        and word.replace("-", "").isalpha()
        and not (
            key in PARTICLES or is_addition(key) or any(map(suggests_organization, key.split("-")))
        )
        and not is_role(key)
    )


def _read_in_full(text: str, kind: ActorKind | None) -> NamedActor | None:
    stated = kind is not None
    homonym = _HOMONYM.search(text)
    name = without_roles(text[: homonym.start()] if homonym else text)
    bare, remarks = without_brackets(name)
    if is_filler(bare) or bare.lower().startswith("unknown ") or not any(map(str.isalpha, bare)):
        return None
    if not stated and (is_organization(bare) or {"Firm", "Organization"}.intersection(remarks)):
        return name, _ORGANIZATION
    pieces, suffix = bare_pieces(bare)
    words = " ".join(pieces)
    if (
        not pieces
        or len(pieces) > 3
        or _NOT_IN_A_NAME.search(words)
        or words.count(" ") >= _MOST_WORDS
    ):
        return text, Name(kind or "unknown", stated=stated)
    if len(pieces) == 1:
        family, given = name_parts(pieces[0])
    else:
        family, given = inverted_parts(pieces[0], " ".join(pieces[1:]))
    kind = kind or ("person" if given or " " in family else "unknown")
    return text if kind == "person" else name, Name(
        kind,
        family,
        _spelled_out(given, remarks),
        stated,
        suffix,
        read_orcid(" ".join(remarks)) if remarks else "",
        tuple(remark for remark in remarks if is_organization(remark)),
        homonym[1] if homonym else "",
    )


def _spelled_out(given: str, remarks: list[str]) -> str:
    """Return given names that a catalogue spells out, as in `Eliot, T. S. (Thomas Stearns)`."""
    if "." not in given or not remarks:
        return given
    initials = [word[0] for word in given.replace(".", " ").split()]
    return next((r for r in remarks if [word[0] for word in r.split()] == initials), given)
