"""Reads the JSON in which Publish or Perish saves a search. Its CSV is read as any table is."""

import json
import re
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

import msgspec

from metaxa_formats import column_mapping
from metaxa_formats.builder import RecordBuilder
from metaxa_formats.errors import RecordError
from metaxa_formats.format import Format, Input, Reading, ReadOptions, Sample
from metaxa_formats.model import RawRecord, Record
from metaxa_formats.readers.json.items import Item, find_items
from metaxa_formats.readers.mapped_fields import add_mapped, take_mapped
from metaxa_formats.readers.tables.keys import scholar_doi
from metaxa_formats.readers.tables.rows import add_cells

NAME = "publish-or-perish"

# Each key's meaning as a table's column.
# fmt: off
_MEANINGS = {
    "uid": "accession", "title": "title", "source": "channel", "publisher": "publisher",
    "year": "year", "volume": "volume", "issue": "issue", "startpage": "start_page",
    "endpage": "end_page", "abstract": "description", "type": "scholar_type",
    "doi": "scholar_doi", "issn": "serial_number", "article_url": "url", "fulltext_url": "url",
    "cites": "times_cited",
}
# fmt: on
_SIGNS = re.compile(r'"(uid|ecc|cites|article_url|startpage)"\s*:')
_DECODER = json.JSONDecoder(strict=False)
_STRICT_DECODER = msgspec.json.Decoder(Item)


def detect(sample: Sample) -> int:
    is_json = sample.text.lstrip().startswith(("[", "{"))
    return 90 if is_json and len(set(_SIGNS.findall(sample.text))) > 2 else 0


def split(source: Input, reading: Reading) -> Iterator[RawRecord]:
    for block, item in find_items(source, reading, lambda found: "title" in found):
        yield block.raw("", NAME, item if isinstance(item, str) else "")


def parse(raw: RawRecord) -> Record:
    builder, item = RecordBuilder(raw.id, NAME), _item(raw)
    # It writes 0 for a number that it lacks.
    own = {
        key: [_text(value)]
        for key, value in item.items()
        if (value and value != "0") or (key == "cites" and value is not None)
    }
    mapped = take_mapped(own, column_mapping.unpack(raw.context)[0])
    authors = item["authors"] if own.pop("authors", None) else []
    for author in authors if isinstance(authors, list) else [authors]:
        if isinstance(author, dict):
            place = _text(author.get("affiliation"))
            builder.add_name("author", _text(author.get("name")), affiliations=[place])
        else:
            builder.add("author", _text(author).replace("...", "").strip("…"))
    fields: dict[str, list[str]] = {}
    for key, meaning in _MEANINGS.items():
        if key in own and own[key][0]:
            fields.setdefault(meaning, []).extend(own.pop(key))
    for key in own:
        builder.pass_over(_text(key))
    add_cells(builder, fields)
    add_mapped(builder, mapped)
    return builder.build()


def fallback_key(raw: RawRecord, options: ReadOptions) -> str:
    item = _item(raw)
    return _text(item.get("uid")) or scholar_doi(_text(item.get("doi")))


def join(raws: Iterator[RawRecord]) -> Iterator[bytes]:
    yield b"[\n"
    for number, raw in enumerate(raws):
        yield b",\n" * bool(number) + raw.data.rstrip()
    yield b"\n]\n"


def _item(raw: RawRecord) -> Item:
    # The faster parser refuses a raw line end in a string, and half of a surrogate pair.
    with suppress(ValueError, RecursionError, msgspec.DecodeError):
        return _STRICT_DECODER.decode(raw.data)
    try:
        item: Item = _DECODER.decode(raw.data.decode())
    except (ValueError, RecursionError) as error:
        raise RecordError(f"the item is not valid JSON: {error}") from error
    return item


def _text(value: Any) -> str:
    if isinstance(value, str):  # JSON can spell half of a surrogate pair.
        return value if value.isascii() else value.encode(errors="replace").decode()
    return str(value).removesuffix(".0") if isinstance(value, (int, float)) else ""


FORMAT = Format(
    NAME,
    "Publish or Perish",
    detect,
    split,
    parse,
    "application/json",
    "json",
    join,
    fallback_key=fallback_key,
    takes_columns=True,
)
