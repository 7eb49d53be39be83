"""HTML and XML that ended up inside a value."""

import html
import re
from html.entities import html5

# The semicolon is required: html.unescape would turn `?a=1&copy=2` into `?a=1©=2`.
_ENTITY = re.compile(r"&(?:amp;)*(#\d{1,7};|#[xX][0-9a-fA-F]{1,6};|[A-Za-z][A-Za-z0-9]{1,31};)")
_TAG = re.compile(
    r"""<(?P<closing>/?)(?P<name>[A-Za-z][\w-]{0,30}+(?::[A-Za-z][\w-]{0,30}+)?)
    (?P<attributes>(?:\s++[\w:-]++\s*+=\s*+(?:"[^"<]*+"|'[^'<]*+'|[^\s"'<>]++))*+)
    \s*+(?P<empty>/?)>""",
    re.VERBOSE,
)
_CLOSING_TAG = re.compile(r"</([\w:-]++)\s*+>")
_HIDDEN = re.compile(r"<!--[^<>]*+>|<\?xml[^<>]*+>|<(style|script)\b[^<>]*+>[^<]*+</\1>")
_BLOCKS = frozenset(
    {
        *("p", "br", "div", "li", "ul", "ol", "dl", "dt", "dd", "hr", "pre", "blockquote"),
        *("table", "tr", "td", "th", "h1", "h2", "h3", "h4", "h5", "h6"),
        *("sec", "title", "list-item", "para", "abstract"),
    }
)
_NEVER_CLOSED = frozenset({"br", "hr", "li"})


def decode_entities(text: str) -> str:
    """Decodes character references, however many times their `&` was escaped."""
    return _ENTITY.sub(_character, text) if ";" in text else text


def strip_markup(text: str) -> str:
    """Drops tags and keeps their content.

    A bare opening tag counts only if it is closed, so `a<b>c` and `List<T>` stay as they are.
    """
    if ">" not in text:
        return text
    if "<![CDATA[" in text:
        text = text.replace("<![CDATA[", "").replace("]]>", "")
    text = _HIDDEN.sub("", text)
    closed = {name.lower() for name in _CLOSING_TAG.findall(text)} | _NEVER_CLOSED
    if text.lstrip()[:3].lower() == "<p>":
        closed |= {"p"}

    def replace(tag: re.Match[str]) -> str:
        name = tag["name"].lower()
        if name in closed or tag["attributes"] or tag["empty"]:
            return " " if name.rpartition(":")[2] in _BLOCKS else ""
        return tag[0]

    return _TAG.sub(replace, text)


def _character(entity: re.Match[str]) -> str:
    name = entity[1]
    if name[0] == "#":
        return html.unescape("&" + name)
    return html5.get(name, "&" + name)
