"""Lays out a LaTeX formula's scripts, fractions, roots and negations on one line of text."""

import re
from collections.abc import Callable
from unicodedata import normalize

from metaxa_formats.values import formulas

_LAYOUT = re.compile(
    r"\\(?P<command>(?:[dtcs]|nice|text)?frac|[dt]?binom|sqrt|not|over)(?![A-Za-z])\s*+"
    r"|(?P<script>[\^_])\s*+|\\."
)
_SINGLE = re.compile(r"\s*+(\\[A-Za-z]++(?:\{[^{}]*+\})?|\\?.)?", re.DOTALL)
_BRACE = re.compile(r"\\.|[{}]")
_DEGREE = re.compile(r"\[([^\]]*+)\]")
_STRIKE_THROUGH = "\u0338"


def linear_text(formula: str, printed: Callable[[str], str]) -> str:
    """Return a formula as text, such as `O(√n)`. `printed` decodes what has no layout."""
    text, start, position = "", 0, 0

    def argument() -> str:
        nonlocal position
        source, position = _argument(formula, position)
        return linear_text(source, printed)

    while found := _LAYOUT.search(formula, position):
        position = found.end()
        if not found.lastgroup:
            continue
        text += printed(formula[start : found.start()])
        match found[found.lastgroup]:
            case "^":
                text += formulas.superscript(argument())
            case "_":
                text += argument()
            case "over":
                text = text.rstrip() + "/"
            case "not":
                text += normalize("NFC", argument() + _STRIKE_THROUGH)
            case "sqrt":
                degree = _DEGREE.match(formula, position)
                position = degree.end() if degree else position
                text += formulas.root(argument(), printed(degree[1]) if degree else "")
            case command if command.endswith("binom"):
                text += f"({argument()} choose {argument()})"
            case _:
                quotient = formulas.fraction(argument(), argument())
                text += formulas.set_off(text, quotient, printed(formula[position:]))
        start = position
    return text + printed(formula[start:])


def _argument(formula: str, start: int) -> tuple[str, int]:
    """Return the group, command or character that starts here, and where it ends."""
    single = _SINGLE.match(formula, start)
    assert single is not None
    if single[1] != "{":
        return single[1] or "", single.end()
    depth = 1
    for brace in _BRACE.finditer(formula, single.end()):
        depth += {"{": 1, "}": -1}.get(brace[0], 0)
        if not depth:
            return formula[single.end() : brace.start()], brace.end()
    return formula[single.end() :], len(formula)
