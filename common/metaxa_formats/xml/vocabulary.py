"""Defines `Vocabulary`, by which an XML format says which elements are its records."""

from collections.abc import Callable
from dataclasses import dataclass

from lxml import etree

from metaxa_formats.errors import InputError, RecordError
from metaxa_formats.model import Record
from metaxa_formats.xml.parsing import Element, parse_xml, text_in
from metaxa_formats.xml.tags import USUAL_NAMESPACES, Name

OAI = "http://www.openarchives.org/OAI/2.0/"
# A payload that declares no namespace falls into that of its envelope.
ENVELOPES = (
    OAI,
    "http://www.loc.gov/zing/srw/",
    "http://docs.oasis-open.org/ns/search-ws/sruResponse",
)


@dataclass(frozen=True, eq=False)
class Vocabulary:
    """Says how an XML format's records are recognised, identified and read."""

    read: Callable[[Element, str], Record]
    """Is given a record's element, out of any wrapper, and the record's identifier."""
    elements: tuple[str, ...] = ()
    """Its record elements, as `{namespace}name`. A namespace may be empty, or end in `*`."""
    fields: tuple[str, ...] = ()
    """Elements, or whole namespaces, that make their parent a record whatever its name."""
    mark: bytes = b""
    """What each of its records contains. A vocabulary with a mark beats one without."""
    key: Callable[[bytes], str] | None = None
    """Finds the identifier of a record that has no OAI-PMH header."""
    passed_over: Callable[[bytes], str] | None = None
    """Names the kind of an element in a file that looks like a record and is not one."""

    def has_element(self, name: Name) -> bool:
        return any(_matches(name, pattern) for pattern in self.elements)

    def has_field(self, name: Name) -> bool:
        return any(_matches(name, pattern) for pattern in self.fields)


def xpath_key(expression: str) -> Callable[[bytes], str]:
    """Find a record's identifier by an XPath from its element; empty when there is none."""

    def key(data: bytes) -> str:
        try:
            root, _ = parse_xml(data)
        except RecordError:
            return ""
        return next(iter(texts_at(root, expression)), "")

    return key


def texts_at(root: Element, expression: str) -> list[str]:
    """Return the texts that an XPath finds. It may use the usual prefixes and the record's own."""
    namespaces = {prefix.decode(): uri.decode() for prefix, uri in USUAL_NAMESPACES.items()}
    if ":" in expression:
        for element in root.iter():
            namespaces.update((prefix, uri) for prefix, uri in element.nsmap.items() if prefix)
    try:
        found = root.xpath(expression, namespaces=namespaces)
        if not found:
            # People write `id` or `/item/id` without a thought for the default namespace.
            for element in root.iter():
                element.tag = etree.QName(element).localname
            found = root.xpath(expression, namespaces=namespaces)
    except (etree.XPathError, ValueError) as error:
        raise InputError(f"The XPath {expression!r} is wrong: {error}.") from error
    values = found if isinstance(found, list) else [found]
    texts = (text_in(value) if isinstance(value, Element) else str(value) for value in values)
    return [text.strip() for text in texts if text.strip()]


def _matches(name: Name, pattern: str) -> bool:
    if not pattern.startswith("{"):
        return _fits(name.namespace, pattern)
    namespace, _, local = pattern[1:].partition("}")
    given = "" if name.namespace in ENVELOPES else name.namespace
    return local == name.local and _fits(given, namespace)


def _fits(namespace: str, pattern: str) -> bool:
    if pattern.endswith("*"):
        return namespace.startswith(pattern[:-1])
    return namespace.rstrip("/#") == pattern.rstrip("/#")
