"""Turns a RIS record's tags into statements. EndNote's tagged format has the same fields.

What a tag means depends on the record's type, as in the RIS specification of 2011, and for a few
tags on the database that wrote it.
"""

import re
from collections.abc import Mapping
from functools import lru_cache

from metaxa_formats.builder import RecordBuilder
from metaxa_formats.readers.databases import scopus, web_of_science
from metaxa_formats.readers.fields import (
    Fields,
    add_each,
    add_further,
    add_serial_numbers,
    first,
    page_range,
    split_items,
)
from metaxa_formats.values.dates import read_date
from metaxa_formats.values.identifiers import identify
from metaxa_formats.values.name_lists import split_people
from metaxa_formats.values.work_types import OTHER, WorkType, work_type

FURTHER_TAG = "U5"
FURTHER_PREFIX = "metaxa:"
DOI_STARTS = ("10.", "doi:", "https://doi.org/")

_CHANNEL_TAGS = ("JF", "T2", "JO", "BT", "JA", "J2", "J1")
# The term that each tag gives, unless the type or the database says otherwise.
# fmt: off
_TERMS = {
    "TY": "type", "TI": "title", "T1": "title", "CT": "title", "TT": "alternative_title",
    "AU": "author", "A1": "author", "A2": "editor", "ED": "editor", "A4": "contributor",
    "A3": "contributor", **dict.fromkeys((*_CHANNEL_TAGS, "T3"), "channel"),
    "PB": "publisher", "PU": "publisher", "CY": "place", "PP": "place",
    "PY": "published", "Y1": "published", "DA": "published",
    "VL": "volume", "IS": "issue", "CP": "issue", "SP": "pages", "EP": "pages",
    "C7": "article_number", "ET": "edition", "AB": "description", "N2": "description",
    "KW": "keyword", "LA": "language", "DO": "doi", "PM": "pmid", "SN": "issn", "UR": "url",
    "AN": "accession", "DB": "database", "LB": "citation_key", "L1": "file", "N1": "note",
    "RN": "note", "AD": "address", "FU": "funder",
}
# An empty term takes a tag's usual one away.
_BY_TYPE = {
    # Ovid fills an article's A2 with the authors that it cites. T3 is its journal's other name,
    # and ET the date on which it came online.
    "JOUR": {"A2": "", "A3": "", "T3": "", "ET": ""},
    # A2 is the series' editor, and SP the number of pages.
    "BOOK": {"A2": "contributor", "A3": "editor", "SP": "", "EP": ""},
    "CHAP": {"SE": "chapter"},
    "CPAPER": {"C3": "channel"},
    # T2 is the department, A3 the adviser, and VL the degree.
    "THES": {
        "T2": "address", "A2": "contributor", "SP": "", "EP": "", "M3": "thesis_kind", "VL": "",
    },
    "RPRT": {"A2": "contributor", "A3": "publisher", "M1": "report_number"},
}
# fmt: on
_BY_DATABASE = {
    "scopus": {"C2": "pmid"},
    "embase": {"C5": "pmid", "U2": "accession", "M1": "address"},
    "web of science": {"C3": "institution", "PI": "place", "CR": "cites"},
    "ovid": {"M1": "cites", "AI": "orcid"},
    "openalex": {"C1": "address"},
}
# Each of the tags' values is one of the term's.
_WHOLE = frozenset(
    {"volume", "language", "doi", "alternative_title", "article_number", "edition", "chapter"}
    | {"place", "thesis_kind", "report_number", "citation_key", "description"}
)
_READ_FIRST = frozenset(
    {"type", "title", "author", "editor", "contributor", "channel", "publisher", "published"}
    | {"issue", "pages"}
)
_ONE_PER_LINE = frozenset({"file", "database", "accession", "institution"})
_WOS_TIMES_CITED = re.compile(r"Times Cited(?: in Web of Science Core Collection)?: *(\d+)")
_EBSCO_ACCESSION = re.compile(r"Accession Number: ([\w-]+)")
_SCOPUS_FUNDER = re.compile(r"(?:^|; )Funding details: ([^;]+)", re.IGNORECASE)
_COPYRIGHT = re.compile(r"Copyright of .{1,300} is the property of|(?:©|Copyright ©).{0,200}$")
_OPENALEX_LINKS = ("https://doi.org/", "https://openalex.org/")
_OVID_ORCID = re.compile(r"([^,;/]{1,80}, [^,;/]{1,80}); ORCID: \S{0,30}?(\d{4}-[\dX-]{14})")
_EMBASE_ADDRESS = re.compile(r"\(([^()]++)\) (.+)", re.DOTALL)


def add_tags(builder: RecordBuilder, fields: dict[str, list[str]]) -> Mapping[str, str]:
    """State a record's tags, and return the term for which each tag was read."""
    code = first(fields, "TY")
    kind, database = work_type([code]), _database(fields)
    terms = _terms_of(code.upper(), database)
    if exceptions := _exceptions(fields, kind):
        terms = {**terms, **exceptions}
    _move_copyright(builder, fields)
    values: dict[str, list[str]] = {}
    for tag, texts in fields.items():
        if (term := terms.get(tag)) and not (tag in ("N2", "A1") and _repeats(fields, tag)):
            values[term] = values[term] + texts if term in values else texts
    builder.add("title", first(fields, "TI", "T1", "CT") or first(values, "title"))
    for term in ("author", "editor", "contributor"):
        for text in values.get(term, ()):
            for name in text.split("\n"):
                _add_name(builder, term, name.strip())
    _add_channels(
        builder, {tag: fields[tag] for tag in fields if terms.get(tag) == "channel"}, kind
    )
    builder.add("publisher", first(fields, "PB", "PU") or first(values, "publisher"))
    builder.add_date(_date(fields))
    builder.add("issue", first(fields, "IS", "CP"))
    if "pages" in values:
        builder.add("pages", page_range(first(fields, "SP"), first(fields, "EP")))
    for term, texts in values.items():
        for text in () if term in _READ_FIRST else texts:
            if term in _WHOLE:
                builder.add(term, text)
            elif term in _ONE_PER_LINE:
                add_each(builder, term, text.split("\n"))
            else:
                _add_other(builder, term, text, database)
    _add_hidden_identifiers(builder, fields, database)
    add_further(builder, _further(fields), type_name(code))
    return {**terms, "AI": "author"} if "orcid" in values else terms


@lru_cache(maxsize=128)
def type_name(code: str) -> str:
    """Return a word for a TY code, which people would not understand as it is."""
    kind = work_type([code])
    return code.lower() if kind is OTHER and code != OTHER.ris else kind.name


@lru_cache(maxsize=256)
def _terms_of(code: str, database: str) -> Mapping[str, str]:
    terms = _TERMS | _BY_TYPE.get(work_type([code]).ris, {})
    if code == "EDBOOK":
        terms |= {"AU": "editor", "A1": "editor"}
    own = _BY_DATABASE.get(database, {})
    return terms | {tag: term for tag, term in own.items() if terms.get(tag) != "channel"}


def _exceptions(fields: Fields, kind: WorkType) -> dict[str, str]:
    """Return the terms of the tags whose values show that they do not mean what the type says."""
    exceptions: dict[str, str] = {}
    if kind.ris in ("BOOK", "THES") and "SP" in fields:
        start = fields["SP"][0]
        if "EP" in fields or "-" in start or "–" in start:
            exceptions |= {"SP": "pages", "EP": "pages"}
    if kind.ris == "BOOK":
        if not first(fields, "TI", "T1", "CT"):
            exceptions["BT"] = "title"
        # With no series to edit, it is the A2 of older programs: the book's own editor.
        if "A2" in fields and fields.keys().isdisjoint(("T2", "T3", "A3")):
            exceptions["A2"] = "editor"
    elif kind.ris == "RPRT" and not all(map(_is_serial_number, fields.get("SN", ()))):
        exceptions["SN"] = "report_number"
    if first(fields, "EP") == "Specified":  # Ovid's range for "No Pagination Specified"
        exceptions |= {"SP": "", "EP": ""}
    return exceptions


def _is_serial_number(text: str) -> bool:
    found = identify(text.split()[0].rstrip(";,"))
    return "ISSN" in text or "ISBN" in text or (found is not None and found[0] in ("issn", "isbn"))


def _database(fields: Fields) -> str:
    name = first(fields, "DB").partition("\n")[0].lower()
    if first(fields, "AN").startswith("WOS:"):
        return "web of science"
    if "ovid.com" in first(fields, "L2") and ("psyc" in name or "D=psyc" in fields["L2"][0]):
        return "ovid"
    if name == "medline" and "embase.com" in first(fields, "UR"):
        return "embase"
    # OpenAlex does not name itself. In other programs' articles C1 is a legal note or the user's.
    if not name and "C1" in fields and first(fields, "UR").startswith(_OPENALEX_LINKS):
        return "openalex"
    return name


def _repeats(fields: Fields, tag: str) -> bool:
    if tag == "N2":
        return "AB" in fields
    return tag == "A1" and fields[tag] == fields.get("AU")


def _move_copyright(builder: RecordBuilder, fields: dict[str, list[str]]) -> None:
    """Move a copyright notice, which EBSCO gives as a second abstract, to `rights`."""
    if len(fields.get("AB", ())) > 1:
        abstract, *others = fields["AB"]
        add_each(builder, "rights", filter(_COPYRIGHT.match, others))
        fields["AB"] = [abstract, *(text for text in others if not _COPYRIGHT.match(text))]


def _add_name(builder: RecordBuilder, term: str, name: str) -> None:
    if name[-1:] == "," and ", " not in name and (" " in name or name.isupper()):
        # EndNote's way of saying that a name is not to be inverted.
        builder.add_name(term, name[:-1], kind="organization")
    elif name[-1:] == ",":
        builder.add(term, name.rstrip(",").replace(",,", ","))
    elif ";" in name and "&" not in name:
        builder.add_names(term, name)
    elif name.count(" ") < 3:
        builder.add(term, name.replace(",,", ","))
    else:
        add_each(builder, term, split_people(name.replace(",,", ",")))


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
    if "T3" in fields:
        builder.add_channel(fields["T3"][0], "publication series")


def _date(fields: Fields) -> str:
    """Return PY's year, with DA's month and day if DA is of that year or names none."""
    stated = read_date(first(fields, "PY", "Y1"))
    if "DA" not in fields or len(stated) > 4:
        return stated
    day = fields["DA"][0]
    full = read_date(day) or read_date(f"{stated} {day}")
    return full if full.startswith(stated) else stated


def _add_other(builder: RecordBuilder, term: str, text: str, database: str) -> None:
    match term:
        case "keyword":
            # EndNote puts each further keyword on a line with no tag.
            add_each(builder, "keyword", text.replace("; ", "\n").split("\n"))
        case "issn":
            add_serial_numbers(builder, text)
        case "url":
            add_each(builder, "url", (url.rstrip(";") for url in text.split()))
        case "pmid" if text.isdecimal():
            builder.add("pmid", text)
        case "funder":
            add_each(builder, "funder", split_items(text))
        case "address" if database == "embase" and (found := _EMBASE_ADDRESS.fullmatch(text)):
            # "(Lee K., lee@example.org; Roy P.) Address"
            names = (name.partition(",")[0].strip() for name in found[1].split(";"))
            inverted = "; ".join(", ".join(name.rsplit(" ", 1)) for name in names)
            web_of_science.add_addresses(builder, [f"[{inverted}] {found[2]}"])
        case "address":
            add_each(builder, "address", text.split("\n"))
        case "cites" if database == "web of science":
            web_of_science.add_references(builder, map(str.strip, text.split("\n")))
        case "cites":
            builder.add("cites", text)
        case "orcid":
            ids = (f"{name}/{orcid}" for name, orcid in _OVID_ORCID.findall(text))
            web_of_science.add_author_ids(builder, ids, "orcid")
        case "note":
            _add_note(builder, text, database)


def _add_note(builder: RecordBuilder, note: str, database: str) -> None:
    """Add a note, and the references, funders and times cited that databases put in it."""
    if database == "scopus":
        note, _, references = note.partition("References: ")
        add_each(builder, "cites", scopus.split_references(references))
        add_each(builder, "funder", _SCOPUS_FUNDER.findall(note))
        note = note.rstrip("; ") if references else note
    count = scopus.TIMES_CITED.search(note) or _WOS_TIMES_CITED.match(note)
    if count and not builder.has("times_cited"):
        builder.add("times_cited", count[1])
    builder.add("note", note)


def _add_hidden_identifiers(builder: RecordBuilder, fields: Fields, database: str) -> None:
    if "DO" not in fields:
        for tag in ("DI", "L3", "M3", "N1"):
            if tag in fields and fields[tag][0].startswith(DOI_STARTS):
                builder.add("doi", fields[tag][0])
    number = first(fields, "AN")
    # In a record that several databases have been merged into, AN may be any one's.
    if database in ("pubmed", "medline") and len(fields["DB"]) == 1 and number.isdecimal():
        builder.add("pmid", number)
    elif "C3" in fields and fields["C3"][0].startswith("PUBMED "):  # Cochrane
        builder.add("pmid", fields["C3"][0].split()[1].partition(",")[0])
    if not builder.has("accession"):
        ebsco = _EBSCO_ACCESSION.match(first(fields, "N1"))
        builder.add("accession", ebsco[1] if ebsco else scopus.eid_in(first(fields, "UR")))


def _further(fields: Fields) -> Fields:
    further: dict[str, list[str]] = {}
    for line in fields.get(FURTHER_TAG, ()):
        if line.startswith(FURTHER_PREFIX):
            term, _, value = line.removeprefix(FURTHER_PREFIX).partition(" ")
            further.setdefault(term, []).append(value)
    return further
