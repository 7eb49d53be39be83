"""Reads CSL-JSON, as Zotero, Pandoc and DataCite write it."""

import re
from collections.abc import Iterator
from functools import partial

from metaxa_formats.format import Format, Input, Reading, Sample
from metaxa_formats.input.json_errors import is_error
from metaxa_formats.model import RawRecord
from metaxa_formats.readers.json.csl_items import FIELDS, parse_item, unwrapped
from metaxa_formats.readers.json.items import find_items, starts_as_json
from metaxa_formats.readers.json.values import Item, join_items, text_at

_KEY = re.compile(r'"([\w-]++)"\s*+:')
_ONLY_IN_CSL = frozenset({"date-parts", "container-title", "citation-key", "metaxa"})
_TELLING = frozenset({"title", "issued", "family", "literal", "DOI", "author", "type"})
_KNOWN = FIELDS | {"family", "given", "literal", "raw", "items", "references", "message", "status"}


def detect(sample: Sample) -> int:
    """Claim JSON with a key that only CSL has, or of whose keys at least two thirds are read."""
    if not starts_as_json(sample.text):
        return 0
    keys = set(_KEY.findall(sample.text))
    if keys & _ONLY_IN_CSL or {"author", "family"} <= keys:
        return 80
    if 3 * len(keys & _KNOWN) < 2 * len(keys):
        return 0
    return 80 if len(keys & _TELLING) > 2 else 35 if "title" in keys else 0


def split_items(source: Input, reading: Reading, format: str) -> Iterator[RawRecord]:
    for block, item in find_items(source, reading, _is_item):
        if isinstance(item, str):
            yield block.raw("", format, item)
        elif is_error(item):
            # It stands for items that did not come, which must not be taken as deleted.
            reading.cut_short.append(source.name)
            yield block.raw("", format, "this is a server's error message, and not an item")
        else:
            yield block.raw(text_at(unwrapped(item), "id", "citation-key", "DOI").strip(), format)


def _is_item(found: Item) -> bool:
    return "title" in found or ("type" in found and "id" in found)


FORMAT = Format(
    "csl-json",
    "CSL-JSON",
    detect,
    partial(split_items, format="csl-json"),
    partial(parse_item, format="csl-json"),
    "application/vnd.citationstyles.csl+json",
    "json",
    join_items,
)
