"""Recognises reference strings, and finds the years in them."""

import re
from datetime import UTC, datetime

_YEAR = re.compile(r"(?<!\d)(?:1[89]|2\d)\d\d(?!\d)")


def is_citation(text: str) -> bool:
    """Tell whether a text looks like a reference string.

    It must have over 16 characters, more than two dots or commas, and a year from 1800 to next
    year.
    """
    if len(text) <= 16 or text.count(".") + text.count(",") <= 2 or " " not in text:
        return False
    return bool(years_in(text))


def years_in(text: str) -> set[str]:
    """Return the numbers that may be a year of publication, outside any address or DOI."""
    next_year = str(datetime.now(UTC).year + 1)
    words = (word for word in text.split() if "/" not in word or len(word) < 12)
    return {year for year in _YEAR.findall(" ".join(words)) if year <= next_year}
