"""Makes a stored record's metadata a document of its own, so that it can be published again."""

import re
from functools import lru_cache

from lxml import etree
from msgspec import Struct

from metaxa_formats import registry
from metaxa_formats.errors import RecordError
from metaxa_formats.model import RawRecord
from metaxa_formats.xml import tags
from metaxa_formats.xml.format import WRAPPER, payload_of
from metaxa_formats.xml.header import HEADER
from metaxa_formats.xml.parsing import Element, parse_xml
from metaxa_formats.xml.vocabulary import OAI

_ROOT = rb"(?P<start><(?P<name>%s)%s(?<!/)>)" % (tags.NAME, tags.ATTRIBUTES)
_BARE = re.compile(_ROOT)
_IN_METADATA = re.compile(rb"\s*+<metadata>\s*+" + _ROOT)


class Payload(Struct, frozen=True):
    """A record's metadata as XML, with the datestamp and sets that it was harvested with."""

    xml: bytes
    """Well-formed UTF-8 with its namespaces and no declaration. Empty for a deleted record."""
    namespace: str = ""
    datestamp: str = ""
    sets: tuple[str, ...] = ()


def payload(raw: RawRecord, *, well_formed: bool = False) -> Payload:
    """Return a record's metadata. Raises RecordError if it is broken or has no XML form.

    One that is known to need no repair is cut out with no parse, which is several times faster.
    """
    header = HEADER.match(raw.data)
    datestamp, sets = _stamp_and_sets(header) if header else ("", ())
    if raw.deleted:
        return Payload(b"", "", datestamp, sets)
    as_xml = registry.get(raw.format).as_xml
    if raw.problem or not as_xml:
        raise RecordError(raw.problem or f"a record in the format {raw.format} is not XML")
    data = as_xml(raw)
    if well_formed and data is raw.data and (cut := _cut_out(data, header)):
        return Payload(*cut, datestamp, sets)
    element = payload_of(parse_xml(data, raw.first_line)[0])
    return Payload(_serialized(element), etree.QName(element).namespace or "", datestamp, sets)


def _stamp_and_sets(header: re.Match[bytes]) -> tuple[str, tuple[str, ...]]:
    fields, usual = header[0], header["datestamp"]
    datestamp = tags.text_of(usual) if usual else tags.leaf_text("datestamp", fields)
    specs = tags.leaf("setSpec").findall(fields) if b"setSpec" in fields else ()
    return datestamp, tuple([tags.text_of(text) for _, text in specs])


def _serialized(element: Element) -> bytes:
    xml = etree.tostring(element, encoding="utf-8", xml_declaration=False, with_tail=False)
    # lxml repeats the declarations in scope, and the envelope's default is not the payload's.
    return xml.replace(b' xmlns="%s"' % OAI.encode(), b"", 1)


def _cut_out(data: bytes, header: re.Match[bytes] | None) -> tuple[bytes, str] | None:
    """Return the payload and its namespace, if the record is laid out in the usual way."""
    root = _IN_METADATA.match(data, header.end()) if header else _BARE.match(data)
    if root is None or (header and data.count(b"</metadata") != 1):
        return None
    rest = data[root.end() : data.rfind(b"</metadata") if header else None].rstrip()
    end = b"</%s>" % root["name"]
    if not rest.endswith(end) or rest.count(end) != 1:
        return None
    outer = _BARE.match(data) if header else None
    start, namespace = _start_tag(outer["start"] if outer else b"<record>", root["start"], end)
    return (start + rest, namespace) if namespace not in ("", OAI, WRAPPER) else None


@lru_cache(maxsize=256)
def _start_tag(outer: bytes, start: bytes, end: bytes) -> tuple[bytes, str]:
    """Return the payload's start tag with the declarations that it inherits, and its namespace."""
    name = outer[1:-1].split()[0]
    element = parse_xml(b"%s%s%s</%s>" % (outer, start, end, name))[0][0]
    return _serialized(element)[:-2] + b">", etree.QName(element).namespace or ""
