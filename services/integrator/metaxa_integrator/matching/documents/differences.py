"""Tells how two titles differ: by spelling, by an addition, or by words that make another work."""

import re
from collections.abc import Callable
from itertools import pairwise
from typing import Literal, NamedTuple

from rapidfuzz import fuzz
from rapidfuzz.distance import OSA, Prefix

from metaxa_integrator.matching.documents.titles import Title, weigh
from metaxa_integrator.matching.text.words import LINKING_WORDS, word_set, words_of

Likeness = Literal["same", "respelt", "extended", "reworded", "different"]

# Words that turn a work's title into the title of something written about it, by kind.
_NOTICES = {
    word: kind
    for kind, words in {
        "a correction": "correction corrections corrigenda corrigendum errata erratum "
        "berichtigung ispravlenie rectificatif",
        "a comment": "comment commentary comments discussion editorial re regarding",
        "a study's protocol": "protocol",
        "a reply": "rebuttal rejoinder replies reply respond responds response",
        "a retraction or concern": "concern retraction",
        "an addition": "addendum appendix companion revisited supplement supplementary",
    }.items()
    for word in words.split()
}
_PART_WORDS = word_set("part pt volume teil band tome tom partie parte chast chapter")
_LATER_PARTS = word_set("ii iii iv 二 三 四 下")
_EDITION_WORDS = word_set("edition ed edn auflage aufl")
_NEGATIONS = word_set("non not without")
_PREFIX = re.compile(
    "^(?:non|un|anti|dis|hyper|hypo|in(?:ter|tra)?|extra|pre|post|m[ai]cro|de|fe|wo"
    "|es|iso|levo|nor|m(?=eth))"
)
_CHEMICAL_ENDING = re.compile("(?:[ai]te|ide|[aey]ne)s?$")
_NUMBERS = {
    word: str(number)
    for words in (
        "i ii iii iv v vi vii viii ix x xi xii xiii xiv xv xvi xvii xviii xix xx",
        "one two three four five six seven eight nine ten",
        "first second third fourth fifth sixth seventh eighth ninth tenth",
        "一 二 三 四 五 六 七 八 九 十",
        "上 下",
    )
    for number, word in enumerate(words.split(), 1)
}
_DIGITS = re.compile(r"\d+")
_ORDINAL_LENGTH = 40


class Difference(NamedTuple):
    """The result of comparing two titles. A telling word is one that says what a work is about."""

    likeness: Likeness
    shared: int
    """How many telling words the titles have in common."""
    unshared: int = 0
    """How many telling words were replaced or added."""
    distinction: str = ""
    """Why they are two works however alike they look."""


def compare_titles(a: Title, b: Title, is_debris: Callable[[str], bool]) -> Difference:
    """Compare two titles, ignoring the words that `is_debris` assigns to other fields."""
    if a.letters == b.letters:
        return Difference("same", max(a.weight, b.weight))
    only_a, only_b = _unmatched(a, b), _unmatched(b, a)
    shared = max(0, min(a.weight - weigh(only_a), b.weight - weigh(only_b)))
    distinction = _numbering(a, b) or max(_marked(a, only_a, b), _marked(b, only_b, a))
    if only_a and only_b and shared < 2:
        return Difference("different", shared, 0, distinction)
    only_a, only_b = ([word for word in only if not is_debris(word)] for only in (only_a, only_b))
    fewer, more = sorted(weigh(only) or _symbols(only) for only in (only_a, only_b))
    if not more:
        return Difference("respelt", shared, 0, distinction)
    if not fewer and weigh(_inserted(a, only_a) + _inserted(b, only_b)) < 2:
        return Difference("extended", shared, more, distinction)
    replaced = max(fewer, 1)
    likeness: Likeness = "reworded" if shared >= 2 * replaced else "different"
    return Difference(likeness, shared, replaced, distinction)


def _symbols(words: list[str]) -> int:
    """Return 1 if there is an ideograph: it is half a word, yet enough to name another city."""
    return int(not "".join(words).isascii())


def _unmatched(title: Title, other: Title) -> list[str]:
    """Return the words that the other title lacks, even misspelt, split or run together."""
    ours, theirs = set(title.words), set(other.words)
    spare = theirs - ours
    numbers = set(map(_number, spare))
    padded = ["", *title.words, ""]
    missing = []
    for before, word, after in zip(padded, title.words, padded[2:], strict=False):
        if word in theirs or word in LINKING_WORDS or _number(word) in numbers:
            continue
        if any(_are_opposed(word, rival) for rival in spare) or not (
            any(
                len(text) > 3 and text in other.letters
                for text in (before + word, word + after, word)
            )
            or any(_is_misspelt(word, rival) for rival in spare)
            or (len(word) > 9 and fuzz.partial_ratio(word, other.letters, score_cutoff=88))
        ):
            missing.append(word)
    return missing


def _are_opposed(a: str, b: str) -> bool:
    """Return whether similar words differ in meaning, as "stable" and "unstable" do."""
    if a[-3:] != b[-3:]:
        return a[:3] == b[:3] and _are_other_compounds(a, b)
    stems_a, stems_b = {a, _PREFIX.sub("", a)}, {b, _PREFIX.sub("", b)}
    return not stems_a.isdisjoint(stems_b)


def _are_other_compounds(a: str, b: str) -> bool:
    """Return whether two words name related chemicals, as "nitrate" and "nitrite" do."""
    x, y = _CHEMICAL_ENDING.search(a), _CHEMICAL_ENDING.search(b)
    return bool(x and y and a[: x.start()] == b[: y.start()] and x[0][:3] != y[0][:3])


def _is_misspelt(a: str, b: str) -> bool:
    longer = max(len(a), len(b))
    if longer < 4 or (len(a) == len(b) == 4 and sorted(a) != sorted(b)):
        return False
    slips = 1 + (longer > 6 and abs(len(a) - len(b)) < 2) + (longer > 11)
    # Typists seldom miss a word's start, where drugs of one family differ: fluoxetine, duloxetine.
    if a[0] != b[0]:
        slips = 1
    return OSA.distance(a, b, score_cutoff=slips) <= slips or Prefix.similarity(a, b) >= max(
        5, longer - 4
    )


def read_ordinal(text: str) -> int:
    """Return the number of an edition or a chapter ("2nd ed.", "Second", "II"), or 0."""
    words = words_of(text[:_ORDINAL_LENGTH])[:3]
    numbers = (_DIGITS.match(_number(word)) for word in words)
    # An edition that is named by its year cannot be compared with a numbered one.
    return next((int(found[0]) for found in numbers if found and len(found[0]) < 4), 0)


def _number(word: str) -> str:
    return _NUMBERS.get(word, word)


def _numbering(a: Title, b: Title) -> str:
    part_a, part_b = _part(a), _part(b)
    # A first part or edition often bears no number.
    if (part_a or "1") != (part_b or "1"):
        return "the titles name different parts or editions"
    letters_a, letters_b = _letters(a), _letters(b)
    if not dict(letters_a - letters_b).keys().isdisjoint(dict(letters_b - letters_a)):
        return "the titles name different kinds by a letter"
    numbers_a, numbers_b = _numbers(a), _numbers(b)
    return (
        "the titles hold different numbers"
        if numbers_a - numbers_b and numbers_b - numbers_a
        else ""
    )


def _letters(title: Title) -> set[tuple[str, str]]:
    """Return each lone letter with the word before it, as in "vitamin A"."""
    return {
        (before, word)
        for before, word in pairwise(["", *title.words])
        if len(word) == 1 and "a" <= word <= "z" and before not in LINKING_WORDS
    }


def _numbers(title: Title) -> set[str]:
    digits = _DIGITS.findall(" ".join(map(_number, title.words)))
    return {number.lstrip("0") for number in digits}


def _part(title: Title) -> str:
    for before, word in pairwise(title.words):
        if before in _PART_WORDS and (len(word) == 1 or _number(word).isdigit()):
            return "1" if word == "a" else _number(word)
        if word in _EDITION_WORDS and (digits := _DIGITS.match(_number(before))):
            return digits[0]
    last = title.words[-1]
    return _NUMBERS[last] if last in _LATER_PARTS else ""


def _marked(title: Title, unmatched: list[str], other: Title) -> str:
    """Return why a word that the other title lacks makes this another work, or ""."""
    for word in unmatched:
        if word in _NEGATIONS:
            return "one title negates a part of the other"
        if word in _LATER_PARTS and word.isascii():
            return "one title names a later part"
        # "Dose response" at the end of a title is its subject, and marks no reply.
        if word == "response" == title.words[-1] and weigh(
            [before for before in title.words[-2:-1] if before in unmatched]
        ):
            continue
        kind = _NOTICES.get(word)
        if kind and word in _edges(title) and kind not in map(_NOTICES.get, _edges(other)):
            return f"one title marks {kind}"
    return ""


def notice_kinds(words: list[str]) -> set[str]:
    """Return the kinds of notice, such as "a reply", that these words are known to mark."""
    return {_NOTICES[word] for word in words if word in _NOTICES}


def _edges(title: Title) -> list[str]:
    return title.words[:5] + title.words[-3:]


def _inserted(title: Title, unmatched: list[str]) -> list[str]:
    """Return the unmatched words that stand between matched ones, where no subtitle can."""
    matched = [
        place for place, word in enumerate(title.words) if word not in unmatched and weigh([word])
    ]
    inner = title.words[matched[0] : matched[-1]] if matched else []
    return [word for word in inner if word in unmatched]
