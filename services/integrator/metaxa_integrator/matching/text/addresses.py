"""Reads the institutions and the country out of an address, with no registry.

An address is cut into parts at its punctuation. Each part is ranked by the words that say what
kind of body it is, and the best ranks are the address's institutions.
"""

import re
from collections.abc import Iterator, Sequence
from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

from metaxa_integrator.matching.text.organization_words import (
    GENERAL_WORDS,
    KIND_WORDS,
    LEGAL_FORMS,
    TOWN_PREFIXES,
    UNIT_WORDS,
    standard_words,
    system_length,
    with_short_campus,
)
from metaxa_integrator.matching.text.places import country_of, is_region, territory_of
from metaxa_integrator.matching.text.words import word_set

_LONGEST = 1500
_MOST_INSTITUTIONS = 8

_ROR_ID = re.compile(r"\(?https?://ror\.org/(0[a-z0-9]{8})\)?")
_NOISE = re.compile(
    r"(?i:(?:electronic address|e-?mail|present address|current address):)"
    r"|(?<!\S)[^\s@]*@\S+|https?://\S+|\bgrid\.\d+\.\w+|\b0000 000\d \d{4} \d{3}[\dX]|[\"“”†‡*]"
)
_BRACKETS = re.compile(r"\s?[(\[][^()\[\]]*[)\]]")
_SEPARATOR = re.compile(
    r"[,，、|()\[\]:]| [-–—/] |(?<=[a-z]{4})/(?=[A-Z])|(?<=[a-z]{7})\. "
    # A footnote's number, left between an institution and its department.
    r"| \d{1,2} (?=[A-Z][a-z]|,)"
)
_LEADING_MARK = re.compile(
    r"^(?:\d{1,2} ?(?=[A-Z][a-z]{2})|(?:and|also at|[Ff]rom the|[Tt]he) "
    # A phrase that leads to a name, such as "a corporate member of".
    r"|(?:[a-z]+ ){1,3}(?:of|between|with) (?=[A-Z]|the [A-Z]))+"
)
_TRAILING_NUMBER = re.compile(r" (?:[A-Z]{1,2}-)?\d{3,}.*$")
_FOOTNOTE = re.compile(r"(\bUniversity(?: of \D+)?) \d{1,2}$")
_JOINT = re.compile(r" (?:and|&|at|of|in|[Aa]ffiliated (?:to|with|of)) (?:the )?")
_CAMPUS_SCHOOL = re.compile(r"(?<=\w) (?:School|College) of .*")
_ABBREVIATED = re.compile(r"\b(?:Inst|Ctr|Dept|Sch|Coll|Natl|Fac|Res|Sci|Div|Technol)\b(?!\.)")
_LINKED = re.compile(r"^\S+ [a-z]")
_ACRONYM = re.compile(r"[A-Z]{3,}\b")
_POSTAL_CODE = re.compile(r"\S*\d\S*|\b[A-Z]{2,3}\b")
_STREET_WORDS = word_set("""
    street road rd avenue ave av avenida boulevard blvd drive lane way rue strasse str calle box po
    building bldg room floor hall suite cedex str
""")
_NO_BODY = word_set("independent researcher scholar consultant retired unaffiliated freelance")
_PART_WORDS = UNIT_WORDS | word_set("school college center institute laboratory hospital clinic")
_CLINICS = (("medicine", "center"), ("cancer", "center"), ("medicine", "branch"))
_OWN_BODIES = word_set("academy council agency museum observatory survey bank institution ministry")
# Names such as "Indian Institute of Technology" are borne by one body in each of many towns.
_NATIONALITIES = word_set("indian india all")


class Institution(NamedTuple):
    name: str
    country: str = ""
    """The ISO 3166 alpha-2 code of its address's country or territory, if that names one."""
    ror: str = ""
    is_ror_doubtful: bool = False
    """Its address names several institutions, and the ROR id may be that of another."""


class Address(NamedTuple):
    institutions: tuple[Institution, ...]
    """The main one comes first."""
    country: str


class _Rank(IntEnum):
    UNIVERSITY = 0
    COLLEGE = 1
    INDEPENDENT = 2
    """A hospital, a company, an academy or the like: an institution even beside a university."""
    NAMED = 3
    """An institute or centre with a name of its own, which may be part of a university."""
    UNKNOWN = 4
    """No word tells its kind: a company, a town or a street."""
    GENERAL = 5
    """An institute, centre or school that is named after its subject."""
    UNIT = 6


@lru_cache(maxsize=1 << 14)
def read_address(text: str) -> Address:
    """Return an address's institutions and country. Its first 1,500 characters are read."""
    ror = _ROR_ID.search(text[-100:])
    plain = _BRACKETS.sub("", _NOISE.sub(" ", _ROR_ID.sub("", text[:_LONGEST])))
    found: list[Institution] = []
    countries = []
    for parts, country in _addresses_in(plain):
        territory = territory_of(parts, country)
        found += (Institution(name, territory) for name in _institution_names(parts))
        countries.append(country)
    found = list(dict.fromkeys(found))[:_MOST_INSTITUTIONS]
    if ror:
        main = found[0] if found else Institution(" ".join(plain.split()) or ror[0].strip("()"))
        found[:1] = [main._replace(ror=ror[1], is_ror_doubtful=len(found) > 1)]
    return Address(tuple(found), next(filter(None, countries), ""))


def institution_keys(address_text: str) -> tuple[str, ...]:
    """Return a key for each institution of an address, equal for its usual spellings."""
    institutions = read_address(address_text).institutions
    return tuple(" ".join(with_short_campus(standard_words(each.name))) for each in institutions)


def _addresses_in(text: str) -> Iterator[tuple[list[str], str]]:
    """Yield the parts and country of each address. A semicolon after a country starts another."""
    parts: list[str] = []
    for piece in text.split(";"):
        for part in _SEPARATOR.split(piece):
            part = _LEADING_MARK.sub("", " ".join(part.split())).strip(" .-–")
            if parts and part.lower().replace(".", "") in LEGAL_FORMS - {"ab", "co", "sa"}:
                parts[-1] += f", {part}"
            elif part:
                parts.append(part)
        if country := country_of([part for part in parts if _may_hold_country(part)]):
            yield parts, country
            parts = []
    if parts:
        yield parts, ""


def _may_hold_country(part: str) -> bool:
    return _rank(part) is _Rank.UNKNOWN or is_region(part) or part.endswith(" USA")


def _institution_names(parts: Sequence[str]) -> list[str]:
    ranked = [
        (_rank(name), index, name)
        for index, part in enumerate(parts)
        for name in _names_in(part)
        if _rank(name) is not _Rank.UNKNOWN or _may_be_body(parts, index)
    ]
    ranked.sort(key=lambda each: each[:2])
    chosen = [each for each in ranked if each[0] <= _Rank.INDEPENDENT]
    if ranked and not chosen:
        # Most addresses go from the part to the whole. Web of Science's go the other way.
        if _ABBREVIATED.search(" ".join(parts)):
            chosen = [min(ranked, key=lambda each: (each[0] is _Rank.UNIT, each[1]))]
        elif ranked[0][0] is _Rank.UNKNOWN or ranked[0][2].startswith("National"):
            chosen = ranked[:1]
        else:
            chosen = [each for each in ranked if each[0] is ranked[0][0]][-1:]
    names = (_placed(name, rank, parts[index + 1 :]) for rank, index, name in chosen)
    return [name for name in names if name]


def _may_be_body(parts: Sequence[str], index: int) -> bool:
    """Tell whether a part of unknown kind stands where a company would, and not a town."""
    part = parts[index]
    if is_region(part) or _is_street(part) or _NO_BODY.issuperset(standard_words(part)):
        return False
    if _ACRONYM.match(part) and not part.isupper() | parts[-1].isupper():
        return True
    if any(_rank(each) is _Rank.UNKNOWN for each in parts[:index]):
        return False
    later = [each for each in parts[index + 1 :] if not is_region(each)]
    if index == 0:
        return len(parts) == 1 or bool(later) or not _is_town_like(part)
    is_last = index == len(parts) - 1
    return is_last or any(_rank(each) is _Rank.UNKNOWN for each in later) or part.isupper()


def _is_town_like(part: str) -> bool:
    words = standard_words(part)
    return part.istitle() and (len(words) == 1 or (len(words) == 2 and words[0] in TOWN_PREFIXES))


def _is_street(part: str) -> bool:
    has_number = any(word[0].isdigit() and len(word) > 2 for word in part.split())
    return has_number or not _STREET_WORDS.isdisjoint(standard_words(part)[-2:])


@lru_cache(maxsize=1 << 14)
def _rank(part: str) -> _Rank:
    words = standard_words(part)
    kinds = KIND_WORDS.intersection(words)
    last = part.rpartition(" ")[2].lower().replace(".", "")
    if last in LEGAL_FORMS and " " in part and last not in ("ab", "sa") and part[-2:] != "CO":
        return _Rank.INDEPENDENT
    if not kinds or ((words[-1] in _STREET_WORDS or words[0].isdigit()) and _is_street(part)):
        return _Rank.UNKNOWN
    if words in (("university", "park"), ("college", "park"), ("college", "station")):
        return _Rank.UNKNOWN
    if words[0] in UNIT_WORDS:
        return _Rank.UNIT
    # A name of its own stands before the kind: "Salk Institute", but "Institute of Virology".
    first = next(index for index, word in enumerate(words) if word in kinds)
    is_named = not GENERAL_WORDS.issuperset(words[:first])
    if "hospital" in kinds:
        return _Rank.INDEPENDENT
    if "university" in kinds:
        if words == ("university",):
            return _Rank.UNIT
        return _Rank.INDEPENDENT if "center" in kinds else _Rank.UNIVERSITY
    if words[-1] in UNIT_WORDS and words[-1] != "service":
        return _Rank.UNIT
    if kinds & {"polytechnic", "hochschule"} or (first and words[first] == "college"):
        is_faculty = not is_named and words[-1] == "college" and words[0] != "royal"
        return _Rank.GENERAL if is_faculty else _Rank.COLLEGE
    if first and words[first] == "institute" and "technology" in words[first : first + 3]:
        return _Rank.COLLEGE
    if is_named and words[first] == "school" and "medicine" in words:
        return _Rank.INDEPENDENT
    if words[first] in _OWN_BODIES and words[first] != "ministry" and first:
        return _Rank.INDEPENDENT
    if words[-1] == "laboratory" and "national" not in words and len(words) < 4:
        return _Rank.GENERAL
    # "Institut Pasteur", in which no linking word leads to a subject.
    is_named |= words[0] == "institute" and not _LINKED.search(part) and not _is_general(words[1:2])
    if is_named or "national" in words[:2] or kinds & (_OWN_BODIES | {"foundation"}):
        return _Rank.NAMED
    return _Rank.GENERAL


@lru_cache(maxsize=1 << 14)
def _names_in(part: str) -> tuple[str, ...]:
    """Return the bodies that one part names, cutting a university free of its own units."""
    part = _FOOTNOTE.sub(r"\1", _TRAILING_NUMBER.sub("", part))
    words = standard_words(part)
    if KIND_WORDS.isdisjoint(words):
        return (part,)
    for joint in reversed(list(_JOINT.finditer(part))):
        before, after = part[: joint.start()], part[joint.end() :]
        if _ends_a_name(before, joint[0].strip(), after):
            return (*_names_in(before), *_names_in(after))
    return (_university_in(part),)


def _ends_a_name(before: str, joint: str, after: str) -> bool:
    """Tell whether a joint such as "of" parts two bodies, as in "X Hospital of Y University"."""
    words, following = standard_words(before), standard_words(after)
    if KIND_WORDS.isdisjoint(words) or _rank(after) > _Rank.NAMED:
        return False
    if joint.startswith(("and", "&")) and words[-1] in KIND_WORDS and not _is_general(words):
        return not _is_general(following)
    if _rank(after) > _Rank.INDEPENDENT or words == ("university",):
        return False
    if joint == "of" and (words[-1] in UNIT_WORDS or words[-1] == "university"):
        return False
    if "university" not in following and joint != "at" and "academy" not in following:
        return False
    return following[0] == "university" or following[0] not in GENERAL_WORDS


def _is_general(words: Sequence[str]) -> bool:
    return GENERAL_WORDS.issuperset(words)


def _university_in(part: str) -> str:
    """Return a university's name without the units that stand before or after it."""
    tokens = part.split()
    meanings = [standard_words(token) for token in tokens]
    at = next((index for index, words in enumerate(meanings) if "university" in words), None)
    if at is None:
        return part
    start = 0
    if any(_PART_WORDS.intersection(words) - {"hospital", "center"} for words in meanings[:at]):
        start = at
        if at + 1 == len(tokens) or tokens[at + 1] not in ("of", "de", "di", "degli"):
            start = at - 1
            while start and meanings[start] and GENERAL_WORDS.issuperset(meanings[start]):
                start -= 1
            if start == 0 or not meanings[start]:
                return part
    # A medical centre is an institution of its own, as a hospital is.
    is_clinic = standard_words(part)[-2:] in _CLINICS
    for end in range(at + 1, 0 if is_clinic else len(tokens)):
        if _PART_WORDS.intersection(meanings[end]) - {"hospital"}:
            while end > at + 1 and GENERAL_WORDS.issuperset(meanings[end - 1]):
                end -= 1
            name = " ".join(tokens[start:end])
            if not _is_general(standard_words(name)):
                return name
            break
    return " ".join(tokens[start:])


def _may_be_town(text: str) -> bool:
    words = standard_words(text)
    subjects = GENERAL_WORDS.intersection(words) - TOWN_PREFIXES - {"city", "college", "university"}
    return 0 < len(words) < 4 and not subjects and not is_region(text)


def _placed(name: str, rank: _Rank, following: Sequence[str]) -> str:
    """Add the town to a name that needs one. Return "" for a unit that has no town."""
    words = standard_words(name)
    is_system = system_length(words) == len(words)
    is_general = all(word in GENERAL_WORDS or word in _NATIONALITIES for word in words)
    # A country has one national institute for a subject, but may have many of technology.
    is_unique = rank < _Rank.GENERAL and "national" in words and "technology" not in words
    is_known = rank is _Rank.UNKNOWN or not {"open", "western", "new"}.isdisjoint(words)
    if not is_system and rank < _Rank.GENERAL and (not is_general or is_unique or is_known):
        return name
    for part in following:
        if is_system:
            part = _CAMPUS_SCHOOL.sub("", part)
        town = " ".join(_POSTAL_CODE.sub("", part).split())
        is_town = _rank(part) is _Rank.UNKNOWN and _may_be_town(town)
        if is_town and not _is_street(town) and not (is_system and part[0].isdigit()):
            return f"{name}, {town}"
    return "" if rank is _Rank.UNIT else name
