"""The authors with which a reference begins, in the usual citation styles."""

import re
from typing import NamedTuple

_CAPITAL = "[A-ZÀ-ÖØ-ÞČĐİŁŘŚŞŠŻŽА-ЯЁ]"
_LETTERS = r"[^\W\d_]++"
_WORD = rf"(?:[dlO]['’]|(?=(?!{_CAPITAL}{{2,3}}\b){_CAPITAL}\w)){_LETTERS}(?:-{_LETTERS}){{0,2}}+"
_FAMILY = rf"(?:(?i:v[ao]n|d[aeiou]|de[lnr]|dos|l[ae]|[ae]l|te[nr]) ){{0,2}}{_WORD}"
_FAMILIES = rf"(?P<family>{_FAMILY}(?: {_FAMILY})?)"
_DOTTED = rf"(?:-?{_CAPITAL}(?:\.|(?=-{_CAPITAL})) ?){{1,4}}"
_BARE = rf"{_CAPITAL}(?:-?{_CAPITAL}){{0,2}}(?![\w'’-])"
_END = r"(?=[,;.:]| and | & | et al| ?\(| \d| ?[\"“]|$)"

_WITH_INITIALS = [
    # Smith, J. A.
    re.compile(rf"{_FAMILIES}, ?(?:{_DOTTED}|{_BARE}(?=[,;:]| \(| and | & ))"),
    # Smith JA, but not the beginning of "John A. Smith and"
    re.compile(rf"{_FAMILIES} (?>{_DOTTED}|{_BARE}{_END})(?!\.? ?{_FAMILY}(?:\.|, [A-Z]| and ))"),
    # J. A. Smith
    re.compile(rf"(?:{_DOTTED}|(?:{_BARE} ){{1,3}}){_FAMILIES}{_END}"),
]
_IN_FULL = [
    # John A. Smith
    re.compile(rf"{_WORD} (?:{_DOTTED}|{_BARE} |{_WORD} )?(?P<family>{_FAMILY}){_END}"),
    # Smith, John A.
    re.compile(rf"(?P<family>{_FAMILY}), {_WORD}(?: {_DOTTED}|{_END})"),
    # Chinese and Japanese names are written whole.
    re.compile(r"(?P<family>[\u4e00-\u9fff]{2,4})(?=[,.])"),
    # Smith et al.
    re.compile(rf"(?P<family>{_FAMILY})(?= et al| and | & |,? \(?\d{{4}})"),
]
_BETWEEN = re.compile(r"(?:,? Jr\.?)?\s*(?:[,;] ?)?(?P<last>(?:and|&) )?")


class Author(NamedTuple):
    name: str
    family: str


def split_byline(text: str) -> tuple[list[Author], str]:
    """The authors, and the text after them."""
    authors = []
    start = end = 0
    styles, last = _WITH_INITIALS + _IN_FULL, False
    while name := next(filter(None, (style.match(text, start) for style in styles)), None):
        authors.append(Author(name[0].strip(), name["family"]))
        end = name.end()
        between = _BETWEEN.match(text, end)
        if last or not between or not between[0].strip():
            break
        start, last = between.end(), bool(between["last"])
        # After names with initials, two capitalised words are more likely a title than a name.
        styles = [name.re, *_WITH_INITIALS, *(_IN_FULL if last or name.re in _IN_FULL else ())]
    return authors, text[end:]
