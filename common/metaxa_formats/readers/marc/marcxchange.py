"""Reads MARC 21 or UNIMARC as MarcXchange (ISO 25577)."""

from metaxa_formats.marc.xml import marc_vocabulary
from metaxa_formats.xml.format import xml_format

VOCABULARY = marc_vocabulary("{info:lc/xmlns/marcxchange-*}record")

FORMAT = xml_format("marcxchange", "MarcXchange", VOCABULARY)
