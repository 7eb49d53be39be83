"""Tables as CSV."""

import codecs
import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence

from metaxa_browser.exports.columns import Cell, link_table, resource_table
from metaxa_browser.exports.exporter import NETWORK_OPTIONS, Exporter
from metaxa_browser.exports.extract import Extract
from metaxa_browser.networks.parts import pages

MEDIA_TYPE = "text/csv; charset=utf-8"

_FORMULA = re.compile(r"'*[=+\-@\t\r]")


def exact(rows: Iterable[Sequence[Cell]], line_end: str = "\r\n") -> Iterator[bytes]:
    """For programs: every value as it is."""
    for page in pages(rows, 50):
        text = io.StringIO()
        csv.writer(text, lineterminator=line_end).writerows(page)
        yield text.getvalue().encode()


def for_spreadsheets(rows: Iterable[Sequence[Cell]]) -> Iterator[bytes]:
    """Without the byte order mark, Excel takes UTF-8 for its local code page."""
    yield codecs.BOM_UTF8
    yield from exact(rows)


def guarded(cell: Cell) -> Cell:
    """An apostrophe keeps text from being run as a formula. Metaxa's own reader removes it."""
    return f"'{cell}" if isinstance(cell, str) and _FORMULA.match(cell) else cell


def write(extract: Extract) -> Iterator[bytes]:
    if not extract.wants_links:
        table = resource_table(extract, extract.listed())
    elif extract.options.columns:
        table = resource_table(extract, extract.vertices)
    else:
        table = link_table(extract)
    return for_spreadsheets([*map(guarded, row)] for row in table)


CSV = Exporter(
    "csv",
    "CSV",
    "A table of resources or, with relations, a list of links.",
    ".csv",
    MEDIA_TYPE,
    write,
    (*NETWORK_OPTIONS, "type", "columns"),
)
