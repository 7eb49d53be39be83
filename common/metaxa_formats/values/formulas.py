"""Writes mathematics on one line of plain text, the same whether it came as LaTeX or as markup.

Subscripts are lowered to the line, as most sources write CO2. Superscripts are not: 10³ is not 103.
"""

import re

_RAISED = dict(
    zip(
        "0123456789+-−–=()abcdefghijklmnoprstuvwxyz",
        "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁻⁼⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻ",
        strict=True,
    )
)
# Endings of ordinals and abbreviations, and signs that stand high by themselves.
_STAYS_ON_THE_LINE = re.compile(r"st|nd|rd|th|er|[eèé]?re|[eè]?me|TM|[®™©°*∗†‡§′″']*")
_WORD = re.compile(r"[a-z]{2}")
_ONE_TERM = re.compile(r"√?\w+(?:\.\d+)?|√?\([^()]*\)|.?")
_ROOT_SIGNS = {"": "√", "2": "√", "3": "∛", "4": "∜"}


def superscript(text: str) -> str:
    """Return the text in raised characters (`ⁿ⁺¹`), or after a caret if it has none (`^(1/2)`)."""
    compact = "".join(text.split())
    if compact in ("∘", "○"):
        return "°"
    if _STAYS_ON_THE_LINE.fullmatch(compact):
        return compact
    if all(character in _RAISED for character in compact) and not _WORD.search(compact):
        return "".join(_RAISED[character] for character in compact)
    return "^" + _grouped(text)


def fraction(numerator: str, denominator: str) -> str:
    """Return `1/2`, or `(a+b)/c`."""
    below = denominator.strip()
    is_product = below[:1].isdigit() and any(map(str.isalpha, below)) and below.isalnum()
    return f"{_grouped(numerator)}/{f'({below})' if is_product else _grouped(below)}"


def root(radicand: str, degree: str = "") -> str:
    """Return `√n`, `∛(n+1)` or `ᵏ√n`."""
    return (_ROOT_SIGNS.get(degree.strip()) or superscript(degree) + "√") + _grouped(radicand)


def set_off(before: str, quotient: str, after: str) -> str:
    """Return a fraction so that it does not run into its neighbours: `2 1/2`, `(1/2)n`."""
    if after[:1].isalnum() or before[-1:].isalpha():
        return f"({quotient})"
    return f" {quotient}" if before[-1:].isdigit() else quotient


def _grouped(text: str) -> str:
    text = text.strip()
    return text if _ONE_TERM.fullmatch(text) else f"({text})"
