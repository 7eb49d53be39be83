"""A stored record's metadata as a document of its own, for publishing it again."""

from lxml import etree
from msgspec import Struct

from metaxa_formats import registry
from metaxa_formats.errors import RecordError
from metaxa_formats.model import RawRecord
from metaxa_formats.xml import tags
from metaxa_formats.xml.format import payload_of
from metaxa_formats.xml.header import HEADER
from metaxa_formats.xml.parsing import parse_xml
from metaxa_formats.xml.vocabulary import OAI


class Payload(Struct, frozen=True):
    xml: bytes
    """Well-formed UTF-8 with its namespaces and no declaration. Empty for a deleted record."""
    namespace: str = ""
    datestamp: str = ""
    sets: tuple[str, ...] = ()


def payload(raw: RawRecord) -> Payload:
    """Raises RecordError for a record that is broken or has no XML form."""
    header = HEADER.match(raw.data)
    fields = header[0] if header else b""
    datestamp = tags.leaf_text("datestamp", fields)
    sets = tuple(tags.text_of(text) for _, text in tags.leaf("setSpec").findall(fields))
    if raw.deleted:
        return Payload(b"", "", datestamp, sets)
    as_xml = registry.get(raw.format).as_xml
    if raw.problem or not as_xml:
        raise RecordError(raw.problem or f"a record in the format {raw.format} is not XML")
    root, _ = parse_xml(as_xml(raw), raw.first_line)
    element = payload_of(root)
    xml = etree.tostring(element, encoding="utf-8", xml_declaration=False, with_tail=False)
    # lxml repeats the declarations in scope, and the envelope's default is not the payload's.
    xml = xml.replace(b' xmlns="%s"' % OAI.encode(), b"", 1)
    return Payload(xml, etree.QName(element).namespace or "", datestamp, sets)
