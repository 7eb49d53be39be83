"""Makes a graph's merged documents without the values that only withheld sources state."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

import sqlalchemy as sa
from anyascii import anyascii
from msgspec.structs import replace

from metaxa_core.db.transaction import Transaction
from metaxa_core.records import packing
from metaxa_core.schema.base import digest
from metaxa_core.schema.publisher import GRAPH, SOURCE, items
from metaxa_core.settings.publisher import WITHHOLD_NEW_SOURCES
from metaxa_formats.model import Record
from metaxa_graph.curation.decisions import Decision, load_decisions
from metaxa_graph.graphs import Graph
from metaxa_graph.reading import merge_rules
from metaxa_graph.reading.merged import merged_records
from metaxa_graph.reading.records import (
    MERGED_RECORDS,
    LinkedRecord,
    linked_records,
    load_records,
    resources_of_records,
    sources_of,
)
from metaxa_graph.reading.resources import Resource, select_resources
from metaxa_graph.storage.record_links import unpack_tally
from metaxa_graph.tables import resources
from metaxa_publisher.publishing.journal import Item
from metaxa_publisher.publishing.publications import Publication, list_publications

_TITLE_WORD = re.compile(r"[a-z]{4,30}")
# Three letters of a name, a year, a word of the title and a running number. Any may be missing.
_ID_PARTS = re.compile(r"([a-z]*+)(?:([0-9]{4})([a-z]*+))?(?:-?[0-9]{1,3})?")


class Withheld(NamedTuple):
    """The sources that a published graph must leave out."""

    source_ids: frozenset[int]
    """Those that are in the graph."""
    any_exist: bool
    """Whether any source is withheld. One that has left the graph may have shaped visible ids."""


def withheld_from(tx: Transaction, graph: Graph) -> Withheld:
    """Return the withheld sources. One with no publication yet counts as the settings will say."""
    decided = {each.name: each.withheld for each in list_publications(tx, kind=SOURCE)}
    source_ids = frozenset(
        source_id
        for source_id, name in sources_of(tx, graph.id).items()
        if source_id and decided.get(name, tx.settings[WITHHOLD_NEW_SOURCES])
    )
    return Withheld(source_ids, bool(source_ids) or any(decided.values()))


class PublicDocuments:
    """Turns the documents of one published graph into the items that may be served."""

    def __init__(self, tx: Transaction, publication: Publication, graph: Graph) -> None:
        self._tx, self._publication, self._graph = tx, publication, graph
        self.withheld = withheld_from(tx, graph)

    def items(self, documents: Sequence[Resource]) -> dict[int, Item]:
        """Return an item for each document, by its row. One with only withheld records has none."""
        if not self.withheld.any_exist:
            merged = merged_records(self._tx, self._graph, documents)
            return {row: _item(record) for row, record in merged.items()}
        public, hidden = self._records_of(documents)
        documents = [each for each in documents if each.id in public]
        best = {each.id: public[each.id][:MERGED_RECORDS] for each in documents}
        records = load_records(self._tx, [r.record_id for each in best.values() for r in each])
        live = self.live_items([digest(each.visible_id) for each in documents])
        known = {item.identifier for item in live}
        found = {}
        for document, own, record in self._merged(documents, best, hidden, records):
            is_established = document.id not in hidden and document.visible_id in known
            if is_established or _is_spelt_from(document.visible_id, [record, *own]):
                found[document.id] = _item(replace(record, id=document.visible_id))
            else:
                first = min(public[document.id], key=lambda each: each.record_id)
                neutral_id = f"Document-{first.links.identity % 2**64:016x}"
                found[document.id] = _item(replace(record, id=neutral_id), first.record_id)
        return found

    def documents_behind(self, stored: Collection[Item]) -> dict[str, Resource]:
        """Return the documents that stored items were made from, by the items' identifiers."""
        named = [item.identifier for item in stored if not item.record_id]
        rows = self._tx.select_in(select_resources(self._graph), resources.c.visible_id, named)
        found = {row.visible_id: Resource(*row) for row in rows}
        neutral = {item.record_id: item.identifier for item in stored if item.record_id}
        for record_id, resource in resources_of_records(self._tx, self._graph, neutral).items():
            found[neutral[record_id]] = resource
        return {
            identifier: each
            for identifier, each in found.items()
            if each.type == "document" and not each.placeholder
        }

    def live_items(self, identifier_digests: list[bytes]) -> list[Item]:
        """Return the stored items with these identifiers, unless they are tombstones."""
        # Asked for in one query, SQLite would scan the whole publication.
        tx, own = self._tx, items.c.publication_id == self._publication.id
        query = sa.select(items.c.sequence).where(own)
        found = tx.select_in(query, items.c.identifier_digest, identifier_digests)
        unburied = [sequence for (sequence,) in found if sequence > self._publication.buried]
        query = sa.select(*items.c[*Item._fields]).where(own)
        rows = tx.select_in(query, items.c.sequence, unburied)
        return [Item(*row) for row in rows if not row.deleted]

    def _records_of(
        self, documents: Sequence[Resource]
    ) -> tuple[dict[int, list[LinkedRecord]], dict[int, list[LinkedRecord]]]:
        """Return the documents' public and their withheld records, each with the best first."""
        public: dict[int, list[LinkedRecord]] = defaultdict(list)
        hidden: dict[int, list[LinkedRecord]] = defaultdict(list)
        for linked in linked_records(self._tx, [each.id for each in documents]):
            side = hidden if linked.source_id in self.withheld.source_ids else public
            side[linked.links.own_resource()].append(linked)
        return dict(public), dict(hidden)

    def _merged(
        self,
        documents: Sequence[Resource],
        best: dict[int, list[LinkedRecord]],
        hidden: dict[int, list[LinkedRecord]],
        records: dict[int, Record],
    ) -> Iterator[tuple[Resource, list[Record], Record]]:
        """Yield each document, its public records, and their merger with the curators' edits."""
        query = sa.select(resources.c.id, resources.c.tally)
        rows = self._tx.select_in(query, resources.c.id, best)
        tallies = {row: unpack_tally(tally) for row, tally in rows}
        marks = {row: merge_rules.decision_ids(tally) for row, tally in tallies.items()}
        decisions = load_decisions(self._tx, {id_ for ids in marks.values() for id_ in ids})
        for each in documents:
            own = [records[r.record_id] for r in best[each.id] if r.record_id in records]
            if not own:
                continue
            edits = [decisions[id_] for id_ in marks[each.id]]
            if edits and each.id in hidden:
                withheld = load_records(self._tx, [r.record_id for r in hidden[each.id]])
                edits = list(_public_edits(edits, own, withheld.values()))
            yield each, own, merge_rules.merge(tallies[each.id], own, edits)


def _item(record: Record, found_by: int = 0) -> Item:
    """Return a merged record as an item.

    If `record.id` is no visible id, `found_by` is the id of a record by which to find the document.
    """
    return Item(
        0, digest(record.id), record.id, False, GRAPH, found_by, packed=packing.pack(record)
    )


def _public_edits(
    edits: Sequence[Decision], public: Collection[Record], withheld: Collection[Record]
) -> Iterator[Decision]:
    """Yield the edits without withheld values, which the curator's form was filled in with."""
    for edit in edits:
        term, values = edit.details.term, edit.details.values
        secret = _values(withheld, term) - _values(public, term)
        kept = [value for value in values if value not in secret]
        if kept or not values:
            yield edit._replace(details=replace(edit.details, values=kept))


def _values(records: Collection[Record], term: str) -> set[str]:
    return {value for record in records for value in record.statements.get(term, ())}


def _is_spelt_from(visible_id: str, records: Collection[Record]) -> bool:
    """Tell whether these records state the name, the year and the title word of a visible id."""
    parts = _ID_PARTS.fullmatch(visible_id.lower())
    if parts is None:
        return False
    letters, year, word = parts.groups("")
    if letters == "document" and not year:  # what is given when there is nothing to spell
        return True
    families, words = {""}, {""}
    for record in records:
        names = [name.family for name in record.names.get("author", ())]
        for name in (*names, *record.statements.get("author", ())):
            families.add(re.sub("[^a-z]", "", anyascii(name).lower())[:3])
    for title in _values(records, "title"):
        words.update(_TITLE_WORD.findall(anyascii(title).lower()))
    if not year:
        return any(letters.startswith(each) and letters[len(each) :] in words for each in families)
    years = {date[:4] for date in _values(records, "published")}
    return letters in families and year in years and word in words
