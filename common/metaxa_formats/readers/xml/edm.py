"""Reads the Europeana Data Model in RDF/XML. Each `rdf:RDF` describes one object."""

from itertools import chain

from metaxa_formats.builder import RecordBuilder
from metaxa_formats.model import Record
from metaxa_formats.readers.xml.dc import RDF, add_fields
from metaxa_formats.readers.xml.ese import add_europeana_field
from metaxa_formats.xml.format import xml_format
from metaxa_formats.xml.parsing import Element, local_name
from metaxa_formats.xml.vocabulary import Vocabulary, xpath_key

_EDM = "{http://www.europeana.eu/schemas/edm/}"
_ORE = "{http://www.openarchives.org/ore/terms/}"
_LABEL = "{http://www.w3.org/2004/02/skos/core#}prefLabel"
_LANGUAGE = "{http://www.w3.org/XML/1998/namespace}lang"


def read(element: Element, record_id: str) -> Record:
    builder = RecordBuilder(record_id, "edm")
    descriptions = list(element.iter(f"{_EDM}ProvidedCHO", f"{_ORE}Proxy"))
    # Europeana's own proxy repeats the provider's fields, machine-enriched and translated.
    provided = [node for node in descriptions if node.findtext(f"{_EDM}europeanaProxy") != "true"]
    add_fields(builder, chain.from_iterable(provided), _labels(element), own=(_EDM, _ORE))
    for node in (*descriptions, *element.iter(f"{_ORE}Aggregation")):
        for field in node.iterchildren(f"{_EDM}*"):
            add_europeana_field(builder, local_name(field), field.get(f"{RDF}resource", field.text))
    for identifier in element.iterfind(f"{_EDM}PersistentIdentifier/{RDF}value"):
        builder.add_identifier(identifier.text)
    return builder.build()


def _labels(element: Element) -> dict[str, str]:
    """Return the name of each agent, concept, place and time span: in English, else the first."""
    labels: dict[str, str] = {}
    for label in element.iter(_LABEL):
        node = label.getparent()
        address = None if node is None else node.get(f"{RDF}about")
        if address and label.text and (address not in labels or label.get(_LANGUAGE) == "en"):
            labels[address] = label.text
    return labels


FORMAT = xml_format(
    "edm",
    "Europeana Data Model",
    Vocabulary(
        read=read,
        elements=(f"{RDF}RDF",),
        mark=b"ProvidedCHO",
        key=xpath_key(".//*[local-name()='ProvidedCHO']/@*[local-name()='about']"),
    ),
)
