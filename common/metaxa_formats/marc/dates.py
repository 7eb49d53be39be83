"""Reads the date of an imprint, which is transcribed as printed: in any calendar, even if wrong."""

import re

from metaxa_formats.builder import DateRank, RecordBuilder

_YEAR = re.compile(r"(?<!\d)(?:1\d{3}|20\d\d)(?!\d)")
_CORRECTED = re.compile(r"(?:\bi\. ?e\b|\bthat is\b|\bd\. ?h\b|\bvielmehr\b|\brecte\b)\W*+(\d{4})")
# After a year, but not as the end of a range: `1380 [2001]`, `1422 h. = 2001`.
_SUPPLIED = re.compile(r"\d{4}[^-\d\[=]*+[\[=] ?(\d{4})")
# What is added to a year of these calendars to give the first Gregorian year that it overlaps:
# Solar Hijri, Vikram Samvat, Saka, Bengali, Burmese, Kollam and Nepal Sambat.
_ERAS = (621, -57, 78, 593, 638, 824, 879)


def add_imprint_date(builder: RecordBuilder, text: str, coded: str, rank: DateRank) -> None:
    """Offer the imprint's date as a Gregorian one. `coded` is the year in the fixed field."""
    years = _YEAR.findall(text)
    if years and years[0] != coded:
        text = _gregorian_year(text, years, coded) or text
    builder.add_date(text, rank)


def add_coded_year(builder: RecordBuilder, year: str) -> None:
    """Add the year in a fixed field, for a record whose imprint gives none."""
    if not builder.has("published") and year.isdigit():
        builder.add_date(year)


def _gregorian_year(text: str, years: list[str], coded: str) -> str:
    """Return the year that replaces the first one in the text, or "" if that one stands."""
    first, *others = years
    if corrected := _CORRECTED.search(text):
        return corrected[1]
    for year in (coded, *others):
        if _YEAR.fullmatch(year) and _is_same_year(int(first), int(year)):
            return year
    supplied = _SUPPLIED.search(text)
    if supplied and supplied[1] in others and not _is_same_year(int(supplied[1]), int(first)):
        return supplied[1]
    return ""


def _is_same_year(other: int, gregorian: int) -> bool:
    """Tell whether a year of some other calendar overlaps the Gregorian one."""
    lunar_hijri = int(other * 0.970224 + 621.5774)
    return any(0 <= gregorian - start <= 1 for start in (lunar_hijri, *(other + e for e in _ERAS)))
