"""The Jinja filters with which templates show numbers, times and links."""

import re
import time
from datetime import datetime

from markupsafe import Markup

from metaxa_web.context import database

_WEB_ADDRESS = re.compile(r"https?://[^\s\x00-\x1f\x7f/\\][^\x00-\x1f\x7f]*", re.IGNORECASE)
_SPANS = (("d", 86400), ("h", 3600), ("min", 60), ("s", 1))
_PICTURES = {code: chr(0x2400 + code) for code in range(32) if chr(code) not in "\t\n\r"}
# MARC's ends of a record and of a field, and its start of a subfield, as cataloguers write them.
_PICTURES |= {0x1D: "", 0x1E: "\n", 0x1F: " $"}


def legible(raw_text: str) -> str:
    """Return a raw record's text with its control characters made visible."""
    return raw_text.translate(_PICTURES)


def number(value: float | None) -> str:
    """Return a number rounded and with thousands separators, or nothing for None."""
    return "" if value is None else f"{value:,.0f}"


def counted(value: int, noun: str, plural: str = "") -> str:
    """Return a number with its noun, such as `1 record` or `1,200 records`."""
    return f"{value:,} {noun if value == 1 else plural or noun + 's'}"


def duration(seconds: float) -> str:
    """Return a span of time in one unit, such as `40 ms` or `3 h`."""
    if seconds < 1:
        return f"{max(seconds, 0) * 1000:.0f} ms"
    unit, size = next(span for span in _SPANS if seconds >= 2 * span[1] or span[1] == 1)
    return f"{seconds / size:,.0f} {unit}"


def when(stored: float | datetime | str | None, never: str = "never") -> Markup:
    """Return a stored time as a distance from now or as a date, with the exact time on hover."""
    if not stored:
        return Markup('<span class="muted">{}</span>').format(never)
    given = datetime.fromisoformat(stored) if isinstance(stored, str) else stored
    seconds = given.timestamp() if isinstance(given, datetime) else given
    age, moment = database().now() - seconds, time.gmtime(seconds)
    if abs(age) > 14 * 86400:
        text = time.strftime("%Y-%m-%d", moment)
    elif abs(age) < 5:
        text = "just now"
    else:
        text = f"{duration(age)} ago" if age > 0 else f"in {duration(-age)}"
    exact = time.strftime("%Y-%m-%dT%H:%M:%SZ", moment)
    return Markup('<time datetime="{0}" title="{0}">{1}</time>').format(exact, text)


def is_web_address(url: object) -> bool:
    return isinstance(url, str) and _WEB_ADDRESS.fullmatch(url) is not None


def link(url: str, text: str = "") -> Markup:
    """Return a harvested URL as a link if it is http(s), and otherwise as text."""
    if not is_web_address(url):
        return Markup.escape(text or url)
    return Markup('<a href="{}" rel="nofollow noreferrer">{}</a>').format(url, text or url)
