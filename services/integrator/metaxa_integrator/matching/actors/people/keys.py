"""Makes the keys of a person's mention. Each is enough to join the mentions that share it.

A key is a scope (a part of the given names, such as `j` or `john a`) with the family name and a
clue. It is made with the widest scope at which these reach the needed bits, so that it is shared
with as many forms of the name as it can vouch for.
"""

from collections.abc import Iterable

from metaxa_integrator.matching.actors.forms import (
    IDENTIFIED,
    KeyKind,
    NameForm,
    NameKeys,
    whole_key,
)
from metaxa_integrator.matching.actors.people import clues
from metaxa_integrator.matching.actors.people.census import KeyPlan
from metaxa_integrator.matching.actors.people.clues import Clue, Coauthor, RecordClues
from metaxa_integrator.matching.actors.people.names import person_form
from metaxa_integrator.matching.actors.people.rarity import EVEN_BITS, scopes

LARGE_TEAM = 50
"""In a larger team many share an initial, so a full name is matched only in full."""

CROWD_MARGIN = 4
"""The further bits that a clue needs when a name has very many mentions."""

_Reach = list[tuple[int, int]]
"""The bits and the key of each scope that needs a clue, the widest first."""


def is_whole(form: NameForm, plan: KeyPlan) -> bool:
    """Whether all mentions of the form are one person."""
    return bool(plan.deciding or plan.listed or form.orcid or form.homonym)


def needs_clues(plan: KeyPlan) -> bool:
    """Return whether a name needs clues. It needs none if its widest scope is rare enough."""
    return not plan.deciding & 1


class PersonKeys:
    """Makes the keys for one form of a name."""

    __slots__ = ("_deciding", "_form", "_needed", "_open", "_own", "_plan")

    def __init__(self, form: NameForm, plan: KeyPlan, needed: float) -> None:
        self._form = form
        self._plan = plan
        self._needed = needed + CROWD_MARGIN * plan.crowded
        self._open: _Reach = []
        self._own: _Reach = []
        self._deciding: list[int] = []
        salt = f"{form.family} {form.twin} "
        spelled_out = len(form.words.partition(" ")[0]) > 1
        for index, scope in enumerate(scopes(form.words)):
            bits = plan.bits(scope)
            if plan.deciding >> index & 1:
                self._deciding.append(whole_key(salt + scope.text, bits))
                if not index:
                    break
            elif not self._deciding:
                key = whole_key(salt + scope.text, bits)
                self._open.append((bits, key))
                if not spelled_out or scope.text[1] != ".":
                    self._own.append((bits, key))

    def of_name(self) -> NameKeys:
        """Return the keys that the form has whatever its records say."""
        form, keys = self._form, self._deciding.copy()
        if self._plan.listed:
            keys.append(whole_key(f"{form} {form.twin}", EVEN_BITS, KeyKind.LISTED))
        if form.orcid:
            keys.append(whole_key(form.orcid, IDENTIFIED, KeyKind.IDENTIFIER))
        if form.homonym:
            text = f"{form.family} {form.words} {form.homonym}"
            keys.append(whole_key(text, IDENTIFIED, KeyKind.IDENTIFIER))
        return NameKeys(is_whole(form, self._plan), keys, keys)

    def of_mention(self, around: RecordClues, term: str, position: int) -> dict[int, Clue]:
        """Return the keys that a mention's record gives it, each with the clue behind it."""
        keys: dict[int, Clue] = {}
        team = around.record.names.get(term, ())
        if not self._open or position >= len(team):
            return keys
        name = team[position]
        reach = self._open if len(team) <= LARGE_TEAM else self._own
        if name.ids and self._needed <= clues.AUTHOR_ID_BITS:
            family = whole_key(f"{self._form.family} {self._form.twin}", 0)
            keys |= {family + clue.key: clue for clue in clues.author_ids(name)}
        if not reach:
            return keys
        common: list[Coauthor] = []
        if len(team) > 1:
            common = self._add_coauthors(keys, reach, around.coauthors(term), person_form(name))
        if name.affiliations:
            self._add_affiliations(keys, reach, clues.affiliations(name), around, common)
        has_references = term == "author" and "cites" in around.record.statements
        if has_references:
            self._add(keys, reach, around.own_works(name))
        if not self._plan.crowded:
            self._add_subjects(keys, reach, around, has_references)
        return keys

    def _add_affiliations(
        self,
        keys: dict[int, Clue],
        reach: _Reach,
        affiliations: list[Clue],
        around: RecordClues,
        common: list[Coauthor],
    ) -> None:
        self._add(keys, reach, affiliations)
        if self._needed - reach[0][0] > clues.AFFILIATION_BITS and not self._plan.crowded:
            coauthors = sorted(each.by_initial for each in common)[-clues.MOST_PAIRED :]
            self._add(keys, reach, clues.sums(affiliations[:2], [*around.channels(), *coauthors]))

    def _add_subjects(
        self, keys: dict[int, Clue], reach: _Reach, around: RecordClues, has_references: bool
    ) -> None:
        """Add the clues that anyone in the field may share: channel, title and cited works."""
        if self._needed - reach[-1][0] <= clues.CHANNEL_BITS:
            self._add(keys, reach, around.channels())
        if self._plan.vague or not self._own:
            return
        missing = self._needed - self._own[-1][0]
        if has_references and missing <= clues.CITED_BITS:
            self._add(keys, self._own, around.cited())
        if missing <= clues.PHRASE_BITS:
            self._add(keys, self._own, around.phrases())
        elif missing <= clues.THREE_WORDS_BITS:
            self._add(keys, self._own, around.triples())
            self._add(keys, self._own, clues.sums(around.channels()[:1], around.phrases()))

    def _add(self, keys: dict[int, Clue], reach: _Reach, found: Iterable[Clue]) -> None:
        for clue in found:
            for bits, key in reach:
                if bits + clue.bits >= self._needed:
                    keys[key + clue.key] = clue
                    break

    def _add_coauthors(
        self, keys: dict[int, Clue], reach: _Reach, team: Iterable[Coauthor], own: NameForm | None
    ) -> list[Coauthor]:
        """Add the coauthors' keys, and return the coauthors who are too common by their initial."""
        bits, key = reach[0]
        common = []
        for coauthor in team:
            if coauthor.form == own:
                continue
            clue = coauthor.by_initial
            # A coauthor's full name is the safer clue, so the initial must more than suffice.
            if bits + clue.bits >= self._needed + (coauthor.by_name is not None):
                keys[key + clue.key] = clue
            else:
                common.append(coauthor)
                if coauthor.by_name:
                    self._add(keys, self._own, [coauthor.by_name])
                else:
                    self._add(keys, reach[1:], [clue])
        if len(common) > 1:
            self._add(keys, reach, clues.pairs(common))
        return common
