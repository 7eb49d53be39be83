"""What a format must give to be exported."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from metaxa_browser.exports.extract import Extract
from metaxa_browser.networks.maps.options import MAP_OPTIONS

SHAPING_OPTIONS = (*MAP_OPTIONS, "drop_isolated", "with_meaning")
"""These only choose vertices and links, so any format that heeds `relations` heeds them."""
NETWORK_OPTIONS = (
    *("relations", "placeholders", "neighbours", "min_weight", "cap", "meaning"),
    *SHAPING_OPTIONS,
)


class Exporter(NamedTuple):
    """An export format: its names, its writer, and the options that it heeds."""

    name: str
    title: str
    summary: str
    """What it holds and what it is for, in a line."""
    suffix: str
    media_type: str
    write: Callable[[Extract], Iterator[bytes]]
    """Yields the file in pieces of any size. It must raise any refusal before its first piece."""
    options: tuple[str, ...] = ()
    """What it heeds beside `sources`: `relations`, and the names of fields of Options."""
