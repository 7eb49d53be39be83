"""Tells whether a holding or a subscription covers a cited issue.

Coverage runs from a first to a last issue, and may have an embargo. KBART writes that as one or two
moving walls: P1Y leaves out the current year, and R5Y keeps only the latest five.
"""

import calendar
import re
from dataclasses import dataclass
from datetime import date, timedelta
from typing import NamedTuple

from metaxa_formats.values.dates import read_date
from metaxa_resolver.errors import KnowledgeError, LeftOutError
from metaxa_resolver.knowledge.day_order import is_ambiguous

_WALL = re.compile(r"([PR])([0-9]{1,4})([DMY])")
_NUMBER = re.compile(r"(?:(?:vol|v|no|n|issue)\.? ?)?([0-9]{1,9})(?:[-/]([0-9]{1,9}))?", re.I)
_UNITS = {"D": "day", "M": "calendar month", "Y": "calendar year"}


class SerialPosition(NamedTuple):
    """A place in a serial. Any part may be empty; the date is YYYY, YYYY-MM or YYYY-MM-DD."""

    date: str = ""
    volume: str = ""
    issue: str = ""

    def __str__(self) -> str:
        parts = (self.volume and f"vol. {self.volume}", self.issue and f"no. {self.issue}")
        numbers = ", ".join(filter(None, parts))
        return f"{self.date} ({numbers})" if self.date and numbers else self.date or numbers


@dataclass(frozen=True)
class Coverage:
    """The run of a serial that is available: its first and last issue, and an embargo."""

    first: SerialPosition
    last: SerialPosition
    embargo: str = ""

    def __str__(self) -> str:
        first = self.first._replace(date=self.first.date.removesuffix("-01-01"))
        last = self.last._replace(date=self.last.date.removesuffix("-12-31"))
        parts = [f"from {first}"] * any(first) + [f"to {last}"] * any(last)
        walls = [
            f"{'except' if kind == 'P' else 'only'} {_recent_period(int(count), unit)}"
            for kind, count, unit in _WALL.findall(self.embargo)
        ]
        return ", ".join(filter(None, [" ".join(parts), *walls]))

    def check(self, place: SerialPosition, today: date) -> bool:
        """Return True if a place is surely covered, and False if that cannot be told.

        Raise LeftOutError if it is surely outside.
        """
        verdicts = [_is_within(place, self.first, 1), _is_within(place, self.last, -1)]
        verdicts += [self._passes_wall(place, wall, today) for wall in _WALL.findall(self.embargo)]
        if False in verdicts:
            raise LeftOutError(f"{place} is outside the coverage: {self}.")
        return all(verdicts)

    def check_order(self) -> None:
        """Raise KnowledgeError if the coverage ends before it begins."""
        first, last = self.first.date, self.last.date
        if first and last and _days(last)[1] < _days(first)[0]:
            raise KnowledgeError(f"The coverage ends ({last}) before it begins ({first}).")

    def _passes_wall(
        self, place: SerialPosition, wall: tuple[str, str, str], today: date
    ) -> bool | None:
        if not place.date:
            return None
        kind, count, unit = wall
        start, end = _days(place.date)
        edge = _first_recent_day(int(count), unit, today)
        if start < edge <= min(end, max(start, today)):
            return None
        return (start >= edge) == (kind == "R")


def clean_date(text: str) -> str:
    """Return a date as YYYY, YYYY-MM or YYYY-MM-DD, or raise KnowledgeError."""
    if is_ambiguous(text):
        raise KnowledgeError(
            f"In {text[:40]!r} the day cannot be told from the month. Write YYYY-MM-DD."
        )
    if found := read_date(text):
        return found
    raise KnowledgeError(f"{text[:40]!r} is not a date. Write YYYY, YYYY-MM or YYYY-MM-DD.")


def clean_embargo(text: str) -> str:
    """Return an embargo in KBART's spelling, such as R10Y;P30D, or raise KnowledgeError."""
    walls = re.split(r"[;,]", text.upper().replace(" ", "").strip(";,"))
    if all(map(_WALL.fullmatch, walls)) and len({wall[0] for wall in walls}) == len(walls):
        return ";".join(sorted(walls, reverse=True))
    raise KnowledgeError(f"{text[:40]!r} is not an embargo. Write one such as P1Y or R10Y;P30D.")


def _is_within(place: SerialPosition, edge: SerialPosition, inward: int) -> bool | None:
    """Tell whether a place is on the covered side of an edge, or return None if it is unclear.

    `inward` is 1 if the edge is the first issue, and -1 if it is the last.

    Years decide, as volumes may start again from 1. Within the edge's year volumes do, as many
    senders write 1 January when they know only the year.
    """
    if not (edge.date or edge.volume):
        return True
    by_numbers = _by_numbers(place, edge, inward)
    if not (place.date and edge.date):
        return by_numbers
    if place.date[:4] == edge.date[:4] and by_numbers is not None:
        return by_numbers
    limit = _days(edge.date)[inward < 0]
    inside = {(day - limit).days * inward >= 0 for day in _days(place.date)}
    return inside.pop() if len(inside) == 1 else None


def _by_numbers(place: SerialPosition, edge: SerialPosition, inward: int) -> bool | None:
    volume, edge_volume = _number(place.volume, -inward), _number(edge.volume, inward)
    if volume is None or edge_volume is None:
        return None
    if volume != edge_volume:
        return (volume - edge_volume) * inward > 0
    issue, edge_issue = _number(place.issue, -inward), _number(edge.issue, inward)
    if edge_issue is None or (inward > 0 and edge_issue <= 1):
        return True
    return None if issue is None else (issue - edge_issue) * inward >= 0


def _number(text: str, end: int) -> int | None:
    """Read a volume or issue. Of 3-4, take the lower if `end` is 1 and the higher if it is -1."""
    found = _NUMBER.fullmatch(text)
    return (min if end > 0 else max)(int(n) for n in found.groups() if n) if found else None


def _days(partial: str) -> tuple[date, date]:
    """Return the first and last day of a year, a month or a day."""
    year, month, day = (*map(int, partial.split("-")), 0, 0)[:3]
    last_day = day or calendar.monthrange(year, month or 12)[1]
    return date(year, month or 1, day or 1), date(year, month or 12, last_day)


def _first_recent_day(count: int, unit: str, today: date) -> date:
    """Return the first day on the recent side of a moving wall.

    The unit says how often the wall moves, and the current one counts: P1Y is this year.
    """
    if unit == "D":
        return today - timedelta(days=count - 1)
    if unit == "Y":
        return date(max(today.year - count + 1, 1), 1, 1)
    year, month = divmod(today.year * 12 + today.month - count, 12)
    return date(year, month + 1, 1)


def _recent_period(count: int, unit: str) -> str:
    return f"the current {_UNITS[unit]}" if count == 1 else f"the latest {count} {_UNITS[unit]}s"
