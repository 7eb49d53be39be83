"""Reads the clues to who an author is: coauthors, affiliations, ids, channel, title, citations."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import chain, combinations, islice, repeat

from msgspec import Struct

from metaxa_formats.model import Name, Record
from metaxa_integrator.matching.actors.forms import KeyKind, NameForm, clue_key, kind_of, pair_key
from metaxa_integrator.matching.actors.people.citations import Citations, Work
from metaxa_integrator.matching.actors.people.names import (
    INITIAL_BITS,
    given_bits,
    listed_family_bits,
    person_form,
)
from metaxa_integrator.matching.text.addresses import institution_keys, read_address
from metaxa_integrator.matching.text.channel_names import read_channel
from metaxa_integrator.matching.text.words import LINKING_WORDS, word_set, words_of

AFFILIATION_BITS = 7
CHANNEL_BITS = 6
PHRASE_BITS = 6
LOOSE_PHRASE_BITS = 4
THREE_WORDS_BITS = 7
PAIR_BITS = 12
SUM_BITS = 10
CITED_BITS = 7
SELF_CITED_BITS = 12
AUTHOR_ID_BITS = 40

MOST_COAUTHORS = 8
MOST_PAIRED = 4
MOST_AFFILIATIONS = 4
MOST_CHANNELS = 2
MOST_PHRASES = 8
MOST_WORDS = 5
MOST_IDS = 4

# Someone has some twenty coauthors, and so twenty chances to share one's name with a namesake.
_COAUTHOR_DISCOUNT = 4
_UNLISTED_FAMILY_BITS = 14
_BROAD_CHANNELS = ("publication series", "database")
_TITLE_LENGTH = 300
_STEM_LENGTH = 6
# Looking up a member of an enum takes as long as making a key.
_TITLE, _COAUTHOR = KeyKind.TITLE, KeyKind.COAUTHOR

_EMPTY_WORDS = LINKING_WORDS | word_set("""
    about after among are based between can during how new not over some their through toward
    towards under using what when why within without
""")
# Any field's titles have these, so they count only beside another word.
_GENERAL_WORDS = """
    adaptive algorithm analysis application approach assessment associated case clinical comparison
    computer control data design detection development dynamic editor editorial effect efficient
    environment estimation evaluation experience experimental factor fast foreword framework
    function general guest high human impact implementation improved information introduction issue
    large level low management method model modeling multi network non novel number one optimal
    paper part patient performance preface problem process property report research result review
    role scale scheme section simple special strategy structure study support system technique
    test theory three time title treatment two type use volume
"""


_SENTENCES = {
    KeyKind.COAUTHOR: "Both write with {}",
    KeyKind.AFFILIATION: "Both are at {}",
    KeyKind.CHANNEL: "Both publish in {}",
    KeyKind.TITLE: "Both titles have “{}”",
    KeyKind.IDENTIFIER: "Both have the author id {}",
}


class Clue(Struct, order=True, gc=False):
    """One fact about a mention that another mention may share, with its worth in bits."""

    bits: int
    key: int
    pattern: str
    parts: tuple[str, ...] = ()
    sentence: str = ""
    """How an explanation presents its text, where its key's kind does not say."""
    terms: tuple["Clue", ...] = ()
    """The weaker clues of which it is the sum."""

    @property
    def reason(self) -> str:
        """The sentence that explains a join by this clue."""
        if self.terms:
            first, second = (term.reason for term in self.terms)
            return f"{first}, and {second[0].lower()}{second[1:]}"
        return (self.sentence or _SENTENCES[kind_of(self.key)]).format(self.text)

    @property
    def text(self) -> str:
        """The clue for a person to read. Few are ever shown, so it is not made beforehand."""
        return self.pattern.format(*self.parts) if self.parts else self.pattern


class Coauthor(Struct, gc=False):
    """A coauthor as a clue, by initial and, where the record gives it, by first name."""

    by_initial: Clue
    by_name: Clue | None
    form: NameForm


class RecordClues:
    """A record's clues, each worked out when it is first wanted."""

    __slots__ = (
        "_channels",
        "_citations",
        "_cited",
        "_coauthors",
        "_phrases",
        "_triples",
        "record",
    )

    def __init__(self, record: Record) -> None:
        self.record = record
        self._coauthors: dict[str, list[Coauthor]] = {}
        self._channels: list[Clue] | None = None
        self._phrases: list[Clue] | None = None
        self._triples: list[Clue] | None = None
        self._citations: Citations | None = None
        self._cited: list[Clue] | None = None

    def coauthors(self, term: str) -> list[Coauthor]:
        """Return the coauthors, or the rarest of many, which a team's papers share."""
        if (found := self._coauthors.get(term)) is None:
            found = list(filter(None, map(_coauthor, self.record.names.get(term, ()))))
            if len(found) > MOST_COAUTHORS:
                found = sorted(found, key=_rarest_first)[:MOST_COAUTHORS]
            self._coauthors[term] = found
        return found

    def channels(self) -> list[Clue]:
        if self._channels is None:
            names = self.record.statements.get("channel", ())[:MOST_CHANNELS]
            kinds = chain(self.record.channel_kinds, repeat(""))
            self._channels = list(filter(None, map(_channel, names, kinds)))
        return self._channels

    def phrases(self) -> list[Clue]:
        """Return the pairs of neighbouring words in the title."""
        if self._phrases is None:
            self._phrases = _phrases(self._title_words())
        return self._phrases

    def triples(self) -> list[Clue]:
        """Return the sets of three among the title's first subject words."""
        if self._triples is None:
            self._triples = _triples(self._title_words())
        return self._triples

    def cited(self) -> list[Clue]:
        """Return a sample of the works that the record cites."""
        if self._cited is None:
            works = self._read_citations().sample()
            self._cited = [_work(work, CITED_BITS, "Both cite {}") for work in works]
        return self._cited

    def own_works(self, name: Name) -> list[Clue]:
        """Return the record's own work, and those that it cites by an author of this name."""
        sentence = "Both have written or cite {}, a work under this name"
        works = self._read_citations().by_author(name)
        return [_work(work, SELF_CITED_BITS, sentence) for work in works]

    def _read_citations(self) -> Citations:
        if self._citations is None:
            self._citations = Citations(self.record)
        return self._citations

    def _title_words(self) -> list[str]:
        return words_of(self.record.statements.get("title", [""])[0][:_TITLE_LENGTH])


def _phrases(words: list[str]) -> list[Clue]:
    general, found = _general_stems(), []
    a = first = ""
    for second in words:
        b = _stem(second)
        if a and b and not (a in general and b in general):
            bits = LOOSE_PHRASE_BITS if a in general or b in general else PHRASE_BITS
            found.append(Clue(bits, clue_key(f"{a} {b}", bits, _TITLE), "{} {}", (first, second)))
        a, first = b, second
    return found[:MOST_PHRASES]


def _triples(words: list[str]) -> list[Clue]:
    general, bits = _general_stems(), THREE_WORDS_BITS
    by_stem = {stem: word for word in words if (stem := _stem(word)) and stem not in general}
    places = {word: place for place, word in enumerate(words)}
    chosen = sorted(islice(by_stem.items(), MOST_WORDS))
    return [
        Clue(bits, clue_key(f"{a} {b} {c}", bits, _TITLE), "{}, {}, {}", (first, second, third))
        for (a, first), (b, second), (c, third) in combinations(chosen, 3)
        # Three words in a row are one term, such as "wireless sensor networks".
        if max(at := (places[first], places[second], places[third])) - min(at) > 2
    ]


def affiliations(name: Name) -> list[Clue]:
    """Return a clue for each of the author's institutions, however the address spells it."""
    found = {
        key: institution.name
        for address in name.affiliations[:MOST_AFFILIATIONS]
        for key, institution in zip(
            institution_keys(address), read_address(address).institutions, strict=True
        )
    }
    return [
        _clue(key, AFFILIATION_BITS, KeyKind.AFFILIATION, shown)
        for key, shown in islice(found.items(), MOST_AFFILIATIONS)
    ]


def author_ids(name: Name) -> list[Clue]:
    """Return the ids that databases have given the author. They are keys without a name's."""
    return [_clue(id, AUTHOR_ID_BITS, KeyKind.IDENTIFIER, id) for id in name.ids[:MOST_IDS]]


def sums(firsts: Iterable[Clue], seconds: Sequence[Clue]) -> list[Clue]:
    """Return a clue for each pair of two weak ones. It is worth less than both, as they overlap."""
    return [
        Clue(SUM_BITS, pair_key(a.key, b.key, SUM_BITS, _TITLE), "", terms=(a, b))
        for a in firsts
        for b in seconds
    ]


def _work(work: Work, bits: int, sentence: str) -> Clue:
    """Keys have room for no further kind, so a cited work shares that of a title's words."""
    return Clue(bits, clue_key(f"cites {work.key}", bits, _TITLE), work.text, sentence=sentence)


def pairs(coauthors: Sequence[Coauthor]) -> list[Clue]:
    """Return a clue for each two coauthors, whose names are too common to count alone."""
    chosen = sorted(coauthor.by_initial for coauthor in coauthors)[-MOST_PAIRED:]
    return [
        Clue(PAIR_BITS, pair_key(a.key, b.key, PAIR_BITS, _COAUTHOR), "{} and {}", (a.text, b.text))
        for a, b in combinations(chosen, 2)
    ]


@lru_cache(maxsize=16384)
def _stem(word: str) -> str:
    """Return the start of a word, or "" for a word that says nothing."""
    if word in _EMPTY_WORDS or word.isdigit() or (len(word) == 1 and word.isascii()):
        return ""
    return word.removesuffix("s").removesuffix("ie").removesuffix("y")[:_STEM_LENGTH]


@lru_cache(maxsize=1)
def _general_stems() -> frozenset[str]:
    return frozenset(map(_stem, _GENERAL_WORDS.split()))


def _clue(text: str, bits: int, kind: KeyKind, shown: str) -> Clue:
    return Clue(bits, clue_key(text, bits, kind), shown)


@lru_cache(maxsize=16384)
def _coauthor(name: Name) -> Coauthor | None:
    form = person_form(name)
    if form is None:
        return None
    bits = (listed_family_bits(form.family) or _UNLISTED_FAMILY_BITS) - _COAUTHOR_DISCOUNT
    stem = form.words.partition(" ")[0]
    shown = f"{name.given} {name.family}".strip()
    by_initial = _clue(f"{stem[:1]}. {form.family}", bits + INITIAL_BITS, KeyKind.COAUTHOR, shown)
    if given_bits(stem) <= INITIAL_BITS:
        return Coauthor(by_initial, None, form)
    by_name = _clue(f"{stem} {form.family}", bits + given_bits(stem), KeyKind.COAUTHOR, shown)
    return Coauthor(by_initial, by_name, form)


def _rarest_first(coauthor: Coauthor) -> tuple[int, int]:
    return -coauthor.by_initial.bits, coauthor.by_initial.key


@lru_cache(maxsize=8192)
def _channel(text: str, kind: str) -> Clue | None:
    if kind in _BROAD_CHANNELS:
        return None
    channel = read_channel(text)
    if not channel.words or channel.genre == "repository":
        return None
    words = [word[:4] for word in channel.words if word not in ("proceedings", "proc")]
    return _clue(" ".join(words), CHANNEL_BITS, KeyKind.CHANNEL, text)
