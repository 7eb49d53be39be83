"""Reads what Crossref adds to a CSL item: references, funders, licences, updates and relations."""

from metaxa_formats.builder import RecordBuilder
from metaxa_formats.model import Reference
from metaxa_formats.readers.json.values import Item, as_object, objects_at, text_at
from metaxa_formats.values.work_types import work_type

FIELDS = (
    *("reference", "funder", "license", "update-to", "updated-by", "relation", "institution"),
    # These repeat other fields, or manage the record.
    *("indexed", "created", "deposited", "member", "prefix", "score", "link", "resource"),
    *("reference-count", "references-count", "content-domain", "update-policy", "archive"),
    *("alternative-id", "issn-type", "isbn-type", "journal-issue", "short-title", "subtype"),
)

# For each type of update, the term in the notice's record and the term in the work's.
_UPDATES = {
    **dict.fromkeys(
        ("retraction", "partial_retraction", "withdrawal", "removal"), ("retracts", "retracted_by")
    ),
    **dict.fromkeys(("correction", "erratum", "corrigendum"), ("corrects", "corrected_by")),
}
_RELATIONS = {"references": "cites", "is-referenced-by": "cited_by"}
_REFERENCE_KEYS = (
    *("DOI", "unstructured", "issue", "series-title"),
    *("author", "year", "article-title", "volume-title", "journal-title", "volume", "first-page"),
)


def add_fields(builder: RecordBuilder, item: Item) -> None:
    for reference in objects_at(item, "reference"):
        builder.add_cited_work(_reference(reference))
    for funder in objects_at(item, "funder"):
        builder.add("funder", text_at(funder, "name", "DOI"))
    for licence in objects_at(item, "license"):
        builder.add("rights", text_at(licence, "URL"))
    for institution in objects_at(item, "institution"):
        # A preprint's institution is its server; a thesis's or a report's has issued it.
        if work_type([text_at(item, "type")]).name == "preprint":
            builder.add_channel(text_at(institution, "name"), "database")
        else:
            builder.add_name("publisher", text_at(institution, "name"), kind="organization")
    _add_links(builder, item)


def _add_links(builder: RecordBuilder, item: Item) -> None:
    own = text_at(item, "DOI").lower()
    for key in ("update-to", "updated-by"):
        for update in objects_at(item, key):
            doi = text_at(update, "DOI").lower()
            if terms := _UPDATES.get(text_at(update, "type").replace("-", "_")):
                # A work that names itself was retracted or corrected in place, with no notice.
                is_notice = key == "update-to" and doi != own
                builder.add_reference(terms[0] if is_notice else terms[1], doi, "doi")
            elif doi != own:
                builder.add_reference("relation", doi, "doi")
    relations = as_object(item.get("relation"))
    for name in relations:
        for related in objects_at(relations, name):
            if (other := text_at(related, "id")).lower() != own:
                term = _RELATIONS.get(name, "relation")
                builder.add_reference(term, other, text_at(related, "id-type"))


def _reference(reference: Item) -> Reference:
    get = reference.get
    # Nearly every part is a plain string, and a work has dozens of references.
    doi, text, issue, series, *parts = [
        value if type(value := get(key, "")) is str and value.isascii() else text_at(reference, key)
        for key in _REFERENCE_KEYS
    ]
    author, year, article, book, journal, volume, page = parts
    return Reference(
        text if text or doi else ", ".join(filter(None, parts)),
        (author,) if author else (),
        year,
        article or book,
        journal or (book if article else "") or series,
        volume,
        issue,
        page,
        (doi,) if doi else (),
    )
