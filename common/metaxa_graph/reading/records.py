"""The records behind a graph's resources."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from typing import Any, NamedTuple

import sqlalchemy as sa

from metaxa_core.db.transaction import Transaction
from metaxa_core.records import statements
from metaxa_core.records.packing import needs_dictionary
from metaxa_core.schema.graphs import graph_sources
from metaxa_formats.model import Record
from metaxa_graph.curation.decisions import curators_records
from metaxa_graph.graphs import Graph
from metaxa_graph.reading.resources import Resource, by_ids
from metaxa_graph.storage.link_compression import dictionaries
from metaxa_graph.storage.mentions import CURATORS, OWN, Anchor
from metaxa_graph.storage.record_links import CITED, Links, unpack_links
from metaxa_graph.tables import graph_records, relations, resources, withheld_relations

MERGED_RECORDS = 50
"""A resource's fields come from its best records, and at most from so many."""
_PAGE = 2000
_BEST_FIRST = (graph_records.c.resource_id, graph_records.c.precedence)


class LinkedRecord(NamedTuple):
    """A row of `graph_records`."""

    record_id: int
    source_id: int
    precedence: int
    links: Links


class SourceRecord(NamedTuple):
    """A record that describes a resource, with its source and why it was joined."""

    record_id: int
    source: str
    """Empty for what a curator has created."""
    record: Record
    evidence: tuple[int, int, str] | None
    """The record that it was joined to, the percentage, and the reasons."""


def sources_of(tx: Transaction, graph_id: int) -> dict[int, str]:
    """Return the name for each `source_id` among a graph's records."""
    query = sa.select(graph_sources.c.source_id, graph_sources.c.name).filter_by(graph_id=graph_id)
    return defaultdict(str, {0: CURATORS} | {row[0]: row[1] for row in tx.execute(query)})


def source_names_of(tx: Transaction, graph: Graph, rows: Collection[int]) -> dict[int, list[str]]:
    """Return the names of the sources that describe each resource, or else that mention it."""
    names = sources_of(tx, graph.id)
    query = sa.select(resources.c.id, resources.c.sources)
    return {
        row: sorted(filter(None, (names[int(each)] for each in sources.split(",") if each)))
        for row, sources in tx.select_in(query, resources.c.id, rows)
    }


def load_records(tx: Transaction, record_ids: Collection[int]) -> dict[int, Record]:
    return dict(stream_records(tx, record_ids))


def stream_records(tx: Transaction, record_ids: Collection[int]) -> Iterator[tuple[int, Record]]:
    yield from statements.stream(tx, [id_ for id_ in record_ids if id_ > 0])
    yield from curators_records(tx, {id_ for id_ in record_ids if id_ < 0}).items()


def select_linked() -> sa.Select[*tuple[Any, ...]]:
    return sa.select(*graph_records.c["graph_id", *LinkedRecord._fields])


def as_linked(tx: Transaction, rows: Sequence[sa.Row[*tuple[Any, ...]]]) -> list[LinkedRecord]:
    """Unpack rows of `select_linked`. Those of a source that has just left may be dropped."""
    known = dictionaries(tx, {(row[0], row[2]) for row in rows if needs_dictionary(row[4])})
    found = []
    for graph_id, record_id, source_id, rank, links in rows:
        if needs_dictionary(links):
            if not (dictionary := known.get((graph_id, source_id))):
                continue
            links = dictionary.decompress(links)
        found.append(LinkedRecord(record_id, source_id, rank, unpack_links(links)))
    return found


def linked_by_id(
    tx: Transaction, graph_id: int, record_ids: Collection[int]
) -> dict[int, LinkedRecord]:
    query = select_linked().filter_by(graph_id=graph_id)
    found = as_linked(tx, tx.select_in(query, graph_records.c.record_id, record_ids))
    return {each.record_id: each for each in found}


def linked_records(
    tx: Transaction, resource_ids: Collection[int], limit: int | None = None
) -> list[LinkedRecord]:
    """Return the records that describe these resources, the best of each first."""
    query = select_linked().order_by(*_BEST_FIRST).limit(limit)
    return as_linked(tx, tx.select_in(query, graph_records.c.resource_id, resource_ids))


def best_record_ids(
    tx: Transaction, sizes: dict[int, int], limit: int = MERGED_RECORDS
) -> dict[int, list[tuple[int, int]]]:
    """Return the precedence and id of each resource's best records. `sizes` bounds their number."""
    columns = graph_records.c
    query = sa.select(columns.resource_id, columns.precedence, columns.record_id)
    query = query.order_by(*_BEST_FIRST)
    rows = tx.select_in(query, columns.resource_id, [id_ for id_ in sizes if sizes[id_] <= limit])
    for large in (id_ for id_ in sizes if sizes[id_] > limit):
        rows += tx.execute(query.filter_by(resource_id=large).limit(limit)).all()
    found = defaultdict(list)
    for resource_id, precedence, record_id in rows:
        found[resource_id].append((precedence, record_id))
    return found


def records_of(
    tx: Transaction, graph: Graph, resource: Resource, limit: int = 100
) -> list[SourceRecord]:
    """Return the records that describe a resource, the best first. An actor has only lists'."""
    linked = linked_records(tx, [resource.id], limit)
    names, records = sources_of(tx, graph.id), load_records(tx, [each[0] for each in linked])
    return [
        SourceRecord(
            each.record_id, names[each.source_id], records[each.record_id], each.links.evidence
        )
        for each in linked
        if each.record_id in records
    ]


def neighbours(
    tx: Transaction, ids: Collection[int], limit: int | None = None
) -> set[tuple[str, int]]:
    """Return the name and far end of each relation of these resources, withheld ones too."""
    found: set[tuple[str, int]] = set()
    for table in (relations, withheld_relations):
        ends = (table.c.subject_id, table.c.object_id)
        for near, far in (ends, ends[::-1]):
            rows = tx.select_in(sa.select(table.c.relation, far).limit(limit), near, ids)
            found.update((relation, other) for relation, other in rows)
    return found


def mentioning_records(tx: Transaction, resource_id: int, limit: int) -> list[LinkedRecord]:
    """Return records that describe or name a resource: a sample, if there are many."""
    near = neighbours(tx, [resource_id], limit)
    # An organization is named in the documents of its people.
    people = {other for relation, other in near if relation == "affiliation"}
    others = {other for _, other in near | neighbours(tx, people, 4 * limit)} - {resource_id}
    found = linked_records(tx, [resource_id], limit) + linked_records(tx, others, 4 * limit)
    return [each for each in found if _names(each.links, resource_id)][:limit]


def mentions_of(
    tx: Transaction, graph: Graph, resource: Resource, limit: int = 100
) -> list[Anchor]:
    """Return the places where records describe or name a resource, without mere citations."""
    if resource.type == "document" and not resource.placeholder:
        linked = linked_records(tx, [resource.id], limit)
    else:
        linked = mentioning_records(tx, resource.id, limit)
    names = sources_of(tx, graph.id)
    return [
        anchor
        for each in linked
        for anchor, (_, form, target) in each.links.anchors(names[each.source_id])
        if target == resource.id and form != CITED
    ][:limit]


def resources_of_records(
    tx: Transaction, graph: Graph, record_ids: Collection[int]
) -> dict[int, Resource]:
    """Return the resource that each record describes, if the record is in the graph."""
    columns = graph_records.c
    query = sa.select(columns.record_id, columns.resource_id).filter_by(graph_id=graph.id)
    rows = tx.select_in(query, columns.record_id, record_ids)
    found = by_ids(tx, graph, {resource_id for _, resource_id in rows})
    return {record_id: found[id_] for record_id, id_ in rows if id_ in found}


def stream_clusters(tx: Transaction, graph: Graph) -> Iterator[tuple[str, str, str]]:
    """Yield each record's source, identifier and document, unless that has been deleted."""
    for source, links, found in stream_links(tx, graph, OWN):
        if document := found.get(links.own_resource()):
            yield source, links.identifier, document.visible_id


def stream_mentions(tx: Transaction, graph: Graph) -> Iterator[tuple[str, str, int, str, str]]:
    """Yield each author's source, record, position from 1, name and actor."""
    for source, links, found in stream_links(tx, graph, "author"):
        for position, (name, _, actor_id) in enumerate(links.slots["author"], 1):
            if actor := found.get(actor_id):
                yield source, links.identifier, position, name, actor.visible_id


def stream_links(
    tx: Transaction, graph: Graph, term: str, *others: str
) -> Iterator[tuple[str, Links, dict[int, Resource]]]:
    """Yield the source and links of each record that has mentions under `term`.

    With each comes a mapping that holds the resources mentioned under `term` and `others`.
    """
    names = sources_of(tx, graph.id)
    record_id = graph_records.c.record_id
    query = select_linked().filter_by(graph_id=graph.id).order_by(record_id).limit(_PAGE)
    after = 0
    while rows := tx.execute(query.where(record_id > after)).all():
        page = as_linked(tx, rows)
        slots = (each.links.slots.get(name, ()) for each in page for name in (term, *others))
        ids = {slot[2] for each in slots for slot in each}
        found = by_ids(tx, graph, ids)
        yield from (
            (names[each.source_id], each.links, found) for each in page if term in each.links.slots
        )
        after = rows[-1].record_id


def _names(links: Links, resource_id: int) -> bool:
    return any(slot[2] == resource_id for slots in links.slots.values() for slot in slots)
