"""Reads XML's tags and text as bytes, for the work that must go on where a parser would stop."""

import html
import re
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import NamedTuple

Scope = dict[bytes, bytes]
"""Namespaces by prefix. The default one is under the empty prefix."""

# What these prefixes mean when a record has lost its declarations.
USUAL_NAMESPACES = {
    b"dc": b"http://purl.org/dc/elements/1.1/",
    b"dcterms": b"http://purl.org/dc/terms/",
    b"oai_dc": b"http://www.openarchives.org/OAI/2.0/oai_dc/",
    b"oai_citeseer": b"http://copper.ist.psu.edu/oai/oai_citeseer/",
    b"marc": b"http://www.loc.gov/MARC21/slim",
    b"mods": b"http://www.loc.gov/mods/v3",
    b"xlink": b"http://www.w3.org/1999/xlink",
    b"xsi": b"http://www.w3.org/2001/XMLSchema-instance",
}

NAME = rb"[A-Za-z_\x80-\xff][\w.:\x80-\xff-]*+"
PREFIX = rb"(?:[\w.-]++:)?+"
ATTRIBUTES = rb"""(?:[^<>"']++|"[^<"]*+"|'[^<']*+')*+"""
TAG = re.compile(rb"<(/?)(" + NAME + rb")(" + ATTRIBUTES + rb")>")
DECLARATION = re.compile(rb"""\sxmlns(?::([^\s=]++))?\s*+=\s*+("[^"]*+"|'[^']*+')""")

_TAG_OR_SECTION = re.compile(TAG.pattern + rb"|<!--.*?(?:-->|\Z)|<!\[CDATA\[.*?(?:\]\]>|\Z)", re.S)
_CDATA = re.compile(r"<!\[CDATA\[(.*?)(?:\]\]>|\Z)", re.S)
# Without its semicolon, "&copy=1" in an address or a token is not a reference.
_REFERENCE = re.compile(r"&#?\w{1,32};")


class Name(NamedTuple):
    """An element's namespace and local name."""

    namespace: str
    local: str


class StartTag(NamedTuple):
    """A start tag's name, its parent's name, and its position in the bytes."""

    name: Name
    parent: Name | None
    start: int
    end: int


def declarations(attributes: bytes) -> Scope:
    if b"xmlns" not in attributes:
        return {}
    return {prefix: quoted[1:-1] for prefix, quoted in DECLARATION.findall(attributes)}


def resolve(qualified: bytes, scope: Scope) -> Name:
    prefix, _, local = qualified.rpartition(b":")
    namespace = scope.get(prefix) or USUAL_NAMESPACES.get(prefix, b"")
    return Name(namespace.decode().strip(), local.decode())


def start_tags(data: bytes) -> Iterator[StartTag]:
    open_elements: list[tuple[bytes, Name, Scope]] = []
    for match in _TAG_OR_SECTION.finditer(data):
        closing, qualified, attributes = match.groups()
        if not qualified:
            continue
        parent_qualified, parent, scope = open_elements[-1] if open_elements else (b"", None, {})
        if closing:
            if qualified == parent_qualified:
                open_elements.pop()
            continue
        if declared := declarations(attributes):
            scope = scope | declared
        name = resolve(qualified, scope)
        yield StartTag(name, parent, match.start(), match.end())
        if not attributes.endswith(b"/"):
            open_elements.append((qualified, name, scope))


def text_of(content: bytes) -> str:
    """Return the trimmed text that an element's content or an attribute's value stands for."""
    text = content.decode(errors="replace")
    if "&" not in text and "<" not in text:
        return text.strip()
    return "".join(
        part if index % 2 else _REFERENCE.sub(lambda match: html.unescape(match[0]), part)
        for index, part in enumerate(_CDATA.split(text))
    ).strip()


def attributes_of(tag: bytes) -> dict[str, str]:
    pairs = re.findall(rb"""\s([\w.:-]++)\s*+=\s*+("[^"]*+"|'[^']*+')""", tag)
    return {name.decode(): text_of(quoted[1:-1]) for name, quoted in pairs}


@cache
def leaf(local: str) -> re.Pattern[bytes]:
    """Return a pattern for an element that holds only text.

    Its groups are the attributes and the content.
    """
    return re.compile(
        rb"<%s%s(\s%s)?(?:(?<=/)>|/>|>((?:[^<]++|<!\[CDATA\[[^<]*?\]\]>)*+)(?=</))"
        % (PREFIX, local.encode(), ATTRIBUTES)
    )


def leaf_text(local: str, data: bytes) -> str:
    match = leaf(local).search(data)
    return text_of(match[2] or b"") if match else ""


def with_declarations(element: bytes, scope: Scope) -> bytes:
    """Return the element with the namespace declarations that it needs to stand alone."""
    tag = TAG.match(element) if scope else None
    if not tag:
        return element
    own = declarations(tag[3])
    added = b""
    for prefix, uri in scope.items():
        if uri and prefix not in own and (not prefix or prefix + b":" in element):
            added += _declaration(prefix, uri)
    return element[: tag.end(2)] + added + element[tag.end(2) :]


@lru_cache(maxsize=256)
def _declaration(prefix: bytes, uri: bytes) -> bytes:
    return b' xmlns%s="%s"' % (prefix and b":" + prefix, uri.replace(b'"', b"&quot;"))
