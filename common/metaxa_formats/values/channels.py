"""Reads the names of channels (journals, conferences, series), and any numbering after them."""

import re
from functools import lru_cache
from typing import NamedTuple

from metaxa_formats.model import ChannelKind
from metaxa_formats.values.text import clean_text, is_filler


class Placement(NamedTuple):
    """The channel that a document appeared in, with its date, volume, issue and pages there."""

    channel: str
    volume: str = ""
    issue: str = ""
    pages: str = ""
    date: str = ""


_KIND_WORDS: dict[ChannelKind, re.Pattern[str]] = {
    "journal": re.compile(
        r"\b(?:journal|jurnal|transactions on|revista|rivista|revue|zeitschrift|tijdschrift"
        r"|журнал|вестник)\b"
    ),
    "conference": re.compile(
        r"\b(?:confer[eê]nc|conférence|conf\.|symposi|workshop|congres|colloqu|konferen|конференц)"
    ),
    "report series": re.compile(r"\b(?:technical reports?|(?:working|discussion) papers?)\b"),
    "publication series": re.compile(r"\blecture notes\b"),
}
_VOLUME = r"vol(?:ume|umen)?|v|bd|band|jg|tome?|t|pt|том|т|cilt"
_ISSUE = r"n[or]?|n\.?[º°]|n[uú]m(?:ber|[eé]ro)?|iss(?:ue)?|heft|№|вып|sayı"
_MONTH = r"jan|feb|ma[ry]|apr|ju[nl]|aug|sep|oct|nov|dec"
_PAGE = r"[A-Za-z]?\d{1,7}"
_RANGE = rf"{_PAGE}\s?[-–—]{{1,2}}\s?{_PAGE}"
_PART = re.compile(
    rf"""[\s,;:.]*+(?:
      (?:{_VOLUME})\.?\ ?(?P<volume>(?:[A-Z]{{1,4}}-)?\d++[A-Z]?|(?<=[ .])(?-i:[IVXLC]++))\b
    | (?:{_ISSUE})\.?\ ?(?P<issue>\d++(?:[-/–]\d++)?[A-Z]?)\b
    | (?:pp?|pages?|s|с)\.?\ ?(?P<pages>{_RANGE}|{_PAGE})\b
    | \((?:[^\W\d]{{3,9}}\.?\ )?(?P<date>(?:1[5-9]|20)\d\d(?:[-/]\d++){{0,2}})\)
    | \((?P<bracketed>\d[\w/–-]{{0,8}})\)
    | (?P<range>{_RANGE})\b
    | (?P<year>(?:1[89]|20)\d\d)\b(?:\ (?:{_MONTH})(?:\ \d\d?)?\b)?
    | (?P<number>{_PAGE})\b
    )""",
    re.VERBOSE | re.IGNORECASE,
)
_NUMBERING_START = re.compile(
    rf"(?!(?<=\d)\.\d)[\s,;:.]++(?=\(?\d|(?:{_VOLUME}|{_ISSUE}|pp?|pages?)\.? ?[\dA-Z])",
    re.IGNORECASE,
)
_ONLY_PAGES = re.compile(rf"{_RANGE}|{_PAGE}")
_PAGES_IN = re.compile(rf"\bpp\. ({_RANGE}) in:? ")
# Repositories give a donor or an author's page as the source. `J.` is likelier to be "Journal".
_PERSON = re.compile(r"[A-Z][a-z]+ [A-IK-Z]\. [A-Z][a-z]+")
# Authors, or a bracketed year with a title after it.
_REFERENCE = re.compile(r"^[^\s,]+,? [A-Z][.A-Z]{0,3},|^[^\s,]+, [A-Z]\.|\(\d{4}[a-z]?\)\.? \w+ \w")
_LONGEST = 500


def read_channel(text: str) -> tuple[str, ChannelKind]:
    """Return a channel's name, or "" for a filler, and the kind that the name shows."""
    return _read_channel(text) if len(text) <= _LONGEST else (clean_text(text), "unknown")


@lru_cache(maxsize=16384)
def _read_channel(text: str) -> tuple[str, ChannelKind]:
    name = clean_text(text).strip(" ,;:/=")
    if is_filler(name):
        return "", "unknown"
    lowered = name.lower()
    return name, next((k for k, words in _KIND_WORDS.items() if words.search(lowered)), "unknown")


def read_source(text: str) -> Placement | None:
    """Take apart `Name; Vol. 3 No. 2 (2001); 1-9` or `Name, 3(2), 1-9`.

    Gives None for clean text that is no channel, such as a whole reference or a paragraph.
    """
    return _read_source(text) if len(text) <= _LONGEST else None


@lru_cache(maxsize=4096)
def _read_source(text: str) -> Placement | None:
    if within := _PAGES_IN.search(text):
        host = _read_source(text[within.end() :])
        return host and host._replace(pages=within[1])
    placement = Placement(text)
    for start in _NUMBERING_START.finditer(text):
        if start.start() and (found := _numbering(text[: start.start()], text[start.start() :])):
            placement = found
            break
    name = placement.channel
    is_other = _REFERENCE.search(name) or "://" in name or _PERSON.fullmatch(text)
    return placement if any(map(str.isalpha, name)) and not is_other else None


def _numbering(name: str, tail: str) -> Placement | None:
    parts: dict[str, str] = {}
    position = 0
    while part := _PART.match(tail, position):
        kind = part.lastgroup or ""
        parts.setdefault(_meaning(kind, parts, part[0]), part[kind])
        position = part.end()
    rest = tail[position:].strip(" .,;")
    if rest and not (parts and tail.lstrip()[0] == ";"):
        return None
    # Open Journal Systems puts the issue's title between its number and the pages.
    if rest and _ONLY_PAGES.fullmatch(last := rest.rpartition("; ")[2]):
        parts.setdefault("pages", last)
    # The numbers in "SIGMOD 2003", "Web 2.0" and "Report 1990-1995" belong to the name.
    if tail[0] == " " and not any(sign in tail for sign in ",;:(") and not tail[1].isalpha():
        return None
    if not parts.keys() - {"date"} and tail[0] == " ":
        return None
    if tail[0] == "." and "." in name:
        name += "."
    return Placement(name, **parts)


def _meaning(kind: str, known: dict[str, str], text: str) -> str:
    """Tell what a number means. Unlabelled ones come in the order volume, issue, pages."""
    if kind == "number":
        if "volume" not in known and "issue" not in known:
            return "volume"
        return "issue" if "issue" not in known and text[0] == "." else "pages"
    if kind == "year" and "date" in known:
        return _meaning("number", known, text)
    return {"bracketed": "issue", "range": "pages", "year": "date"}.get(kind, kind)
