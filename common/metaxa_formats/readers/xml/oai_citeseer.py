"""Reads CiteSeer's extension of Dublin Core, which adds affiliations and citations."""

from metaxa_formats.builder import RecordBuilder
from metaxa_formats.model import Record
from metaxa_formats.readers.xml.dc import add_fields
from metaxa_formats.xml.format import xml_format
from metaxa_formats.xml.parsing import Element, text_in
from metaxa_formats.xml.vocabulary import Vocabulary

_CITESEER = "{http://copper.ist.psu.edu/oai/oai_citeseer/}"
_RELATIONS = {"references": "cites", "is referenced by": "cited_by"}


def read(element: Element, record_id: str) -> Record:
    builder = RecordBuilder(record_id, "oai_citeseer")
    for author in element.iterchildren(f"{_CITESEER}author"):
        affiliations = [text_in(place) for place in author.iterchildren("{*}affiliation")]
        builder.add_name("author", author.get("name"), kind="person", affiliations=affiliations)
    add_fields(builder, element, own=(_CITESEER,))
    for year in element.iterchildren(f"{_CITESEER}pubyear"):
        builder.add_date(year.text)
    for relation in element.iterchildren(f"{_CITESEER}relation"):
        term = _RELATIONS.get(relation.get("type", "").lower(), "relation")
        for uri in relation.iterchildren("{*}uri"):
            builder.add(term, uri.text)
    return builder.build()


FORMAT = xml_format(
    "oai_citeseer",
    "CiteSeer",
    Vocabulary(read=read, elements=(f"{_CITESEER}oai_citeseer",)),
)
