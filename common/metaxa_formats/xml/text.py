"""The text of an element that holds prose with markup."""

from metaxa_formats.xml.parsing import Element, local_name

_LINE_BREAKS = ("br", "p", "li", "div")


def text_of(element: Element | None) -> str:
    """All the text inside an element, with a space where its markup breaks the line."""
    if element is None:
        return ""
    text = element.text or ""
    for child in element:
        gap = " " if local_name(child) in _LINE_BREAKS else ""
        text += gap + text_of(child) + gap + (child.tail or "")
    return text
