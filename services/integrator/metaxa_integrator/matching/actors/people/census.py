"""Counts the personal names in a graph, and decides from the counts what each name is worth.

A block is the names with one family name and first initial. A stem is a first given name. A scope
is a part of the given names that two forms may share (see `rarity.scopes`). A name's plan holds the
conclusions on which its keys depend.
"""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from functools import lru_cache
from itertools import chain
from typing import Any, Protocol

import msgspec
from msgspec import Raw, Struct

from metaxa_integrator.matching.actors.forms import NameForm, digest
from metaxa_integrator.matching.actors.mentions import ActorMention, packed
from metaxa_integrator.matching.actors.people.names import INITIAL_BITS, could_be_one, is_initial
from metaxa_integrator.matching.actors.people.rarity import (
    LARGE_FAMILY,
    GivenNamePart,
    agree,
    family_bits,
    scopes,
)

CROWD = 1000
"""Among more mentions of one name than this, channels and title words agree by chance."""

SELDOM = 8
"""A full name with at most so many mentions seldom has several bearers in one collection."""

_SELDOM_BITS = 3
_COMMONEST_BITS = 8
_FEW_STEMS = 12
_NO_SCOPES: frozenset[GivenNamePart] = frozenset()


class KeyPlan(Struct, frozen=True, array_like=True, omit_defaults=True, gc=False):
    """All that a name's keys depend on, beside its own record."""

    family_bits: int = 0
    deciding: int = 0
    """A bit for each of the name's scopes that is rare, and that no two people share."""
    listed: bool = False
    crowded: bool = False
    vague: bool = False
    """It has only an initial, in a large family."""
    seldom: bool = False
    """Its first name is spelled out, and has few mentions with this family name."""

    def bits(self, scope: GivenNamePart) -> int:
        """Return what the name is worth when another form shares this part of its given names."""
        return self.family_bits + _scope_bits(scope, self.seldom)

    def shared_bits(self, own: NameForm, other: NameForm) -> int:
        """Return what the part of the name that two forms have in common is worth."""
        shared = set(scopes(own.words)).intersection(scopes(other.words))
        return max(map(self.bits, shared), default=self.family_bits)


class NameCount(Struct, array_like=True, gc=False):
    """How many mentions one form of a name has, with its plan."""

    mentions: int = 0
    listed: int = 0
    """How many of them are in name lists."""
    sample: int = 0
    """One of them, packed, or 0."""
    plan: KeyPlan = KeyPlan()


class CensusRows(Protocol):
    """Where the counts are stored."""

    def read_census(self, keys: Collection[int]) -> dict[int, bytes]: ...

    def write_census(self, rows: Mapping[int, bytes | None]) -> None: ...


Variants = dict[str, NameCount]
"""The forms that have one stem, by the rest of the form."""
Block = dict[str, Raw | Variants]
"""By stem. A block grows with the graph, so only the stems that a batch needs are decoded."""
Family = dict[str, int]
"""The number of stems, by initial."""

_Place = tuple[str, str]
_ByForm = Mapping[NameForm, list[ActorMention]]


class NameCensus:
    """The part of the counts that one batch touches."""

    def __init__(self, rows: CensusRows, needed: float) -> None:
        self._rows = rows
        self._needed = needed
        self._decode_variants = msgspec.msgpack.Decoder(Variants).decode
        self._written: dict[int, bytes | None] = {}
        self._keys: dict[_Place, int] = {}
        self._families: dict[str, Family] = {}
        self._standings: dict[str, tuple[int, bool]] = {}
        self._blocks: dict[_Place, Block] = {}
        self._tallies: dict[NameForm, NameCount] = {}
        self._to_review: dict[_Place, set[str]] = defaultdict(set)

    def update(self, gone: _ByForm, come: _ByForm) -> list[NameForm]:
        """Count the changes, and return the old names whose plan has changed."""
        forms = [form for form in {**gone, **come} if form.family]
        self.read(forms)
        self._count(gone, come)
        for form in forms:
            self._check(form)
        changed = self._recount_families()
        stale = [form for place in self._to_review for form in self._review(place)]
        families = [((family, "*"), self._families[family]) for family in changed]
        encode = msgspec.msgpack.Encoder().encode
        self._written = {
            self._keys[place]: encode(value) if value else None
            for place, value in chain(families, self._blocks.items())
        }
        self._rows.write_census(self._written)
        # Decoded they take ten times the memory, and few of them are wanted again.
        for each in (self._blocks, self._families, self._keys, self._to_review):
            each.clear()
        return stale

    def read(self, forms: Iterable[NameForm]) -> None:
        """Load the counts of these names in one query."""
        self._read_blocks({(form.family, form.words[:1]) for form in forms})

    def plan(self, form: NameForm) -> KeyPlan:
        return (self._tallies.get(form) or self._tally(form)).plan

    def namesakes(self, form: NameForm) -> Iterator[tuple[NameForm, int]]:
        """Yield the names that could be the same person's, each with one of its mentions."""
        block = self._block(form)
        for stem in block if len(block) <= _FEW_STEMS else [_stem(form)]:
            if len(variants := self._variants(block, stem)) <= _FEW_STEMS:
                for other, tally in _names(form.family, stem, variants):
                    if tally.sample and could_be_one(form, other):
                        yield other, tally.sample

    def _block(self, form: NameForm) -> Block:
        """Return a name's block, loading it if the name was reached only through a link."""
        if (place := (form.family, form.words[:1])) not in self._blocks:
            self._read_blocks([place])
        return self._blocks[place]

    def _read_blocks(self, places: Iterable[_Place]) -> None:
        decode: Callable[[bytes], Any] = msgspec.msgpack.Decoder(dict[str, Raw]).decode
        for place, row in self._fetch(p for p in places if p not in self._blocks):
            self._blocks[place] = decode(row) if row else {}

    def _fetch(self, places: Iterable[_Place]) -> list[tuple[_Place, bytes | None]]:
        # The rows of a family lie side by side, and so mostly on one page of the database.
        keys = {place: _family_key(place[0]) + ord(place[1] or " ") for place in places}
        self._keys |= keys
        written = self._written
        unread = [key for key in keys.values() if key not in written]
        rows = self._rows.read_census(unread) if unread else {}
        return [(place, rows.get(key) or written.get(key)) for place, key in keys.items()]

    def _variants(self, block: Block, stem: str) -> Variants:
        variants = block.setdefault(stem, {})
        if isinstance(variants, Raw):
            variants = block[stem] = self._decode_variants(variants)
        return variants

    def _tally(self, form: NameForm) -> NameCount:
        stem, _, rest = form.words.partition(" ")
        variants = self._variants(self._block(form), stem)
        if (tally := variants.get(variant := _variant(form, rest))) is None:
            tally = variants[variant] = NameCount()
        self._tallies[form] = tally
        return tally

    def _count(self, gone: _ByForm, come: _ByForm) -> None:
        for form, members in gone.items():
            if form.family:
                tally = self._tally(form)
                tally.mentions -= len(members)
                tally.listed -= len(members) * form.listed
                if any(packed(member.mention) == tally.sample for member in members):
                    tally.sample = 0
        for form, members in come.items():
            if form.family:
                tally = self._tally(form)
                tally.mentions += len(members)
                tally.listed += len(members) * form.listed
                tally.sample = tally.sample or packed(members[0].mention)

    def _check(self, form: NameForm) -> None:
        """Drop the name if it has no mention left, and note it if its plan may change."""
        tally = self._tallies[form]
        plan, state = tally.plan, (tally.listed > 0, tally.mentions > CROWD)
        unchanged = tally.mentions and plan.family_bits and state == (plan.listed, plan.crowded)
        if unchanged and plan.seldom == self._is_seldom(self._block(form), _stem(form)):
            return
        stem, _, rest = form.words.partition(" ")
        self._to_review[place := (form.family, stem[:1])].add(stem)
        if not tally.mentions:
            variants = self._variants(self._blocks[place], stem)
            variants.pop(_variant(form, rest), None)
            if not variants:
                del self._blocks[place][stem]

    def _is_seldom(self, block: Block, stem: str) -> bool:
        if is_initial(stem):
            return False
        return sum(tally.mentions for tally in self._variants(block, stem).values()) <= SELDOM

    def _recount_families(self) -> set[str]:
        """Return the family names whose counts changed.

        If that changes what a family name is worth, all its blocks are marked for review.
        """
        decode = msgspec.msgpack.Decoder(Family).decode
        for (family, _), row in self._fetch({(family, "*") for family, _ in self._to_review}):
            self._families[family] = decode(row) if row else {}
        before = {family: self._standing(family) for family in self._families}
        changed = set()
        for family, initial in self._to_review:
            block, counts = self._blocks[family, initial], self._families[family]
            # L. and Leslie count as one.
            stems = len(block) - (initial in block and len(block) > 1)
            if stems != counts.get(initial, 0):
                changed.add(family)
                counts[initial] = stems
                if not stems:
                    del counts[initial]
        self._standings = before | {family: self._standing(family) for family in changed}
        stepped = [
            (family, initial)
            for family in changed
            if self._standings[family] != before[family]
            for initial in self._families[family]
        ]
        self._read_blocks(stepped)
        for place in stepped:
            self._to_review[place].update(self._blocks[place])
        return changed

    def _standing(self, family: str) -> tuple[int, bool]:
        """Return a family name's bits, and whether it has very many given names."""
        stems = sum(self._families[family].values())
        return family_bits(family, stems), stems > LARGE_FAMILY

    def _review(self, place: _Place) -> Iterator[NameForm]:
        family, block = place[0], self._blocks[place]
        bits, large = self._standings[family]
        # Where initials can decide, one stem bears on the others. Such families are small.
        stems = block if bits + 2 * INITIAL_BITS >= self._needed else self._to_review[place]
        names: list[tuple[NameForm, NameCount]] = []
        for stem in stems:
            if stem in block:
                names += _names(family, stem, self._variants(block, stem))
        shared = _contested(names, self._needed - bits)
        for form, tally in names:
            stem = _stem(form)
            seldom = self._is_seldom(block, stem)
            # The commonest family names have namesakes even in a small collection.
            counts_alone = seldom and bits > _COMMONEST_BITS
            deciding = _deciding(form.words, self._needed - bits, counts_alone, shared)
            vague = large and is_initial(stem)
            plan = KeyPlan(bits, deciding, tally.listed > 0, tally.mentions > CROWD, vague, seldom)
            if plan != tally.plan:
                if tally.plan.family_bits:
                    yield form
                tally.plan = plan


@lru_cache(maxsize=16384)
def _family_key(family: str) -> int:
    return digest(family)


def _contested(names: list[tuple[NameForm, NameCount]], needed: float) -> frozenset[GivenNamePart]:
    """Return the scopes that would be rare enough, were they not seen with different people."""
    if len(names) < 2:
        return _NO_SCOPES
    sharers = defaultdict(list)
    for form, _ in names:
        for scope in scopes(form.words):
            if _scope_bits(scope, seldom=True) >= needed:
                sharers[scope].append(form)
    contested = [scope for scope, each in sharers.items() if len(each) > 1 and not agree(each)]
    return frozenset(contested) or _NO_SCOPES


@lru_cache(maxsize=16384)
def _deciding(words: str, needed: float, seldom: bool, contested: frozenset[GivenNamePart]) -> int:
    return sum(
        1 << index
        for index, scope in enumerate(scopes(words))
        if _scope_bits(scope, seldom) >= needed and scope not in contested
    )


def _scope_bits(scope: GivenNamePart, seldom: bool) -> int:
    """Return its bits. An initial gains none, as all forms that share a key must value it alike."""
    is_spelled_out = "." not in scope.text[:2]
    return scope.bits + (_SELDOM_BITS if seldom and is_spelled_out else 0)


def _stem(form: NameForm) -> str:
    return form.words.partition(" ")[0]


def _variant(form: NameForm, later_words: str) -> str:
    return f"{later_words}|{form.suffix}|{form.orcid}|{form.homonym}".rstrip("|")


def _names(family: str, stem: str, variants: Variants) -> Iterator[tuple[NameForm, NameCount]]:
    for variant, tally in variants.items():
        parts: list[Any] = variant.split("|")
        parts[0] = f"{stem} {parts[0]}" if parts[0] else stem
        yield NameForm(family, *parts), tally
