"""Labels mentions by their canonical names, and joins the names that lists or curators join."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterable, Iterator

import sqlalchemy as sa

from metaxa_core.db.bulk.rows import Rows
from metaxa_formats.model import Record
from metaxa_graph.components import components_of_pairs
from metaxa_graph.storage.mentions import hashed
from metaxa_integrator.matching.contract import Batch, Constraints, Explanation, Matches, Mention
from metaxa_integrator.tables.exact import exact_aliases, exact_labels, exact_mentions

Alias = tuple[int, int, int]
"""The record that joins two keys, and the keys."""


class ExactMatcher(ABC):
    type: str

    @abstractmethod
    def canonical_names(self, record: Record) -> Iterable[tuple[str, int, str]]:
        """The term, position and canonical name of each mention."""

    def other_names(self, record: Record) -> Iterable[tuple[str, str]]:
        """The canonical names that a name list gives to the first mention under a term."""
        return ()

    def match(self, batch: Batch, constraints: Constraints[Mention]) -> Matches[Mention]:
        keys = self._keys(batch, constraints)
        aliases = set(self._aliases(batch, constraints, keys))
        columns = exact_aliases.c
        query = sa.select(columns.record_id, columns.name_key, columns.alias_key)
        query = query.filter_by(graph_id=batch.graph_id, type=self.type)
        before = {
            (a, b, c) for a, b, c in batch.tx.select_in(query, columns.record_id, batch.known)
        }
        groups = self._groups(batch, {key for row in aliases ^ before for key in row[1:]}, aliases)

        stored = self._labels(batch, {*keys.values(), *(key for group in groups for key in group)})
        labels = stored | _group_labels(batch, groups, stored)
        for key in keys.values():
            if key not in labels:
                labels[key] = batch.new_label()
        relabelled = [key for key, label in stored.items() if labels[key] != label]
        self._save(batch, keys, aliases, {k: v for k, v in labels.items() if stored.get(k) != v})
        every = self._old_mentions(batch, relabelled) | keys
        return Matches({mention: labels[key] for mention, key in every.items()})

    def explain(self, batch: Batch, first: Mention, second: Mention) -> Explanation:
        entries = batch.load([first[0], second[0]])
        one, other = (
            {each[:2]: each[2] for each in self.canonical_names(entries[id_].record)}.get(
                (term, position), ""
            )
            for id_, term, position in (first, second)
        )
        what = "title" if self.type == "document" else "name"
        if not (one and other):
            return Explanation(None, [f"An empty canonical {what} matches nothing."])
        if one == other:
            return Explanation(None, [f"The canonical {what}s are equal: {one}"])
        return Explanation(None, [f"The canonical {what}s differ: {one} | {other}"])

    def _key(self, name: str) -> int:
        return hashed(f"{self.type}\n{name}".encode())

    def _keys(self, batch: Batch, constraints: Constraints[Mention]) -> dict[Mention, int]:
        names = {
            (record_id, term, position): name
            for record_id, (_, record) in batch.changed.items()
            for term, position, name in self.canonical_names(record)
        }
        alone = constraints.detached.union(
            one for one, other in constraints.apart if names.get(one, "") == names.get(other)
        )
        return {
            mention: self._key(name if name and mention not in alone else f"\n{mention}")
            for mention, name in names.items()
        }

    def _aliases(
        self, batch: Batch, constraints: Constraints[Mention], keys: dict[Mention, int]
    ) -> Iterator[Alias]:
        for record_id, (_, record) in batch.changed.items():
            if record.describes != "document":
                for term, name in self.other_names(record):
                    if name:
                        yield record_id, keys[record_id, term, 0], self._key(name)
        # The records of one decision always come in one batch.
        for one, other in constraints.together:
            if one in keys and other in keys:
                yield one[0], keys[one], keys[other]

    def _groups(self, batch: Batch, seeds: set[int], fresh: Collection[Alias]) -> list[list[int]]:
        """The groups of joined keys that the seeds are in."""
        columns = exact_aliases.c
        query = sa.select(columns.record_id, columns.name_key, columns.alias_key)
        query = query.filter_by(graph_id=batch.graph_id)
        pairs = {alias[1:] for alias in fresh} if seeds else set()
        reached: set[int] = set()
        while wanted := seeds.union(*pairs) - reached:
            reached |= wanted
            for end in (columns.name_key, columns.alias_key):
                rows = batch.tx.select_in(query, end, wanted)
                pairs.update((one, other) for id_, one, other in rows if id_ not in batch.known)
        return components_of_pairs(sorted(pairs), sorted(seeds))

    def _labels(self, batch: Batch, keys: Collection[int]) -> dict[int, int]:
        columns = exact_labels.c
        query = sa.select(columns.name_key, columns.label).filter_by(graph_id=batch.graph_id)
        return {row[0]: row[1] for row in batch.tx.select_in(query, columns.name_key, keys)}

    def _old_mentions(self, batch: Batch, keys: Collection[int]) -> dict[Mention, int]:
        columns = exact_mentions.c
        query = sa.select(columns.record_id, columns.term, columns.position, columns.name_key)
        rows = batch.tx.select_in(query.filter_by(graph_id=batch.graph_id), columns.name_key, keys)
        return {(id_, term, at): key for id_, term, at, key in rows if id_ not in batch.known}

    def _save(
        self, batch: Batch, keys: dict[Mention, int], aliases: set[Alias], labels: dict[int, int]
    ) -> None:
        tx, graph_id = batch.tx, batch.graph_id
        rows: dict[sa.Table, Rows] = {
            exact_mentions: [
                (graph_id, id_, self.type, term, at, key) for (id_, term, at), key in keys.items()
            ],
            exact_aliases: [(graph_id, self.type, *alias) for alias in aliases],
        }
        labelled = [(graph_id, key, labels[key]) for key in sorted(labels)]

        def write() -> None:
            for table, fresh in rows.items():
                ours = table.delete().filter_by(graph_id=graph_id, type=self.type)
                tx.execute_in(ours, table.c.record_id, batch.known)
                tx.insert_rows(table, table.c.keys(), fresh)
            tx.upsert_rows(exact_labels, exact_labels.c.keys(), labelled)

        tx.defer(write)


def _group_labels(batch: Batch, groups: list[list[int]], stored: dict[int, int]) -> dict[int, int]:
    """Each group keeps the oldest of its labels that no other group has kept."""
    labels: dict[int, int] = {}
    kept: set[int] = set()
    for group in groups:
        free = {stored[key] for key in group if key in stored} - kept
        label = min(free) if free else batch.new_label()
        kept.add(label)
        labels |= dict.fromkeys(group, label)
    return labels
