"""What a channel's name says, and whether two names can be the same one."""

import re
from functools import lru_cache
from typing import Literal, NamedTuple

from metaxa_graph.text.abbreviations import LINKING_WORDS
from metaxa_graph.text.abbreviations import abbreviates as abbreviates
from metaxa_integrator.matching.text.words import word_set, words_of

Likeness = Literal["same", "abbreviated", "acronym", "contained", "related", "unlike"]
Genre = Literal["journal", "conference", "repository", ""]

_MAX_LENGTH = 300
_MAX_WORDS = 24
_CONFERENCE_WORDS = word_set(
    "conference conf symposium symp sympos workshop workshops congress colloquium meeting"
)
_JOURNAL_WORDS = word_set(
    "journal j transactions trans letters lett magazine bulletin bull quarterly annals"
)
_REPOSITORY = re.compile(
    r"rxiv|\b(?:e ?|pre)prints?\b|repositor|working paper|\btech\w* rep"
    r"|^(?:appear|press|submitted|unpublished|manuscript)\b"
)
# Words that come and go between citations of one channel.
_FRAME_WORDS = word_set("proceedings proc annual th")
_EVENT_WORDS = _FRAME_WORDS | _CONFERENCE_WORDS | word_set("international intl int")
_CUT_TO_A_LETTER = word_set(
    "journal new proc proceedings quarterly royal trans transactions tijdschrift zeitschrift"
)
_SHORT_YEAR = re.compile(r"['’]\d\d\b")
_NUMBERING = re.compile(r"\d+(?:st|nd|rd|th)|(?:19|20)\d\d")


class ChannelName(NamedTuple):
    """A channel's name as it is compared, and the kind of channel that its words suggest."""

    words: tuple[str, ...]
    """Its words without linking words, years and ordinal numbers."""
    genre: Genre


@lru_cache(maxsize=8192)
def read_channel(text: str) -> ChannelName:
    every = words_of(_SHORT_YEAR.sub("", text[:_MAX_LENGTH]))
    words = [
        word
        for place, word in enumerate(every, 1)
        # A last letter names a section: Physical Review A.
        if (word not in LINKING_WORDS or (len(word) == 1 and place == len(every)))
        and not _NUMBERING.fullmatch(word)
    ]
    return ChannelName(tuple(words[:_MAX_WORDS]), _genre(words))


def _genre(words: list[str]) -> Genre:
    if _REPOSITORY.search(" ".join(words)):
        return "repository"
    conference = not _CONFERENCE_WORDS.isdisjoint(words)
    if conference != (not _JOURNAL_WORDS.isdisjoint(words)):
        return "conference" if conference else "journal"
    return ""


@lru_cache(maxsize=16384)
def compare_channels(a: ChannelName, b: ChannelName) -> Likeness:
    """Return the closest way in which two names are alike."""
    if a.words == b.words:
        return "same"
    if len(a.words) == len(b.words) and all(map(_is_same_word, a.words, b.words)):
        return "abbreviated"
    if _has_acronym(a.words, b.words) or _has_acronym(b.words, a.words):
        return "acronym"
    core_a, core_b = core_words(a), core_words(b)
    if _is_within(core_a, core_b) or _is_within(core_b, core_a):
        return "contained"
    generic = _EVENT_WORDS | _JOURNAL_WORDS
    if any(_is_same_word(x, y) for x in core_a for y in core_b if not {x, y} & generic):
        return "related"
    return "unlike"


def _is_same_word(a: str, b: str) -> bool:
    return abbreviates(a, b) or abbreviates(b, a)


def core_words(name: ChannelName) -> tuple[str, ...]:
    """Return the name without the words that come and go between citations of a conference."""
    if name.genre != "conference" and len(name.words) > 2:
        return name.words
    return tuple(word for word in name.words if word not in _FRAME_WORDS) or name.words


def acronyms_of(name: ChannelName) -> set[str]:
    """Return its initials, with and without a leading "International Conference" and the like."""
    words = core_words(name)
    subject = [word for word in words if word not in _EVENT_WORDS]
    return {"".join(word[0] for word in each) for each in (words, subject)}


def outline(words: tuple[str, ...]) -> str:
    """Return a key that survives abbreviation: the initials, and how the last two words begin."""
    telling = [word[:2] for word in words if len(word) > 1 and word not in _CUT_TO_A_LETTER]
    return " ".join(("".join(word[0] for word in words), *telling[-2:]))


def _is_within(part: tuple[str, ...], whole: tuple[str, ...]) -> bool:
    rest = iter(whole)
    return bool(part) and all(any(_is_same_word(word, other) for other in rest) for word in part)


def _has_acronym(short: tuple[str, ...], long: tuple[str, ...]) -> bool:
    """Tell whether `short`, less words such as "Proc.", is one word made of `long`'s initials."""
    rest = [word for word in short if word not in _EVENT_WORDS]
    if len(rest) != 1 or len(rest[0]) < 3:
        return False
    return rest[0] in "".join(word[0] for word in long)
