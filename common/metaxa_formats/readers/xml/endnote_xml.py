"""Reads EndNote's XML export, which Zotero, Mendeley and Citavi write too.

EndNote has one set of fields for all types of reference, and the type decides what some mean.
"""

import re
from collections import defaultdict

from metaxa_formats.builder import RecordBuilder
from metaxa_formats.errors import RecordError
from metaxa_formats.model import Record
from metaxa_formats.readers.fields import Fields, add_all, add_each, add_serial_numbers, first
from metaxa_formats.values.work_types import work_type
from metaxa_formats.xml.format import xml_format
from metaxa_formats.xml.parsing import Element, text_in
from metaxa_formats.xml.tags import text_of
from metaxa_formats.xml.vocabulary import Vocabulary

# Some programs give only the number of a type.
_TYPE_NAMES = {
    "5": "Book Section",
    "6": "Book",
    "10": "Conference Proceedings",
    "12": "Web Page",
    "17": "Journal Article",
    "19": "Magazine Article",
    "23": "Newspaper Article",
    "25": "Patent",
    "27": "Report",
    "28": "Edited Book",
    "32": "Thesis",
    "34": "Unpublished",
    "43": "Electronic Article",
    "47": "Conference Paper",
    "59": "Dataset",
}
_TERMS = {
    "title": "title",
    "translated-title": "alternative_title",
    "abstract": "description",
    "publisher": "publisher",
    "pub-location": "place",
    "volume": "volume",
    "issue": "issue",
    "pages": "pages",
    "language": "language",
    "notes": "note",
    "research-notes": "note",
    "label": "citation_key",
    "accession-num": "accession",
    "remote-database-name": "database",
    "report-id": "report_number",
    "electronic-resource-num": "doi",
    **dict.fromkeys(("related-urls", "web-urls"), "url"),
    **dict.fromkeys(("pdf-urls", "text-urls", "image-urls"), "file"),
}
# What the fields whose meaning depends on the type hold, in each kind of work.
_ARTICLE = {"number": "issue", "custom7": "article_number", "work-type": "type"}
_BOOK = {"edition": "edition", "work-type": "type"}
_TERMS_BY_KIND = {
    "article": _ARTICLE,
    "magazine article": _ARTICLE,
    "newspaper article": _ARTICLE,
    "inproceedings": _BOOK | {"number": "issue"},
    "incollection": _BOOK | {"section": "chapter"},
    "thesis": {"work-type": "thesis_kind"},
    "report": _BOOK | {"number": "report_number", "isbn": "report_number"},
}
_GROUPS = frozenset({"contributors", "titles", "periodical", "dates", "urls"})
_LISTS = frozenset(
    {
        *("authors", "secondary-authors", "tertiary-authors", "subsidiary-authors", "keywords"),
        *("pub-dates", "related-urls", "web-urls", "pdf-urls", "text-urls", "image-urls"),
    }
)
# The fields that are read in every type, and then those that repeat others or manage the record.
_KNOWN = frozenset(
    {
        *(*_TERMS, *_LISTS, "ref-type", "secondary-title", "tertiary-title", "full-title"),
        *("year", "isbn", "auth-address", "remote-database-provider"),
        *("database", "source-app", "rec-number", "foreign-keys", "short-title", "alt-title"),
        *("abbr-1", "abbr-2", "abbr-3", "alt-periodical", "access-date", "modified-date"),
    }
)
_PUBMED = re.compile(r"\b(?:nlm|pubmed|medline)\b", re.IGNORECASE)
_KEYS = [
    re.compile(rb"<%s>(?:\s*+<style[^<>]*+>)?([^<]++)" % name)
    for name in (b"rec-number", b"accession-num", b"electronic-resource-num")
]


def read(element: Element, record_id: str) -> Record:
    fields: dict[str, list[str]] = defaultdict(list)
    _gather(element, fields)
    stated = element.find("ref-type")
    type_name = "" if stated is None else stated.get("name") or _TYPE_NAMES.get(text_in(stated), "")
    # EndNote's "Conference Proceedings" is a paper in them.
    type_name = "Conference Paper" if type_name == "Conference Proceedings" else type_name
    kind = work_type([type_name])
    own_terms = _TERMS_BY_KIND.get(kind.name, _BOOK)
    if kind.name == "report" and "number" in fields:
        own_terms = _BOOK | {"number": "report_number"}
    builder = RecordBuilder(record_id, "endnote-xml")
    builder.add("type", type_name)
    add_all(builder, fields, _TERMS | own_terms)
    _add_people(builder, fields, type_name, kind.name)
    container = first(fields, "secondary-title", "full-title", "alt-title", "abbr-1")
    if kind.name == "thesis":
        # The secondary title is the academic department.
        builder.add("address", first(fields, "secondary-title"))
    elif kind.name == "book":
        builder.add_channel(first(fields, "secondary-title"), "publication series")
    else:
        builder.add_channel(container, kind.channel_kind)
    builder.add_channel(first(fields, "tertiary-title"), "publication series")
    _add_date(builder, first(fields, "year"), first(fields, "pub-dates"))
    add_serial_numbers(builder, first(fields, "isbn"))
    add_each(builder, "keyword", "\n".join(fields.get("keywords", ())).splitlines())
    add_each(builder, "address", first(fields, "auth-address").splitlines())
    _add_database(builder, fields)
    for name in fields:
        if name not in _KNOWN and name not in own_terms:
            builder.pass_over(name)
    record = builder.build()
    if not record.statements:
        raise RecordError("it has none of the fields of an EndNote reference, such as a title")
    return record


def _gather(parent: Element, fields: dict[str, list[str]]) -> None:
    for field in parent:
        name = str(field.tag)
        if name in _GROUPS:
            _gather(field, fields)
            continue
        for value in field if name in _LISTS else (field,):
            if text := text_in(value).strip():
                fields[name].append(text)


def _add_people(builder: RecordBuilder, fields: Fields, type_name: str, kind: str) -> None:
    # A whole book's secondary authors edit its series. Its own editors are the tertiary ones.
    is_book = kind == "book"
    terms = {
        "authors": "editor" if type_name == "Edited Book" else "author",
        "secondary-authors": "contributor" if is_book or kind in ("thesis", "report") else "editor",
        "tertiary-authors": "editor" if is_book else "contributor",
        "subsidiary-authors": "contributor",
    }
    for name, term in terms.items():
        for text in fields.get(name, ()):
            # A closing comma is how EndNote is told not to take a name apart.
            if text.endswith(",") and "," not in text.replace(",,", "")[:-1]:
                builder.add_name(term, text.replace(",,", ","), kind="organization")
            else:
                builder.add(term, text)


def _add_date(builder: RecordBuilder, year: str, date: str) -> None:
    """Add the year with the date, which is often only a month and a day, such as `Mar 5`."""
    builder.add_date(year or date)
    if year and date and (year in date or not re.search(r"\d{4}", date)):
        builder.add_date(date if year in date else f"{year} {date}")


def _add_database(builder: RecordBuilder, fields: Fields) -> None:
    database = first(fields, "remote-database-name", "remote-database-provider")
    builder.add("database", database)
    if _PUBMED.search(database) and (number := first(fields, "accession-num")).isdigit():
        builder.add("pmid", number)


def _key(data: bytes) -> str:
    return next((text_of(found[1]) for key in _KEYS if (found := key.search(data))), "")


FORMAT = xml_format(
    "endnote-xml",
    "EndNote XML",
    Vocabulary(read, fields=("{}ref-type", "{}source-app", "{}rec-number"), key=_key),
)
