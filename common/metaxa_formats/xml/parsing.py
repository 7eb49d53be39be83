"""The strict parse. lxml's `recover` is never used: it drops text without saying so."""

import re
import threading

from lxml import etree

from metaxa_formats.errors import RecordError
from metaxa_formats.xml.entities import DOCTYPE
from metaxa_formats.xml.repairs import repair

Element = etree._Element

# With no DOCTYPE left, there is no entity to expand or fetch.
_PROLOG = re.compile(rb"(?:\s|<\?[^<>]*+>|<!--(?s:.*?)-->|%s)++" % DOCTYPE.pattern, re.I)
_LINE_BREAKS = ("br", "p", "li", "div")
_POSITION = re.compile(r",? line \d+(?:, column \d+)?| \(<string>, line \d+\)")


class _Parsers(threading.local):
    def __init__(self) -> None:
        self.strict = etree.XMLParser(
            encoding="utf-8",
            resolve_entities=False,
            load_dtd=False,
            no_network=True,
            remove_comments=True,
            remove_pis=True,
            collect_ids=False,
        )


_PARSERS = _Parsers()


def parse_xml(data: bytes, first_line: int = 1) -> tuple[Element, tuple[str, ...]]:
    """The root of UTF-8 XML, and the repairs that it needed. Raises RecordError."""
    if prolog := _PROLOG.match(data):
        data = data[prolog.end() :]
    try:
        return etree.fromstring(data, _PARSERS.strict), ()
    except etree.XMLSyntaxError:
        data, notes = repair(data)
    try:
        return etree.fromstring(data, _PARSERS.strict), notes
    except etree.XMLSyntaxError as error:
        line = max(first_line, 1) + (error.lineno or 1) - 1
        cause = " ".join(_POSITION.sub("", error.msg).split())
        raise RecordError(f"the XML is not well formed at line {line}: {cause}") from error


def local_name(element: Element) -> str:
    return str(element.tag).rpartition("}")[2]


def text_in(element: Element | None) -> str:
    """All the text inside an element, with a space where its markup breaks the line."""
    if element is None:
        return ""
    text = element.text or ""
    # Iterating costs more than asking, and most elements have no children.
    for child in element if len(element) else ():
        gap = " " if local_name(child) in _LINE_BREAKS else ""
        text += gap + text_in(child) + gap + (child.tail or "")
    return text
