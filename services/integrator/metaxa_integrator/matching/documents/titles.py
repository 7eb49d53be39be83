"""Splits a title into words, and counts the telling ones: those that say what a work is about."""

import re
from typing import NamedTuple

from metaxa_integrator.matching.text.words import LINKING_WORDS, word_set, words_of

MAX_LENGTH = 600

# Words that name a kind of item and say nothing of its subject.
_GENRE_WORDS = word_set(
    "abstract abstracts acknowledgement acknowledgements acknowledgment acknowledgments address "
    "announcement announcements annual answer appendix article articles author authors award "
    "awards back board book books calendar call chair chairman chairs chief column columns "
    "comment commentary comments committee conclusion conclusions conference contents "
    "contributors corner correction corrections correspondence corrigendum cover desk discussion "
    "edition editor editorial editors errata erratum events foreword forthcoming front general "
    "guest highlights index introduction issue journal keynote letter letters list masthead "
    "matter meeting members memoriam message minutes new news note notes notice notices "
    "obituaries obituary our overview page panel paper papers poster preface president "
    "presidential proceedings program publication publications publisher reader readers received "
    "recent references replies reply report reports response review reviewers reviews s section "
    "session society special summary table this title tutorial untitled vice volume welcome "
    "retracted withdrawn "
    "avant propos einleitung vorwort rezensionen buchbesprechungen introduccion presentacion "
    "prologo resenas apresentacao editoriale introduzione prefazione predislovie vvedenie "
    "glavnogo kolonka ot redaktora redaktsii slovo"
)
UNTELLING_WORDS = LINKING_WORDS | _GENRE_WORDS
# What databases append to a title: "[Review] [45 refs]", "[Erratum appears in ...]".
_NOTE = re.compile(
    r"(?<=\w)\W{0,3}\[(?:(?:erratum|comment|retraction)[a-z ]{0,12} in\b.*"
    r"|(?:review|\d+ refs|(?:article )?in [a-z]+|abstract|letter|electronic resource)\])",
    re.IGNORECASE,
)
# Web of Science marks an erratum only by the place of what it corrects: "(vol 27, pg 305, 2017)".
_CORRECTED = re.compile(r"\(vol \d+,? (?:pg |artn? |[a-z]\d)[^()]{1,30}\d{4}\)$", re.IGNORECASE)
# Publishers put this before the title of the work itself, so it does not mark a notice.
_STATUS = re.compile(r"^\W?(?:retracted|withdrawn)(?: article| chapter)? ?[:\]]", re.IGNORECASE)


class Title(NamedTuple):
    """A title in the forms in which it is compared."""

    words: list[str]
    letters: str
    """The words run together, which hides differences of spacing and hyphens."""
    weight: int
    """How many words tell the subject. None do in "Guest editorial"."""
    text: str = ""
    """The title as written, with the signs that its words have lost."""


def title_words(text: str) -> list[str]:
    """Return a title's words, without a leading article or the notes that databases add."""
    text = _STATUS.sub("", text[:MAX_LENGTH])
    if text.endswith(")"):
        text = _CORRECTED.sub(" erratum", text)
    words = words_of(_NOTE.sub(" ", text) if "[" in text else text)
    return words[1:] if len(words) > 1 and words[0] in ("a", "an", "the") else words


def read_title(text: str) -> Title:
    words = title_words(text)
    return Title(words, "".join(words), weigh(words), text[:MAX_LENGTH])


def weigh(words: list[str]) -> int:
    """Return the number of distinct telling words."""
    telling = [word for word in set(words) - UNTELLING_WORDS if not word.isdigit()]
    spelt = sum(map(str.isascii, telling))
    # A Chinese or Japanese word is about two ideographs long.
    return spelt + (len(telling) - spelt) // 2
