"""Text as the search index and the order of names see it, in any script.

The databases' own tokenisers disagree with each other, so they only ever get these words.
"""

import re
import unicodedata

from anyascii import anyascii

from metaxa_graph.model import TYPES

SORT_KEY_LENGTH = 32
MOST_WORDS = 32
"""Further words of a query are passed over."""
_LONGEST = 40
_LONGEST_BEYOND_ASCII = 10
_USUAL_SHELF = "1d"
_MARK = re.compile("[0-9]+[a-z]")
_BEFORE_DIGIT = re.compile(" (?=[0-9])")
_SPELLED = re.compile("_([0-9a-f]+)_")

_ASCII = bytes(ord(chr(c).lower()) if c < 128 and chr(c).isalnum() else 32 for c in range(256))
# Thai, Lao, Myanmar, Khmer, kana and ideographs are written without spaces.
_UNSPACED = re.compile(
    "([\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff\u3005\u3040-\u30ff\u3400-\u9fff"
    "\U00020000-\U0003ffff]+)"
)


class _Folding(dict[int, str]):
    """A table for `str.translate` that is filled as characters are met."""

    def __missing__(self, code: int) -> str:
        folded = self[code] = _fold_character(chr(code))
        return folded


_FOLDING = _Folding()


def folded_words(text: str) -> list[str]:
    """Return a text's words in lower case, without accents or punctuation."""
    if text.isascii():
        return text.encode().translate(_ASCII).decode().split()
    return unicodedata.normalize("NFKC", text).casefold().translate(_FOLDING).split()


def sort_key(name: str) -> str:
    """Return the folded beginning of a name, by which resources are sorted."""
    return " ".join(folded_words(name[: 2 * SORT_KEY_LENGTH]))[:SORT_KEY_LENGTH].rstrip()


def indexed_words(text: str) -> list[str]:
    """Return the words under which a text is found. Unspaced scripts give pairs of signs."""
    words = folded_words(text)
    if text.isascii() or all(map(str.isascii, words)):
        is_short = len(text) <= _LONGEST or max(map(len, words), default=0) <= _LONGEST
        return words if is_short else [*map(_cut, words)]
    return [word for part in _parts(words) for word in _indexed(part)]


def wanted_words(query: str) -> list[tuple[str, bool]]:
    """Return each word of a query, and whether it may be the beginning of a longer one."""
    wanted: list[tuple[str, bool]] = []
    for part in _parts(folded_words(query)):
        if _UNSPACED.match(part):
            wanted += [(pair, False) for pair in _pairs(part) or [part]]
        else:
            wanted.append((_cut(part), len(part) > 1))
    return list(dict.fromkeys(wanted))


def shelf(graph_id: int, type: str) -> str:
    """Return the shelf of a type, or of `placeholder`, in a graph: a prefix for its stored words.

    FULLTEXT gathers all hits before it filters any, so each part of the index has words of its
    own. The mark also gets a word past its lists of stop words and its least length.
    """
    return f"{graph_id}{'p' if type == 'placeholder' else TYPES[type].code}"


def shelf_of(text: str) -> str:
    """Return the prefix that the words of a resource's stored text have."""
    return found[0] if (found := _MARK.match(text)) else _USUAL_SHELF


def stored_text(shelf: str, words: str, is_sqlite: bool) -> str:
    """Return words, parted by spaces, as the search index stores them.

    FULLTEXT has its own idea of what a letter is, so it gets only ASCII. SQLite needs no mark on
    the shelf that has most words, except where a word begins with a digit, as the marks do.
    """
    if is_sqlite and shelf == _USUAL_SHELF:
        return _BEFORE_DIGIT.sub(f" {shelf}", f" {words}")[1:]
    text = shelf + words.replace(" ", f" {shelf}")
    return text if is_sqlite or text.isascii() else "".join(map(_spelled, text))


def respelt(text: str, is_sqlite: bool) -> str:
    """Convert either database's stored text to the form that this one stores."""
    mark = shelf_of(text)
    words = " ".join(word.removeprefix(mark) for word in text.split())
    words = _SPELLED.sub(lambda found: chr(int(found[1], 16)), words)
    return stored_text(mark, words, is_sqlite)


def _spelled(character: str) -> str:
    return character if character.isascii() else f"_{ord(character):x}_"


def _parts(words: list[str]) -> list[str]:
    return [part for word in words for part in _UNSPACED.split(word) if part]


def _indexed(part: str) -> list[str]:
    return [*part, *_pairs(part)] if _UNSPACED.match(part) else [_cut(part)]


def _pairs(run: str) -> list[str]:
    return [run[start : start + 2] for start in range(len(run) - 1)]


def _cut(word: str) -> str:
    """Cut a word to fit FULLTEXT's 84 characters, however it is spelled there."""
    if word[:_LONGEST].isascii():
        return word[:_LONGEST]
    first = next(index for index, character in enumerate(word) if not character.isascii())
    return word[: max(first, _LONGEST_BEYOND_ASCII)]


def _fold_character(character: str) -> str:
    category = unicodedata.category(character)
    if category[0] == "M":
        # Accents and vowel points go; the vowel signs of Indic and later scripts are letters.
        return character if "\u0900" <= character < "\u1ab0" else ""
    if category[0] not in "LN":
        return "" if category == "Cf" else " "
    if unicodedata.name(character, "").startswith("LATIN"):
        return "".join(filter(str.isalnum, anyascii(character))).lower()
    return unicodedata.normalize("NFD", character)[0] if character < "\u2000" else character
