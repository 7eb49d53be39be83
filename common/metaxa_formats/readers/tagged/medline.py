"""Reads the tagged MEDLINE format, which PubMed exports as .nbib or .txt."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from metaxa_formats import column_mapping
from metaxa_formats.builder import DateRank, RecordBuilder
from metaxa_formats.format import Format, Input, Reading, Sample
from metaxa_formats.input.blocks import Block, cut_blocks
from metaxa_formats.input.decoding import text_blocks
from metaxa_formats.model import ActorKind, RawRecord, Record
from metaxa_formats.readers.fields import (
    Fields,
    add_all,
    add_each,
    add_keywords,
    add_serial_numbers,
    first,
)
from metaxa_formats.readers.mapped_fields import Mapped, add_mapped, take_mapped
from metaxa_formats.readers.tagged.lines import join_entries, read_tags
from metaxa_formats.values.identifiers import find_doi

# A word processor turns some spaces into no-break ones, and the hyphen into a dash.
_HYPHEN = r"[ \xa0]{0,2}+[-–]"
_TAG = re.compile(rf"\n(?=.{{4}}[-–]|IS[SB]N [-–])([A-Z][A-Z0-9]{{1,3}}){_HYPHEN}")
_START = re.compile(rf"\n(?=PMID{_HYPHEN})")
_GAP = re.compile(r"\n(?=\n.)")
_ONCE = re.compile(rf"\n(OWN|STAT|TI|DP|JT|SO){_HYPHEN}")
_KEY = re.compile(rf"PMID{_HYPHEN}\s*+(\d+)\s")
_PEOPLE = re.compile(rf"\n(FAU|AU|FED|ED|CN|AD|AUID|FIR|IR){_HYPHEN}\s(.*(?:\n++ .*)*+)")
_CONTINUED = "\n      "
_TERMS = {
    "TT": "alternative_title",
    "AB": "description",
    "PT": "type",
    "VI": "volume",
    "IP": "issue",
    "PG": "pages",
    "LA": "language",
    "PB": "publisher",
    "CI": "rights",
    "PL": "place",
    "EN": "edition",
    "GR": "funder",
    "GN": "note",
}
# Each names another record, by a reference that mostly ends in its PMID.
# fmt: off
_LINKS = {
    "RIN": "retracted_by", "PRIN": "retracted_by", "RRI": "retracted_by",
    "ROF": "retracts", "PROF": "retracts", "RRF": "retracts",
    "EIN": "corrected_by", "CRI": "corrected_by", "EFR": "corrects", "CRF": "corrects",
    **dict.fromkeys(("CIN", "CON", "ECI", "ECF", "UIN", "UOF", "RPI", "RPF"), "relation"),
    **dict.fromkeys(("DDIN", "DRIN", "SPIN", "ORI"), "relation"),
}
_READ = frozenset({
    *_TERMS, *_LINKS, "PMID", "TI", "BTI", "CTI", "JT", "TA", "DP", "DEP", "MH", "OT", "OAB", "LID",
    "AID", "IS", "ISBN", "FAU", "AU", "FED", "ED", "CN", "AD", "AUID",
})
# The record's history at the library, and what other tags repeat.
_BOOKKEEPING = frozenset({
    "OWN", "STAT", "DA", "DCOM", "LR", "EDAT", "MHDA", "CRDT", "PHST", "PST", "OTO", "JID", "SO",
})
# fmt: on
_LINKED_PMID = re.compile(r"PMID:\s*(\d+)")
_ROLES = {"FAU": "author", "AU": "author", "CN": "author", "FED": "editor", "ED": "editor"}


@dataclass
class _Actor:
    """An author or editor, with the ORCID and addresses on the lines below the name."""

    term: str
    name: str
    kind: ActorKind
    orcid: str = ""
    affiliations: list[str] = field(default_factory=list)


def detect(sample: Sample) -> int:
    text = "\n" + sample.text
    if "\nTY  -" in text:
        return 0
    return 92 if _START.search(text) else 60 if "\nOWN - " in text and "\nTI  - " in text else 0


def split(source: Input, reading: Reading) -> Iterator[RawRecord]:
    for entry in find_entries(source, reading, _START):
        if key := _KEY.match(entry.text + "\n"):
            yield entry.raw(key[1], "medline")
        else:
            problem = "the record does not start with a line such as 'PMID- 123'; add it"
            yield entry.raw("", "medline", problem)


def find_entries(source: Input, reading: Reading, start: re.Pattern[str]) -> Iterator[Block]:
    """Yield each run of tagged lines. `start` matches the line end before a record's first."""
    for block in cut_blocks(text_blocks(source, reading), start):
        for entry in _entries(block):
            if start.match(text := "\n" + entry.text) or _TAG.search(text):
                yield entry


def parse(raw: RawRecord) -> Record:
    builder = RecordBuilder(raw.id, "medline")
    fields, mapped = fields_of(raw)
    add_tags(builder, raw, fields)
    add_mapped(builder, mapped)
    return builder.build()


def fields_of(raw: RawRecord) -> tuple[dict[str, list[str]], Mapped]:
    """Return each tag's values, and apart from them those that the user has mapped."""
    fields = read_tags(raw, _TAG)
    return fields, take_mapped(fields, column_mapping.unpack(raw.context)[0])


def add_tags(
    builder: RecordBuilder, raw: RawRecord, fields: Fields, also_read: frozenset[str] = frozenset()
) -> None:
    """State a record's tags, and pass over those that neither this nor the caller reads."""
    builder.add("title", first(fields, "TI", "BTI"))
    actors, addresses = _actors(raw.data.decode(), fields)
    add_each(builder, "address", addresses)
    for actor in actors:
        builder.add_name(
            actor.term,
            actor.name,
            kind=actor.kind,
            orcid=actor.orcid,
            affiliations=actor.affiliations,
        )
    builder.add_channel(first(fields, "JT", "TA"), "journal")
    if "TI" in fields:
        builder.add_channel(first(fields, "BTI"))
    builder.add_channel(first(fields, "CTI"), "publication series")
    builder.add_date(first(fields, "DP"))
    builder.add_date(first(fields, "DEP"), DateRank.OTHER)
    add_all(builder, fields, _TERMS)
    add_each(builder, "description", fields.get("OAB", ()))
    # NOTNLM marks the keywords that the publisher supplied, which are the authors'.
    owners = set(fields.get("OTO", ()))
    keywords = (keyword.lstrip("*") for keyword in fields.get("OT", ()))
    add_keywords(
        builder, keywords, "author" if owners == {"NOTNLM"} else "index" if owners else "unknown"
    )
    # An asterisk marks a major topic.
    add_each(builder, "subject", (heading.replace("*", "") for heading in fields.get("MH", ())))
    builder.add("pmid", first(fields, "PMID"))
    for labelled in (*fields.get("LID", ()), *fields.get("AID", ())):
        if labelled.endswith("[doi]"):
            builder.add("doi", "".join(labelled.removesuffix("[doi]").split()))
    add_serial_numbers(builder, " ".join(fields.get("IS", []) + fields.get("ISBN", [])))
    for tag, texts in fields.items():
        if tag in _LINKS:
            for text in texts:
                pmid = _LINKED_PMID.search(text)
                builder.add(_LINKS[tag], f"pmid:{pmid[1]}" if pmid else find_doi(text) or text)
        elif tag not in _READ and tag not in _BOOKKEEPING and tag not in also_read:
            builder.pass_over(tag)


def _entries(block: Block) -> Iterator[Block]:
    """Cut a block at the blank lines that precede records which have lost their first line.

    A stray blank line inside a record cuts nothing.
    """
    parts: list[str] = []
    seen: set[str] = set()
    line = block.line
    for part in _GAP.split(block.text):
        tags = set(_ONCE.findall("\n" + part))
        if parts and (tags & seen or not (_TAG.match(part) or part.startswith(_CONTINUED))):
            text = "\n".join(parts)
            yield Block(text, line, block.oversized).trimmed()
            parts, seen, line = [], set(), line + text.count("\n") + 1
        parts.append(part)
        seen |= tags
    yield Block("\n".join(parts), line, block.oversized).trimmed()


def _actors(text: str, fields: Fields) -> tuple[list[_Actor], list[str]]:
    """Return the names, each with the addresses and ORCID below it, and the other addresses."""
    actors: list[_Actor] = []
    untied: list[str] = []
    current, previous_tag = None, ""
    for tag, value in _PEOPLE.findall(text):
        if tag not in fields:  # The user has mapped it.
            continue
        if tag in _ROLES and previous_tag != "F" + tag:
            current = _Actor(_ROLES[tag], value, "organization" if tag == "CN" else "person")
            actors.append(current)
        elif tag in ("FIR", "IR"):
            current = None
        elif current and tag == "AD":
            current.affiliations.append(value.partition(" Electronic address:")[0])
        elif tag == "AD" and not actors:  # Before 2014 a record's one address preceded its names.
            untied.append(value)
        elif current and tag == "AUID" and value.startswith("ORCID"):
            current.orcid = value.removeprefix("ORCID").strip(": ")
        previous_tag = tag
    return actors, untied


FORMAT = Format(
    "medline",
    "MEDLINE",
    detect,
    split,
    parse,
    "application/nbib",
    "nbib",
    join_entries,
    takes_columns=True,
)
