"""RIS, as reference managers and databases write it.

rispy is not used: it holds the whole file, gives no line numbers, and loses or merges a record
that lacks its ER line.
"""

import re
from functools import lru_cache

from metaxa_formats.builder import RecordBuilder
from metaxa_formats.format import Format, Sample
from metaxa_formats.model import RawRecord, Record
from metaxa_formats.readers.fields import (
    Fields,
    add_all,
    add_each,
    add_further,
    add_serial_numbers,
    first,
    page_range,
)
from metaxa_formats.readers.tagged import Syntax, join_entries, read_tags
from metaxa_formats.values.dates import read_date
from metaxa_formats.work_types import OTHER, WorkType, work_type

FURTHER_TAG = "U5"
FURTHER_PREFIX = "metaxa:"

# A word processor turns some spaces into no-break ones, and the hyphen into a dash.
_HYPHEN = r"(?:  -|[ \t\xa0]{0,4}+[-–](?!\S))"
_TAG = re.compile(rf"\n *+([A-Z][A-Z0-9]){_HYPHEN}")
_START = re.compile(rf"\n(?= {{0,40}}+TY{_HYPHEN})")
_END = re.compile(r"\n *+ER[ \t\xa0]*+(?:[-–]|(?=\n|\Z))")
_KEY = re.compile(rf"\n *+ID{_HYPHEN}(.*)")
_DOI_STARTS = ("10.", "doi:", "https://doi.org/")
_REFERENCE_BREAK = re.compile(r";\s+|\n")
_TERMS = {"VL": "volume", "LA": "language", "DO": "doi", "TT": "alternative_title"}
_CHANNEL_TAGS = ("JF", "T2", "JO", "BT", "JA", "J2", "J1")
# The tag in which each database puts the PubMed number.
_PMID_TAGS = {"scopus": "C2", "embase": "C5", "pubmed": "AN", "medline": "AN"}
_SYNTAX = Syntax("ris", _START, _TAG, _KEY, _END)


def detect(sample: Sample) -> int:
    text = "\n" + sample.text
    if _START.search(text):
        return 90 if len(_TAG.findall(text)) > 1 else 30
    return 50 if "\nER  -" in text else 0


def parse(raw: RawRecord) -> Record:
    fields = read_tags(raw, _TAG)
    builder = RecordBuilder(raw.id, "ris")
    code = first(fields, "TY")
    kind = work_type([code])
    title = first(fields, "TI", "T1", "CT")
    if not title and kind.ris == "BOOK":
        title = "".join(fields.pop("BT", [])[:1])
    builder.add("title", title)
    _add_people(builder, fields, kind)
    _add_channels(builder, fields, kind)
    builder.add("publisher", first(fields, "PB", "PU"))
    builder.add_date(_date(fields))
    add_all(builder, fields, _TERMS)
    builder.add("issue", first(fields, "IS", "CP"))
    builder.add("pages", page_range(first(fields, "SP"), first(fields, "EP")))
    add_each(builder, "description", fields.get("AB") or fields.get("N2", ()))
    for keywords in fields.get("KW", ()):
        # EndNote puts each further keyword on a line with no tag.
        add_each(builder, "keyword", keywords.replace("; ", "\n").split("\n"))
    _add_identifiers(builder, fields)
    add_further(builder, _further(fields), type_name(code))
    if not code:
        builder.note("the record has no TY line")
    return builder.build()


@lru_cache(maxsize=128)
def type_name(code: str) -> str:
    """A word for a TY code, which people would not understand as it is."""
    kind = work_type([code])
    return code.lower() if kind is OTHER and code != OTHER.ris else kind.name


def _add_people(builder: RecordBuilder, fields: Fields, kind: WorkType) -> None:
    roles = {"AU": "author", "A1": "author", "ED": "editor", "A4": "contributor"}
    # Ovid fills an article's A2 with the authors that it cites.
    if kind.ris != "JOUR":
        roles["A2"] = "editor"
    if kind.ris == "BOOK":
        roles["A3"] = "editor"
    for tag, term in roles.items():
        if tag not in fields or (tag == "A1" and fields[tag] == fields.get("AU")):
            continue
        for value in fields[tag]:
            for name in value.split("\n"):
                _add_name(builder, term, name)


def _add_name(builder: RecordBuilder, term: str, name: str) -> None:
    if ";" in name and "&" not in name and name[-1] != ",":
        builder.add_names(term, name)
    elif name[-1:] == "," and ", " not in name and (" " in name or name.isupper()):
        # EndNote's way of saying that a name is not to be inverted.
        builder.add_name(term, name[:-1], kind="organization")
    else:
        builder.add(term, name.rstrip(",").replace(",,", ","))


def _add_channels(builder: RecordBuilder, fields: Fields, kind: WorkType) -> None:
    channel = first(fields, *_CHANNEL_TAGS)
    if kind.ris == "BOOK":
        builder.add_channel(channel, "publication series")
    elif kind.channel_kind == "conference":
        builder.add_channel(channel or first(fields, "C3"), "conference")
    elif kind is OTHER and first(fields, "JF", "JO"):
        builder.add_channel(channel, "journal")
    else:
        builder.add_channel(channel, kind.channel_kind)
    # An article's T3 is its journal's former or translated name.
    if kind.ris != "JOUR":
        builder.add_channel(first(fields, "T3"), "publication series")


def _date(fields: Fields) -> str:
    """PY's year, with DA's month and day if DA is of that year or names none."""
    stated = read_date(first(fields, "PY", "Y1"))
    if "DA" not in fields or len(stated) > 4:
        return stated
    day = fields["DA"][0]
    full = read_date(day) or read_date(f"{stated} {day}")
    return full if full.startswith(stated) else stated


def _add_identifiers(builder: RecordBuilder, fields: Fields) -> None:
    for numbers in fields.get("SN", ()):
        add_serial_numbers(builder, numbers)
    for addresses in fields.get("UR", ()):
        add_each(builder, "url", (url.rstrip(";") for url in addresses.split()))
    if "DO" not in fields:
        for tag in ("DI", "L3", "M3", "N1"):
            if tag in fields and fields[tag][0].startswith(_DOI_STARTS):
                builder.add("doi", fields[tag][0])
    database = first(fields, "DB").partition("\n")[0].lower()
    number = first(fields, _PMID_TAGS.get(database, "PM"))
    if number.isdecimal():
        builder.add("pmid", number)
    elif "C3" in fields and fields["C3"][0].startswith("PUBMED "):  # Cochrane
        builder.add("pmid", fields["C3"][0].split()[1])
    if database == "scopus":
        for note in fields.get("N1", ()):
            add_each(builder, "cites", _REFERENCE_BREAK.split(note.partition("References: ")[2]))


def _further(fields: Fields) -> Fields:
    further: dict[str, list[str]] = {}
    for line in fields.get(FURTHER_TAG, ()):
        if line.startswith(FURTHER_PREFIX):
            term, _, value = line.removeprefix(FURTHER_PREFIX).partition(" ")
            further.setdefault(term, []).append(value)
    return further


FORMAT = Format(
    "ris",
    "RIS",
    detect,
    _SYNTAX.split,
    parse,
    "application/x-research-info-systems",
    "ris",
    join_entries,
)
