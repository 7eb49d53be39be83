"""Dates in their usual spellings."""

import re
from enum import IntEnum


class DateRank(IntEnum):
    """How good a date is as the date of publication."""

    DEPOSITED = 0
    OTHER = 1
    CREATED = 2
    PLAIN = 3
    ISSUED = 4


def read_date(text: str) -> str:
    match = re.search(r"\d{4}(-\d\d){0,2}", text)
    return match[0] if match else ""
