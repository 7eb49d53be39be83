"""The tagged format that PubMed exports as .nbib or .txt."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from metaxa_formats.blocks import Block, cut_blocks
from metaxa_formats.builder import DateRank, RecordBuilder
from metaxa_formats.decoding import text_blocks
from metaxa_formats.format import Format, Input, Reading, Sample
from metaxa_formats.model import ActorKind, RawRecord, Record
from metaxa_formats.readers.fields import add_all, add_each, add_serial_numbers, first
from metaxa_formats.readers.tagged import join_entries, read_tags

# A word processor turns some spaces into no-break ones, and the hyphen into a dash.
_HYPHEN = r"[ \xa0]{0,2}+[-–]"
_TAG = re.compile(rf"\n(?=.{{4}}[-–])([A-Z][A-Z0-9]{{1,3}}){_HYPHEN}")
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
    "OT": "keyword",
    "PB": "publisher",
    "CI": "rights",
}
_ROLES = {"FAU": "author", "AU": "author", "CN": "author", "FED": "editor", "ED": "editor"}


@dataclass
class _Actor:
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
    for block in cut_blocks(text_blocks(source, reading), _START):
        for entry in _entries(block):
            if key := _KEY.match(entry.text + "\n"):
                yield entry.raw(key[1], "medline")
            elif _TAG.search("\n" + entry.text):
                problem = "the record does not start with a line such as 'PMID- 123'; add it"
                yield entry.raw("", "medline", problem)


def parse(raw: RawRecord) -> Record:
    fields = read_tags(raw, _TAG)
    builder = RecordBuilder(raw.id, "medline")
    builder.add("title", first(fields, "TI", "BTI"))
    for actor in _actors(raw.data.decode()):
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
    builder.add_date(first(fields, "DP"))
    builder.add_date(first(fields, "DEP"), DateRank.OTHER)
    add_all(builder, fields, _TERMS)
    # An asterisk marks a major topic.
    add_each(builder, "subject", (heading.replace("*", "") for heading in fields.get("MH", ())))
    builder.add("pmid", first(fields, "PMID"))
    for labelled in (*fields.get("LID", ()), *fields.get("AID", ())):
        if labelled.endswith("[doi]"):
            builder.add("doi", "".join(labelled.removesuffix("[doi]").split()))
    add_serial_numbers(builder, " ".join(fields.get("IS", []) + fields.get("ISBN", [])))
    return builder.build()


def _entries(block: Block) -> Iterator[Block]:
    """Only a blank line precedes a record that has lost its PMID line, but one may also stray."""
    parts: list[str] = []
    seen: set[str] = set()
    line = block.line
    for part in _GAP.split(block.text):
        tags = set(_ONCE.findall(part))
        if parts and (tags & seen or not (_TAG.match(part) or part.startswith(_CONTINUED))):
            text = "\n".join(parts)
            yield Block(text, line, block.oversized).trimmed()
            parts, seen, line = [], set(), line + text.count("\n") + 1
        parts.append(part)
        seen |= tags
    yield Block("\n".join(parts), line, block.oversized).trimmed()


def _actors(text: str) -> list[_Actor]:
    """In order, since an address and an ORCID belong to the name above them."""
    actors: list[_Actor] = []
    current, previous_tag = None, ""
    for tag, value in _PEOPLE.findall(text):
        if tag in _ROLES and previous_tag != "F" + tag:
            current = _Actor(_ROLES[tag], value, "organization" if tag == "CN" else "person")
            actors.append(current)
        elif tag in ("FIR", "IR"):
            current = None
        elif current and tag == "AD":
            current.affiliations.append(value.partition(" Electronic address:")[0])
        elif current and tag == "AUID" and value.startswith("ORCID"):
            current.orcid = value.removeprefix("ORCID").strip(": ")
        previous_tag = tag
    return actors


FORMAT = Format(
    "medline", "MEDLINE", detect, split, parse, "application/nbib", "nbib", join_entries
)
