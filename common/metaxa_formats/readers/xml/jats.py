"""Reads the front matter and reference list of articles in JATS, or in the older NLM tag sets."""

import re
from collections.abc import Callable

from metaxa_formats.builder import DateRank, RecordBuilder
from metaxa_formats.errors import RecordError
from metaxa_formats.model import Record
from metaxa_formats.readers.xml.jats_people import add_contributors
from metaxa_formats.readers.xml.jats_references import LINK, read_references
from metaxa_formats.values.text import with_subtitle
from metaxa_formats.xml.format import xml_format
from metaxa_formats.xml.parsing import (
    Element,
    child_texts,
    inline_text,
    is_filled,
    local_name,
    text_in,
)
from metaxa_formats.xml.tags import text_of
from metaxa_formats.xml.vocabulary import Vocabulary

# PubMed Central's OAI-PMH service puts articles in a namespace.
_NAMESPACES = ("", *(f"{s}://{h}.nlm.nih.gov*" for s in ("http", "https") for h in ("jats", "dtd")))
_TERMS = {
    "volume": "volume",
    "issue": "issue",
    "elocation-id": "article_number",
    "isbn": "isbn",
    "issn": "issn",
    "publisher-name": "publisher",
    "publisher-loc": "place",
    "copyright-statement": "rights",
    "copyright-holder": "rights_holder",
    "contract-sponsor": "funder",
}
_GROUPS = ("publisher", "permissions")
# These are read with others, repeat them, or manage the record.
_NOT_READ_ALONE = frozenset(
    {
        *("journal-id", "journal-title", "journal-title-group", "abbrev-journal-title", "issn-l"),
        *("contrib-group", "aff", "aff-alternatives", "fpage", "lpage", "page-range", "history"),
        *("pub-history", "counts", "copyright-year", "custom-meta-group", "custom-meta-wrap"),
        *("issue-id", "volume-id", "free_to_read"),
    }
)
_RELATED = {
    "retracted-article": "retracts",
    "partial-retraction": "retracts",
    "retraction-forward": "retracted_by",
    "corrected-article": "corrects",
    "correction-forward": "corrected_by",
}
_NOT_PUBLICATION = ("pmc-release", "nihms-submitted", "retracted", "corrected", "update")
_ARTICLE_ID = re.compile(rb"""article-id\s[^<>]*?pub-id-type=["']([\w-]++)["'][^<>]*+>([^<]++)""")


def read(element: Element, record_id: str) -> Record:
    if str(element.tag).startswith("{"):
        namespace = str(element.tag).partition("}")[0] + "}"
        for each in list(element.iter(namespace + "*")):
            each.tag = local_name(each)
    meta = element.find("front/article-meta")
    if meta is None:
        raise RecordError("it has no <article-meta>, in which JATS describes an article")
    builder = RecordBuilder(record_id, "jats")
    for journal in element.iterfind("front/journal-meta"):
        names = ("journal-title", "abbrev-journal-title")
        builder.add_channel(
            text_in(next(journal.iter(*names), journal.find("journal-id"))), "journal"
        )
        _add_fields(builder, journal)
    _add_fields(builder, meta)
    add_contributors(builder, meta)
    builder.add_pages(meta.findtext("fpage") or meta.findtext("page-range"), meta.findtext("lpage"))
    builder.add("type", element.get("article-type"))
    builder.add("language", element.get("{http://www.w3.org/XML/1998/namespace}lang"))
    # A sub-article, such as a review or a reply, has references of its own.
    for part in element.iterchildren("body", "back"):
        for reference in read_references(part):
            builder.add_cited_work(reference)
    return builder.build()


def _add_fields(builder: RecordBuilder, parent: Element) -> None:
    for field in parent:
        name = local_name(field)
        if term := _TERMS.get(name):
            builder.add(term, text_in(field))
        elif add := _FIELDS.get(name):
            add(builder, field)
        elif name in _GROUPS:
            _add_fields(builder, field)
        elif name not in _NOT_READ_ALONE and is_filled(field):
            builder.pass_over(name)


def _without_footnotes(title: Element | None) -> str:
    if title is None:
        return ""
    return (title.text or "") + "".join(
        ("" if child.tag in ("xref", "fn") else inline_text(child)) + (child.tail or "")
        for child in title
    )


def _add_titles(builder: RecordBuilder, titles: Element) -> None:
    title, subtitle = (
        _without_footnotes(titles.find(tag)) for tag in ("article-title", "subtitle")
    )
    builder.add("title", with_subtitle(title, subtitle))
    for translated in titles.iter("trans-title"):
        builder.add("alternative_title", _without_footnotes(translated))


def _add_id(builder: RecordBuilder, field: Element) -> None:
    scheme, text = field.get("pub-id-type", ""), (field.text or "").strip()
    if scheme in ("doi", "pmid", "arxiv"):
        builder.add(scheme, text)
    elif scheme in ("pmc", "pmcid") and text:
        builder.add("accession", "PMC" + text.removeprefix("PMC"))


def _add_date(builder: RecordBuilder, date: Element) -> None:
    """Offer a date of publication.

    The issue's date counts, as in citations, and an electronic one adds its month and day.
    """
    kinds = {date.get(name, "") for name in ("pub-type", "date-type", "publication-format")}
    if not kinds.isdisjoint(_NOT_PUBLICATION):
        return
    text = _date_text(date)
    issues = date.xpath("../pub-date[@*='ppub' or @*='print' or @*='collection']/year/text()")
    is_of_issue = not isinstance(issues, list) or not issues or text[:4] in issues
    builder.add_date(text, DateRank.ISSUED if is_of_issue else DateRank.OTHER)


def _date_text(date: Element) -> str:
    parts = child_texts(date)
    numbers = [parts[name] for name in ("year", "month", "day") if name in parts]
    joint = "-" if parts.get("month", "").isdigit() else " "
    return joint.join(numbers) or date.get("iso-8601-date") or parts.get("string-date", "")


def _add_abstract(builder: RecordBuilder, abstract: Element) -> None:
    kind = abstract.get("abstract-type", "")
    if kind in ("graphical", "teaser", "toc", "short", "precis", "web-summary"):
        builder.pass_over(f"{kind} abstract")
        return
    for heading in abstract.iterfind("sec/title"):
        if (text := text_in(heading).strip()) and text[-1] not in ":.?":
            heading.clear(keep_tail=True)
            heading.text = f"{text}:"
    parts = [
        inline_text(part) for part in abstract if part.tag not in ("title", "label", "object-id")
    ]
    builder.add("description", " ".join([abstract.text or "", *parts]))


def _add_keywords(builder: RecordBuilder, group: Element) -> None:
    stated = group.get("kwd-group-type", "author").lower()
    if "abbreviation" in stated:
        builder.pass_over("abbreviations")
        return
    is_authors = "author" in stated or "keyword" in stated
    for keyword in group.iter("kwd"):
        builder.add_keyword(text_in(keyword), "author" if is_authors else "index")


def _add_subjects(builder: RecordBuilder, categories: Element) -> None:
    for group in categories.iterchildren("subj-group"):
        # A heading is the journal's section, such as "Research Article".
        if group.get("subj-group-type") != "heading":
            for subject in group.iter("subject"):
                builder.add("subject", text_in(subject))


def _add_funders(builder: RecordBuilder, funding: Element) -> None:
    for source in funding.iter("funding-source"):
        names = [text_in(each) for each in source.iter("institution")]
        builder.add("funder", ", ".join(names) or source.text or text_in(source))


def _add_licence(builder: RecordBuilder, licence: Element) -> None:
    builder.add(
        "rights", licence.get(LINK) or licence.findtext("{*}license_ref") or text_in(licence)
    )


def _add_related(builder: RecordBuilder, related: Element) -> None:
    term = _RELATED.get(related.get("related-article-type", ""), "relation")
    builder.add_reference(
        term, related.get(LINK) or text_in(related), related.get("ext-link-type", "")
    )


def _add_own_address(builder: RecordBuilder, uri: Element) -> None:
    address = uri.get(LINK, "")
    builder.add("url" if "://" in address else "file", address)


def _key(data: bytes) -> str:
    """Return PubMed Central's id, else the DOI, else the PMID."""
    front = data[: data.find(b"</article-meta")]
    ids = {kind: text_of(text) for kind, text in reversed(_ARTICLE_ID.findall(front))}
    pmc = ids.get(b"pmc") or ids.get(b"pmcid")
    return "PMC" + pmc.removeprefix("PMC") if pmc else ids.get(b"doi") or ids.get(b"pmid", "")


_FIELDS: dict[str, Callable[[RecordBuilder, Element], None]] = {
    "article-id": _add_id,
    "title-group": _add_titles,
    "pub-date": _add_date,
    "abstract": _add_abstract,
    "trans-abstract": _add_abstract,
    "kwd-group": _add_keywords,
    "article-categories": _add_subjects,
    "funding-group": _add_funders,
    "support-group": _add_funders,
    "license": _add_licence,
    "related-article": _add_related,
    "self-uri": _add_own_address,
    "conference": lambda builder, field: builder.add_channel(
        field.findtext("conf-name"), "conference"
    ),
}

FORMAT = xml_format(
    "jats",
    "JATS",
    Vocabulary(
        read, tuple(f"{{{uri}}}article" for uri in _NAMESPACES), mark=b"article-meta", key=_key
    ),
)
