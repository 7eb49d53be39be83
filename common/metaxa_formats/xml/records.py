"""Makes raw records of XML elements that have no OAI-PMH header."""

from collections.abc import Callable, Iterable, Iterator
from itertools import islice

from metaxa_formats import registry
from metaxa_formats.format import Input, Reading
from metaxa_formats.model import RawRecord
from metaxa_formats.xml.claims import find_record
from metaxa_formats.xml.splitter import Fragment, Rule, XmlSplitter
from metaxa_formats.xml.tags import start_tags

TAGS_TO_SEARCH = 100


def raw_record(fragment: Fragment, fallback: str, key: Callable[[bytes], str] | None) -> RawRecord:
    """Return an element as a raw record.

    `fallback` is the format for an unknown vocabulary, and `key` overrides the vocabulary's key.
    """
    data = fragment.data
    found = find_record(islice(start_tags(data), TAGS_TO_SEARCH), data)
    format = registry.get(found.format if found else fallback)
    key = key or (format.vocabulary.key if format.vocabulary else None)
    return RawRecord(
        key(data) if key else "",
        format.name,
        data,
        fragment.first_line,
        fragment.last_line,
        problem=fragment.problem,
    )


def fragments_of(
    blocks: Iterable[bytes], rule: Rule, source: Input, reading: Reading
) -> Iterator[Fragment]:
    splitter = XmlSplitter(blocks, rule)
    yield from splitter
    if splitter.unclosed or splitter.ended_in_record:
        reading.cut_short.append(source.name)
    if splitter.unclosed:
        reading.warn(
            f"{source.name} ends before </{splitter.unclosed}>: "
            "if it was cut short, the records after the cut are missing"
        )


def join_elements(root: bytes) -> Callable[[Iterator[RawRecord]], Iterator[bytes]]:
    def join(raws: Iterator[RawRecord]) -> Iterator[bytes]:
        yield b'<?xml version="1.0" encoding="UTF-8"?>\n<%s>\n' % root
        yield from (raw.data + b"\n" for raw in raws)
        yield b"</%s>\n" % root

    return join
