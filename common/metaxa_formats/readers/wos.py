"""Web of Science's plain text export."""

import re

from metaxa_formats.builder import RecordBuilder
from metaxa_formats.format import Format, Sample
from metaxa_formats.model import RawRecord, Record
from metaxa_formats.readers.columns import WOS_TAGS, layout_of
from metaxa_formats.readers.rows import read_row
from metaxa_formats.readers.tagged import Syntax, join_entries, read_tags

_TAG = re.compile(r"\n(?!FN|VR|EF)([A-Z][A-Z0-9])(?: |(?=\n|\Z))")
_START = re.compile(r"\n(?=PT [A-Z])")
_END = re.compile(r"\nER[ \t]*+(?=\n|\Z)")
_KEY = re.compile(r"\nUT (.+)")
_HEADER = re.compile(r"\s*FN .*\n+VR ")
# The other fields are wrapped in the middle of a value.
_ONE_PER_LINE = frozenset({"AU", "AF", "BA", "BF", "BE", "CA", "GP", "C1", "CR"})
_LINE_BREAK = re.compile(r"\n\s*")
_SYNTAX = Syntax("wos", _START, _TAG, _KEY, _END)


def detect(sample: Sample) -> int:
    text = "\n" + sample.text
    if _HEADER.match(text):
        return 95
    return 85 if _START.search(text) and re.search(r"\n(?:AU|TI) [^ -]", text) else 0


def parse(raw: RawRecord) -> Record:
    """Reads the record as the row that the tab-separated export has for it."""
    fields = read_tags(raw, _TAG)
    cells = [
        _LINE_BREAK.sub("; " if tag in _ONE_PER_LINE else " ", "\n".join(fields.get(tag, ())))
        for tag in WOS_TAGS
    ]
    return read_row(RecordBuilder(raw.id, "wos"), layout_of(tuple(WOS_TAGS)), cells)


FORMAT = Format("wos", "Web of Science", detect, _SYNTAX.split, parse, join=join_entries)
