"""Reads Zotero's own RDF export.

An item's journal, attachments and notes may be nodes of their own that follow it. They become the
context of its raw record.
"""

import re
from collections import Counter
from collections.abc import Iterator

from metaxa_formats.errors import NoRecordsError
from metaxa_formats.format import Format, Input, Reading, Sample
from metaxa_formats.input.decoding import utf8_blocks
from metaxa_formats.model import RawRecord
from metaxa_formats.readers.xml.zotero_items import BIBLIO, ZOTERO, parse
from metaxa_formats.xml.records import fragments_of
from metaxa_formats.xml.splitter import Fragment, Rule
from metaxa_formats.xml.tags import Name, text_of

# Nodes inside an item have no address, so one that has ends an item whose end tag is lost.
_RULE = Rule(lambda name: _is_node(name), boundary=rb"[\w:]++\s++rdf:about=")
_START = re.compile(rb"<(?:[\w.-]++:)?+(\w++)[^<>]*+")
_ADDRESS = re.compile(rb"""rdf:about\s*=\s*("[^"<]*|'[^'<]*)""")
_LINK = re.compile(rb"""rdf:resource\s*=\s*(?:"([^"<]*)|'([^'<]*))""")
_CONTAINERS = (b"Journal", b"Periodical", b"Newspaper", b"CourtReporter", b"Series", b"Website")
_ACCESSORIES = {b"Attachment": "attachments", b"Memo": "notes", b"Collection": "collections"}


def detect(sample: Sample) -> int:
    text = sample.text
    return 95 if text.lstrip().startswith("<") and ZOTERO in text and ":itemType>" in text else 0


def split(source: Input, reading: Reading) -> Iterator[RawRecord]:
    item: Fragment | None = None
    accessories: dict[bytes, bytes] = {}
    # Several items may point to one journal, which is written after the first of them.
    containers: dict[bytes, bytes] = {}
    loose: Counter[str] = Counter()
    for fragment in fragments_of(utf8_blocks(source, reading), _RULE, source, reading):
        kind, address = _kind_and_address(fragment)
        is_container = kind in _CONTAINERS or (
            kind == b"Book" and b"itemType>" not in fragment.data
        )
        if fragment.problem or not (is_container or kind in _ACCESSORIES):
            if item:
                yield _raw(item, accessories, containers)
            item, accessories = fragment, {}
        elif is_container:
            containers[address] = fragment.data
        elif item and address in _links(item):
            accessories[address] = fragment.data
        else:
            loose[_ACCESSORIES[kind]] += 1
    if not item:
        raise NoRecordsError(f"{source.name} holds no Zotero items.")
    yield _raw(item, accessories, containers)
    for name, count in loose.items():
        reading.warn(f"{source.name}: passed over {name} that are not part of an item: {count:,}")


def join(raws: Iterator[RawRecord]) -> Iterator[bytes]:
    yield b'<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">\n'
    yield from (raw.data + b"\n" + raw.context + b"\n" for raw in raws)
    yield b"</rdf:RDF>\n"


def _is_node(name: Name) -> bool:
    """Tell a class from a property by its name, which starts with a capital letter."""
    is_class = name.namespace in (BIBLIO, ZOTERO) and name.local[:1].isupper()
    return is_class or name.local == "Description"


def _kind_and_address(fragment: Fragment) -> tuple[bytes, bytes]:
    start = _START.match(fragment.data)
    if not start:
        return b"", b""
    address = _ADDRESS.search(start[0])
    return start[1], address[1][1:] if address else b""


def _links(item: Fragment) -> list[bytes]:
    return [double or single for double, single in _LINK.findall(item.data)]


def _raw(
    item: Fragment, accessories: dict[bytes, bytes], containers: dict[bytes, bytes]
) -> RawRecord:
    links = dict.fromkeys(_links(item))
    nodes = (accessories.get(address) or containers.get(address) for address in links)
    return RawRecord(
        text_of(_kind_and_address(item)[1]),
        "zotero-rdf",
        item.data,
        item.first_line,
        item.last_line,
        context=b"\n".join(filter(None, nodes)),
        problem=item.problem,
    )


FORMAT = Format(
    "zotero-rdf", "Zotero RDF", detect, split, parse, "application/rdf+xml", "rdf", join
)
