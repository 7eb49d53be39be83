"""Reads MARC 21 or UNIMARC as MARCXML. With no namespace, it is recognised by its fields."""

from metaxa_formats.marc.xml import marc_vocabulary
from metaxa_formats.xml.format import xml_format

VOCABULARY = marc_vocabulary(
    "{http://www.loc.gov/MARC21/slim}record", fields=("{*}controlfield", "{*}datafield")
)

FORMAT = xml_format("marcxml", "MARCXML", VOCABULARY)
