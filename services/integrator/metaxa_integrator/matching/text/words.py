"""Text reduced to comparable words, in any script."""

import re
import unicodedata

from anyascii import anyascii

from metaxa_graph.text.abbreviations import LINKING_WORDS as LINKING_WORDS
from metaxa_graph.text.words import folded_words


def word_set(words: str) -> frozenset[str]:
    return frozenset(words.split())


# Arabic is often typed without the hamza on an alif or the dots of a last letter.
_PLAIN_ARABIC = dict(zip("أإآةى", "اااهي", strict=True))
_GREEK_SYMBOL = re.compile(r"(?<![Ͱ-Ͽἀ-῿])[α-ω](?![Ͱ-Ͽἀ-῿])")


class _Spellings(dict[int, str]):
    """A table for `str.translate` that is filled as characters are met."""

    def __missing__(self, code: int) -> str:
        character = chr(code)
        kind = unicodedata.category(character)[0]
        name = unicodedata.name(character, "")
        if kind == "M" and name.startswith(("ARABIC", "HEBREW")):
            # Vowel marks are optional in these scripts.
            spelling = ""
        elif name.startswith("CJK"):
            # Many ideographs sound alike, so they are not transliterated. Each counts as a word.
            spelling = f" {character} "
        elif kind in "LNM":
            plain = _PLAIN_ARABIC.get(character, character)
            spelling = "".join(filter(str.isalnum, anyascii(plain))).lower()
        else:
            spelling = "" if character in "\u00ad\u200c\u200d" else " "
        self[code] = spelling
        return spelling


_SPELLINGS = _Spellings()


def words_of(text: str) -> list[str]:
    """Return lower-case words without accents or punctuation, with alphabets in Latin letters."""
    if text.isascii():
        return folded_words(text)
    text = _GREEK_SYMBOL.sub(_name_of_symbol, unicodedata.normalize("NFKC", text).lower())
    return text.translate(_SPELLINGS).split()


def _name_of_symbol(match: re.Match[str]) -> str:
    """Spell out a lone Greek letter, as catalogues do: TNF-α is TNF-alpha."""
    return unicodedata.name(match[0]).split()[-1].lower().replace("lamda", "lambda")
