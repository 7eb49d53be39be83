"""Counts of the personal names in a graph, and what follows from them for each name.

A block is the names with one family name and first initial. A stem is a first given name.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from functools import lru_cache
from typing import Any, Protocol

import msgspec
from msgspec import Struct

from metaxa_integrator.evidence.actors.forms import Form, digest
from metaxa_integrator.evidence.actors.mentions import Member, packed
from metaxa_integrator.evidence.people.names import INITIAL_BITS, could_be_one, is_initial
from metaxa_integrator.evidence.people.rarity import LARGE_FAMILY, Scope, agree, family_bits, scopes

CROWD = 1000
"""Among more mentions of one name than this, channels and title words agree by chance."""

_FEW_STEMS = 12


class Plan(Struct, frozen=True, array_like=True, omit_defaults=True, gc=False):
    """All that a name's keys depend on, beside its own record."""

    family_bits: int = 0
    deciding: int = 0
    """A bit for each of the name's scopes that is rare, and that no two people share."""
    listed: bool = False
    crowded: bool = False
    vague: bool = False
    """It has only an initial, in a large family."""


class Tally(Struct, array_like=True, gc=False):
    mentions: int = 0
    listed: int = 0
    """How many of them are in name lists."""
    sample: int = 0
    """One of them, packed, or 0."""
    plan: Plan = Plan()


class Rows(Protocol):
    def read_census(self, keys: Collection[int]) -> dict[int, bytes]: ...

    def write_census(self, rows: Mapping[int, bytes | None]) -> None: ...


Block = dict[str, dict[str, Tally]]
"""By stem, and by the rest of the form."""
Family = dict[str, int]
"""The number of stems, by initial."""

_Place = tuple[str, str]
_ByForm = Mapping[Form, list[Member]]


class Census:
    """The part of the counts that one batch touches."""

    def __init__(self, rows: Rows, needed: float) -> None:
        self._rows = rows
        self._needed = needed
        self._keys: dict[_Place, int] = {}
        self._families: dict[str, Family] = {}
        self._blocks: dict[_Place, Block] = {}
        self._tallies: dict[Form, Tally] = {}
        self._to_review: dict[_Place, set[str]] = defaultdict(set)

    def update(self, gone: _ByForm, come: _ByForm) -> list[Form]:
        """Count the changes, and give the old names whose plan is no longer what it was."""
        forms = {form for form in (*gone, *come) if form.family}
        self.read(forms)
        self._count(gone, come)
        self._check(forms)
        changed = self._recount_families()
        stale = [form for place in self._to_review for form in self._review(place)]
        families = [((family, "*"), self._families[family]) for family in changed]
        self._rows.write_census(
            {
                self._keys[place]: msgspec.msgpack.encode(value) if value else None
                for place, value in (*families, *self._blocks.items())
            }
        )
        return stale

    def read(self, forms: Iterable[Form]) -> None:
        self._read_blocks({(form.family, form.words[:1]) for form in forms})

    def plan(self, form: Form) -> Plan:
        return self._tally(form).plan

    def namesakes(self, form: Form) -> Iterator[tuple[Form, int]]:
        """Names that could be the same person's, each with a mention."""
        block = self._blocks[form.family, form.words[:1]]
        for stem in block if len(block) <= _FEW_STEMS else [_stem(form)]:
            if len(block[stem]) <= _FEW_STEMS:
                for other, tally in _variants(form.family, block[stem]):
                    if tally.sample and could_be_one(form, other):
                        yield other, tally.sample

    def _read_blocks(self, places: Iterable[_Place]) -> None:
        decode = msgspec.msgpack.Decoder(Block).decode
        for place, row in self._fetch(p for p in places if p not in self._blocks):
            self._blocks[place] = decode(row) if row else {}

    def _fetch(self, places: Iterable[_Place]) -> list[tuple[_Place, bytes | None]]:
        keys = {place: digest(" ".join(place)) for place in places}
        self._keys |= keys
        rows = self._rows.read_census(keys.values())
        return [(place, rows.get(key)) for place, key in keys.items()]

    def _tally(self, form: Form) -> Tally:
        if (tally := self._tallies.get(form)) is None:
            place, stem = (form.family, form.words[:1]), _stem(form)
            variants = self._blocks[place].setdefault(stem, {})
            if (tally := variants.get(variant := _variant(form))) is None:
                tally = variants[variant] = Tally()
                self._to_review[place].add(stem)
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

    def _check(self, forms: Iterable[Form]) -> None:
        """Drop the names that have no mention left, and note those whose plan may change."""
        for form in forms:
            tally = self._tallies[form]
            state = (tally.listed > 0, tally.mentions > CROWD)
            if tally.mentions and state == (tally.plan.listed, tally.plan.crowded):
                continue
            place, stem = (form.family, form.words[:1]), _stem(form)
            self._to_review[place].add(stem)
            if not tally.mentions and stem in (block := self._blocks[place]):
                block[stem].pop(_variant(form), None)
                if not block[stem]:
                    del block[stem]

    def _recount_families(self) -> set[str]:
        """Give those whose counts changed. All blocks of one that passed a step are reviewed."""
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
        stepped = [
            (family, initial)
            for family in changed
            if self._standing(family) != before[family]
            for initial in self._families[family]
        ]
        self._read_blocks(stepped)
        for place in stepped:
            self._to_review[place].update(self._blocks[place])
        return changed

    def _standing(self, family: str) -> tuple[int, bool]:
        """Its bits, and whether it is large."""
        stems = sum(self._families[family].values())
        return family_bits(family, stems), stems > LARGE_FAMILY

    def _review(self, place: _Place) -> Iterator[Form]:
        family, block = place[0], self._blocks[place]
        bits, large = self._standing(family)
        # Where initials can decide, one stem bears on the others. Such families are small.
        stems = block if bits + 2 * INITIAL_BITS >= self._needed else self._to_review[place]
        names = [name for stem in stems for name in _variants(family, block.get(stem, {}))]
        shared = _contested([form for form, _ in names], self._needed - bits)
        for form, tally in names:
            deciding = _deciding(form.words, self._needed - bits, shared)
            vague = large and is_initial(_stem(form))
            plan = Plan(bits, deciding, tally.listed > 0, tally.mentions > CROWD, vague)
            if plan != tally.plan:
                if tally.plan.family_bits:
                    yield form
                tally.plan = plan


def _contested(forms: list[Form], needed: float) -> frozenset[Scope]:
    """The scopes that would be rare enough, were they not seen with different people."""
    if len(forms) < 2:
        return frozenset()
    sharers = defaultdict(list)
    for form in forms:
        for scope in scopes(form.words):
            if scope.bits >= needed:
                sharers[scope].append(form)
    return frozenset(scope for scope, each in sharers.items() if len(each) > 1 and not agree(each))


@lru_cache(maxsize=16384)
def _deciding(words: str, needed: float, contested: frozenset[Scope]) -> int:
    return sum(
        1 << index
        for index, scope in enumerate(scopes(words))
        if scope.bits >= needed and scope not in contested
    )


def _stem(form: Form) -> str:
    return form.words.partition(" ")[0]


def _variant(form: Form) -> str:
    return f"{form.words}|{form.suffix}|{form.orcid}|{form.homonym}".rstrip("|")


def _variants(family: str, tallies: Mapping[str, Tally]) -> Iterator[tuple[Form, Tally]]:
    for variant, tally in tallies.items():
        parts: list[Any] = variant.split("|")
        yield Form(family, *parts), tally
