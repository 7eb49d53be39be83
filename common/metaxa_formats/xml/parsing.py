"""Parses XML strictly. lxml's `recover` is never used, since it drops text without saying so."""

import re
import threading
from functools import lru_cache

from lxml import etree

from metaxa_formats.errors import RecordError
from metaxa_formats.values import mathml
from metaxa_formats.values.markup import decode_entities, raised_text, tex_formula
from metaxa_formats.xml.entities import DOCTYPE
from metaxa_formats.xml.repairs import repair

Element = etree._Element

# With no DOCTYPE left, there is no entity to expand or fetch.
_PROLOG = re.compile(rb"(?:\s|<\?[^<>]*+>|<!--(?s:.*?)-->|%s)++" % DOCTYPE.pattern, re.I)
_LINE_BREAKS = ("br", "p", "li", "div", "break")
_POSITION = re.compile(r",? line \d+(?:, column \d+)?| \(<string>, line \d+\)")


class _Parsers(threading.local):
    """Holds each thread's own lxml parsers."""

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
    """Return the root of UTF-8 XML, and the repairs that it needed. Raises RecordError."""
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
    return _local(str(element.tag))


@lru_cache(maxsize=4096)
def _local(tag: str) -> str:
    return tag.rpartition("}")[2]


def text_in(element: Element | None) -> str:
    """Return all the text inside an element, with its superscripts and formulas spelled out.

    Markup that breaks the line gives a space.
    """
    if element is None:
        return ""
    text = element.text or ""
    # Iterating costs more than asking, and most elements have no children.
    for child in element if len(element) else ():
        text += inline_text(child) + (child.tail or "")
    return text


def inline_text(element: Element) -> str:
    """Return what an element adds to the text around it."""
    name = local_name(element)
    if name in _LINE_BREAKS:
        return f" {text_in(element)} "
    # EndNote marks a superscript as <style face="superscript">.
    if name == "sup" or (name == "style" and "superscript" in element.get("face", "")):
        return raised_text(text_in(element))
    if name == "math":
        markup = etree.tostring(element, encoding="unicode", with_tail=False)
        return decode_entities(mathml.linear_text(markup))
    if name == "tex-math":
        return tex_formula(text_in(element))
    if name == "alternatives":
        formulas = (*element.iterchildren("{*}math"), *element.iterchildren("{*}tex-math"))
        return inline_text(formulas[0]) if formulas else text_in(element)
    return text_in(element)


def is_filled(element: Element) -> bool:
    """Tell whether an element has any text or children."""
    return bool(len(element) or (element.text or "").strip())


def child_texts(element: Element) -> dict[str, str]:
    """Return the trimmed text of each child that has any, by its local name. The first counts."""
    return {
        local_name(child): text for child in reversed(element) if (text := text_in(child).strip())
    }
