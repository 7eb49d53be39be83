"""The `evidence` rules for people and organizations, as the engine calls them."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from metaxa_integrator.evidence.actors.authorships import Authorships
from metaxa_integrator.evidence.actors.forms import Form, Kind, kind_of
from metaxa_integrator.evidence.actors.keyring import Keyring
from metaxa_integrator.evidence.actors.labels import relabel
from metaxa_integrator.evidence.actors.mentions import ALIAS, is_listed, unpacked
from metaxa_integrator.evidence.actors.near_misses import near_misses
from metaxa_integrator.evidence.actors.reading import read_authorships
from metaxa_integrator.evidence.actors.reasons import Explainer
from metaxa_integrator.evidence.actors.store import Member, Store
from metaxa_integrator.evidence.actors.strands import Loose, Naming, Strands
from metaxa_integrator.evidence.people.census import Census, Change
from metaxa_integrator.evidence.people.rarity import needed_bits
from metaxa_integrator.matching import Batch, Constraints, Matches, Mention, Verdict

DEFAULT_PERCENT = 50


class ActorMatcher:
    def match(self, batch: Batch, constraints: Constraints[Mention]) -> Matches[Mention]:
        return _Update(batch).run(constraints)

    def explain(self, batch: Batch, first: Mention, second: Mention) -> Verdict:
        return Explainer(batch, _needed(batch)).explain(first, second)


def _needed(batch: Batch) -> float:
    return needed_bits(batch.thresholds.get("actor", DEFAULT_PERCENT))


class _Update:
    def __init__(self, batch: Batch) -> None:
        self._batch = batch
        self._store = Store(batch.tx, batch.graph_id)
        self._strands = Strands(self._store)
        self._census = Census(self._store, _needed(batch))
        self._keyring = Keyring(self._census, _needed(batch))

    def run(self, constraints: Constraints[Mention]) -> Matches[Mention]:
        batch, strands = self._batch, self._strands
        named, records = read_authorships(batch, constraints)
        self._keyring.add_records(records)
        unchanged = records.keys() - batch.changed.keys()
        old = self._store.members_of_records(unchanged.union(batch.known))
        old = _as_integrated(named, old, unchanged)
        strands.load(member.strand for member in old)

        stale = self._count(named.forms, old)
        clues = self._keyring.clues_of(named)
        weakened, labels = self._take(old, named.forms, clues)
        loose: dict[Form, list[Loose]] = defaultdict(list)
        for mention, form in named.forms.items():
            loose[form].append(Loose(mention, clues[mention], labels.get(mention, 0)))
        for form, one in self._undo(stale, weakened):
            loose[form].append(one)
        strands.add(loose, Naming(self._keyring.is_whole, self._keyring.of_name))

        moved, founded = relabel(strands, batch.new_label)
        strands.save()
        return Matches(
            self._labels(moved),
            near_misses=near_misses(strands, self._census, founded, _needed(batch)),
        )

    def _count(self, forms: Mapping[int, Form], old: Sequence[Member]) -> set[int]:
        """Bring the census up to date, and give the strands whose keys that has made stale."""
        before = {member.mention: self._strands.by_id[member.strand].form for member in old}
        return self._strands.named(self._census.update(_changes(before), _changes(forms)))

    def _take(
        self, old: Sequence[Member], forms: Mapping[int, Form], clues: Mapping[int, Sequence[int]]
    ) -> tuple[set[int], dict[int, int]]:
        """Take out the mentions that are read anew.

        Give the strands that this may split or has emptied, and the labels that go along.
        """
        by_id = self._strands.by_id
        weakened, staying = set(), set()
        for member in old:
            strand = by_id[member.strand]
            self._strands.take(member)
            kept: Sequence[int] = ()
            if forms.get(member.mention) == strand.form:
                kept = clues[member.mention]
                staying.add(member.mention)
            if not (strand.whole or member.clues) or not set(member.clues).issubset(kept):
                weakened.add(member.strand)
        regained = {member.strand for member in old if member.mention in staying}
        weakened.update(
            m.strand for m in old if not by_id[m.strand].size and m.strand not in regained
        )
        return weakened, {
            member.mention: by_id[member.strand].label
            for member in old
            if member.mention in staying or member.strand in weakened
        }

    def _undo(self, stale: set[int], weakened: set[int]) -> Iterator[tuple[Form, Loose]]:
        freed = self._strands.undo(stale | weakened)
        wanted = {
            unpacked(member.mention)[0]
            for strand, member in freed
            if member.strand in stale and self._keyring.needs_record(strand.form)
        }
        self._keyring.add_records(self._batch.load(wanted))
        for strand, member in freed:
            clues = member.clues
            if member.strand in stale:
                seat = [key for key in clues if kind_of(key) == Kind.DOCUMENT]
                clues = (*self._keyring.of_mention(member.mention, strand.form), *seat)
            yield strand.form, Loose(member.mention, clues, strand.label)

    def _labels(self, moved: Mapping[int, int]) -> dict[Mention, int]:
        labels = {unpacked(mention): label for mention, label in moved.items()}
        changed = self._batch.changed
        for id, placed in self._strands.placed.items():
            label = self._strands.by_id[id].label
            for one in placed:
                mention = unpacked(one.mention)
                if one.label != label or mention[0] in changed:
                    labels[mention] = label
        return {mention: label for mention, label in labels.items() if mention[1] != ALIAS}


def _changes(forms: Mapping[int, Form]) -> list[Change]:
    return [Change(m, form, is_listed(m)) for m, form in forms.items() if form.family]


def _as_integrated(named: Authorships, old: list[Member], unchanged: set[int]) -> list[Member]:
    """An unchanged record may have been loaded in a newer version, which a later batch brings.

    Until then it must neither gain nor lose a mention.
    """
    if not unchanged:
        return old
    stored = {member.mention for member in old}
    for mention in [m for m in named.forms if m not in stored and unpacked(m)[0] in unchanged]:
        del named.forms[mention]
    return [m for m in old if m.mention in named.forms or unpacked(m.mention)[0] not in unchanged]
