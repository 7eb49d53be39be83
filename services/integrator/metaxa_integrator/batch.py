"""Some changes to a graph, as the matchers see them."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence

import sqlalchemy as sa

from metaxa_core.graph.graphs import Graph
from metaxa_core.graph.mentions import OWN, Names, actor_names, channel_names
from metaxa_core.graph.records import load_records, sources_of
from metaxa_core.schema.integrator import graph_records, id_range
from metaxa_core.transaction import Transaction
from metaxa_formats.model import Record
from metaxa_integrator.ledger import Ledger
from metaxa_integrator.matching import Entry


class GraphBatch:
    """A `metaxa_integrator.matching.Batch`."""

    def __init__(self, tx: Transaction, graph: Graph, labels: int) -> None:
        self.tx = tx
        self.graph = graph
        self.graph_id = graph.id
        self.thresholds: Mapping[str, int] = graph.thresholds
        self.sources = sources_of(tx, graph.id)
        self.ledger = Ledger(tx, graph.id)
        self.labels = labels
        """How many the graph has given."""
        self.first_label = id_range(graph.id)[0] + labels
        """Any label from this one up is new in this batch."""
        self.changed: dict[int, Entry] = {}
        self.removed: set[int] = set()
        self.known: set[int] = set()
        self.source_ids: dict[int, int] = {}
        """Of the changed records."""
        self.document_labels: Mapping[int, int] = {}
        self._before_first = id_range(graph.id)[0] - 1
        self._names: dict[int, Names] = {}
        self._loaded: dict[int, Entry | None] = {}

    def take(self, source_id: int, records: Mapping[int, Record | None]) -> None:
        """Add changes of one source. None takes a record out."""
        self.ledger.fetch(records)
        source, stored = self.sources[source_id], self.ledger.stored
        self.known.update(record_id for record_id in records if record_id in stored)
        for record_id, record in records.items():
            if record is not None:
                self.changed[record_id] = Entry(source, record)
                self.source_ids[record_id] = source_id
                self._names[record_id] = actor_names(record)
            elif record_id in stored:
                self.removed.add(record_id)

    def retake(self, record_ids: Collection[int]) -> None:
        """Go through records of the graph, or of its curators, once more."""
        wanted = set(record_ids) - self.changed.keys() - self.removed
        self.ledger.fetch(wanted)
        stored = self.ledger.stored
        records = load_records(self.tx, wanted)
        by_source: dict[int, dict[int, Record | None]] = defaultdict(dict)
        for record_id in sorted(wanted):
            if record_id in stored or record_id < 0:
                source_id = stored[record_id].source_id if record_id > 0 else 0
                by_source[source_id][record_id] = records.get(record_id)
        for source_id, changes in by_source.items():
            self.take(source_id, changes)

    def new_label(self) -> int:
        self.labels += 1
        return self._before_first + self.labels

    def load(self, record_ids: Collection[int]) -> dict[int, Entry]:
        changed, loaded = self.changed, self._loaded
        wanted = [id_ for id_ in record_ids if id_ not in changed and id_ not in loaded]
        self.ledger.fetch(wanted)
        loaded.update(dict.fromkeys(wanted))
        for record_id, record in load_records(self.tx, wanted).items():
            if record_id not in self.removed and (linked := self.ledger.stored.get(record_id)):
                loaded[record_id] = Entry(self.sources[linked.source_id], record)
        return {id_: entry for id_ in record_ids if (entry := changed.get(id_) or loaded[id_])}

    def names(self, record_id: int) -> Names:
        return self._names[record_id]

    def channels(self, record_id: int) -> Sequence[str]:
        return channel_names(self.changed[record_id].record)

    def former_channels(self, record_ids: Collection[int]) -> dict[int, list[str]]:
        self.ledger.fetch(record_ids)
        stored = self.ledger.stored
        return {
            record_id: [slot[0] for slot in stored[record_id].links.slots.get("channel", ())]
            for record_id in record_ids
            if record_id in stored
        }

    def documents(self, record_ids: Collection[int]) -> dict[int, int]:
        labels = self.document_labels
        self.ledger.fetch(id_ for id_ in record_ids if id_ not in labels)
        return {
            id_: label
            for id_ in record_ids
            if (label := labels.get(id_) or self._kept_document(id_))
        }

    def document_mates(self, record_ids: Collection[int]) -> dict[int, list[int]]:
        documents = self.documents(record_ids)
        members = self._members(set(documents.values()))
        return {id_: members[label] for id_, label in documents.items() if len(members[label]) > 1}

    def regrouped(self) -> set[int]:
        self.ledger.fetch(self.document_labels)
        documents: set[int] = set()
        for record_id in (*self.document_labels, *self.known):
            before, after = self._stored_document(record_id), self.document_labels.get(record_id, 0)
            if before != after or record_id in self.known:
                documents.update((before, after))
        members = self._members(documents - {0}).values()
        return {id_ for ids in members for id_ in ids if id_ not in self.changed}

    def _members(self, documents: set[int]) -> dict[int, list[int]]:
        members: dict[int, list[int]] = {label: [] for label in documents}
        columns = graph_records.c
        query = sa.select(columns.resource_id, columns.record_id)
        old = [label for label in documents if label < self.first_label]
        for label, record_id in self.tx.select_in(query, columns.resource_id, old):
            if record_id not in self.document_labels and record_id not in self.known:
                members[label].append(record_id)
        for record_id, label in self.document_labels.items():
            if label in members:
                members[label].append(record_id)
        return members

    def _kept_document(self, record_id: int) -> int:
        entry = self.changed.get(record_id)
        gone = record_id in self.removed or (entry and entry.record.describes != "document")
        return 0 if gone else self._stored_document(record_id)

    def _stored_document(self, record_id: int) -> int:
        linked = self.ledger.stored.get(record_id)
        return linked.links.resource(OWN, 0) if linked else 0
