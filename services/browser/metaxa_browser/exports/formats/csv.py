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
    """Write rows for programs, with every value as it is."""
    for page in pages(rows, 50):
        text = io.StringIO()
        csv.writer(text, lineterminator=line_end).writerows(page)
        yield text.getvalue().encode()


def for_spreadsheets(rows: Iterable[Sequence[Cell]]) -> Iterator[bytes]:
    """Write rows after a byte order mark, without which Excel does not read UTF-8."""
    yield codecs.BOM_UTF8
    yield from exact(rows)


def guarded(cell: Cell) -> Cell:
    """Put an apostrophe before text that looks like a formula. Metaxa's reader removes it."""
    return f"'{cell}" if isinstance(cell, str) and _FORMULA.match(cell) else cell


def write(extract: Extract) -> Iterator[bytes]:
    """Write the resources or, with relations, the links or the chosen columns of the vertices."""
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
