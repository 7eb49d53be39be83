"""Writes simple Dublin Core as OAI-PMH wants it, from statements or from a record's own XML."""

import re
from collections.abc import Iterator, Mapping
from urllib.parse import quote

from metaxa_formats.model import Record
from metaxa_formats.readers.xml import dc
from metaxa_formats.terms import IDENTIFIER_TERMS
from metaxa_formats.values.identifiers import as_reference
from metaxa_formats.xml.parsing import local_name, parse_xml, text_in
from metaxa_formats.xml.writing import Layout, element

DC = "http://purl.org/dc/elements/1.1/"
OAI_DC = "http://www.openarchives.org/OAI/2.0/oai_dc/"
ELEMENTS = (
    *("title", "creator", "subject", "description", "publisher", "contributor", "date", "type"),
    *("format", "identifier", "source", "language", "relation", "coverage", "rights"),
)
LAYOUT = Layout(
    "oai_dc:dc",
    OAI_DC,
    "http://www.openarchives.org/OAI/2.0/oai_dc.xsd",
    {"oai_dc": OAI_DC, "dc": DC},
    [f"dc:{name}" for name in ELEMENTS],
)
FIELDS = {
    "title": "dc:title",
    "name": "dc:title",
    "alternative_title": "dc:title",
    "alias": "dc:title",
    "author": "dc:creator",
    "subject": "dc:subject",
    "keyword": "dc:subject",
    "description": "dc:description",
    "note": "dc:description",
    "publisher": "dc:publisher",
    "editor": "dc:contributor",
    "contributor": "dc:contributor",
    "manager": "dc:contributor",
    "funder": "dc:contributor",
    "published": "dc:date",
    "type": "dc:type",
    "thesis_kind": "dc:type",
    "format": "dc:format",
    **dict.fromkeys((*IDENTIFIER_TERMS, "citation", "report_number"), "dc:identifier"),
    "language": "dc:language",
    "relation": "dc:relation",
    "cites": "dc:relation",
    "cited_by": "dc:relation",
    **dict.fromkeys(("retracts", "retracted_by", "corrects", "corrected_by"), "dc:relation"),
    "rights": "dc:rights",
    "rights_holder": "dc:rights",
}

# The terms that no simple element is read as.
_REFINED = frozenset({"alternative_title", "editor", "rights_holder", "cites", "cited_by"})
_NUMBERING = {"volume": "Vol. ", "issue": "No. ", "pages": "pp. "}
# The usual spelling of a record that the schema of oai_dc accepts.
_VALID = re.compile(
    rb"""<oai_dc:dc(?=[^>]*?\ xmlns:oai_dc="%s")(?=[^>]*?\ xmlns:dc="%s")
    (?:\ (?:xmlns(?::[\w.-]++)?+|xsi:schemaLocation)="[^"]*+")++>
    (?:\s*+<dc:(?:%s)(?:\ xml:lang="[A-Za-z]{1,8}+(?:-[A-Za-z0-9]{1,8}+)*+")?+
        (?:/>|>[^<]*+</[^>]++>))*+
    \s*+</oai_dc:dc>"""
    % (re.escape(OAI_DC).encode(), re.escape(DC).encode(), "|".join(ELEMENTS).encode()),
    re.VERBOSE,
)


def encode_record(record: Record) -> bytes:
    return LAYOUT.write(values_of(record, FIELDS))


def values_of(record: Record, fields: Mapping[str, str]) -> dict[str, list[str]]:
    """Return the texts of each field, given the field of each term."""
    statements = record.statements
    values = {"dc:source": list(_sources(statements))}
    for term, field in fields.items():
        if term in statements:
            texts = statements[term]
            if term in IDENTIFIER_TERMS:
                texts = [_spelt(term, text) for text in texts]
            values.setdefault(field, []).extend(texts)
    return values


def is_valid(xml: bytes) -> bool:
    """Tell whether well-formed XML is surely oai_dc as it stands."""
    return _VALID.fullmatch(xml) is not None


def simplified(xml: bytes, record: Record) -> bytes:
    """Return `oai_dc` for a record in another kind of Dublin Core.

    Its own wording stays, if reading that gives `record` again.
    """
    if not _REFINED.isdisjoint(record.statements):
        return encode_record(record)
    fields = [
        element(f"dc:{local_name(field)}", text_in(field))
        for field in parse_xml(xml)[0].iter(f"{{{DC}}}*")
        if local_name(field) in ELEMENTS
    ]
    plain = LAYOUT.enclose("".join(fields))
    is_same = dc.read(parse_xml(plain)[0], record.id).statements == record.statements
    return plain if is_same else encode_record(record)


def _spelt(term: str, text: str) -> str:
    """Spell a value for Dublin Core, where an identifier must itself say what kind it is."""
    if term == "doi":
        return "https://doi.org/" + quote(text, safe="/:;()")
    return as_reference((term, text))


def _sources(statements: Mapping[str, list[str]]) -> Iterator[str]:
    numbering = [label + statements[t][0] for t, label in _NUMBERING.items() if t in statements]
    for channel in statements.get("channel", ()):
        yield "; ".join([channel, *numbering])
        numbering = []
