"""Reads XML context objects, and a referent's metadata in XML, into OpenURL keys."""

from lxml import etree

from metaxa_core.errors import MetaxaError
from metaxa_formats import reading
from metaxa_formats.input.decoding import to_utf8
from metaxa_formats.input.inputs import input_of
from metaxa_formats.values.text import fold_space
from metaxa_formats.xml.parsing import Element, local_name, parse_xml, text_in
from metaxa_resolver.errors import RequestError
from metaxa_resolver.openurl.kev import Pairs
from metaxa_resolver.openurl.records import pairs_of

_ENTITIES = {
    "referent": "rft",
    "referring-entity": "rfe",
    "requester": "req",
    "referrer": "rfr",
    "resolver": "res",
    "service-type": "svc",
}
_PARTS = {
    "{*}identifier": "_id",
    "{*}private-data": "_dat",
    "{*}metadata-by-val/{*}format": "_val_fmt",
    "{*}metadata-by-ref/{*}format": "_ref_fmt",
    "{*}metadata-by-ref/{*}location": "_ref",
}
# The other roots, such as Dublin Core's and MARC's, are left to the formats' readers.
_OWN_FORMATS = ("journal", "book", "dissertation", "patent", "sch_svc")


def is_xml(data: bytes) -> bool:
    return data[:400].lstrip(b"\xef\xbb\xbf\xff\xfe\0 \t\r\n").startswith(b"<")


def read_context(data: bytes) -> Pairs:
    """Return the keys of the first context object in an XML document."""
    context = next(_root(data).iter("{*}context-object"), None)
    if context is None:
        raise RequestError("The XML holds no context-object element. Send one of Z39.88-2004.")
    pairs: Pairs = []
    for element in context:
        if entity := _ENTITIES.get(local_name(element)):
            for path, suffix in _PARTS.items():
                pairs += [(entity + suffix, _text(each)) for each in element.iterfind(path)]
            for metadata in element.iterfind("{*}metadata-by-val/{*}metadata/*"):
                pairs += _metadata(metadata, entity)
    return [pair for pair in pairs if pair[1]]


def read_referent(data: bytes) -> Pairs:
    """Return the keys of an XML document that holds only the referent's metadata."""
    return [pair for pair in _metadata(_root(data), "rft") if pair[1]]


def _root(data: bytes) -> Element:
    try:
        return parse_xml(to_utf8(data))[0]
    except MetaxaError as error:
        raise RequestError(f"The context object cannot be read: {error}.") from error


def _metadata(root: Element, entity: str) -> Pairs:
    if entity == "rft" and local_name(root) not in _OWN_FORMATS and (known := _as_record(root)):
        return known
    pairs = [(f"{entity}.{local_name(each)}", _text(each)) for each in root.iter() if not len(each)]
    for author in root.iterfind(".//{*}author"):
        parts = [_text(author.find(f"{{*}}{name}")) for name in ("aulast", "aufirst", "auinit")]
        pairs.append((f"{entity}.au", ", ".join([part for part in parts if part][:2])))
    return pairs


def _as_record(root: Element) -> Pairs:
    namespace = etree.QName(root).namespace or ""
    # Senders put MARC's namespace on the record alone, and not on its fields.
    for element in root.iter("{}*") if "MARC21" in namespace else ():
        element.tag = f"{{{namespace}}}{local_name(element)}"
    data = etree.tostring(root, encoding="utf-8", with_tail=False)
    try:
        raws = [raw for _, raw in reading.split([input_of(data)])]
        return pairs_of(reading.parse(raws[0])) if raws else []
    except MetaxaError:
        return []


def _text(element: Element | None) -> str:
    return fold_space(text_in(element))
