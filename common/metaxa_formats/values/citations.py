"""Reference strings."""

import re
from datetime import UTC, datetime

_YEAR = re.compile(r"(?<!\d)(?:1[89]|2\d)\d\d(?!\d)")


def is_citation(text: str) -> bool:
    """Over 16 characters, with more than two dots or commas and a year from 1800 to next year."""
    if len(text) <= 16 or text.count(".") + text.count(",") <= 2 or " " not in text:
        return False
    next_year = datetime.now(UTC).year + 1
    return any(int(year[0]) <= next_year for year in _YEAR.finditer(text))
