"""Offers what the readers of named fields share: splitting lists, page ranges and ISSNs."""

import re
from collections.abc import Iterable, Mapping

from metaxa_formats.builder import RecordBuilder
from metaxa_formats.model import KeywordKind
from metaxa_formats.terms import TERMS

Fields = Mapping[str, list[str]]

MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")

_SERIAL_NUMBER = re.compile(r"\d[\d-]{6,15}[\dXx]")
_LIST_ITEM = re.compile(r"(?:[^;\[(&]++|\[[^\[\]]*+\]|\([^()]*+\)|&#?\w{1,8};|[\[(&])++")
_DASH = re.compile(r" ?-{2,3} ?")


def first(fields: Fields, *names: str) -> str:
    """Return the first value of the first of these fields that is there, or ""."""
    for name in names:
        if name in fields:
            return fields[name][0]
    return ""


def add_all(builder: RecordBuilder, fields: Fields, terms: Mapping[str, str]) -> None:
    """State every value of each field in `terms` under that field's term."""
    for name, term in terms.items():
        if name in fields:
            for value in fields[name]:
                builder.add(term, value)


def add_each(builder: RecordBuilder, term: str, values: Iterable[str]) -> None:
    for value in values:
        builder.add(term, value)


def add_further(builder: RecordBuilder, further: Fields, entry_type: str) -> None:
    """Add the statements that Metaxa's writers had no standard field for, and the type.

    Types among those statements replace the entry's own.
    """
    if "type" not in further:
        builder.add("type", entry_type)
    for term, values in further.items():
        if term in TERMS:
            add_each(builder, term, values)


def add_serial_numbers(builder: RecordBuilder, text: str) -> None:
    """Add the ISSNs and ISBNs in a field that may hold either or both."""
    for number in _SERIAL_NUMBER.findall(text):
        builder.add("issn" if len(number.replace("-", "")) == 8 else "isbn", number)


def page_range(start: str, end: str = "") -> str:
    if "--" in start:
        return _DASH.sub("-", start)
    if not start or not end or end == start or "-" in start:
        return start or end
    return f"{start}-{end}"


def split_keywords(text: str) -> list[str]:
    return text.split(";" if ";" in text else ",")


def split_items(text: str) -> list[str]:
    """Split a list at each semicolon that is outside brackets and does not end an entity."""
    items = _LIST_ITEM.findall(text) if ";" in text else [text]
    return [stripped for item in items if (stripped := item.strip())]


def add_keywords(builder: RecordBuilder, keywords: Iterable[str], kind: KeywordKind) -> None:
    for keyword in keywords:
        builder.add_keyword(keyword, kind)
