"""Reads a document's place in its channel (volume, issue and pages) as comparable numbers."""

import re
from typing import NamedTuple

_NUMBER = re.compile(r"\d{1,12}")
_RANGE = re.compile(r"(\d{1,12})(?:[a-z]?\s{0,3}[-‐‑‒–—−]{1,3}\s{0,3}[a-z]{0,3}(\d{1,12}))?")
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_MONTH = "|".join(_MONTHS)
_DATE = re.compile(rf"\d\d?-({_MONTH})|({_MONTH})-\d\d?")
_PAGE_COUNT = re.compile(r"[^-–]*\d ?(?:p|pp|pages)\.?")
# A whole date that a spreadsheet made of a range, and a DOI or PII in the place of pages.
_NO_PAGES = re.compile(rf"\d[-/.](?:\d\d?|{_MONTH})[-/.]\d|\b10\.\d{{4}}|\d{{4}}-\d{{3}}[\dx]\(")
_ARTICLE = re.compile(r"[a-z]{1,3}(\d{5,12})")


class Numbering(NamedTuple):
    """A document's place in its channel. Each number is 0 where it is unknown."""

    volume: int = 0
    issue: int = 0
    first_page: int = 0
    last_page: int = 0
    article: int = 0
    """A number such as e1003285, which online channels give instead of pages."""

    @property
    def is_range(self) -> bool:
        return self.last_page > self.first_page

    @property
    def length(self) -> int:
        """The number of pages, or 1 where no last page is known."""
        return max(self.last_page - self.first_page, 0) + 1

    def overlaps(self, other: "Numbering") -> bool:
        """Return whether the ranges share more than a page where one ends and one begins."""
        return self.first_page < other.last_page and other.first_page < self.last_page


def read_place(volume: str, issue: str, pages: str, article_number: str = "") -> Numbering:
    """Return the numbers in a record's values. A value that cannot be read counts as missing."""
    if article := read_article(issue, pages):
        return Numbering(read_volume(volume), article=int(article))
    number = int(issue) if issue.isdecimal() and len(issue) < 5 else 0
    return Numbering(
        read_volume(volume), number, *read_pages(pages), read_article_number(article_number)
    )


def read_article_number(text: str) -> int:
    """Return the number in "e0123456" or "113", or 0 for a code of several numbers."""
    numbers = _NUMBER.findall(text[:60])
    return int(numbers[0]) if len(numbers) == 1 else 0


def read_article(issue: str, pages: str) -> str:
    """Return an article number that stands in the place of the pages or the issue, or ""."""
    found = _ARTICLE.fullmatch(pages.lower()) or _ARTICLE.fullmatch(issue.lower())
    return found[1] if found else ""


def align(a: Numbering, b: Numbering) -> tuple[Numbering, Numbering]:
    """Mend a range that was read back from a date in the wrong order.

    A spreadsheet makes 20 April of both "4-20" and "20-4", which means 20 to 24.
    """
    if _is_reversed(a, b):
        return a._replace(first_page=b.first_page, last_page=b.last_page), b
    if _is_reversed(b, a):
        return a, b._replace(first_page=a.first_page, last_page=a.last_page)
    return a, b


def _is_reversed(place: Numbering, other: Numbering) -> bool:
    month, day = place.first_page, place.last_page
    return (
        0 < month < 10 <= day <= 31
        and (other.first_page, other.last_page) == (day, day - day % 10 + month)
        and other.is_range
    )


def first_number(text: str) -> int:
    match = _NUMBER.search(text)
    return int(match[0]) if match else 0


def read_volume(text: str) -> int:
    """Return the volume's number, or 0. In "(4)" and "1)" the number is an issue's."""
    before = text.partition("(")[0]
    return 0 if ")" in before else first_number(before)


def read_pages(text: str) -> tuple[int, int]:
    """Return the first and last page. "212-7" ends at 217, and "212 p." gives no pages."""
    text = text[:60].lower()
    if not text.replace("-", "", 1).isdecimal():
        if _PAGE_COUNT.fullmatch(text) or _NO_PAGES.search(text):
            return 0, 0
        # Spreadsheets turn the pages 13-6 into the date 13-Jun.
        if date := _DATE.fullmatch(text):
            month = date[1] or date[2]
            text = text.replace(month, str(_MONTHS.index(month) + 1))
    match = _RANGE.search(text)
    if not match:
        return 0, 0
    start, end = match[1], match[2]
    return int(start), int(start[: max(0, len(start) - len(end))] + end) if end else 0
