"""The strands that a batch touches, and the links between them.

Adding a mention can only merge strands, and costs a look-up for each of its keys. Taking away a
mention that has keys can split its strand, so that strand is undone and its mentions added anew.
"""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from typing import NamedTuple

from metaxa_integrator.evidence.actors.clusters import components
from metaxa_integrator.evidence.actors.forms import CERTAIN, Form, NameKeys, digest, strength_of
from metaxa_integrator.evidence.actors.likeness import could_be_one
from metaxa_integrator.evidence.actors.store import Member, Store, Strand


class Loose(NamedTuple):
    """A mention that is being put into a strand."""

    mention: int
    clues: Sequence[int]
    label: int
    """The one it had, or 0."""


class Naming(NamedTuple):
    whole: Callable[[Form], bool]
    keys: Callable[[Form], NameKeys]


class Strands:
    def __init__(self, store: Store) -> None:
        self.by_id: dict[int, Strand] = {}
        self.placed: dict[int, list[Loose]] = {}
        """The mentions that each strand has gained."""
        self.relinked: set[int] = set()
        """The strands that are new, or whose links have changed."""
        self.changed: set[int] = set()
        self._store = store
        self._undone: set[int] = set()
        self._taken: set[int] = set()
        self._postings: dict[int, list[int]] = {}
        self._dropped: set[tuple[int, int]] = set()
        self._posted: list[tuple[int, int]] = []

    def load(self, ids: Iterable[int]) -> None:
        self.by_id |= self._store.strands(set(ids).difference(self.by_id, self._undone))

    def named(self, forms: Collection[Form]) -> set[int]:
        found = self._store.strands_named(forms)
        self.by_id = found | self.by_id
        return set(found)

    def members(self, ids: Collection[int]) -> list[Member]:
        """Those that were there before the batch, and have stayed."""
        return [m for m in self._store.members_of_strands(ids) if m.mention not in self._taken]

    def take(self, member: Member) -> None:
        """Take a mention out, and leave its keys to its strand."""
        self._taken.add(member.mention)
        strand = self.by_id[member.strand]
        strand.size -= 1
        if strand.sample == member.mention:
            strand.sample = 0
        self.changed.add(member.strand)

    def undo(self, ids: Collection[int]) -> list[tuple[Strand, Member]]:
        """Remove strands with their keys and links, and give the mentions that they still had."""
        self.load(other for id in ids for other in self.by_id[id].links)
        freed = []
        for member in self._store.members_of_strands(ids):
            self._drop(member.clues, member.strand)
            if member.mention not in self._taken:
                self._taken.add(member.mention)
                freed.append((self.by_id[member.strand], member))
        for id in ids:
            strand = self.by_id.pop(id)
            self._drop(strand.name_keys, id)
            for other in strand.links:
                del self.by_id[other].links[id]
            self.relinked.update(strand.links)
        self._undone.update(ids)
        self.relinked.difference_update(ids)
        self.changed.difference_update(ids)
        return freed

    def add(self, loose: Mapping[Form, list[Loose]], naming: Naming) -> None:
        whole = {form: _whole_id(form) for form in loose if naming.whole(form)}
        self._read_postings(key for each in loose.values() for one in each for key in one.clues)
        self.load([*whole.values(), *(id for ids in self._postings.values() for id in ids)])
        groups = [
            (form, [id] if id in self.by_id else [], loose[form]) for form, id in whole.items()
        ]
        for form, mentions in loose.items():
            if form not in whole:
                groups += self._groups(form, mentions)

        heirs: dict[int, int] = {}
        new: dict[int, Form] = {}
        for form, old, mentions in groups:
            if old:
                id = max(old, key=self._size) if len(old) > 1 else old[0]
                heirs.update((other, id) for other in old if other != id)
            else:
                # A mention's number is free as an id: its leaving undoes such a strand.
                id = whole.get(form) or mentions[0].mention
                new[id] = form
            self.placed[id] = mentions
        for strand, member in self.undo(heirs):
            self.placed[heirs[member.strand]].append(
                Loose(member.mention, member.clues, strand.label)
            )
        self._link({id: (form, naming.keys(form)) for id, form in new.items()})

    def save(self) -> None:
        members = [
            Member(one.mention, id, one.clues) for id, each in self.placed.items() for one in each
        ]
        self._store.write_members(self._taken.difference(m.mention for m in members), members)
        changed = self.changed.union(self.relinked, self.placed)
        self._store.write_strands(self._undone, {id: self.by_id[id] for id in changed})
        self._store.write_postings(self._dropped, self._posted)

    def _size(self, id: int) -> int:
        return self.by_id[id].size

    def _groups(
        self, form: Form, mentions: list[Loose]
    ) -> list[tuple[Form, list[int], list[Loose]]]:
        """The mentions of a form that belong together, with the old strands that they reach."""
        holders: dict[int, list[Loose | int]] = defaultdict(list)
        keys: dict[Loose | int, list[int]] = defaultdict(list)
        for one in mentions:
            for key in one.clues:
                if key not in holders:
                    for id in self._postings[key]:
                        if self.by_id[id].form == form:
                            holders[key].append(id)
                            keys[id].append(key)
                holders[key].append(one)

        def neighbours(node: Loose | int) -> list[Loose | int]:
            own = keys[node] if isinstance(node, int) else node.clues
            return [other for key in own for other in holders.pop(key, ())]

        starts: Sequence[Loose | int] = mentions
        return [
            (
                form,
                [n for n in nodes if isinstance(n, int)],
                [n for n in nodes if isinstance(n, Loose)],
            )
            for nodes in components(starts, neighbours)
        ]

    def _link(self, new: Mapping[int, tuple[Form, NameKeys]]) -> None:
        self._read_postings(
            [key for _, keys in new.values() for key in (*keys.posted, *keys.sought)]
            + [key for each in self.placed.values() for one in each for key in one.clues]
        )
        self.load(id for ids in self._postings.values() for id in ids)
        for id, (form, keys) in new.items():
            self.by_id[id] = Strand(form, keys.whole, keys.posted, {})
            for key in keys.sought:
                self._meet(id, key)
            for key in keys.posted:
                self._post(id, key)
        self.relinked.update(new)
        for id, mentions in self.placed.items():
            strand = self.by_id[id]
            strand.size += len(mentions)
            strand.sample = strand.sample or mentions[0].mention
            for one in mentions:
                for key in one.clues:
                    if id not in self._postings[key]:
                        self._meet(id, key)
                        self._post(id, key)

    def _meet(self, id: int, key: int) -> None:
        for other_id in self._postings[key]:
            strand, other, strength = self.by_id[id], self.by_id[other_id], strength_of(key)
            if strength > strand.links.get(other_id, 0) and (
                strength >= CERTAIN or could_be_one(strand.form, other.form)
            ):
                strand.links[other_id] = other.links[id] = strength
                self.relinked.update((id, other_id))

    def _post(self, id: int, key: int) -> None:
        self._postings[key].append(id)
        self._posted.append((key, id))

    def _drop(self, keys: Iterable[int], id: int) -> None:
        for key in keys:
            self._dropped.add((key, id))
            if id in self._postings.get(key, ()):
                self._postings[key].remove(id)

    def _read_postings(self, keys: Iterable[int]) -> None:
        unread: dict[int, list[int]] = {key: [] for key in keys if key not in self._postings}
        for key, id in self._store.postings(unread):
            if (key, id) not in self._dropped:
                unread[key].append(id)
        self._postings |= unread


def _whole_id(form: Form) -> int:
    marks = (form.twin, form.ties, form.bans)
    return digest(f"{form}{marks}" if any(marks) else str(form))
