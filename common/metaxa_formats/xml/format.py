"""Makes a Format of an XML vocabulary."""

from functools import lru_cache, partial

from lxml import etree
from msgspec.structs import replace

from metaxa_formats.errors import RecordError
from metaxa_formats.format import Format, Sample
from metaxa_formats.model import RawRecord, Record
from metaxa_formats.xml.files import LOOKS_LIKE_XML, split_xml, survey
from metaxa_formats.xml.parsing import Element, local_name, parse_xml
from metaxa_formats.xml.records import join_elements
from metaxa_formats.xml.tags import Name
from metaxa_formats.xml.vocabulary import OAI, Vocabulary

WRAPPER = "urn:metaxa:original:1"
"""OAI-PMH cannot carry a record that has no namespace, so we publish it in an element of this."""


def xml_format(name: str, title: str, vocabulary: Vocabulary) -> Format:
    return Format(
        name=name,
        title=title,
        detect=partial(_detect, name),
        split=split_xml,
        parse=partial(_parse, name, vocabulary),
        media_type="application/xml",
        extension="xml",
        join=join_elements(b"records"),
        vocabulary=vocabulary,
        as_xml=lambda raw: raw.data,
    )


def payload_of(root: Element) -> Element:
    """Return the metadata inside an OAI-PMH record. Any other element is returned as it is."""
    if local_name(root) != "record" or not len(root) or local_name(root[0]) != "header":
        return root
    metadata = root.find("{*}metadata")
    if metadata is None:
        return root
    if not len(metadata):
        raise RecordError("its <metadata> holds no element")
    # Some servers put the fields straight into <metadata>.
    payload = metadata[0] if len(metadata[0]) or len(metadata) == 1 else metadata
    if payload.tag == f"{{{WRAPPER}}}original" and len(payload):
        return payload[0]
    if str(payload.tag).startswith(f"{{{OAI}}}"):
        for element in payload.iter(f"{{{OAI}}}*"):
            element.tag = local_name(element)
        etree.cleanup_namespaces(root)
    return payload


def _detect(name: str, sample: Sample) -> int:
    if not LOOKS_LIKE_XML.match(sample.text):
        return 0
    layout = survey(sample.text.encode())
    if layout.format != name:
        return 0
    return 90 if layout.element or layout.wrapper != "none" else 20


def _parse(name: str, vocabulary: Vocabulary, raw: RawRecord) -> Record:
    root, notes = parse_xml(raw.data, raw.first_line)
    record = vocabulary.read(_record_element(payload_of(root), vocabulary), raw.id)
    if notes or record.format != name:
        return replace(record, format=name, notes=(*notes, *record.notes))
    return record


def _record_element(payload: Element, vocabulary: Vocabulary) -> Element:
    for element in payload.iter():
        is_record, is_field = _roles(vocabulary, str(element.tag))
        if is_record:
            return element
        if is_field and element is not payload and (parent := element.getparent()) is not None:
            return parent
    return payload


@lru_cache(maxsize=4096)
def _roles(vocabulary: Vocabulary, tag: str) -> tuple[bool, bool]:
    namespace, _, local = tag.removeprefix("{").rpartition("}")
    name = Name(namespace, local)
    return vocabulary.has_element(name), vocabulary.has_field(name)
