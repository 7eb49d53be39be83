"""Small marks by which one title names another work than a title that reads almost the same."""

import re
from collections import defaultdict
from collections.abc import Callable

from metaxa_integrator.matching.documents.differences import notice_kinds
from metaxa_integrator.matching.documents.titles import Title
from metaxa_integrator.matching.text.words import LINKING_WORDS

_OPENING_LETTERS = 20
_MAX_LABEL_WORDS = 7
# A minus counts only where no word follows it at once, because it is then no hyphen.
_SIGNED_WORD = re.compile(r"\b(\w+)\(?([-+]/[-+]|\+\+?|#|-(?![\w-]))")
_DASHES = str.maketrans("−–⁻⁺♯", "---+#")
_LANGUAGE_SIGNS = ("++", "#")


def has_label(title: Title, other: Title, is_debris: Callable[[str], bool]) -> bool:
    """Return whether a title is the other one with a few words in front, whatever they are.

    Notices and companions are named so in every language: "Fe de erratas: ...", "Data from: ...".
    """
    start = title.letters.find(other.letters[:_OPENING_LETTERS])
    label = []
    for word in title.words[:_MAX_LABEL_WORDS]:
        if start <= 0:
            break
        label.append(word)
        start -= len(word)
    # A label that ends in a number is the item's own in a programme: "Abstract 1234: ...".
    if start or not label or any(map(str.isdigit, label[-1])):
        return False
    # One catalogue puts "Review" in front, and another at the end.
    moved = set(other.words[-_MAX_LABEL_WORDS:]).difference(title.words[len(label) :])
    if notice_kinds(label) & notice_kinds(list(moved)):
        return False
    return any(
        word not in LINKING_WORDS and word not in moved and not is_debris(word) for word in label
    )


def signs_differ(a: Title, b: Title) -> bool:
    """Return whether one word bears different signs, as in HER2+ and HER2-, or C and C++.

    Databases often drop a single plus or minus, so its absence is no difference.
    """
    if not any(sign in a.text or sign in b.text for sign in "+#⁺♯"):
        return False
    ours, theirs = _signs(a), _signs(b)
    return any(ours[word].isdisjoint(theirs[word]) for word in ours.keys() & theirs.keys()) or any(
        len(word) == 1 and word not in others and not signs.isdisjoint(_LANGUAGE_SIGNS)
        for own, others in ((ours, theirs), (theirs, ours))
        for word, signs in own.items()
    )


def _signs(title: Title) -> dict[str, set[str]]:
    signs = defaultdict(set)
    for word, sign in _SIGNED_WORD.findall(title.text.lower().translate(_DASHES)):
        signs[word].add(sign)
    return signs
