"""Scores whether two names mean one channel. A tally counts the votes on a name (see `votes`)."""

import re
from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import NamedTuple

from metaxa_integrator.matching.channels.votes import Kind
from metaxa_integrator.matching.clustering.judge import BlockingKeys
from metaxa_integrator.matching.features import Feature, Score, conflict
from metaxa_integrator.matching.text.channel_names import (
    ChannelName,
    abbreviates,
    acronyms_of,
    compare_channels,
    core_words,
    outline,
    read_channel,
)
from metaxa_integrator.matching.text.words import words_of

Tally = Mapping[tuple[Kind, str], int]

_QUALIFIER = re.compile(r"\(([^()]{1,60})\)\W{0,3}$")
# Shorter initials agree by chance, and count only where the name states them in brackets.
_SHORTEST_ACRONYM = 4


class ChannelProfile(NamedTuple):
    """A name, with what its votes show. Pairs are scored again only when this changes."""

    text: str
    name: ChannelName
    core: tuple[str, ...]
    qualifier: tuple[str, ...]
    """The words of a last note in brackets, which `name` and `core` leave out."""
    acronyms: frozenset[str]
    issns: frozenset[str] = frozenset()
    aliases: frozenset[str] = frozenset()
    """From name lists."""
    known: frozenset[str] = frozenset()
    """The names that it shares a document with."""
    met: frozenset[str] = frozenset()
    """Those that it shares too many with for a slip."""
    placed: frozenset[str] = frozenset()
    """Those that also give the same volume and page there."""
    usual: frozenset[str] = frozenset()
    """Those that are in three or more, and in most, of the documents that it shares."""


@lru_cache(maxsize=8192)
def read_name(text: str) -> ChannelProfile:
    """Return the profile of a name that has no votes."""
    note = _QUALIFIER.search(text)
    if note and not read_channel(text[: note.start()]).words:
        note = None
    name = read_channel(text[: note.start()] if note else text)
    qualifier = read_channel(note[1]).words if note else ()
    acronyms = {each for each in acronyms_of(name) if len(each) >= _SHORTEST_ACRONYM}
    if note and len(qualifier) == 1 and note[1].isupper() and not text.isupper():
        acronyms.update(qualifier)
    return ChannelProfile(text, name, core_words(name), qualifier, frozenset(acronyms))


def sum_up(channel: ChannelProfile, uses: int, tally: Tally) -> ChannelProfile:
    """Return the profile with the ISSNs and other names that enough votes support."""

    def voted(kind: Kind, least: float) -> frozenset[str]:
        return frozenset(
            other for (of, other), count in tally.items() if of == kind and count >= least
        )

    # A print and an online ISSN are both usual; one that few of the records give is a slip.
    most = max((count for (kind, _), count in tally.items() if kind == "issn"), default=0)
    issns = voted("issn", max(most / 3, min(2, uses / 10)))
    return channel._replace(
        # A conference's papers bear the ISSN of the series in which many conferences appear.
        issns=frozenset() if channel.name.genre == "conference" else issns,
        aliases=voted("alias", 1),
        known=voted("document", 1),
        met=voted("document", min(uses, max(2, uses / 10))),
        placed=voted("place", max(2, uses / 10)),
        usual=voted("document", max(3, 0.6 * tally.get(("documents", ""), 0), uses / 10)),
    )


def keys_of(channel: ChannelProfile) -> BlockingKeys:
    """Return the blocking keys through which a name finds the others worth comparing."""
    words = channel.core
    whole = " ".join(words) or " ".join(words_of(channel.text)) or channel.text
    texts = [f"name {whole}", *(f"issn {issn}" for issn in channel.issns)]
    texts += [f"pair {sorted((channel.text, other))}" for other in channel.known | channel.aliases]
    texts += [f"name {acronym}" for acronym in channel.acronyms]
    if len(words) > 1:
        texts.append(f"outline {outline(words)}")
    return BlockingKeys.of(texts, whole)


def compare(a: ChannelProfile, b: ChannelProfile) -> Score:
    return Score.of((*_names(a, b), *_issns(a, b), *_documents(a, b)))


def is_short_for(short: ChannelProfile, long: ChannelProfile) -> bool:
    """Whether the one name says less than the other, and so may fit further names too."""
    words, others = short.core, long.core
    if words == others:
        return bool(long.qualifier) and not short.qualifier
    if len(words) == 1:
        return words[0] in long.acronyms
    return len(words) == len(others) and all(map(abbreviates, words, others))


def _names(a: ChannelProfile, b: ChannelProfile) -> Iterator[Feature]:
    same = a.core == b.core
    vouched = bool(a.issns & b.issns) or _are_placed(a, b)
    if not (a.name.words and b.name.words):
        if words_of(a.text) == words_of(b.text) != []:
            yield Feature(100, "the names are the same")
    elif {a.name.genre, b.name.genre} == {"journal", "conference"} and not vouched:
        yield conflict("one is a conference, the other a journal")
    elif same and a.qualifier == b.qualifier:
        yield Feature(100, "the names are the same but for spelling and numbering")
    elif same and not (a.qualifier and b.qualifier):
        yield Feature(85, "one name adds a note in brackets")
    elif is_short_for(a, b) or is_short_for(b, a):
        yield Feature(80, "one name is short for the other")
    elif not same and (b.text in a.known or (a.issns and b.issns)) and _are_alike(a, b):
        yield Feature(45, "the names are alike")
    elif not (vouched or _are_usual(a, b)) and _are_sections(a, b):
        yield conflict("the names are those of different sections")


def _are_alike(a: ChannelProfile, b: ChannelProfile) -> bool:
    """Return whether the names resemble each other, which counts only beside other evidence."""
    return compare_channels(a.name, b.name) in ("abbreviated", "acronym", "contained")


def _are_sections(a: ChannelProfile, b: ChannelProfile) -> bool:
    """Return whether the names differ as "Physical Review A" and "Physical Review B" do."""
    x, y = a.name.words, b.name.words
    return (
        x[:-1] == y[:-1]
        and x[-1] != y[-1]
        and all(len(word) == 1 or word.isdigit() for word in (x[-1], y[-1]))
    )


def _issns(a: ChannelProfile, b: ChannelProfile) -> Iterator[Feature]:
    if a.issns & b.issns:
        yield Feature(75, "the ISSN is the same")
    elif a.issns and b.issns:
        # They may be the print and the online one, so a name that is the same outweighs it.
        yield Feature(-15, "the ISSNs differ")


def _documents(a: ChannelProfile, b: ChannelProfile) -> Iterator[Feature]:
    if _are_placed(a, b):
        yield Feature(80, "records of the same documents give both, with the same volume and page")
    elif _are_usual(a, b):
        yield Feature(75, "most documents that have one of the names, and another, have both")
    elif b.text in a.met or a.text in b.met:
        yield Feature(25, "records of the same documents give both")


def _are_placed(a: ChannelProfile, b: ChannelProfile) -> bool:
    return b.text in a.placed or a.text in b.placed


def _are_usual(a: ChannelProfile, b: ChannelProfile) -> bool:
    return b.text in a.usual and a.text in b.usual
