"""The Research Organization Registry's data dump, in versions 1 and 2 of its JSON schema.

Each organization becomes an entry of a name list, with its ROR id as `url`.
"""

import re
from collections.abc import Iterator

from metaxa_formats.builder import RecordBuilder
from metaxa_formats.errors import RecordError
from metaxa_formats.format import Format, Input, Reading, Sample
from metaxa_formats.model import RawRecord, Record
from metaxa_formats.readers.json.items import find_items, starts_as_json
from metaxa_formats.readers.json.values import (
    Item,
    as_object,
    as_texts,
    decode_item,
    join_items,
    objects_at,
    text_at,
)
from metaxa_formats.values.countries import country_code, country_name

_ID = re.compile(r"https?://ror\.org/(0[a-z0-9]{8})")
_OWN_ID = re.compile(r'"id"\s*:\s*"https?:\\?/\\?/ror\.org\\?/0')
_OWN_KEY = re.compile(r'"(?:ror_display|geonames_details|geonames_city|acronyms|aliases|labels)"')
# Works and data sets give ROR ids too, for their authors' affiliations.
_OF_WORKS = re.compile(r'"(?:authors?|authorships|creators|statements|titles?|DOI)"\s*:')


def detect(sample: Sample) -> int:
    text = sample.text
    is_ror = starts_as_json(text) and _OWN_ID.search(text) and _OWN_KEY.search(text)
    return 92 if is_ror and not _OF_WORKS.search(text) else 0


def split(source: Input, reading: Reading) -> Iterator[RawRecord]:
    for block, item in find_items(
        source, reading, lambda found: bool(_ror_id(found) and _names(found))
    ):
        yield (
            block.raw("", "ror", item) if isinstance(item, str) else block.raw(_ror_id(item), "ror")
        )


def parse(raw: RawRecord) -> Record:
    item = decode_item(raw)
    ror, names = _ror_id(item), _names(item)
    if not (ror and names):
        raise RecordError("a ROR entry needs a name, and an id like https://ror.org/05vghhr25")
    builder = RecordBuilder(raw.id, "ror", describes="actor", kind="organization")
    builder.add("name", names[0])
    # A withdrawn entry is a duplicate or a mistake, so its id must not compete for the name.
    if text_at(item, "status") == "withdrawn":
        builder.add("note", "Withdrawn from ROR")
        return builder.build()
    for name in names[1:]:
        builder.add("alias", name)
    builder.add("url", ror)
    builder.add("address", _place(item))
    return builder.build()


def _ror_id(item: Item) -> str:
    found = _ID.fullmatch(text_at(item, "id"))
    return f"https://ror.org/{found[1]}" if found else ""


def _names(item: Item) -> list[str]:
    """Return the name that ROR displays, and then its translations, aliases and acronyms."""
    entries = objects_at(item, "names")
    entries.sort(key=lambda each: "ror_display" not in as_texts(each.get("types")))
    names = [
        *(text_at(each, "value") for each in entries),
        text_at(item, "name"),
        *(text_at(each, "label") for each in objects_at(item, "labels")),
        *as_texts(item.get("aliases")),
        *as_texts(item.get("acronyms")),
    ]
    return list(dict.fromkeys(filter(str.strip, names)))


def _place(item: Item) -> str:
    """Return the town and the country of the first location."""
    if locations := objects_at(item, "locations"):
        details = as_object(locations[0].get("geonames_details"))
        town = text_at(details, "name")
    else:
        details = as_object(item.get("country"))
        town = next((text_at(each, "city") for each in objects_at(item, "addresses")), "")
    code = country_code(text_at(details, "country_code", "country_name"))
    return ", ".join(filter(None, (town, code and country_name(code))))


FORMAT = Format(
    "ror", "ROR data dump", detect, split, parse, "application/json", "json", join_items
)
