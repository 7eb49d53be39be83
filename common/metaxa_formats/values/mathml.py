"""Turns MathML into one line of plain text.

It is read from its tags and not by an XML parser, because inside a title it has often lost its
namespace declarations and the escaping of its `<` signs.
"""

import re

from metaxa_formats.values import formulas

_TAG = re.compile(r"<(/?)(?:[\w-]++:)?+([A-Za-z][\w-]*+)(\s[^<>]*?)?(/?)>")
_FENCE = re.compile(r"""(open|close)\s*=\s*["']([^"']*)""")
_INVISIBLE_OPERATORS = re.compile("[\u2061-\u2064]")
_NOT_SHOWN = ("annotation", "annotation-xml", "mphantom")
_PRESCRIPTS = "\0"


def linear_text(mathml: str) -> str:
    """Return what a `math` element shows, such as `TiO2`, `x²` or `1/2`."""
    open_elements: list[tuple[str, str, list[str]]] = [("", "", [])]
    position = 0
    for tag in _TAG.finditer(mathml):
        if text := mathml[position : tag.start()].strip():
            open_elements[-1][2].append(text)
        position = tag.end()
        closing, name, attributes, empty = tag.groups("")
        if not closing:
            open_elements.append((name, attributes, []))
        if (closing or empty) and len(open_elements) > 1:
            shown = _shown(*open_elements.pop())
            open_elements[-1][2].append(shown)
    text = "".join(part for _, _, parts in open_elements for part in parts)
    return _INVISIBLE_OPERATORS.sub("", text).replace(_PRESCRIPTS, "")


def _shown(name: str, attributes: str, parts: list[str]) -> str:
    match name, parts:
        case "msup", [base, power]:
            return base + formulas.superscript(power)
        case "msubsup" | "munderover", [base, index, power]:
            return base + index + formulas.superscript(power)
        case "mfrac", [numerator, denominator]:
            return formulas.fraction(numerator, denominator)
        case "msqrt", _:
            return formulas.root("".join(parts))
        case "mroot", [radicand, degree]:
            return formulas.root(radicand, degree)
        case "mmultiscripts", [base, *scripts]:
            cut = scripts.index(_PRESCRIPTS) if _PRESCRIPTS in scripts else len(scripts)
            return _scripts(scripts[cut + 1 :]) + base + _scripts(scripts[:cut])
        case "mprescripts", _:
            return _PRESCRIPTS
        case "mfenced", _:
            fences = {"open": "(", "close": ")"} | dict(_FENCE.findall(attributes))
            return fences["open"] + ",".join(parts) + fences["close"]
        case "mspace" | "mtd", _:
            return "".join(parts) + " "
    return "" if name in _NOT_SHOWN else "".join(parts)


def _scripts(pairs: list[str]) -> str:
    """Lay out a list of scripts, in which subscripts and superscripts take turns."""
    return "".join(formulas.superscript(text) if n % 2 else text for n, text in enumerate(pairs))
