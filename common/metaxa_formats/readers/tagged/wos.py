"""Reads Web of Science's plain text export."""

import re

from metaxa_formats import column_mapping
from metaxa_formats.builder import RecordBuilder
from metaxa_formats.format import Format, ReadOptions, Sample
from metaxa_formats.model import RawRecord, Record
from metaxa_formats.readers.tables.columns import WOS_TAGS
from metaxa_formats.readers.tables.keys import key_in_row
from metaxa_formats.readers.tables.rows import read_row
from metaxa_formats.readers.tagged.lines import Syntax, join_entries, read_tags

_TAG = re.compile(r"\n(?!FN|VR|EF)([A-Z][A-Z0-9])(?: |(?=\n|\Z))")
_START = re.compile(r"\n(?=PT [A-Z])")
_END = re.compile(r"\nER[ \t]*+(?=\n|\Z)")
_KEY = re.compile(r"\nUT (.+)")
_HEADER = re.compile(r"\s*FN .*\n+VR ")
# The other fields are wrapped in the middle of a value.
_ONE_PER_LINE = frozenset({"AU", "AF", "BA", "BF", "BE", "ED", "CA", "GP", "C1", "CR"})
_BOOKKEEPING = frozenset({"PT", "ER"})
_LINE_BREAK = re.compile(r"\n\s*")
_SYNTAX = Syntax("wos", _START, _TAG, _KEY, _END)


def detect(sample: Sample) -> int:
    text = "\n" + sample.text
    if _HEADER.match(text):
        return 95
    return 85 if _START.search(text) and re.search(r"\n(?:AU|TI) [^ -]", text) else 0


def parse(raw: RawRecord) -> Record:
    """Read the record as the row that the tab-separated export has for it."""
    columns, _ = column_mapping.unpack(raw.context)
    return read_row(RecordBuilder(raw.id, "wos"), *_as_row(raw), columns)


def fallback_key(raw: RawRecord, options: ReadOptions) -> str:
    return "" if _SYNTAX.key_of(raw.data.decode()) else key_in_row(*_as_row(raw))


def _as_row(raw: RawRecord) -> tuple[tuple[str, ...], list[str]]:
    """Lay out a record as a table's row.

    Every row has all the known tags, so that few headers have to be interpreted.
    """
    cells = dict.fromkeys(WOS_TAGS, "")
    for tag, values in read_tags(raw, _TAG).items():
        if tag not in _BOOKKEEPING:
            text = "\n".join(values)
            separator = "; " if tag in _ONE_PER_LINE else " "
            cells[tag] = _LINE_BREAK.sub(separator, text) if "\n" in text else text
    return tuple(cells), list(cells.values())


FORMAT = Format(
    "wos",
    "Web of Science",
    detect,
    _SYNTAX.split,
    parse,
    join=join_entries,
    fallback_key=fallback_key,
    takes_columns=True,
)
