"""Reads Europeana Semantic Elements, which is qualified Dublin Core with a few more elements."""

from metaxa_formats.builder import RecordBuilder
from metaxa_formats.model import Record
from metaxa_formats.readers.xml.dc import NAMESPACES, add_fields
from metaxa_formats.values.dates import DateRank
from metaxa_formats.xml.format import xml_format
from metaxa_formats.xml.parsing import Element, local_name
from metaxa_formats.xml.vocabulary import Vocabulary, xpath_key

# Files bind the prefix to the schema's address, or to the bare site.
EUROPEANA = "{http://www.europeana.eu"
# Its `language` and `country` are the provider's, not the object's.
_TERMS = {"isShownAt": "url", "isShownBy": "url", "uri": "uri", "type": "type", "rights": "rights"}
_ABOUT_THE_DELIVERY = ("language", "country", "provider", "aggregatedCHO", "europeanaProxy", "ugc")


def read(element: Element, record_id: str) -> Record:
    builder = RecordBuilder(record_id, "ese")
    add_fields(builder, element, own=(EUROPEANA,))
    for field in element:
        if str(field.tag).startswith(EUROPEANA):
            add_europeana_field(builder, local_name(field), field.text)
    return builder.build()


def add_europeana_field(builder: RecordBuilder, name: str, value: str | None) -> None:
    if name in _TERMS:
        builder.add(_TERMS[name], value)
    elif name == "year":
        builder.add_date(value, DateRank.OTHER)
    elif value and value.strip() and name not in _ABOUT_THE_DELIVERY:
        builder.pass_over(name)


FORMAT = xml_format(
    "ese",
    "Europeana Semantic Elements",
    Vocabulary(
        read=read,
        elements=("{http://www.europeana.eu/schemas/ese/}record",),
        fields=NAMESPACES,
        mark=b'="http://www.europeana.eu',
        key=xpath_key("*[local-name()='uri']"),
    ),
)
