"""Finds the first few relations of each kind for a resource's page, and who states them."""

from collections import defaultdict
from collections.abc import Collection
from typing import NamedTuple

from metaxa_core.db.transaction import Transaction
from metaxa_graph.graphs import Graph
from metaxa_graph.reading.records import (
    LinkedRecord,
    linked_records,
    mentioning_records,
    sources_of,
)
from metaxa_graph.reading.relation_ends import End
from metaxa_graph.reading.relations import related, relation_counts
from metaxa_graph.reading.resources import Resource
from metaxa_graph.storage.mentions import CURATORS
from metaxa_graph.storage.record_links import Triple

SHOWN = 12
RANKED = 300
"""Up to this many relations are ranked by citations. Of more, the first ones are shown."""
_MOST_RECORDS = 1000
_AFFILIATED_RECORDS = 100


class RelationGroup(NamedTuple):
    """A resource's relations of one name and direction: their number, and those to show."""

    end: End
    total: int
    shown: list[Resource]


def groups_of(tx: Transaction, graph: Graph, resource: Resource) -> list[RelationGroup]:
    """Return a group for each relation and direction that a resource has."""
    own = linked_records(tx, [resource.id], 1)
    groups = []
    for (relation, direction), total in relation_counts(tx, resource).items():
        end = End.parse(f"{relation}:{direction}")
        others = related(tx, graph, resource, *end, limit=RANKED if total <= RANKED else SHOWN)
        named = [slot[2] for each in own for slot in each.links.slots.get(relation, ())]
        # Authors and editors keep the order of the title page.
        places = {} if relation == "cites" else {row: place for place, row in enumerate(named)}
        others.sort(key=lambda each: (places.get(each.id, len(places)), *_prominence(each)))
        groups.append(RelationGroup(end, total, others[:SHOWN]))
    return groups


def stating_sources(
    tx: Transaction, graph: Graph, resource: Resource, groups: Collection[RelationGroup]
) -> dict[tuple[End, int], list[str]]:
    """Return the names of the sources that state each shown relation.

    The keys are the relation's end and the other resource's id. The empty name stands for a
    curator.
    """
    rows = {resource.id, *(each.id for group in groups for each in group.shown)}
    records: list[LinkedRecord] = linked_records(tx, rows, _MOST_RECORDS)
    complete = len(records) < _MOST_RECORDS
    if any(group.end.relation == "affiliation" for group in groups):
        records += mentioning_records(tx, resource.id, _AFFILIATED_RECORDS)
    names = sources_of(tx, graph.id)
    stating: dict[Triple, set[str]] = defaultdict(set)
    for record in records:
        for triple in record.links.triples():
            stating[triple].add(names[record.source_id])
    found = {}
    for end, _, shown in groups:
        # If only some records were read, one that was not may state it, so no curator is named.
        otherwise = [CURATORS] if complete and end.relation != "affiliation" else []
        for other in shown:
            subject, object_ = ends_in_order(resource, end, other)
            found[end, other.id] = (
                sorted(stating[subject.id, end.relation, object_.id]) or otherwise
            )
    return found


def ends_in_order(resource: Resource, end: End, other: Resource) -> tuple[Resource, Resource]:
    """Return the two resources as the relation's subject and object."""
    return (resource, other) if end.direction == "out" else (other, resource)


def _prominence(resource: Resource) -> tuple[bool, int, int, int]:
    return resource.placeholder, -resource.citations, -resource.year, -resource.relations
