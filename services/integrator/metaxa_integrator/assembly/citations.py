"""Points each reference to the document that it cites, or to a placeholder.

A reference is known by its key. `cited_keys` holds where each key leads, so that a batch only
has to look again at the keys that its own records bear or cite.
"""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from typing import NamedTuple

import sqlalchemy as sa

from metaxa_graph.components import components_of_pairs
from metaxa_graph.reading.records import LinkedRecord
from metaxa_graph.storage.mentions import OWN, REFERENCE_TERMS
from metaxa_graph.storage.record_links import CITED, PLACEHOLDER
from metaxa_graph.storage.reference_keys import names_no_work, reference_key
from metaxa_graph.tables import cited_keys, graph_records, identifiers
from metaxa_integrator.assembly.reference_evidence import compare_lists, evidence_growth
from metaxa_integrator.batch.graph_batch import GraphBatch
from metaxa_integrator.matching.contract import (
    Constraints,
    Mention,
    ReferenceMatcher,
    ReferenceTarget,
)
from metaxa_integrator.tables.assembly import cited_strings

# If more documents than these bear one identifier, it names the whole of which they are parts.
_MOST_BEARERS = 2


class CitedResource(NamedTuple):
    """Where a reference key leads."""

    resource_id: int
    placeholder: bool
    label: int
    """The label of the placeholder that the key has alone, or 0 if it never needed one."""


_NOWHERE = CitedResource(0, False, 0)


class Citations:
    """Resolves the references that one batch adds, or whose targets it may move."""

    def __init__(self, batch: GraphBatch, matcher: ReferenceMatcher | None) -> None:
        self._batch = batch
        self._tx = batch.tx
        self._ledger = batch.ledger
        self._matcher = matcher
        self._citing = [id_ for id_ in batch.changed if _has_references(batch.ledger.fresh[id_])]
        self._keys: dict[tuple[int, str], int] = {}
        self._placed: dict[int, ReferenceTarget] = {}
        """The matcher's target for each key that it has looked at in this batch."""

    def resolve(self, decided: Constraints[Mention]) -> None:
        """Enter the resource of each affected reference in the ledger, and store the keys."""
        batch, fresh = self._batch, self._ledger.fresh
        disturbed = self._disturbed()
        if self._matcher is not None:
            disturbed |= self._match(self._matcher, decided)
        cited = {key for id_ in self._citing for _, _, key in self._references(fresh[id_])}
        curated = {
            mention: self._key_of(mention, text)
            for mention, text in decided.texts.items()
            if mention[1] != OWN
        }
        # A placeholder is also to be found by an identifier that stands inside its references.
        placed = (key for key, target in self._placed.items() if target.label)
        wanted = cited.union(curated.values(), placed)
        known = self._known(disturbed | wanted)
        open_keys = (disturbed & known.keys()) | (wanted - known.keys()) | set(curated.values())
        detached = {curated[mention] for mention in decided.detached if mention in curated}
        targets = self._targets(open_keys, known, detached)
        self._join(targets, decided, curated)

        changed = {key: target for key, target in targets.items() if known.get(key) != target}
        left = {known[key].resource_id for key in changed if key in known}
        citing = {*self._citing, *self._ledger.fetch_around(left)} - batch.removed
        self._enter(citing, known | targets)
        self._save(changed)

    def _key(self, source_id: int, text: str) -> int:
        key = self._keys.get((source_id, text))
        if key is None:
            key = self._keys[source_id, text] = reference_key(source_id, text)
        return key

    def _key_of(self, mention: Mention, text: str) -> int:
        linked = self._ledger.current(mention[0])
        return self._key_in(linked, text) if linked else self._key(0, text)

    def _key_in(self, linked: LinkedRecord, text: str) -> int:
        """Return a record's key for a reference. One such as "(2019)" is shared with no other."""
        if names_no_work(text):
            text = f"{linked.links.identity}\n{text}"
        return self._key(linked.source_id, text)

    def _references(self, linked: LinkedRecord | None) -> Iterator[tuple[str, int, int]]:
        """Yield the term, position and key of each of a record's references."""
        if linked is not None:
            for term in REFERENCE_TERMS:
                for position, slot in enumerate(linked.links.slots.get(term, ())):
                    yield term, position, self._key_in(linked, slot[0])

    def _moved(self) -> Iterator[tuple[int, LinkedRecord | None, LinkedRecord | None]]:
        """Yield the records that have changed or are in another document."""
        for record_id, old, new in self._ledger.changes():
            if (
                not (old and new)
                or record_id in self._batch.known
                or _document(old) != _document(new)
            ):
                yield record_id, old, new

    def _disturbed(self) -> set[int]:
        """Return the keys that may lead elsewhere because a record has changed or moved."""
        keys: set[int] = set()
        for record_id, old, new in self._moved():
            if new:
                keys.update(new.links.keys)
            if old:
                keys.update(old.links.keys)
                if record_id in self._batch.known:  # a decision on its references may have ended
                    keys.update(key for _, _, key in self._references(old))
        return keys

    def _match(self, matcher: ReferenceMatcher, decided: Constraints[Mention]) -> set[int]:
        """Tell the matcher what the batch changes, and return the keys that may have moved."""
        batch, tx, columns = self._batch, self._tx, cited_strings.c
        graph_id = batch.graph_id
        query = sa.select(columns.reference_key).filter_by(graph_id=graph_id)
        if not self._citing and tx.scalar(query.limit(1)) is None:
            return set()
        compare_lists(batch, matcher)
        # A merge holds for whole clusters. One that has just ended was on records that are known.
        revisit = {decided.texts[mention] for pair in decided.together for mention in pair}
        for record_id in batch.known:
            slots = self._ledger.stored[record_id].links.slots
            revisit.update(slot[0] for term in REFERENCE_TERMS for slot in slots.get(term, ()))
        placed = matcher.match(batch, evidence_growth(batch), revisit)
        self._placed = {self._key(0, value): target for value, target in placed.items()}
        rows = sorted(
            (graph_id, key, 0, *target) for key, target in self._placed.items() if any(target)
        )
        gone = [(graph_id, key) for key, target in self._placed.items() if not any(target)]
        tx.defer(lambda: tx.upsert_rows(cited_strings, columns.keys(), rows))
        tx.defer(lambda: tx.delete_rows(cited_strings, ("graph_id", "reference_key"), gone))
        moved = [record_id for record_id, old, _ in self._moved() if old]
        following = {key for (key,) in tx.select_in(query, columns.record_id, moved)}
        return following.union(self._placed)

    def _stored_places(self, keys: Collection[int]) -> dict[int, ReferenceTarget]:
        columns = cited_strings.c
        query = sa.select(columns.reference_key, columns.record_id, columns.label)
        query = query.filter_by(graph_id=self._batch.graph_id)
        rows = self._tx.select_in(query, columns.reference_key, keys)
        return {key: ReferenceTarget(record_id, label) for key, record_id, label in rows}

    def _known(self, keys: Collection[int]) -> dict[int, CitedResource]:
        columns = cited_keys.c
        query = sa.select(columns.reference_key, *columns[*CitedResource._fields])
        query = query.filter_by(graph_id=self._batch.graph_id)
        rows = self._tx.select_in(query, columns.reference_key, keys)
        return {
            key: CitedResource(id_, placeholder, label) for key, id_, placeholder, label in rows
        }

    def _targets(
        self, keys: set[int], known: Mapping[int, CitedResource], detached: Collection[int]
    ) -> dict[int, CitedResource]:
        """Lead each key to the document that bears it, else as the matcher says, else to itself."""
        documents = self._bearers(keys)
        placed: dict[int, ReferenceTarget] = {}
        if self._matcher is not None:
            rest = keys - documents.keys()
            placed = self._stored_places(rest - self._placed.keys())
            placed |= {key: cited for key, cited in self._placed.items() if key in rest}
            found = self._batch.documents({cited.record_id for cited in placed.values()} - {0})
            documents |= {k: found[c.record_id] for k, c in placed.items() if c.record_id in found}
        targets = {}
        for key in sorted(keys):
            label = known.get(key, _NOWHERE).label
            if key in documents:
                targets[key] = CitedResource(documents[key], False, label)
            elif key in placed and placed[key].label and key not in detached:
                targets[key] = CitedResource(placed[key].label, True, label)
            else:
                label = label or self._batch.new_label()
                targets[key] = CitedResource(label, True, label)
        return targets

    def _bearers(self, keys: set[int]) -> dict[int, int]:
        """Return the document of the best record that bears each key."""
        held, named = graph_records.c, identifiers.c
        same = sa.and_(held.graph_id == named.graph_id, held.record_id == named.record_id)
        query = (
            sa.select(named.reference_key, held.record_id, held.precedence, held.resource_id)
            .join_from(identifiers, graph_records, same)
            .where(named.graph_id == self._batch.graph_id)
        )
        bearers = defaultdict(list)
        fresh = self._ledger.fresh
        for key, record_id, rank, document in self._tx.select_in(query, named.reference_key, keys):
            if record_id not in fresh:
                bearers[key].append((rank, document))
        for linked in filter(None, fresh.values()):
            for key in keys.intersection(linked.links.keys):
                bearers[key].append((linked.precedence, _document(linked)))
        return {
            key: min(found)[1]
            for key, found in bearers.items()
            if len({document for _, document in found}) <= _MOST_BEARERS
        }

    def _join(
        self,
        targets: dict[int, CitedResource],
        decided: Constraints[Mention],
        keys: Mapping[Mention, int],
    ) -> None:
        """Lead the references that a curator has merged to one document or placeholder."""
        pairs = [tuple(keys.get(each, each) for each in pair) for pair in decided.together]
        pairs += self._cluster_mates(targets, {each for pair in pairs for each in pair})
        for group in components_of_pairs((one, other) for one, other in pairs):
            own = [each for each in group if isinstance(each, int)]
            records = [self._ledger.current(each[0]) for each in group if isinstance(each, tuple)]
            leads = [(False, _document(linked)) for linked in records if linked]
            leads += [(targets[key].placeholder, targets[key].resource_id) for key in own]
            placeholder, resource_id = min(leads, key=lambda lead: lead[0])
            for key in own:
                targets[key] = CitedResource(resource_id, placeholder, targets[key].label)

    def _cluster_mates(
        self, targets: Mapping[int, CitedResource], merged: Collection[int | Mention]
    ) -> list[tuple[int | Mention, ...]]:
        """Pair the keys that share a placeholder with a merged key.

        A decision keeps only some of a placeholder's references, and more may come after it.
        """
        anchors = {
            targets[key].resource_id: key
            for key in sorted(key for key in merged if isinstance(key, int))
            if targets[key].placeholder
        }
        return [
            (anchors[targets[key].resource_id], key)
            for key in (sorted(self._placed) if anchors else ())
            if key in targets and targets[key].resource_id in anchors
        ]

    def _enter(self, record_ids: Collection[int], targets: Mapping[int, CitedResource]) -> None:
        ledger = self._ledger
        for record_id in record_ids:
            linked = ledger.current(record_id)
            for term, position, key in self._references(linked):
                if linked and (target := targets.get(key)):
                    text, _, resource_id = linked.links.slots[term][position]
                    if resource_id != target.resource_id:
                        form = PLACEHOLDER if target.placeholder else CITED
                        slots = ledger.editable(record_id).slots[term]
                        slots[position] = (text, form, target.resource_id)

    def _save(self, targets: Mapping[int, CitedResource]) -> None:
        graph_id, tx = self._batch.graph_id, self._tx
        gained: list[tuple[int, int, int]] = []
        lost: list[tuple[int, int, int]] = []
        for record_id, old, new in self._ledger.changes():
            before, after = old.links.keys if old else [], new.links.keys if new else []
            if before != after:
                lost += [(graph_id, key, record_id) for key in before]
                gained += [(graph_id, key, record_id) for key in after]
        gained.sort()
        rows = sorted((graph_id, key, *target) for key, target in targets.items())

        def write() -> None:
            tx.delete_rows(identifiers, identifiers.c.keys(), lost)
            tx.insert_rows(identifiers, identifiers.c.keys(), gained)
            tx.upsert_rows(cited_keys, cited_keys.c.keys(), rows)

        tx.defer(write)


def _document(linked: LinkedRecord) -> int:
    return linked.links.resource(OWN, 0)


def _has_references(linked: LinkedRecord | None) -> bool:
    return linked is not None and not linked.links.slots.keys().isdisjoint(REFERENCE_TERMS)
