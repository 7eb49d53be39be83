"""Reads DBLP's XML: the dump, and the files that it serves for a person or a record."""

import re
from collections.abc import Iterable, Iterator

from metaxa_formats.builder import RecordBuilder
from metaxa_formats.errors import NoRecordsError
from metaxa_formats.format import Format, Input, Reading, Sample
from metaxa_formats.input.decoding import utf8_blocks
from metaxa_formats.model import ChannelKind, RawRecord, Record
from metaxa_formats.values.actor_ids import author_ids
from metaxa_formats.xml.format import WRAPPER, payload_of
from metaxa_formats.xml.parsing import Element, local_name, parse_xml, text_in
from metaxa_formats.xml.records import fragments_of, join_elements
from metaxa_formats.xml.repairs import resolve_html_entities
from metaxa_formats.xml.splitter import Rule
from metaxa_formats.xml.tags import text_of
from metaxa_formats.xml.vocabulary import Vocabulary

RECORD_TYPES = (
    *("article", "inproceedings", "proceedings", "book", "incollection"),
    *("phdthesis", "mastersthesis", "www", "person", "data"),
)
TERMS = {
    "title": "title",
    "volume": "volume",
    "number": "issue",
    "pages": "pages",
    "publisher": "publisher",
    "isbn": "isbn",
    "crossref": "relation",
    "ee": "url",
    "note": "note",
    "chapter": "chapter",
    "address": "place",
    "publnr": "report_number",
}
# The fields that are read after the others, and those that only place a record in DBLP's pages.
_OTHER_KNOWN = frozenset(
    {"year", "month", "journal", "booktitle", "series", "url", "cite", "cdrom", "stream"}
)
BOOKTITLE_KINDS: dict[str, ChannelKind] = {
    "inproceedings": "conference",
    "proceedings": "conference",
}

_TYPES = "|".join(RECORD_TYPES)
_RULE = Rule(lambda name: name.local in RECORD_TYPES, boundary=rb"(?:%s)\s" % _TYPES.encode())
_ROOT = re.compile(r"<(?:!DOCTYPE\s+)?dblp(?:person)?[\s>]")
_FIRST_RECORD = re.compile(rf"<(?:{_TYPES})\s(?=[^<>]*\bkey=)[^<>]*>\s*<(?:author|editor|title)\b")
_KEY = re.compile(rb"""<[^<>]*?\skey\s*=\s*(?:"([^"<]*)"|'([^'<]*)')""")
_HOMONYM = re.compile(r"\s(\d{4})\s*$")
_UNRESOLVED_CITE = "..."


def detect(sample: Sample) -> int:
    start = sample.text[:4096]
    is_xml = start.lstrip().startswith("<")
    return 95 if is_xml and (_ROOT.search(start) or _FIRST_RECORD.search(start)) else 0


def split(source: Input, reading: Reading) -> Iterator[RawRecord]:
    fragment = None
    for fragment in fragments_of(utf8_blocks(source, reading), _RULE, source, reading):
        key = _KEY.match(fragment.data)
        yield RawRecord(
            text_of(key[1] or key[2] or b"") if key else "",
            "dblp",
            fragment.data,
            fragment.first_line,
            fragment.last_line,
            problem=fragment.problem,
        )
    if fragment is None:
        raise NoRecordsError(f"{source.name} holds no DBLP records.")


def parse(raw: RawRecord) -> Record:
    # dblp.dtd declares HTML's Latin-1 entities and no others, so it need not be at hand.
    root, notes = parse_xml(resolve_html_entities(raw.data), raw.first_line)
    return _read(payload_of(root), raw.id, notes)


def _read(element: Element, record_id: str, notes: tuple[str, ...] = ()) -> Record:
    record_type, key = local_name(element), element.get("key", "")
    if record_type == "person" or (record_type == "www" and key.startswith("homepages/")):
        builder = RecordBuilder(record_id, "dblp", describes="actor", kind="person", notes=notes)
        _add_person(builder, element)
    else:
        builder = RecordBuilder(record_id, "dblp", notes=notes)
        _add_document(builder, element, record_type)
    return builder.build()


def _add_document(builder: RecordBuilder, element: Element, record_type: str) -> None:
    others: dict[str, str] = {}
    for field in element:
        name, text = str(field.tag), text_in(field)
        if name in ("author", "editor"):
            _add_name(builder, name, text, field.get("orcid", ""))
        elif name in TERMS:
            builder.add(TERMS[name], text)
        elif name == "cite" and text.strip() != _UNRESOLVED_CITE:
            builder.add("cites", text)
        # A relative address is the record's place in DBLP's tables of contents.
        elif name == "url" and "://" in text:
            builder.add("url", text)
        elif name == "school":
            builder.add_name("publisher", text, kind="organization")
        else:
            others.setdefault(name, text)
            if name not in _OTHER_KNOWN and text:
                builder.pass_over(name)
    builder.add("type", "dataset" if record_type == "data" else record_type)
    if year := others.get("year"):
        builder.add_date(year)
        if month := others.get("month"):
            builder.add_date(f"{month} {year}")
    if "journal" in others:
        builder.add_channel(others["journal"], "journal")
    if "booktitle" in others:
        builder.add_channel(others["booktitle"], BOOKTITLE_KINDS.get(record_type, "unknown"))
    if "series" in others:
        builder.add_channel(others["series"], "publication series")


def _add_person(builder: RecordBuilder, element: Element) -> None:
    addresses = [text_in(url) for url in element.iterfind("{*}url")]
    orcid = next((address for address in addresses if "orcid.org/" in address), "")
    notes = [(note.get("type"), text_in(note)) for note in element.iterfind("{*}note")]
    affiliations = tuple(text for kind, text in notes if kind == "affiliation")
    for author in element.iterfind("{*}author"):
        if builder.has("name"):
            _add_name(builder, "alias", text_in(author))
        else:
            _add_name(builder, "name", text_in(author), orcid, affiliations, author_ids(addresses))
    for kind, text in notes:
        if kind == "uname":
            _add_name(builder, "alias", text)
    for address in addresses:
        builder.add("url", address)
    # All that is left of a person who was merged into another.
    builder.add("relation", element.findtext("{*}crossref"))


def _add_name(
    builder: RecordBuilder,
    term: str,
    text: str,
    orcid: str = "",
    affiliations: tuple[str, ...] = (),
    ids: Iterable[str] = (),
) -> None:
    homonym = ""
    if not text[-1:].isalpha() and (number := _HOMONYM.search(text)):
        text, homonym = text[: number.start()], number[1]
    builder.add_name(
        term, text, kind="person", orcid=orcid, affiliations=affiliations, homonym=homonym, ids=ids
    )


FORMAT = Format(
    name="dblp",
    title="DBLP XML",
    detect=detect,
    split=split,
    parse=parse,
    media_type="application/xml",
    extension="xml",
    join=join_elements(b"dblp"),
    # As another installation publishes it. The bare elements' names are too common to claim.
    vocabulary=Vocabulary(_read, (f"{{{WRAPPER}}}original",), mark=b' mdate="'),
    as_xml=lambda raw: resolve_html_entities(raw.data),
)
