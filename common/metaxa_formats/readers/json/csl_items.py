"""Turns a CSL item's fields into statements. Crossref's works are CSL items with more fields."""

import re

from metaxa_formats.builder import DateRank, RecordBuilder
from metaxa_formats.errors import RecordError
from metaxa_formats.model import RawRecord, Record
from metaxa_formats.readers.fields import (
    add_each,
    add_further,
    add_serial_numbers,
    page_range,
    split_keywords,
)
from metaxa_formats.readers.json import crossref_fields
from metaxa_formats.readers.json.values import (
    Item,
    as_list,
    as_object,
    as_texts,
    decode_item,
    pass_over_others,
    text_at,
)
from metaxa_formats.values.actor_ids import with_ror
from metaxa_formats.values.text import with_subtitle
from metaxa_formats.values.work_types import WorkType, work_type

_PEOPLE = {
    "author": "author",
    "editor": "editor",
    **dict.fromkeys(("translator", "contributor", "chair", "compiler"), "contributor"),
    **dict.fromkeys(("director", "illustrator", "interviewer", "collection-editor"), "contributor"),
    **dict.fromkeys(("composer", "editorial-director"), "contributor"),
}
_TERMS = {
    "original-title": "alternative_title",
    "publisher": "publisher",
    "publisher-place": "place",
    "publisher-location": "place",
    "volume": "volume",
    "issue": "issue",
    "article-number": "article_number",
    "chapter-number": "chapter",
    "edition": "edition",
    "edition-number": "edition",
    "version": "edition",
    "degree": "thesis_kind",
    "language": "language",
    "DOI": "doi",
    "doi": "doi",
    "PMID": "pmid",
    "URL": "url",
    "url": "url",
    "subject": "subject",
    "categories": "subject",
    "copyright": "rights",
    "annote": "note",
    "citation-key": "citation_key",
    "source": "database",
    "is-referenced-by-count": "times_cited",
}
_DATES = {
    "issued": DateRank.ISSUED,
    "published": DateRank.PLAIN,
    "published-print": DateRank.PLAIN,
    "posted": DateRank.PLAIN,
    "year": DateRank.PLAIN,
    "published-online": DateRank.OTHER,
    "approved": DateRank.OTHER,
    "event-date": DateRank.OTHER,
}
FIELDS = frozenset(
    {
        *(*_PEOPLE, *_TERMS, *_DATES, *crossref_fields.FIELDS),
        *(
            "id",
            "type",
            "title",
            "subtitle",
            "abstract",
            "page",
            "number",
            "genre",
            "note",
            "custom",
        ),
        *("container-title", "container-title-short", "short-container-title", "collection-title"),
        *("journalAbbreviation", "event", "event-title", "keyword", "keywords", "ISSN", "ISBN"),
        *("accessed", "page-first", "title-short", "shortTitle"),
    }
)
"""The fields that are read, or that only repeat others or manage the record."""

_ABSTRACT_HEADING = re.compile(r"^\s*<(?:jats:)?title>(?:abstract|summary)\W?</[\w:]+>", re.I)

NOTED_IDENTIFIER = re.compile(r"^(PMID|DOI|arXiv): *(\S+).*", re.MULTILINE)
"""Zotero keeps what it has no field for in the note, a line each."""


def parse_item(raw: RawRecord, format: str) -> Record:
    item = unwrapped(decode_item(raw))
    builder = RecordBuilder(raw.id, format)
    stated_type = _stated_type(item)
    kind = work_type([stated_type])
    builder.add("title", with_subtitle(text_at(item, "title"), text_at(item, "subtitle")))
    add_each(builder, "alternative_title", as_texts(item.get("title"))[1:])
    for key, term in _PEOPLE.items():
        for person in as_list(item[key]) if key in item else ():
            _add_name(builder, term, person)
    _add_channels(builder, item, kind)
    for key, rank in _DATES.items():
        if key in item and (rank is DateRank.ISSUED or not builder.has("published")):
            builder.add_date(_date(item[key]), rank)
    builder.add("pages", page_range(text_at(item, "page", "page-first")))
    for abstract in as_texts(item.get("abstract")):
        builder.add("description", _ABSTRACT_HEADING.sub("", abstract))
    for key, term in _TERMS.items():
        if key in item:
            add_each(builder, term, as_texts(item[key]))
    builder.add(number_term(kind), text_at(item, "number"))
    keywords = as_texts(item.get("keyword", item.get("keywords")))
    add_each(builder, "keyword", split_keywords(keywords[0]) if len(keywords) == 1 else keywords)
    add_serial_numbers(builder, " ".join(as_texts(item.get("ISSN")) + as_texts(item.get("ISBN"))))
    add_zotero_note(builder, text_at(item, "note"))
    crossref_fields.add_fields(builder, item)
    further = as_object(as_object(item.get("custom")).get("metaxa"))
    if kind.csl == "thesis":
        builder.add("thesis_kind", text_at(item, "genre"))
    add_further(builder, {term: as_texts(of) for term, of in further.items()}, stated_type)
    if kind.csl != "thesis":
        builder.add("type", text_at(item, "genre"))
    pass_over_others(builder, item, FIELDS)
    record = builder.build()
    if not record.statements:
        raise RecordError("the object has none of the fields of a CSL item, such as title")
    return record


def unwrapped(item: Item) -> Item:
    """Return the item, out of the envelope in which Crossref's API puts a single one."""
    return as_object(item.get("message")) if "message-type" in item else item


def number_term(kind: WorkType) -> str:
    """Return the term that CSL's `number` has in this kind of work."""
    return "article_number" if kind.channel_kind in ("journal", "conference") else "report_number"


def add_zotero_note(builder: RecordBuilder, note: str) -> None:
    """Add the identifiers that stand on lines of their own, and the rest as a note."""
    if note:
        for scheme, identifier in NOTED_IDENTIFIER.findall(note):
            builder.add_identifier(identifier, scheme)
        builder.add("note", NOTED_IDENTIFIER.sub("", note))


def _stated_type(item: Item) -> str:
    """Return the item's type.

    Two of CSL's types mean something else in other formats, so they are renamed.
    """
    stated = text_at(item, "type")
    # Some producers call a journal's articles so too, and those have a volume or an ISSN.
    if stated == "article" and not text_at(item, "volume", "issue", "ISSN"):
        return "preprint"
    return "Collection" if stated == "collection" else stated


def _add_name(builder: RecordBuilder, term: str, person: object) -> None:
    if not isinstance(person, dict):
        builder.add_names(term, "".join(as_texts(person)))
        return
    family = text_at(person, "family")
    if "dropping-particle" in person or "non-dropping-particle" in person:
        particles = (text_at(person, "dropping-particle"), text_at(person, "non-dropping-particle"))
        family = " ".join(filter(None, (*particles, family)))
    given = text_at(person, "given")
    # People and institutions alike are written as one field, so only the name tells.
    builder.add_name(
        term,
        "" if family else text_at(person, "literal", "name"),
        kind="person" if family and given else "organization" if "name" in person else None,
        family=family,
        given=given,
        suffix=text_at(person, "suffix"),
        orcid=text_at(person, "ORCID"),
        affiliations=[_affiliation(place) for place in as_list(person.get("affiliation"))],
    )


def _affiliation(place: object) -> str:
    if not isinstance(place, dict):
        return "".join(as_texts(place))
    if len(place) == 1 and "name" in place:
        return text_at(place, "name")
    parts = [text for key in ("department", "name", "place") for text in as_texts(place.get(key))]
    ids = [text_at(as_object(each), "id") for each in as_list(place.get("id"))]
    return with_ror(", ".join(parts), ids)


def _add_channels(builder: RecordBuilder, item: Item, kind: WorkType) -> None:
    containers = as_texts(item.get("container-title"))
    series = text_at(item, "collection-title")
    # Crossref gives a chapter's series and then its book, and a whole book only its series.
    if len(containers) > 1 and kind.name in ("incollection", "inproceedings"):
        series, containers = series or containers[0], containers[1:]
    elif kind.name == "book" and isinstance(item.get("container-title"), list) and containers:
        series, containers = series or containers[0], []
    short = text_at(item, "container-title-short", "short-container-title", "journalAbbreviation")
    if container := next(filter(None, containers), "" if series else short):
        builder.add_channel(container, kind.channel_kind)
    else:
        event = text_at(item, "event-title", "event") or text_at(
            as_object(item.get("event")), "name"
        )
        builder.add_channel(event, "conference")
    is_report = kind.channel_kind == "report series"
    builder.add_channel(series, "report series" if is_report else "publication series")


def _date(value: object) -> str:
    if not isinstance(value, dict):
        return " ".join(as_texts(value))
    ranges = as_list(value.get("date-parts"))
    parts = as_texts(ranges[0] if ranges and isinstance(ranges[0], list) else ranges)[:3]
    # Months above 12 stand for seasons.
    if len(parts) > 1 and parts[1].zfill(2) > "12":
        del parts[1:]
    return "-".join(part.zfill(2) for part in parts) or text_at(value, "raw", "literal")
