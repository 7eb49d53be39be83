"""The `evidence` rules for people and organizations, as the engine calls them."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from itertools import takewhile
from operator import attrgetter

from metaxa_integrator.matching.actors.forms import KeyKind, NameForm, has_kind
from metaxa_integrator.matching.actors.grouping.keyring import BatchKeys, add_clues
from metaxa_integrator.matching.actors.grouping.labels import relabel
from metaxa_integrator.matching.actors.grouping.near_misses import near_misses
from metaxa_integrator.matching.actors.grouping.reading import read_members
from metaxa_integrator.matching.actors.grouping.reasons import Explainer
from metaxa_integrator.matching.actors.grouping.store import ActorStore
from metaxa_integrator.matching.actors.grouping.strands import Strands
from metaxa_integrator.matching.actors.mentions import ALIAS, ActorMention
from metaxa_integrator.matching.actors.people.census import NameCensus
from metaxa_integrator.matching.actors.people.clues import RecordClues
from metaxa_integrator.matching.actors.people.rarity import needed_bits
from metaxa_integrator.matching.contract import Batch, Constraints, Explanation, Matches, Mention

DEFAULT_PERCENT = 50


class ActorMatcher:
    """Groups a batch's mentions into people and organizations, and explains any pair."""

    def match(self, batch: Batch, constraints: Constraints[Mention]) -> Matches[Mention]:
        return _Update(batch, _needed(batch)).run(constraints)

    def explain(self, batch: Batch, first: Mention, second: Mention) -> Explanation:
        return Explainer(batch, _needed(batch)).explain(first, second)


def _needed(batch: Batch) -> float:
    return needed_bits(batch.thresholds.get("actor", DEFAULT_PERCENT))


class _Update:
    """One batch's work. See `grouping.strands` for what a strand is."""

    def __init__(self, batch: Batch, needed: float) -> None:
        self._batch = batch
        self._needed = needed
        store = ActorStore(batch.tx, batch.graph_id)
        self._strands = Strands(store)
        self._census = NameCensus(store, needed)
        self._keyring = BatchKeys(self._census, needed)

    def run(self, constraints: Constraints[Mention]) -> Matches[Mention]:
        strands = self._strands
        new, surroundings = read_members(self._batch, constraints)
        old, new = self._old_and_new(new, surroundings.keys() - self._batch.changed.keys())
        loose = _by_form(new)
        stale = strands.named(self._census.update(_by_form(old), loose))
        add_clues(self._keyring.needing_clues(loose), new, surroundings)
        del surroundings
        freed = strands.undo(stale | self._take_out(old, new))
        self._renew_clues([member for member in freed if member.strand in stale])
        for member in freed:
            loose[member.form].append(member)
        strands.add(loose, self._keyring)
        moved, founded = relabel(strands, self._batch.new_label)
        strands.save()
        misses = near_misses(strands, self._census, founded, self._needed)
        return Matches(self._labels(moved), near_misses=misses)

    def _old_and_new(
        self, new: list[ActorMention], unchanged: set[int]
    ) -> tuple[list[ActorMention], list[ActorMention]]:
        """Return the mentions of the batch's records, as they were and as they are."""
        old = self._strands.of_records(unchanged.union(self._batch.known))
        # An unchanged record may have been loaded in a newer version, which a later batch brings.
        # Until then it must neither gain nor lose a mention.
        before = {m.mention for m in old if m.mention[0] in unchanged}
        after = set(takewhile(lambda at: at[0] in unchanged, map(attrgetter("mention"), new)))
        if early := before ^ after:
            old, new = ([m for m in each if m.mention not in early] for each in (old, new))
        return old, new

    def _take_out(self, old: Sequence[ActorMention], new: Iterable[ActorMention]) -> set[int]:
        """Remove the old mentions, and return the strands that this may split or empties.

        A mention's label passes to the mention that replaces it.
        """
        by_id = self._strands.by_id
        records = {member.mention[0] for member in old}
        successors = {member.mention: member for member in new if member.mention[0] in records}
        weakened, regained = set(), set()
        for member in old:
            self._strands.take(member)
            kept: Sequence[int] = ()
            if (successor := successors.get(member.mention)) and successor.form == member.form:
                kept, successor.label = successor.clues, member.label
                regained.add(member.strand)
            finds_its_way_back = by_id[member.strand].whole or member.clues
            if not (finds_its_way_back and set(member.clues).issubset(kept)):
                weakened.add(member.strand)
        weakened.update(
            {member.strand for member in old if not by_id[member.strand].size} - regained
        )
        for member in old:
            if member.strand in weakened and member.mention in successors:
                successors[member.mention].label = member.label
        return weakened

    def _renew_clues(self, members: list[ActorMention]) -> None:
        """Make the mentions' keys anew, reading one record at a time as they may be many."""
        people = self._keyring.needing_clues({member.form for member in members})
        by_record = defaultdict(list)
        for member in members:
            member.clues = [key for key in member.clues if has_kind(key, KeyKind.DOCUMENT)]
            if member.form in people:
                by_record[member.mention[0]].append(member)
        for record_id, record in self._batch.stream(by_record):
            add_clues(people, by_record[record_id], {record_id: RecordClues(record)})

    def _labels(self, moved: Mapping[Mention, int]) -> dict[Mention, int]:
        changed, by_id = self._batch.changed, self._strands.by_id
        labels = {mention: label for mention, label in moved.items() if mention[1] != ALIAS}
        for id, members in self._strands.placed.items():
            label = by_id[id].label
            for member in members:
                mention = member.mention
                if (member.label != label or mention[0] in changed) and mention[1] != ALIAS:
                    labels[mention] = label
        return labels


def _by_form(members: Iterable[ActorMention]) -> dict[NameForm, list[ActorMention]]:
    grouped = defaultdict(list)
    for member in members:
        grouped[member.form].append(member)
    return grouped
