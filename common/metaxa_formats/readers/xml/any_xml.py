"""Reads XML in no known vocabulary. It is kept whole, and fields such as `title` are read."""

from metaxa_formats.builder import RecordBuilder
from metaxa_formats.model import Record
from metaxa_formats.xml.format import xml_format
from metaxa_formats.xml.parsing import Element, local_name, text_in
from metaxa_formats.xml.vocabulary import Vocabulary

TERMS = {
    **{term: term for term in ("title", "author", "editor", "contributor", "publisher")},
    **{term: term for term in ("description", "subject", "keyword", "type", "rights", "language")},
    **{term: term for term in ("volume", "issue", "pages", "doi", "isbn", "issn", "pmid", "url")},
    "creator": "author",
    "abstract": "description",
    "journal": "channel",
    "venue": "channel",
    "booktitle": "channel",
    "year": "published",
    "date": "published",
    "issued": "published",
    "published": "published",
}
# Only these are entered: any other element may describe another work, such as a cited one.
GROUPS = {"metadata", "titles", "authors", "creators", "editors", "keywords", "subjects", "dates"}


def read(element: Element, record_id: str) -> Record:
    builder = RecordBuilder(record_id, "xml")
    _add_fields(builder, element)
    return builder.build()


def _add_fields(builder: RecordBuilder, parent: Element) -> None:
    for field in parent:
        name = local_name(field).lower()
        if name in GROUPS:
            _add_fields(builder, field)
        elif name == "identifier":
            builder.add_identifier(text_in(field))
        elif name in TERMS:
            has_parts = len(field) and not (field.text or "").strip()
            builder.add(TERMS[name], " ".join(field.itertext()) if has_parts else text_in(field))


FORMAT = xml_format("xml", "Any XML", Vocabulary(read))
