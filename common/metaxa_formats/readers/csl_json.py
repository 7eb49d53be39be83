"""CSL-JSON, as Zotero, Pandoc, Crossref and DataCite write it."""

import json
import math
import re
from collections.abc import Iterator
from typing import Any

from metaxa_formats.builder import DateRank, RecordBuilder
from metaxa_formats.errors import RecordError
from metaxa_formats.format import Format, Input, Reading, Sample
from metaxa_formats.json_errors import is_error
from metaxa_formats.model import RawRecord, Record
from metaxa_formats.readers.fields import (
    add_each,
    add_further,
    add_serial_numbers,
    page_range,
    split_keywords,
)
from metaxa_formats.readers.json_items import Item, find_items
from metaxa_formats.work_types import work_type

_KEYS = re.compile(
    r'"(title|issued|date-parts|container-title|family|literal|DOI|author|type)"\s*:'
)
_PEOPLE = {
    "author": "author",
    "editor": "editor",
    "translator": "contributor",
    "contributor": "contributor",
}
_TERMS = {
    "original-title": "alternative_title",
    "abstract": "description",
    "publisher": "publisher",
    "volume": "volume",
    "issue": "issue",
    "language": "language",
    "DOI": "doi",
    "doi": "doi",
    "PMID": "pmid",
    "URL": "url",
    "url": "url",
    "subject": "subject",
    "categories": "subject",
    "copyright": "rights",
}
_DATES = {
    "issued": DateRank.ISSUED,
    "published": DateRank.PLAIN,
    "published-print": DateRank.PLAIN,
    "published-online": DateRank.OTHER,
    "event-date": DateRank.OTHER,
}
# Zotero keeps what it has no field for in the note.
_NOTED = re.compile(r"^(PMID|DOI|arXiv): *(\S+)", re.MULTILINE)
_LONE_SURROGATE = re.compile("[\ud800-\udfff]")


def detect(sample: Sample) -> int:
    if not sample.text.lstrip().startswith(("[", "{")):
        return 0
    keys = set(_KEYS.findall(sample.text))
    if keys & {"date-parts", "container-title"} or len(keys) > 2:
        return 80
    return 35 if "title" in keys else 0


def split(source: Input, reading: Reading) -> Iterator[RawRecord]:
    for block, item in find_items(source, reading, _is_item):
        if isinstance(item, str):
            yield block.raw("", "csl-json", item)
        elif is_error(item):
            # It stands for items that did not come, which must not be taken as deleted.
            reading.cut_short.append(source.name)
            yield block.raw("", "csl-json", "this is a server's error message, and not an item")
        else:
            work = _unwrapped(item)
            yield block.raw(_text(work, "id", "citation-key", "DOI").strip(), "csl-json")


def parse(raw: RawRecord) -> Record:
    try:
        item = _unwrapped(json.loads(raw.data, strict=False))
    except (ValueError, RecursionError) as error:
        raise RecordError(f"the item is not valid JSON: {error}") from error
    builder = RecordBuilder(raw.id, "csl-json")
    title, subtitle = _text(item, "title"), _text(item, "subtitle")
    builder.add("title", f"{title}: {subtitle}" if title and subtitle else title)
    for key, term in _PEOPLE.items():
        for person in _list(item.get(key)):
            _add_name(builder, term, person)
    _add_channels(builder, item)
    for key, rank in _DATES.items():
        builder.add_date(_date(item.get(key)), rank)
    builder.add("pages", page_range(_text(item, "page")))
    for key, term in _TERMS.items():
        add_each(builder, term, _texts(item.get(key)))
    keywords = _texts(item.get("keyword", item.get("keywords")))
    add_each(builder, "keyword", split_keywords(keywords[0]) if len(keywords) == 1 else keywords)
    add_serial_numbers(builder, " ".join(_texts(item.get("ISSN")) + _texts(item.get("ISBN"))))
    for scheme, identifier in _NOTED.findall(_text(item, "note")):
        builder.add_identifier(identifier, scheme)
    for reference in _list(item.get("reference")):
        builder.add("cites", _reference(_object(reference)))
    further = _object(_object(item.get("custom")).get("metaxa"))
    add_further(builder, {term: _texts(of) for term, of in further.items()}, _text(item, "type"))
    record = builder.build()
    if not record.statements:
        raise RecordError("the object has none of the fields of a CSL item, such as title")
    return record


def join(raws: Iterator[RawRecord]) -> Iterator[bytes]:
    yield b"["
    for number, raw in enumerate(raws):
        yield (b",\n" if number else b"\n") + raw.data.rstrip()
    yield b"\n]\n"


def _is_item(found: Item) -> bool:
    return "title" in found or ("type" in found and "id" in found)


def _unwrapped(found: object) -> Item:
    """Crossref's API puts an item in an envelope."""
    item = _object(found)
    return _object(item.get("message")) if "message-type" in item else item


def _add_name(builder: RecordBuilder, term: str, person: object) -> None:
    if not isinstance(person, dict):
        builder.add_names(term, "".join(_texts(person)))
        return
    particles = (_text(person, "dropping-particle"), _text(person, "non-dropping-particle"))
    family = " ".join(filter(None, (*particles, _text(person, "family"))))
    given = _text(person, "given")
    # People and institutions alike are written as one field, so only the name tells.
    builder.add_name(
        term,
        "" if family else _text(person, "literal", "name"),
        kind="person" if family and given else "organization" if "name" in person else None,
        family=family,
        given=given,
        suffix=_text(person, "suffix"),
        orcid=_text(person, "ORCID"),
        affiliations=[
            _text(place, "name") if isinstance(place, dict) else "".join(_texts(place))
            for place in _list(person.get("affiliation"))
        ],
    )


def _add_channels(builder: RecordBuilder, item: Item) -> None:
    kind = work_type([_text(item, "type")]).channel_kind
    if container := _text(item, "container-title", "container-title-short", "journalAbbreviation"):
        builder.add_channel(container, kind)
    else:
        builder.add_channel(_text(item, "event-title", "event"), "conference")
    series = _text(item, "collection-title")
    builder.add_channel(series, kind if kind == "report series" else "publication series")


def _date(value: object) -> str:
    if not isinstance(value, dict):
        return " ".join(_texts(value))
    ranges = _list(value.get("date-parts"))
    parts = _texts(ranges[0] if ranges and isinstance(ranges[0], list) else ranges)[:3]
    # Months above 12 stand for seasons.
    if len(parts) > 1 and parts[1].zfill(2) > "12":
        del parts[1:]
    return "-".join(part.zfill(2) for part in parts) or _text(value, "raw", "literal")


def _reference(reference: Item) -> str:
    """One of Crossref's references: its DOI, its text, or else what is known of it."""
    parts = (
        "author",
        "year",
        "article-title",
        "volume-title",
        "journal-title",
        "volume",
        "first-page",
    )
    return _text(reference, "DOI", "unstructured") or ", ".join(
        filter(None, (_text(reference, part) for part in parts))
    )


def _object(value: object) -> Item:
    return value if isinstance(value, dict) else {}


def _list(value: object) -> list[Any]:
    return value if isinstance(value, list) else [] if value is None else [value]


def _texts(value: object) -> list[str]:
    """Producers write a string, a number or a list of them for the same field."""
    return [
        _LONE_SURROGATE.sub("\ufffd", one) if isinstance(one, str) else str(one).removesuffix(".0")
        for one in _list(value)
        if isinstance(one, str) or type(one) is int or (type(one) is float and math.isfinite(one))
    ]


def _text(item: Item, *keys: str) -> str:
    for key in keys:
        if key in item and (texts := _texts(item[key])) and texts[0]:
            return texts[0]
    return ""


FORMAT = Format(
    "csl-json",
    "CSL-JSON",
    detect,
    split,
    parse,
    "application/vnd.citationstyles.csl+json",
    "json",
    join,
)
