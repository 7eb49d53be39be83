"""Says which term each BibTeX field gives, and which fields are kept as they were written."""

import re

from metaxa_formats.builder import RecordBuilder
from metaxa_formats.readers.bibtex.databases import is_web_of_science
from metaxa_formats.readers.bibtex.fields import FURTHER_PREFIX, TEXTS
from metaxa_formats.readers.fields import Fields, first
from metaxa_formats.values.work_types import work_type

ENTRY_TYPE = "@"
"""The name under which an entry's type is kept as written."""

# fmt: off
STANDARD_TYPES = frozenset({
    "article", "book", "booklet", "inbook", "incollection", "inproceedings", "manual",
    "mastersthesis", "phdthesis", "proceedings", "techreport", "unpublished",
})
_FIELDS = {
    "title": "title subtitle", "author": "author", "editor": "editor",
    "contributor": "translator", "rights_holder": "holder", "publisher": "publisher",
    "channel": "journal journaltitle shortjournal booktitle booksubtitle eventtitle series",
    "published": "year month day date early-access-date earlyaccessdate", "issue": "number issue",
    "pages": "pages", "keyword": "keywords keyword author_keywords keywords-plus", "doi": "doi",
    "pmid": "pmid pubmed_id", "url": "url", "isbn": "isbn", "issn": "issn eissn",
    "arxiv": "eprint arxivid eprinttype archiveprefix", "file": "file",
    "cites": "cites references", "address": "affiliation affiliations", "funder": "funding_details",
}
_WOS_TERMS = {
    "cited-references": "cites", "unique-id": "accession", "affiliations": "institution",
    "funding-acknowledgement": "funder", "web-of-science-categories": "subject",
    "affiliation": "author", "orcid-numbers": "author", "researcherid-numbers": "author",
    "group-author": "author", "book-group-author": "contributor",
}
# fmt: on
_TERMS = TEXTS | {name: term for term, names in _FIELDS.items() for name in names.split()}
# An exported entry holds what it inherited, and its other keys are statements.
_NOT_KEPT = frozenset({"crossref", "xdata", "ids"})
# The writer puts these terms in these fields, whatever the type of the entry.
_ALWAYS = frozenset(
    {"title", "abstract", "year", "volume", "doi", "url", "issn", "pmid", "edition", "address"}
    | {"chapter", "file"}
)
_BY_TYPE = {
    "article": ("journal", "number", "publisher"),
    "inproceedings": ("booktitle", "number", "publisher"),
    "incollection": ("booktitle", "number", "publisher"),
    "book": ("number", "publisher"),
}
_MARKUP = re.compile(r"[\\{}$~`^]")


def keep_spelling(builder: RecordBuilder, entry_type: str, fields: Fields) -> None:
    """Name the fields that have no term, and keep those that the statements would not restore."""
    terms = _TERMS | exceptions if (exceptions := _exceptions(entry_type, fields)) else _TERMS
    names_by_term: dict[str, list[str]] = {}
    for name in fields:
        if name not in _NOT_KEPT and not name.startswith(FURTHER_PREFIX):
            names_by_term.setdefault(terms.get(name, ""), []).append(name)
    if entry_type not in STANDARD_TYPES and entry_type != "misc":
        builder.keep_as_written(ENTRY_TYPE, entry_type, "type")
    for term, names in names_by_term.items():
        if term and len(names) == 1 and _is_plain(builder, entry_type, names[0], term, fields):
            continue
        for name in names:
            if not term:
                builder.pass_over(name)
            for text in fields[name]:
                builder.keep_as_written(name, text, term)


def _exceptions(entry_type: str, fields: Fields) -> dict[str, str]:
    terms = dict(_WOS_TERMS) if is_web_of_science(fields) else {}
    match work_type([entry_type]).ris:
        case "THES":
            terms["type"] = "thesis_kind"
        case "RPRT":
            terms["number"] = "report_number"
    if "publisher" not in fields:
        for name in ("school", "institution", "organization"):
            if name in fields:
                terms[name] = "publisher"
                break
    if first(fields, "source") == "Scopus":
        terms["source"] = "database"
    return terms


def _is_plain(
    builder: RecordBuilder, entry_type: str, name: str, term: str, fields: Fields
) -> bool:
    """Tell whether the writer gives this field back from the term's values alone."""
    text, values = fields[name][0], builder.values(term)
    if len(fields[name]) > 1 or _MARKUP.search(text):
        return False
    if name in ("author", "editor"):
        parted = [f"{person.family}, {person.given}" for person in builder.names(term)]
        return " and ".join(parted) == text
    if len(values) != 1:
        return False
    if name == "pages":
        return values[0].replace("-", "--") == text
    is_usual = name in _ALWAYS or name in _BY_TYPE.get(entry_type, ())
    is_same = values[0] == text or values[0] == " ".join(text.split())
    return is_usual and is_same and (name != "year" or text.isdecimal())
