"""Decodes the LaTeX that people leave in ordinary text, as in arXiv's titles.

Here a backslash, a dollar or a brace may be just that, and `~` and `--` always are. So only the
stretches that are plainly LaTeX are decoded.
"""

import re

from metaxa_formats.values.latex import decode_latex

_GROUP = r"\{(?:[^{}]|\{[^{}]{0,200}+\}){0,300}+\}"
_STRETCH = re.compile(
    rf"""(?=[\\${{])(?:
    # As in Pandoc, no space may follow the opening dollar or precede the closing one.
      (?<!\$)(?P<dollars>\$\$?)(?![\s$])(?P<formula>[^$]{{1,300}}+)(?<![\s\\])(?P=dollars)(?!\d)
    | \\[(\[](?P<bracketed>(?:[^\\]|\\[^()\[\]]){{1,300}}+)\\[)\]]
    | \$\$?(?P<spaced>(?!\d)[^$\\]{{0,20}}+\\[^$]{{1,300}}+)\$\$?(?!\d)
    | (?=\{{\\){_GROUP}
    | \\[`'^~=".]{_GROUP} | \\[`'^~"](?:\\[ij]\b|[A-Za-z])
    | \\[uvcHk]\ [A-Za-z]
    | \\[a-z]{{0,4}}frac{_GROUP}{_GROUP}
    | \\[A-Za-z]++{_GROUP}
    | \\(?P<command>[A-Za-z]++)
    | \\[&%#_$] | (?<=[a-z])\\-(?=[a-z]) | (?<=\.)\\(?=\ ).
    )""",
    re.VERBOSE,
)
_FORMULA_SIGN = re.compile(r"[\\^_]")
_WINDOWS_PATH = re.compile(r"\b[A-Z]:\\\w++\\")


def decode_tex(text: str) -> str:
    return text if _WINDOWS_PATH.search(text) else _STRETCH.sub(_decoded, text)


def _decoded(stretch: re.Match[str]) -> str:
    if formula := stretch["bracketed"] or stretch["spaced"]:
        return decode_latex(f"${formula.strip()}$")
    if formula := stretch["formula"]:
        if _FORMULA_SIGN.search(formula):
            return decode_latex(f"${formula}$")
        start = stretch.start()
        in_word_or_price = stretch.string[start - 1 : start].isalnum() or formula[0].isdigit()
        return stretch[0] if in_word_or_price and not formula.isalnum() else formula
    decoded = decode_latex(stretch[0])
    is_unknown = decoded == stretch["command"] and not decoded.endswith("TeX")
    return stretch[0] if is_unknown else decoded
