"""What a format must give to be exported."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from metaxa_browser.exports.extract import Extract

NETWORK_OPTIONS = ("relations", "placeholders", "neighbours", "min_weight", "cap", "meaning")


class Exporter(NamedTuple):
    name: str
    title: str
    summary: str
    """What it holds and what it is for, in a line."""
    suffix: str
    media_type: str
    write: Callable[[Extract], Iterator[bytes]]
    """It refuses before it yields anything. Its pieces may be of any size."""
    options: tuple[str, ...] = ()
    """What it heeds beside `sources`: `relations`, and the names of fields of Options."""
