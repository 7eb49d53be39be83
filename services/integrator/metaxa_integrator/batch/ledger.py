"""The links of the records that a batch touches: as they are stored, and as they will be."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from typing import Any

from msgspec.structs import replace

from metaxa_core.db.transaction import Transaction
from metaxa_graph.reading.records import LinkedRecord, linked_by_id, linked_records, neighbours
from metaxa_graph.storage.link_compression import Place, dictionaries, new_dictionary
from metaxa_graph.storage.record_links import Links, pack
from metaxa_graph.tables import graph_records

_COLUMNS = ("graph_id", "record_id", "source_id", "resource_id", "precedence", "links")


class Ledger:
    """Holds each touched record's links before and after a batch, and saves the difference.

    A record's links say which resource each of its mentions stands for.
    """

    def __init__(self, tx: Transaction, graph_id: int) -> None:
        self._tx = tx
        self._graph_id = graph_id
        self._asked: set[int] = set()
        self.stored: dict[int, LinkedRecord] = {}
        """The records that have been fetched, as they were before the batch."""
        self.fresh: dict[int, LinkedRecord | None] = {}
        """The records that the batch changes, with None for one that leaves the graph."""

    def fetch(self, record_ids: Iterable[int]) -> None:
        wanted = set(record_ids) - self._asked
        self._asked |= wanted
        self.stored |= linked_by_id(self._tx, self._graph_id, wanted)

    def fetch_around(self, resource_ids: Collection[int]) -> list[int]:
        """Fetch the records that may mention these documents or channels, and give their ids."""
        near = {other for _, other in neighbours(self._tx, resource_ids)}
        found = linked_records(self._tx, near.union(resource_ids))
        for each in found:
            self.stored.setdefault(each.record_id, each)
            self._asked.add(each.record_id)
        return [each.record_id for each in found]

    def current(self, record_id: int) -> LinkedRecord | None:
        """Return a record as the batch has left it so far, or None if it is gone or not fetched."""
        return self.fresh[record_id] if record_id in self.fresh else self.stored.get(record_id)

    def editable(self, record_id: int) -> Links:
        """Return a record's links for changing, copied so that the stored ones stay as they are."""
        linked = self.fresh.get(record_id)
        if linked is None or linked is self.stored.get(record_id):
            old = self.stored[record_id]
            slots = {term: list(slots) for term, slots in old.links.slots.items()}
            linked = self.fresh[record_id] = old._replace(links=replace(old.links, slots=slots))
        return linked.links

    def relabel(self, record_id: int, term: str, position: int, label: int) -> None:
        """Point a mention to another resource, if there is still such a mention."""
        linked = self.current(record_id)
        if linked and linked.links.resource(term, position) not in (0, label):
            slots = self.editable(record_id).slots[term]
            slots[position] = (*slots[position][:2], label)

    def changes(self) -> Iterator[tuple[int, LinkedRecord | None, LinkedRecord | None]]:
        """Yield each changed record's id, and its links before and after the batch."""
        stored = self.stored
        return ((id_, stored.get(id_), after) for id_, after in self.fresh.items())

    def growth(self) -> Counter[int]:
        """Return how many records each source gains."""
        growth = Counter(after.source_id for after in self.fresh.values() if after)
        growth.subtract(self.stored[id_].source_id for id_ in self.fresh if id_ in self.stored)
        return growth

    def save(self) -> None:
        graph_id = self._graph_id
        gone = [(graph_id, id_) for id_, before, after in self.changes() if before and not after]
        by_source = defaultdict(list)
        for _, old, new in self.changes():
            if new and new != old:
                by_source[graph_id, new.source_id].append(new)
        rows = sorted(self._rows(by_source))
        tx = self._tx
        tx.defer(lambda: tx.delete_rows(graph_records, _COLUMNS[:2], gone))
        tx.defer(lambda: tx.upsert_rows(graph_records, _COLUMNS, rows))

    def _rows(self, by_source: Mapping[Place, list[LinkedRecord]]) -> Iterator[tuple[Any, ...]]:
        known = dictionaries(self._tx, by_source)
        for place, records in by_source.items():
            packed = [pack(each.links) for each in records]
            if dictionary := known.get(place) or new_dictionary(self._tx, place, packed):
                packed = list(map(dictionary.compress, packed))
            for (record_id, source_id, rank, links), value in zip(records, packed, strict=True):
                yield self._graph_id, record_id, source_id, links.own_resource(), rank, value
