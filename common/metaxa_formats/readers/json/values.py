"""Takes texts, lists and objects out of decoded JSON, whatever shape their producer gave them."""

import json
import math
import re
from collections.abc import Iterator
from typing import Any

import msgspec

from metaxa_formats.builder import RecordBuilder
from metaxa_formats.errors import RecordError
from metaxa_formats.model import RawRecord

Item = dict[str, Any]

_LONE_SURROGATE = re.compile("[\ud800-\udfff]")


def decode_item(raw: RawRecord) -> Item:
    """Return the raw record's object. Raises RecordError."""
    try:
        return as_object(msgspec.json.decode(raw.data))
    except (msgspec.DecodeError, ValueError, RecursionError):
        pass
    # The slower parser allows a raw line end or a lone surrogate in a string.
    try:
        return as_object(json.loads(raw.data, strict=False))
    except (ValueError, RecursionError) as error:
        raise RecordError(f"the item is not valid JSON: {error}") from error


def as_object(value: object) -> Item:
    return value if isinstance(value, dict) else {}


def as_list(value: object) -> list[Any]:
    return value if isinstance(value, list) else [] if value is None else [value]


def objects_at(item: Item, key: str) -> list[Item]:
    """Return the objects in the list under a key."""
    value = item.get(key)
    return [each for each in as_list(value) if isinstance(each, dict)] if value else []


def as_texts(value: object) -> list[str]:
    """Return the texts of a field that may hold a string, a number or a list of them."""
    if type(value) is str:
        return [_encodable(value)]
    if not isinstance(value, list | int | float):
        return []
    return [
        (one if one.isascii() else _encodable(one))
        if isinstance(one, str)
        else str(one).removesuffix(".0")
        for one in as_list(value)
        if isinstance(one, str) or type(one) is int or (type(one) is float and math.isfinite(one))
    ]


def text_at(item: Item, *keys: str) -> str:
    """Return the first text under the first of these keys that has one, or ""."""
    for key in keys:
        value = item.get(key)
        if type(value) is str and value:
            return value if value.isascii() else _encodable(value)
        if value is not None and (texts := as_texts(value)) and texts[0]:
            return texts[0]
    return ""


def pass_over_others(builder: RecordBuilder, item: Item, known: frozenset[str]) -> None:
    """Report each filled field of the item that is not among the known ones."""
    for key, value in item.items():
        if key not in known and value:
            builder.pass_over(_encodable(key))


def join_items(raws: Iterator[RawRecord]) -> Iterator[bytes]:
    """Write raw records as one JSON array."""
    yield b"["
    for number, raw in enumerate(raws):
        yield (b",\n" if number else b"\n") + raw.data.rstrip()
    yield b"\n]\n"


def _encodable(text: str) -> str:
    return text if text.isascii() else _LONE_SURROGATE.sub("\ufffd", text)
