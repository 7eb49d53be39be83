"""Finds out how an XML file holds its records, and splits it accordingly."""

import re
from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from itertools import chain
from typing import Literal, NamedTuple

from msgspec.structs import replace

from metaxa_formats import registry
from metaxa_formats.errors import InputError, NoRecordsError, UnknownFormatError, WebPageError
from metaxa_formats.format import Input, Reading, ReadOptions
from metaxa_formats.input.decoding import BLOCK_BYTES, utf8_blocks
from metaxa_formats.model import RawRecord
from metaxa_formats.xml import oai, sru
from metaxa_formats.xml.claims import claims_on, find_record
from metaxa_formats.xml.header import HEADER
from metaxa_formats.xml.records import fragments_of, raw_record
from metaxa_formats.xml.responses import page_title
from metaxa_formats.xml.splitter import Rule, XmlSplitter
from metaxa_formats.xml.tags import Name, start_tags
from metaxa_formats.xml.vocabulary import xpath_key

LOOKS_LIKE_XML = re.compile(r"\s*<[?!A-Za-z_]")

# A hand-made maintenance page may have neither a doctype nor a root.
_HTML = re.compile(rb"<!doctype\s+html|<html[\s>]|\A\s*<(?:head|body|h[1-3]|p|div|br)[\s>]", re.I)
_OAI_CONTENTS = {
    "Identify": "describes a repository",
    "ListMetadataFormats": "lists a repository's formats",
    "ListSets": "lists a repository's sets",
    "ListIdentifiers": "lists identifiers without their metadata",
}


class Layout(NamedTuple):
    """How an XML file holds its records: in which protocol's wrapper, format and element."""

    wrapper: Literal["oai", "sru", "none"]
    format: str = "xml"
    """That of the first record."""
    element: Name | None = None


@lru_cache(maxsize=1)
def survey(start: bytes) -> Layout:
    """Tell the layout from a file's start. Every XML format's detection asks about the same."""
    found = find_record(start_tags(start), start)
    for tag in start_tags(start[: found.tag.end] if found else start):
        if tag.name.local == "OAI-PMH" or _has_oai_header(start, tag.start):
            raws = oai.oai_records(XmlSplitter([start], oai.RULE))
            first = next((raw for raw in raws if not raw.deleted), None)
            return Layout("oai", first.format if first else "xml")
        if tag.name.local == "searchRetrieveResponse":
            first = next(sru.sru_records(XmlSplitter([start], sru.RULE)), None)
            return Layout("sru", first.format if first else "xml")
    if not found:
        return Layout("none")
    if found.element == found.tag.name:
        return Layout("none", found.format, found.element)
    # A list may have a title of its own, so the records are the elements with most of the fields.
    holders = Counter(tag.parent for tag in start_tags(start) if tag.parent and claims_on(tag.name))
    return Layout("none", found.format, holders.most_common(1)[0][0])


def split_xml(source: Input, reading: Reading) -> Iterator[RawRecord]:
    rest = utf8_blocks(source, reading)
    start = b""
    failure = None
    try:
        while len(start) < BLOCK_BYTES // 2 and (block := next(rest, None)):
            start += block
    except InputError as error:
        failure = error
    empty = True
    passed_over: Counter[str] = Counter()
    for raw in _records(start, chain([start], rest), source, reading):
        if kind := _kind_passed_over(raw):
            passed_over[kind] += 1
        else:
            empty = False
            yield raw
    if failure:
        raise failure
    for kind, count in passed_over.items():
        if empty:
            raise NoRecordsError(
                f"{source.name} holds only {kind} records, which are not documents."
            )
        reading.warn(f"{source.name}: passed over {count:,} {kind} records")
    if empty:
        raise _explanation(start, source.name, reading.options)


def _records(
    start: bytes, blocks: Iterator[bytes], source: Input, reading: Reading
) -> Iterator[RawRecord]:
    options = reading.options
    layout = survey(start)
    fallback = options.format or "xml"
    key = xpath_key(options.id_xpath) if options.id_xpath else None
    named = _named_element(options)
    if layout.wrapper == "oai" and named in ("", "record"):
        raws = oai.oai_records(fragments_of(blocks, oai.RULE, source, reading), fallback)
        return (replace(raw, id=key(raw.data) or raw.id) for raw in raws) if key else raws
    if layout.wrapper == "sru" and not named:
        return sru.sru_records(fragments_of(blocks, sru.RULE, source, reading), fallback, key)
    if named:
        rule = Rule(lambda name: name.local == named, nests=True)
    elif layout.element:
        rule = Rule(lambda name: name == layout.element or _is_surely_record(name))
        fallback = options.format or layout.format
    else:
        return iter(())
    fragments = fragments_of(blocks, rule, source, reading)
    return (raw_record(fragment, fallback, key) for fragment in fragments)


def _kind_passed_over(raw: RawRecord) -> str:
    vocabulary = registry.get(raw.format).vocabulary
    if vocabulary and vocabulary.passed_over and not (raw.problem or raw.deleted):
        return vocabulary.passed_over(raw.data)
    return ""


def _named_element(options: ReadOptions) -> str:
    """Return the local name in `item`, `<x:item>`, `/list/item` or `{uri}item`."""
    return re.split(r"[/:}]", options.record_element.strip(" <>/"))[-1]


def _is_surely_record(name: Name) -> bool:
    return bool(name.namespace) and any(
        not (claim.by_field or claim.mark) for claim in claims_on(name)
    )


def _has_oai_header(data: bytes, start: int) -> bool:
    header = HEADER.match(data, start)
    return bool(header and b"identifier" in header["fields"])


def _explanation(start: bytes, name: str, options: ReadOptions) -> InputError:
    """Say why a file gave no record."""
    wrapper = survey(start).wrapper
    if wrapper == "oai" and not options.record_element:
        return NoRecordsError(f"{name} {_oai_explanation(start)}")
    if wrapper == "sru" and not options.record_element:
        cause = "; ".join(sru.diagnostics_in(start)) or "the search found nothing"
        return NoRecordsError(f"{name} is an SRU response with no records: {cause}.")
    if _HTML.search(start[:2048]):
        return WebPageError(
            f"{name} is a web page{page_title(start)}, not metadata. "
            "Download the file itself, not the page that shows it."
        )
    counts = Counter(tag.name.local for tag in start_tags(start) if tag.parent)
    repeated = next((local for local, count in counts.items() if count > 1), "")
    hint = f" (perhaps {repeated!r})" if repeated else ""
    if options.record_element:
        return NoRecordsError(
            f"{name} has no element {options.record_element!r}. Check the record element{hint}."
        )
    return UnknownFormatError(
        f"{name} has no records in a known XML vocabulary. "
        f"To read it as it is, name its record element{hint}."
    )


def _oai_explanation(start: bytes) -> str:
    if errors := oai.errors_in(start):
        said = "; ".join(
            " ".join(f"{code} {text and f'({text})'}".split()) for code, text in errors
        )
        return f"is an OAI-PMH error response, with no records: {said}."
    verb = oai.verb_in(start)
    if verb not in _OAI_CONTENTS:
        return "is an OAI-PMH response with no records."
    return (
        f"is an OAI-PMH {verb} response, which {_OAI_CONTENTS[verb]} and holds no records. "
        "Add the repository's address, or a ListRecords response."
    )
