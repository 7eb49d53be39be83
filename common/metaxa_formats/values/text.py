"""Cleans text: removes escapes and markup, folds white space, and normalises it to NFC.

A filler is a text such as `n/a`, which only says that there is no value.
"""

import re
from contextlib import suppress
from unicodedata import normalize

from metaxa_formats.values.markup import decode_entities, strip_markup
from metaxa_formats.values.tex import decode_tex

# Joiners and direction marks stay: they are part of the spelling in Persian and Indic scripts.
_INVISIBLE = re.compile(
    r"\x1b\[[\d;]*+m|"  # a terminal's colour
    "[\x00-\x08\x0e-\x1b\x7f-\x84\x86-\x9f\xad\u200b\u2060\ufeff\ud800-\udfff]"
)
_PRINTABLE_ASCII = bytes(range(32, 127))
_TWO_SPACES = re.compile("  ")
_LONG = 200

_FILLERS = frozenset(
    {
        *("unknown", "unknown author", "author unknown", "unknown publisher", "unspecified"),
        *("n/a", "n.a", "none", "null", "not available", "not applicable", "not specified"),
        *("s.n", "s. n", "s.l", "sine nomine", "publisher not identified", "no publisher"),
        *("et al", "et. al", "et alii", "others", "and others", "u.a", "и др"),
        *("anon", "anonymous", "n.n", "no author", "no authors listed", "no author name available"),
        *("unbekannt", "inconnu", "desconocido", "desconhecido", "onbekend", "tuntematon"),
        *("unav", "unkn", "unas", "unap", "unal", "unac", "tba", "etal", ""),
    }
)


def fold_space(text: str) -> str:
    """Return the text on one line, with single spaces and no invisible characters."""
    if len(text) > _LONG and text.isascii():
        # An abstract is checked several times faster as bytes.
        if not text.encode().translate(None, _PRINTABLE_ASCII) and not _TWO_SPACES.search(text):
            return text.strip()
    elif "  " not in text and text.isprintable():
        return text.strip()
    text = " ".join(text.split())
    return text if text.isprintable() else " ".join(_INVISIBLE.sub("", text).split())


def clean_text(text: str) -> str:
    """Return the text without entities, markup, LaTeX or doubled encoding, folded and in NFC."""
    # Most parts of names and references are empty, or one plain word or number.
    if not text or (text.isascii() and text.isalnum()):
        return text
    if "&" in text:
        text = decode_entities(text)
    if "<" in text:
        text = strip_markup(text)
    if "\\" in text or "$" in text:
        text = decode_tex(text)
    if text.isascii():
        return fold_space(text)
    if "Ã" in text or "â" in text or "Â" in text or "Å" in text or "Ä" in text or "Ð" in text:
        text = _undo_second_encoding(text)
    return normalize("NFC", fold_space(text))


def is_filler(text: str) -> bool:
    """Tell whether the text only says that there is no value, as `[s.n.]` and `n/a` do."""
    return text.lower().strip(" .,;:?-–—_*[]()") in _FILLERS


def with_subtitle(title: str, subtitle: str) -> str:
    """Return `Title: subtitle`. A title that already ends with its subtitle stays as it is."""
    title, subtitle = title.strip(), subtitle.strip()
    if not (title and subtitle):
        return title or subtitle
    head = title.lower().removesuffix(subtitle.lower())
    if len(head) < len(title) and not head.rstrip()[-1:].isalnum():
        return title
    return f"{title} {subtitle}" if title[-1] in "?!" else f"{title.rstrip(' :')}: {subtitle}"


def word_set(words: str) -> frozenset[str]:
    return frozenset(words.split())


def _undo_second_encoding(text: str) -> str:
    """Mend UTF-8 that was once read as a Western code page. True text almost never decodes."""
    for code_page in ("cp1252", "latin-1"):
        with suppress(UnicodeError):
            return text.encode(code_page).decode()
    return text
