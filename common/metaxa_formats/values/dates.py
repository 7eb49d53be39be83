"""Reads dates in their usual spellings, and gives them as `YYYY`, `YYYY-MM` or `YYYY-MM-DD`."""

import re
from datetime import date
from enum import IntEnum
from functools import lru_cache
from unicodedata import normalize


class DateRank(IntEnum):
    """How good a date is as the date of publication."""

    DEPOSITED = 0
    """When a repository took the record in. It is never used."""
    OTHER = 1
    CREATED = 2
    PLAIN = 3
    """The format does not say what happened on this date."""
    ISSUED = 4


# How each month starts in the larger European languages.
_MONTH_STARTS = (
    "jan jän ene gen янв",
    "feb fév fev фев",
    "mar mär mrz maa mrt мар",
    "apr avr abr апр",
    "may mai mei mag maj мая май",
    "jun juin giu июн",
    "jul juil lug июл",
    "aug aoû aou ago авг",
    "sep set сен",
    "oct okt out ott окт",
    "nov ноя",
    "dec déc dez dic дек",
)
_MONTHS = {
    start: month for month, starts in enumerate(_MONTH_STARTS, 1) for start in starts.split()
}
_YEAR = r"(?<!\d)(1\d{3}|20\d\d)"
_ANY_YEAR = re.compile(_YEAR + r"(?!\d)")
_COMPACT = re.compile(_YEAR + r"(\d\d)(\d\d)(?:T|\d{6}|$)")
_MONTH_AND_DAY_AFTER = re.compile(
    r"(?:[-/.]|\s?[年년]\s?)(\d\d?)(?!\d)(?:[-/.月월]\s?(\d\d?)(?!\d))?"
)
_NUMBERS_BEFORE = re.compile(r"(?<!\d)(?:(\d\d?)([-/.]) ?)?(\d\d?)[-/.] ?$")
_WORD = re.compile(r"[^\W\d]{3,}")
_DAY = re.compile(r"(?<![\d:])\d\d?(?![\d:])")
# DSpace and OpenAIRE put access terms, such as MONTHS_WITHHELD:1200, among the dates.
_ACCESS_TERM = re.compile(r"embargo|[a-z]_[a-z]", re.IGNORECASE)
_LONGEST = 80


def read_date(text: str) -> str:
    """Return the date, as precisely as the text is unambiguous, or "". A range gives its start."""
    return _read_date(text.strip()[:_LONGEST])


def is_timestamp(text: str) -> bool:
    """Tell whether a machine noted this moment. A full hour is a plain date in some time zone."""
    return text[13:14] == ":" and text[10] in "T " and text[14:19] != "00:00"


@lru_cache(maxsize=16384)
def _read_date(text: str) -> str:
    text = normalize("NFKC", text)
    if compact := _COMPACT.match(text):
        return _written(compact[1], int(compact[2]), int(compact[3]))
    year = _ANY_YEAR.search(text)
    if not year or _ACCESS_TERM.search(text):
        return ""
    before = text[: year.start()]
    if after := _MONTH_AND_DAY_AFTER.match(text, year.end()):
        return _written(year[0], int(after[1]), int(after[2] or 0))
    rest = _ANY_YEAR.split(text[year.end() :])[0]
    month, day = _named_month(before) or _numbered_month(before) or _named_month(rest) or (0, 0)
    return _written(year[0], month, day)


def _named_month(text: str) -> tuple[int, int] | None:
    for word in _WORD.findall(text.lower()):
        if month := _MONTHS.get(word[:4]) or _MONTHS.get(word[:3]):
            day = _DAY.search(text)
            return month, int(day[0]) if day else 0
    return None


def _numbered_month(text: str) -> tuple[int, int] | None:
    numbers = _NUMBERS_BEFORE.search(text)
    if not numbers:
        return None
    first, second = int(numbers[1] or 0), int(numbers[3])
    if second > 12:
        return first, second
    if not first or first > 12 or first == second or numbers[2] == ".":
        return second, first
    # 1/7/1965 is in January in one country and in July in another: only the year is certain.
    return 0, 0


def _written(year: str, month: int, day: int) -> str:
    if not 1 <= month <= 12:
        return year
    try:
        return date(int(year), month, day).isoformat()
    except ValueError:
        return f"{year}-{month:02}"
