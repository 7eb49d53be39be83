"""Removes the HTML and XML tags and entities that have ended up inside a value."""

import html
import re
from html.entities import html5

from metaxa_formats.values import mathml
from metaxa_formats.values.formulas import superscript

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

_PREFIX = r"(?:[\w-]{1,30}+:)?+"


def _element(name: str) -> re.Pattern[str]:
    """Match an element that holds no other of its name, giving its content."""
    tag = rf"{_PREFIX}{name}(?:\s[^<>]*+)?+>"
    return re.compile(rf"<{tag}((?:[^<]++|<(?!/?{tag}))*+)</{tag}", re.IGNORECASE)


_ALTERNATIVES, _MATHML, _TEX, _SUPERSCRIPT = map(
    _element, ("alternatives", "math", "tex-math", "sup")
)
# Springer gives each formula as a whole LaTeX document.
_TEX_DOCUMENT = re.compile(r"\\begin\s*\{document\}(.*?)(?:\\end\s*\{document\}|$)", re.DOTALL)
# A script with no base belongs to the text around it, as in `Ca<math>₂</math>RuO`.
_BARE_SCRIPT = re.compile(rf"<{_PREFIX}msu[bp]\w*+>\s*+<{_PREFIX}m(?:row|i|text)\s*+(?:/>|>\s*+</)")
_WORD_END = re.compile(r"(?:[a-z]{2}|\b[aA]|[,:;])$")
_WORD_START = re.compile(r"(?!th\b|s\b)[^\W\d]")


def decode_entities(text: str) -> str:
    """Decode character references, however many times their `&` was escaped."""
    return _ENTITY.sub(_character, text) if ";" in text else text


def strip_markup(text: str) -> str:
    """Drop tags and keep their content. Superscripts and formulas keep their meaning.

    A bare opening tag counts only if it is closed, so `a<b>c` and `List<T>` stay as they are.
    """
    if ">" not in text:
        return text
    if "<![CDATA[" in text:
        text = text.replace("<![CDATA[", "").replace("]]>", "")
    text = _HIDDEN.sub("", text)
    if "math" in text:
        text = _ALTERNATIVES.sub(_one_alternative, text)
        text = _TEX.sub(lambda tex: tex_formula(tex[1]), _MATHML.sub(_formula, text))
    if "sup>" in text or "SUP>" in text:
        text = _SUPERSCRIPT.sub(lambda raised: raised_text(_TAG.sub("", raised[1])), text)
    closed = {name.lower() for name in _CLOSING_TAG.findall(text)} | _NEVER_CLOSED
    if text.lstrip()[:3].lower() == "<p>":
        closed |= {"p"}

    def replace(tag: re.Match[str]) -> str:
        name = tag["name"].lower()
        if name in closed or tag["attributes"] or tag["empty"]:
            return " " if name.rpartition(":")[2] in _BLOCKS else ""
        return tag[0]

    return _TAG.sub(replace, text)


def tex_formula(content: str) -> str:
    """Return the content of a `tex-math` element as a formula that text cleaning decodes."""
    body = _TEX_DOCUMENT.search(content)
    formula = (body[1] if body else content).strip().strip("$").strip()
    return rf"\({formula}\)" if formula and not formula.startswith(("\\(", "\\[")) else formula


def raised_text(content: str) -> str:
    """Return the content of a superscript element. A word, as in `CD4high`, stays on the line."""
    core = content.strip()
    if not core or (len(core) > 2 and core.isalnum() and core[0].isalpha()):
        return content
    return content.replace(core, superscript(core))


def _one_alternative(alternatives: re.Match[str]) -> str:
    """Choose one form of a formula that is given as MathML, as LaTeX or as a picture."""
    chosen = _MATHML.search(alternatives[1]) or _TEX.search(alternatives[1])
    return chosen[0] if chosen else alternatives[1]


def _formula(math: re.Match[str]) -> str:
    """Return a formula as text.

    Crossref drops the spaces around it, so they are put back where it meets a word.
    """
    text = mathml.linear_text(math[0])
    if _BARE_SCRIPT.search(math[0]):
        return text
    before = _WORD_END.search(math.string, max(0, math.start() - 2), math.start())
    after = _WORD_START.match(math.string, math.end())
    return (" " if before else "") + text + (" " if after else "")


def _character(entity: re.Match[str]) -> str:
    name = entity[1]
    if name[0] == "#":
        return html.unescape("&" + name)
    return html5.get(name, "&" + name)
