"""The keys of a person's mention. Each is enough to join the mentions that share it.

A key is a scope of the name together with a clue. It is made with the widest scope at which the
two reach the needed bits, so that it is shared with as many forms of the name as it can vouch for.
"""

from collections.abc import Iterable

from metaxa_integrator.evidence.actors.forms import IDENTIFIED, Form, Kind, NameKeys, whole_key
from metaxa_integrator.evidence.people import clues
from metaxa_integrator.evidence.people.census import Plan
from metaxa_integrator.evidence.people.clues import Clue, Surroundings
from metaxa_integrator.evidence.people.rarity import EVEN_BITS, scopes

LARGE_TEAM = 50
"""In a larger team many share an initial, so a full name is matched only in full."""

_Reach = list[tuple[int, int]]
"""The bits and the key of each scope that needs a clue, the widest first."""


class PersonKeys:
    def __init__(self, form: Form, plan: Plan, needed: float) -> None:
        self._form = form
        self._plan = plan
        self._needed = needed
        self._open: _Reach = []
        self._own: _Reach = []
        self._deciding: list[int] = []
        salt = f"{form.family} {form.twin} "
        spelled_out = len(form.words.partition(" ")[0]) > 1
        for index, scope in enumerate(scopes(form.words)):
            bits = plan.family_bits + scope.bits
            key = whole_key(salt + scope.text, bits)
            if plan.deciding >> index & 1:
                self._deciding.append(key)
                if not index:
                    break
            elif not self._deciding:
                self._open.append((bits, key))
                if not spelled_out or scope.text[1] != ".":
                    self._own.append((bits, key))
        self.whole = bool(plan.deciding or plan.listed or form.orcid or form.homonym)
        self.needs_clues = bool(self._open)

    def of_name(self) -> NameKeys:
        form, keys = self._form, self._deciding.copy()
        if self._plan.listed:
            keys.append(whole_key(f"{form} {form.twin}", EVEN_BITS, Kind.LISTED))
        if form.orcid:
            keys.append(whole_key(form.orcid, IDENTIFIED, Kind.IDENTIFIER))
        if form.homonym:
            text = f"{form.family} {form.words} {form.homonym}"
            keys.append(whole_key(text, IDENTIFIED, Kind.IDENTIFIER))
        return NameKeys(self.whole, keys, keys)

    def of_mention(self, around: Surroundings, term: str, position: int) -> dict[int, Clue]:
        """Each key, with the clue that it was made of."""
        keys: dict[int, Clue] = {}
        team = around.record.names.get(term, ())
        if not self._open or position >= len(team):
            return keys
        name = team[position]
        reach = self._open if len(team) <= LARGE_TEAM else self._own
        if len(team) > 1:
            self._add_coauthors(keys, reach, [c for c in around.coauthors(term) if c.name != name])
        if name.affiliations:
            self._add(keys, reach, clues.affiliations(name))
        if self._plan.crowded:
            return keys
        if self._suffices(reach, clues.CHANNEL_BITS):
            self._add(keys, reach, around.channels)
        if self._suffices(self._own, clues.PHRASE_BITS):
            self._add(keys, self._own, around.phrases)
        elif self._suffices(self._own, clues.THREE_WORDS_BITS):
            self._add(keys, self._own, around.triples)
        return keys

    def _suffices(self, reach: _Reach, bits: int) -> bool:
        return bool(reach) and reach[-1][0] + bits >= self._needed

    def _add(self, keys: dict[int, Clue], reach: _Reach, found: Iterable[Clue]) -> None:
        for clue in found:
            for bits, key in reach:
                if bits + clue.bits >= self._needed:
                    keys[key + clue.key] = clue
                    break

    def _add_coauthors(
        self, keys: dict[int, Clue], reach: _Reach, coauthors: Iterable[clues.Coauthor]
    ) -> None:
        if not reach:
            return
        bits, key = reach[0]
        common = []
        for coauthor in coauthors:
            clue = coauthor.by_initial
            if bits + clue.bits >= self._needed:
                keys[key + clue.key] = clue
            else:
                common.append(coauthor)
                self._add(keys, reach, filter(None, (clue, coauthor.by_name)))
        if len(common) > 1:
            self._add(keys, reach, clues.pairs(common))
