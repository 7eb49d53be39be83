"""Writes records as a CSL-JSON array, with an item on each line."""

from collections.abc import Iterable, Iterator

from msgspec import json

from metaxa_formats.model import Name, Record
from metaxa_formats.readers.json.csl_items import NOTED_IDENTIFIER, number_term
from metaxa_formats.writers.entry import UnwrittenStatements

_PEOPLE = ("author", "editor", "contributor")
_SINGLE = {
    "title": "title",
    "publisher": "publisher",
    "volume": "volume",
    "issue": "issue",
    "page": "pages",
    "publisher-place": "place",
    "edition": "edition",
    "chapter-number": "chapter",
    "citation-key": "citation_key",
    "source": "database",
    "language": "language",
    "abstract": "description",
    "DOI": "doi",
    "PMID": "pmid",
    "ISSN": "issn",
    "ISBN": "isbn",
    "URL": "url",
}


def write(records: Iterable[Record]) -> Iterator[bytes]:
    yield b"["
    for number, record in enumerate(records):
        yield (b",\n" if number else b"\n") + json.encode(item_of(record))
    yield b"\n]\n"


def item_of(record: Record) -> dict[str, object]:
    entry = UnwrittenStatements(record)
    container, _, series = entry.channels()
    date = [int(part) for part in entry.one("published").split("-") if part.isdecimal()]
    keywords = record.statements.get("keyword", ())
    are_plain = not any("," in keyword or ";" in keyword for keyword in keywords)
    # A note that starts like one of Zotero's identifiers would be read back as that.
    is_plain_note = not NOTED_IDENTIFIER.match(record.statements.get("note", [""])[0])
    item: dict[str, object] = {
        "id": record.id,
        "type": entry.kind.csl,
        **{key: entry.one(term) for key, term in _SINGLE.items()},
        **{term: [_name(*name) for name in entry.names(term)] for term in _PEOPLE},
        "number": entry.one(number_term(entry.kind)),
        "genre": entry.one("thesis_kind") if entry.kind.csl == "thesis" else "",
        "note": entry.one("note") if is_plain_note else "",
        "container-title": container,
        "collection-title": series,
        "issued": {"date-parts": [date]} if date else None,
        "keyword": ", ".join(entry.all("keyword")) if are_plain else "",
        "categories": entry.all("subject"),
    }
    if further := entry.further(entry.kind.csl):
        item["custom"] = {"metaxa": further}
    return {key: value for key, value in item.items() if value}


def _name(text: str, name: Name) -> dict[str, str]:
    if not (name.family and name.given):
        return {"literal": text}
    parts = {"family": name.family, "given": name.given, "suffix": name.suffix}
    return {key: part for key, part in parts.items() if part}
