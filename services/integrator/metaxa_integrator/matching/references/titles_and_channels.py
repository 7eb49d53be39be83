"""Compares the titles and channels of two references, either of which may be abbreviated or cut."""

from functools import lru_cache

from rapidfuzz.distance import OSA, Indel

from metaxa_graph.text.abbreviations import abbreviates
from metaxa_integrator.matching.features import Feature, conflict
from metaxa_integrator.matching.references.profile import ReferenceProfile
from metaxa_integrator.matching.text.words import word_set

Words = tuple[str, ...]

DIFFERENT_TITLES = conflict("the titles differ")
REWORDED = conflict("the titles differ in a few words")
OTHER_PART = conflict("the titles name different parts, or a work and a notice about it")

# By the number of words that tell the subject.
_TITLE_POINTS = (15, 30, 38, 45, 50, 56)
_ABBREVIATION_POINTS = (0, 22, 32, 42, 48, 56)
_NOTICES = word_set(
    "comment comments commentary reply response rejoinder discussion erratum errata correction "
    "corrigendum retraction addendum supplement supplementary protocol revisited appendix"
)
_PARTS = word_set("part chapter volume vol")
_NEGATIONS = ("un", "non", "in", "im", "a", "an", "de", "dis", "anti")
_EVENT_WORDS = word_set(
    "p proc proceedings proceeding c conf conference int international intl ann annual s "
    "symp symposium"
)
_JOURNAL_WORDS = word_set("j journal t trans transactions ieee acm rev review")


def compare_titles(a: ReferenceProfile, b: ReferenceProfile) -> Feature:
    """Compare two references that both give a title."""
    if len(a.letters) > len(b.letters):
        a, b = b, a
    points = _TITLE_POINTS[min(a.weight, 5)]
    if a.letters == b.letters:
        return Feature(points, "the titles are the same")
    if a.whole == b.whole or (a.channel and a.whole.startswith(b.letters)):
        return Feature(_TITLE_POINTS[min(b.weight, 5)], "the titles are the same")
    if (start := b.letters.find(a.letters)) >= 0 and _are_whole_words(b.title, start, a.letters):
        added = [word for word in b.title if word not in a.words]
        if _marks_another_work(added):
            return OTHER_PART
        if start == 0 or a.weight >= 3:
            return Feature(points - 6 - 8 * (a.weight < 3), "one title holds the other")
    only_a, only_b = set(a.title) - set(b.title), set(b.title) - set(a.title)
    slips = OSA.distance(a.letters, b.letters, score_cutoff=5)
    if slips <= min(len(a.letters) // 10, 4):
        if _differ_in_meaning(only_a, only_b):
            return OTHER_PART
        return Feature(points - 2, "the titles differ only in spelling")
    if a.weight >= 3 and a.letters in b.whole and not _marks_another_work(list(only_b)):
        return Feature(points - 14, "one's title is part of the other's title and channel")
    common = len(set(a.title)) - len(only_a)
    if common >= 4 and not only_a and len(only_b) <= 1 and not _marks_another_work(list(only_b)):
        return Feature(points - 12, "one title lacks a word of the other")
    is_close = Indel.normalized_similarity(a.letters, b.letters[: len(a.letters) + 10]) > 0.7
    return REWORDED if is_close or 2 * common > len(a.title) + 1 else DIFFERENT_TITLES


def _are_whole_words(words: Words, start: int, letters: str) -> bool:
    """Tell whether letters that are found at `start` of the run-together words begin a word."""
    length = 0
    for word in words:
        if length >= start:
            break
        length += len(word)
    return length == start and len(letters) > 2


def _marks_another_work(added: list[str]) -> bool:
    """Tell whether the words that one title adds make it a part, a sequel or a notice."""
    if not _NOTICES.isdisjoint(added[:2] + added[-1:]):
        return True
    numbered = any(len(word) == 1 or (word.isdigit() and len(word) < 3) for word in added[:2])
    return numbered and (len(added) == 1 or added[0] in _PARTS)


def _differ_in_meaning(only_a: set[str], only_b: set[str]) -> bool:
    """Tell whether nearly equal titles differ in a number, a lone letter or a negation."""
    marks_a, marks_b = (
        {word for word in words if len(word) == 1 or not word.isalpha()}
        for words in (only_a, only_b)
    )
    if marks_a and marks_b:
        return True
    return any(
        prefix + word in others
        for words, others in ((only_a, only_b), (only_b, only_a))
        for word in words
        for prefix in _NEGATIONS
    ) or any({x[:4], y[:4]} == {"hypo", "hype"} for x in only_a for y in only_b)


def abbreviated_title(short: Words, other: ReferenceProfile) -> Feature | None:
    """Compare the one name of a reference that has no title with another reference's title."""
    title = other.title
    if not short or not title:
        return None
    letters = "".join(short)
    if letters == other.letters:
        return Feature(_TITLE_POINTS[min(other.weight, 5)], "the titles are the same")
    if len(letters) > 24 and (
        other.whole.startswith(letters)
        or (other.weight > 2 and letters.startswith(other.letters))
        or Indel.normalized_similarity(letters, other.whole[: len(letters)]) > 0.92
    ):
        return Feature(
            _ABBREVIATION_POINTS[min(len(short), other.weight, 5)], "one title begins as the other"
        )
    # Web of Science cuts a name at 20 characters, so its last word may be any beginning.
    if short[0][0] == title[0][0] and _is_abbreviation(short, other.words, may_skip=1):
        points = _ABBREVIATION_POINTS[min(len(short), 5)]
        return Feature(points, "one abbreviates the other's title")
    return None


def _is_abbreviation(short: Words, long: Words, may_skip: int) -> bool:
    """Tell whether each word abbreviates one of `long`, in order, with few of those skipped."""
    at = 0
    for word in short:
        while may_skip >= 0 and at < len(long) and not _is_short_for(word, long[at]):
            at, may_skip = at + 1, may_skip - 1
        if at == len(long) or may_skip < 0:
            return False
        at += 1
    return True


def _is_short_for(short: str, word: str) -> bool:
    return short[0] == word[0] and (word.startswith(short) or abbreviates(short, word))


@lru_cache(maxsize=32768)
def channel_likeness(a: Words, b: Words) -> int:
    """Return 2 if one name is or abbreviates the other, 1 if they may be one channel, else 0."""
    if a == b or "".join(a) == "".join(b):
        return 2
    a, b = _telling(a), _telling(b)
    if not a or not b:
        return 1
    if len(a) == len(b) and all(map(_is_same_word, a, b)):
        # A last lone letter may name a section: Physical Review A is not Physical Review Applied.
        short, word = sorted((a[-1], b[-1]), key=len)
        return 2 if len(a) > 3 or abbreviates(short, word) else 1
    if len(a) > len(b):
        a, b = b, a
    if _is_abbreviation(a, b, may_skip=3) and len(a) > 1:
        return 2 if len(a) > 2 else 1
    initials = "".join([word[0] for word in b])
    beginnings = {word[:3] for word in b}
    shared = [
        word
        for word in a
        if word not in _JOURNAL_WORDS
        and (word[:3] in beginnings or (len(word) > 2 and word in initials))
    ]
    return int(2 * len(shared) >= len(a))


@lru_cache(maxsize=8192)
def _telling(words: Words) -> Words:
    """Drop the numbers, and the words that come and go between citations of a conference."""
    return tuple([word for word in words if word not in _EVENT_WORDS and not word.isdigit()])


def _is_same_word(a: str, b: str) -> bool:
    return _is_short_for(a, b) or _is_short_for(b, a)
