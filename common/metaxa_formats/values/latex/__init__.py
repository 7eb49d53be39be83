"""Turns LaTeX into Unicode, and escapes text for LaTeX.

The symbols are pylatexenc's. Its parser is not used: it costs several times as much as reading a
whole entry, takes a bare % for a comment and drops the commands that it does not know.
"""

import re
import unicodedata
from functools import cache

from metaxa_formats.values.formulas import superscript
from metaxa_formats.values.latex import math

# fmt: off
_ACCENTS = {
    "`": "\u0300", "'": "\u0301", "^": "\u0302", "~": "\u0303", "=": "\u0304", "u": "\u0306",
    ".": "\u0307", '"': "\u0308", "h": "\u0309", "r": "\u030a", "H": "\u030b", "v": "\u030c",
    "d": "\u0323", "c": "\u0327", "k": "\u0328", "b": "\u0331", "t": "\u0361",
    "textcommabelow": "\u0326", "hat": "\u0302", "tilde": "\u0303", "bar": "\u0304",
    "dot": "\u0307", "ddot": "\u0308", "acute": "\u0301", "grave": "\u0300", "check": "\u030c",
}
_SYMBOLS = {
    "aa": "å", "AA": "Å", "ldots": "…", "dots": "…", "textquotesingle": "'", "textquotedbl": '"',
    "textasciigrave": "`", "textasciitilde": "~", "textasciicircum": "^", "textbackslash": "\\",
    "backslash": "\\", "textbraceleft": "{", "textbraceright": "}", "textless": "<",
    "textgreater": ">", "textbar": "|", "textunderscore": "_", "textdollar": "$", "slash": "/",
    "textendash": "–", "textemdash": "—", "dash": "–", "Dash": "—", "hyphen": "-", "S": "§",
    "P": "¶", "copyright": "©", "pounds": "£", "euro": "€", "to": "→", "le": "≤", "ge": "≥",
    "ne": "≠", "sim": "~", "epsilon": "ε", "mu": "μ", "Omega": "Ω", "Delta": "Δ", "times": "×",
    "LaTeXe": "LaTeX2ε", "langle": "⟨", "rangle": "⟩", "dag": "†", "cdot": "·", "circ": "∘",
    "prime": "′", "lt": "<", "gt": ">",
    **dict.fromkeys((*" \n\t,;:\\", "quad", "qquad", "thinspace", "space", "par", "newline"), " "),
    **dict.fromkeys("-/!@()[]", ""),
}
_SWITCHES = frozenset({
    "rm", "it", "bf", "sl", "sc", "sf", "tt", "em", "cal", "relax", "protect", "upshape",
    "itshape", "slshape", "scshape", "bfseries", "mdseries", "rmfamily", "sffamily", "ttfamily",
    "normalfont", "tiny", "small", "large", "Large", "footnotesize", "scriptsize", "normalsize",
    "left", "right", "big", "Big", "displaystyle", "xspace", "unskip", "nobreak", "allowbreak",
    "noindent", "hfil", "hfill", "break", "ignorespaces", "makeatletter", "makeatother",
})
# fmt: on
_LIGATURES = {"---": "—", "--": "–", "``": "“", "''": "”", "!`": "¡", "?`": "¿"}

_MARKED = re.compile(r"[\\$~`]|--|''")
_TOKEN = re.compile(
    r"""(?=[\\${}~`'!?-])(?:
      \\(?:url|path|nolinkurl)\s*+\{(?P<verbatim>[^{}]*+)\}
    | \\(?:noopsort|href|[hv]space\*?|label|index|selectlanguage|foreignlanguage)\s*+\{[^{}]*+\}
    | \\(?:kern|raise|lower|hskip)\s*+-?[\d.]++\s*+(?:em|ex|pt)\s?
    | \\(?P<accent>[`'^~=."]|(?:[uhrHvdckbt]|textcommabelow|hat|tilde|bar|d?dot|acute|grave|check)
        (?![A-Za-z]))\s*+\{{0,2}\s*+
        (?P<letter>\\(?:[ijoO]|ae|AE|aa)(?![A-Za-z])\ ?|[^\W\d_])
    | \\textsuperscript\s*+\{(?P<raised>(?:[^{}]|\{[^{}]{0,80}+\}){1,80}+)\}
    | \\ensuremath\s*+\{(?P<ensured>(?:[^{}]|\{[^{}]{0,80}+\}){1,80}+)\}
    | (?P<layout>\\(?:(?:[dts]|nice|text)?frac(?:\{[^{}]{1,80}+\}){2}|sqrt\{[^{}]{1,80}+\}))
    | \\\((?P<inline>(?:[^\\]|\\[^()]){1,400}+)\\\)
    | \$\$(?P<display>(?:[^$\\]|\\.){1,400}+)\$\$
    | \\char\s*+(?P<code>\d{2,3}|'[0-7]{2,3}|"[0-9A-F]{2})\ ?
    | \\(?P<word>[A-Za-z]++)(?P<gap>\s*+)(?P<argument>(?=\{(?!\})))?
    | \\(?P<sign>.)
    # Many files leave a dollar sign bare, so "$5 or $6" is not mathematics.
    | \$(?P<math>(?=[^$\s])(?:[^$\\]|\\.){1,400}+)(?:(?<!\s)\$(?!\d)|(?<![\d\s])\$)
    | (?<!\d)\$\s++(?P<spaced>(?=\D)(?:[^$\\]|\\.){1,400}+)\$(?!\d)
    | (?P<ligature>---?|``|''|[!?]`)
    | (?P<tie>(?<=[^\s(\[=/])~)
    | [{}]
    )""",
    re.VERBOSE | re.DOTALL,
)
_BARE_ADDRESS = re.compile(r"(https?://[^\s{}\\]++)")
_SPECIAL = re.compile(r"[\\{}~^`&%$#_]|-(?=-)|'(?=')")
_ESCAPES = {
    "\\": r"\textbackslash{}",
    # BibTeX counts braces even after a backslash.
    "{": r"\textbraceleft{}",
    "}": r"\textbraceright{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "`": r"\textasciigrave{}",
    "-": "-{}",
    "'": "'{}",
}


def decode_latex(text: str) -> str:
    """Return the text as it would be printed.

    An unknown command leaves its argument, or else its name.
    """
    if not _MARKED.search(text):
        return text.replace("{", "").replace("}", "")
    if "://" not in text or "\\url" in text or "\\href" in text:
        return _TOKEN.sub(_printed, text)
    pieces = _BARE_ADDRESS.split(text)
    pieces[::2] = [_TOKEN.sub(_printed, piece) for piece in pieces[::2]]
    return "".join(pieces)


def encode_latex(text: str) -> str:
    """Escape what LaTeX would act on. Letters outside ASCII stay as they are."""
    return _SPECIAL.sub(lambda match: _ESCAPES.get(match[0], "\\" + match[0]), text)


def _printed(token: re.Match[str]) -> str:
    match token.lastgroup:
        case "letter":
            return _accented(token["letter"], token["accent"])
        case "gap" | "argument":
            return _command(token["word"], token["gap"], token["argument"] is not None)
        case "sign":
            return _SYMBOLS.get(token["sign"], token["sign"])
        case "math" | "spaced" | "inline" | "display" | "ensured" | "layout" as kind:
            return math.linear_text(token[kind].strip(), _without_layout)
        case "raised":
            return superscript(_without_layout(token["raised"]))
        case "code":
            return _character(token["code"])
        case "ligature":
            return _LIGATURES[token[0]]
        case "verbatim":
            return token["verbatim"]
        case "tie":
            return " "
    return ""


def _accented(letter: str, accent: str) -> str:
    if letter[0] == "\\":
        name = letter[1:].strip()
        letter = name if name in "ij" else _symbols()[name]
    return unicodedata.normalize("NFC", letter + _ACCENTS[accent])


def _command(word: str, gap: str, has_argument: bool) -> str:
    if symbol := _symbols().get(word):
        # TeX drops the space after any command, but people mean it except inside a word.
        is_latin_letter = symbol.isalpha() and symbol < "\u0370"
        return symbol if is_latin_letter else symbol + gap
    if word in _SWITCHES or (has_argument and (not gap or word.islower())):
        return ""
    return word + gap


def _without_layout(latex: str) -> str:
    return _TOKEN.sub(_printed, latex)


def _character(code: str) -> str:
    base = {"'": 8, '"': 16}.get(code[0])
    character = chr(int(code[1:], base) if base else int(code))
    return character if character.isprintable() else ""


@cache
def _symbols() -> dict[str, str]:
    from pylatexenc.latexencode import get_builtin_uni2latex_dict

    command = re.compile(r"(?:\\ensuremath)?\{?\\([A-Za-z]+)\}?")
    symbols: dict[str, str] = {}
    for code, latex in sorted(get_builtin_uni2latex_dict().items()):
        if found := command.fullmatch(latex):
            symbols.setdefault(found[1], chr(code))
    return symbols | _SYMBOLS
