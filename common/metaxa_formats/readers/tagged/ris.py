"""Reads RIS, as reference managers and databases write it.

rispy is not used: it holds the whole file, gives no line numbers, and loses or merges a record
that lacks its ER line.
"""

import re
from collections.abc import Mapping

from metaxa_formats import column_mapping
from metaxa_formats.builder import RecordBuilder
from metaxa_formats.format import Format, ReadOptions, Sample
from metaxa_formats.model import RawRecord, Record
from metaxa_formats.readers.databases import scopus
from metaxa_formats.readers.fields import Fields, first
from metaxa_formats.readers.mapped_fields import add_mapped, take_mapped
from metaxa_formats.readers.tagged.lines import Syntax, join_entries, read_tags
from metaxa_formats.readers.tagged.ris_fields import (
    DOI_STARTS,
    FURTHER_PREFIX,
    FURTHER_TAG,
    add_tags,
)
from metaxa_formats.values.identifiers import find_doi
from metaxa_formats.values.work_types import work_type

# A word processor turns some spaces into no-break ones, and the hyphen into a dash.
_HYPHEN = r"(?:  -|[ \t\xa0]{0,4}+[-–](?!\S))"
_TAG = re.compile(rf"\n *+([A-Z][A-Z0-9]){_HYPHEN}")
_START = re.compile(rf"\n(?= {{0,40}}+TY{_HYPHEN})")
_END = re.compile(r"\n *+ER[ \t\xa0]*+(?:[-–]|(?=\n|\Z))")
_KEY = re.compile(rf"\n *+ID{_HYPHEN}(.*)")
# EBSCO's, Ovid's, Embase's, Lens's and OpenAlex's numbers, in a link to the record.
_ID_IN_LINK = re.compile(
    r"[?&]AN=([\w-]+)|embase\.com/.{0,200}?[?&]id=(L\d+)|lens\.org/([\dX-]{19})|openalex\.org/(W\d+)"
)
# The tag under which the writer puts each term.
# fmt: off
USUAL_TAGS = {
    "title": "TI", "alternative_title": "TT", "author": "AU", "channel": "T2", "published": "PY",
    "publisher": "PB", "place": "CY", "volume": "VL", "issue": "IS", "article_number": "C7",
    "description": "AB", "keyword": "KW", "language": "LA", "doi": "DO", "url": "UR", "issn": "SN",
    "address": "AD", "note": "N1", "accession": "AN", "database": "DB", "file": "L1",
}
# fmt: on
_SYNTAX = Syntax("ris", _START, _TAG, _KEY, _END)


def detect(sample: Sample) -> int:
    text = "\n" + sample.text
    if _START.search(text):
        return 90 if len(_TAG.findall(text)) > 1 else 30
    return 50 if "\nER  -" in text else 0


def parse(raw: RawRecord) -> Record:
    fields = read_tags(raw, _TAG)
    builder = RecordBuilder(raw.id, "ris")
    if "TY" not in fields:
        builder.note("the record has no TY line")
    mapped = take_mapped(fields, column_mapping.unpack(raw.context)[0])
    _keep_spelling(builder, fields, add_tags(builder, fields))
    add_mapped(builder, mapped)
    return builder.build()


def fallback_key(raw: RawRecord, options: ReadOptions) -> str:
    return "" if _SYNTAX.key_of(raw.data.decode()) else key_in_tags(read_tags(raw, _TAG))


def key_in_tags(fields: Fields) -> str:
    """Return the identifier that a record's database gave it, else its DOI, else ""."""
    if "AN" in fields:
        return fields["AN"][0].partition("\n")[0].strip()
    for link in (*fields.get("UR", ()), *fields.get("L2", ())):
        if eid := scopus.eid_in(link):
            return eid
        if found := _ID_IN_LINK.search(link):
            return "".join(found.groups(""))
    texts = (first(fields, tag) for tag in ("DI", "L3", "M3", "N1", "UR"))
    return find_doi(first(fields, "DO") or next((t for t in texts if t.startswith(DOI_STARTS)), ""))


def _keep_spelling(builder: RecordBuilder, fields: Fields, terms: Mapping[str, str]) -> None:
    """Name the tags that have no term, and keep those that the statements would not restore."""
    tags_by_term: dict[str, list[str]] = {}
    for tag in fields:
        if (term := terms.get(tag, "")) in tags_by_term:
            tags_by_term[term].append(tag)
        else:
            tags_by_term[term] = [tag]
    for term, tags in tags_by_term.items():
        if term and _is_plain(builder, term, tags, fields):
            continue
        for tag in tags:
            if tag in ("ID", "ER"):
                continue
            texts = fields[tag]
            if tag == FURTHER_TAG:
                texts = [text for text in texts if not text.startswith(FURTHER_PREFIX)]
            if texts and not term and not (builder.has("doi") and texts[0].startswith(DOI_STARTS)):
                builder.pass_over(tag)
            for text in texts:
                builder.keep_as_written(tag, text, term)


def _is_plain(builder: RecordBuilder, term: str, tags: list[str], fields: Fields) -> bool:
    """Tell whether the writer gives these tags back from the term's values alone."""
    texts = fields[tags[0]]
    if term == "type":
        return work_type(texts).ris == texts[0]
    if term == "pages":
        ends = [text for tag in tags for text in fields[tag]]
        is_range = tags == ["SP", "EP"] and len(ends) == 2 and ends[0] != ends[1]
        return (is_range or (tags == ["SP"] and len(ends) == 1)) and "".join(ends).isalnum()
    if len(tags) > 1 or USUAL_TAGS.get(term) != tags[0]:
        return False
    if term == "author":
        return texts == [f"{name.family}, {name.given}" for name in builder.names(term)]
    if term == "issn" and builder.has("isbn"):
        return False
    if len(texts) > 1 and len(set(texts)) < len(texts):
        return False
    return texts == builder.values(term) and (term != "published" or texts[0].isdecimal())


FORMAT = Format(
    "ris",
    "RIS",
    detect,
    _SYNTAX.split,
    parse,
    "application/x-research-info-systems",
    "ris",
    join_entries,
    fallback_key=fallback_key,
    takes_columns=True,
)
