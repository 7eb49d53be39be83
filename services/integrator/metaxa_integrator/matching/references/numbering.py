"""Reads the channel, year, volume, issue and pages with which a reference ends."""

import re

YEAR = r"(?:1[6-9]|20)\d\d"
LETTERS = re.compile(r"[^\W\d_]+")

_MONTH = r"(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)[a-z]{0,6}\b\.?"
_CHANNEL = re.compile(
    rf"(?:\({YEAR}\)[., ]*)?(?:(?:[Ee]ds?\.|Edited by) .{{3,120}}?\w\w\. )?(?:[Ii]n:? )?(.*?)"
    rf"(?:, (?=\d|[a-z]{{1,3}}\.|{_MONTH} \d)|[;(]|:? [A-Za-z]?\d+(?![\w ])|:? \d+ [(\d]|\. {YEAR}"
    r"|\b(?:[Vv]ol|pp)\b\.|$)"
)
_PAGE = r"[A-Za-z]{0,3}\d{1,8}[A-Za-z]{0,3}"
_TO_PAGE = r" ?[-–—]{1,2} ?[A-Za-z]{0,3}\d{1,8}(?!\d|st|nd|rd|th)[A-Za-z]{0,3}"
_DAY = re.compile(rf"\({_MONTH}(?: \d\d?)?\)|(?<=\d{{4}} ){_MONTH}(?: \d\d?(?=;))?")
# Each is taken out of the text in this order, so that no number is read twice.
_NUMBERS = {
    # Of bare ranges the last is taken, because a conference's days come before its pages.
    "pages": re.compile(
        rf"(?:\b(?:pp?|pages?|[SС])(?:\. ?| )|(?<=[\d)]) ?: ?)({_PAGE}(?:{_TO_PAGE})?)\b"
        rf"|(?<![\w(-])({_PAGE}{_TO_PAGE})\b(?!\)|.*\d{_TO_PAGE})"
    ),
    "year": re.compile(rf"\(({YEAR})[a-z]?\)|\b({YEAR})[a-z]?\b(?!.*\b{YEAR}\b)"),
    "issue": re.compile(
        r"(?:\b[Nn]o|\b[Ii]ssue|№)\.? ?(\d+)|(?<=\d) ?\(([\w /–-]{1,12})\)|(?<=\d)\.(\d[\d/–-]*)"
    ),
    "volume": re.compile(r"\b(?:[Vv]ol(?:ume)?|[Vv]|Bd|Т)\.? ?(\d+)"),
}
_BARE_NUMBER = re.compile(r"(?<![\w'’/(.-])([A-Za-z]?\d{1,8}[A-Za-z]?)(?= ?(?:[,:;.(]|$))")
_THESIS = re.compile("thesis|dissertation", re.IGNORECASE)


def read_ending(text: str, *, is_dated: bool) -> dict[str, str]:
    """Return the parts that follow a title. With `is_dated`, the year has been read before."""
    channel = _CHANNEL.match(text)
    name = channel[1].strip(" .:,") if channel and LETTERS.search(channel[1]) else ""
    rest = f"{text[: channel.start(1)]},{text[channel.end(1) :]}" if channel and name else text
    parts = read_numbers(rest, is_dated=is_dated)
    if not (is_dated or parts["year"]):
        parts["year"] = read_numbers(name, is_dated=False)["year"]
    return parts | {"channel": "" if _THESIS.search(name) else name}


def read_numbers(text: str, *, is_dated: bool) -> dict[str, str]:
    """Return the year, volume, issue and pages in a text that holds little else."""
    parts = {}
    text = _DAY.sub("", text)
    for term, pattern in _NUMBERS.items():
        found = None if is_dated and term == "year" else pattern.search(text)
        parts[term] = found[found.lastindex or 0] if found else ""
        text = f"{text[: found.start()]},{text[found.end() :]}" if found else text
    bare = [each for each in _BARE_NUMBER.findall(text) if not (is_dated and _is_year(each))]
    for term in ("volume", "pages"):
        if bare and not parts[term]:
            parts[term] = bare.pop(0)
    return parts


def _is_year(number: str) -> bool:
    return len(number) == 4 and "1900" <= number <= "2099"
