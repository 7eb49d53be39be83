"""Finds the names that are one person's in several languages, as journals list their authors."""

import re
from collections import Counter
from collections.abc import Sequence
from difflib import SequenceMatcher

# Scripts whose transliteration says little about how a name is spelled in Latin letters.
_NOT_ALPHABETIC = re.compile("[\u0590-\u1cff\u2e80-\uffff]")
_GREEK_OR_CYRILLIC = re.compile("[\u0370-\u052f]")
_LEAST_LIKENESS = 0.7
_MOST_NAMES = 200


def repeats_in_other_languages(names: Sequence[tuple[str, str]]) -> set[int]:
    """Return the positions of the names that repeat an earlier one. Each is a language and a text.

    Two names in one language are always two people, however alike.
    """
    if len(dict(names)) < 2 or len(names) > _MOST_NAMES:
        return set()
    counts = Counter(language for language, _ in names)
    repeats = set()
    seen: Counter[str] = Counter()
    # Each person's first spelling, its place among the names of its language, and all languages.
    people: list[tuple[str, str, int, set[str]]] = []
    for position, (language, text) in enumerate(names):
        for first_language, first, place, languages in people:
            in_step = place == seen[language] and counts[first_language] == counts[language]
            if language not in languages and _are_one(first, text, in_step=in_step):
                languages.add(language)
                repeats.add(position)
                break
        else:
            people.append((language, text, seen[language], {language}))
        seen[language] += 1
    return repeats


def _are_one(a: str, b: str, *, in_step: bool) -> bool:
    """Tell whether two names are one person's.

    `in_step` says that they have the same place in two lists of the same length.
    """
    if bool(_NOT_ALPHABETIC.search(a)) != bool(_NOT_ALPHABETIC.search(b)):
        return in_step
    first, second = _latin_words(a), _latin_words(b)
    if _GREEK_OR_CYRILLIC.search(a + b):
        return SequenceMatcher(None, " ".join(first), " ".join(second)).ratio() >= _LEAST_LIKENESS
    return sorted(first) == sorted(second)


def _latin_words(name: str) -> list[str]:
    from anyascii import anyascii

    return re.findall("[a-z]+", anyascii(name[:100]).lower().replace("'", ""))
