"""The text of XML elements."""

from lxml.etree import _Element

_LINE_BREAKS = ("br", "p", "li", "div")


def local_name(element: _Element) -> str:
    return str(element.tag).rpartition("}")[2]


def text_of(element: _Element | None) -> str:
    """All the text inside an element, with a space where its markup breaks the line."""
    if element is None:
        return ""
    text = element.text or ""
    for child in element:
        gap = " " if local_name(child) in _LINE_BREAKS else ""
        text += gap + text_of(child) + gap + (child.tail or "")
    return text
