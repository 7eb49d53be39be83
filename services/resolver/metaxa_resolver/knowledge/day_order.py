"""Reads dates such as 04/11/2010, whose day and month can be told apart only from other dates."""

import re
from collections.abc import Iterable
from typing import Literal

Order = Literal["day first", "month first"]

_NUMBERED = re.compile(r"([0-9]{1,2})[/-] ?([0-9]{1,2})[/-] ?([0-9]{4})(?:[ T].*)?")


def is_ambiguous(text: str) -> bool:
    """Tell whether a date names one day if the day is first, and another if the month is."""
    found = _NUMBERED.fullmatch(text)
    numbers = {int(found[1]), int(found[2])} if found else set()
    return len(numbers) == 2 and min(numbers) >= 1 and max(numbers) <= 12


def orders_shown(dates: Iterable[str]) -> set[Order]:
    """Return the orders that some of these dates must have, as 25/03/1995 has the day first."""
    shown: set[Order] = set()
    for found in filter(None, map(_NUMBERED.fullmatch, dates)):
        first, second = int(found[1]), int(found[2])
        if second <= 12 < first <= 31:
            shown.add("day first")
        elif first <= 12 < second <= 31:
            shown.add("month first")
    return shown


def settled(text: str, order: Order | None) -> str:
    """Return an ambiguous date as YYYY-MM-DD or, if the order is not known, as its year."""
    first, second, year = _NUMBERED.findall(text)[0]
    month, day = (second, first) if order == "day first" else (first, second)
    return f"{year}-{int(month):02}-{int(day):02}" if order else str(year)
