"""The pairs that the rules could not decide."""

from collections.abc import Collection, Iterator
from itertools import islice, product
from typing import NamedTuple

import sqlalchemy as sa

from metaxa_core.db.transaction import Transaction
from metaxa_core.schema.curation import decisions
from metaxa_graph import tables
from metaxa_graph.curation.decisions import IS_ACTIVE, anchors_of, record_ids
from metaxa_graph.graphs import Graph
from metaxa_graph.model import default_types
from metaxa_graph.reading.records import linked_by_id
from metaxa_graph.reading.resources import Resource, by_ids

_PAGE = 500


class ReviewPair(NamedTuple):
    """Two resources that were nearly joined, with their score and the reason."""

    first: Resource
    second: Resource
    percent: int
    text: str


def near_misses(
    tx: Transaction, graph: Graph, type: str | None = None, limit: int = 50
) -> list[ReviewPair]:
    """Return the first pairs of the review queue."""
    return list(islice(stream_near_misses(tx, graph, type), limit))


def stream_near_misses(
    tx: Transaction, graph: Graph, type: str | None = None
) -> Iterator[ReviewPair]:
    """Yield the review queue, the likeliest pair first, without pairs that are settled."""
    table = tables.near_misses
    order = [table.c.percent, *list(table.primary_key)[1:]]
    query = table.select().filter_by(graph_id=graph.id).order_by(*map(sa.desc, order)).limit(_PAGE)
    query = query.where(table.c.type.in_([type] if type else default_types()))
    settled = {frozenset(pair) for pairs in kept_apart(tx, graph).values() for pair in pairs}
    rows = tx.execute(query).all()
    while rows:
        ids = {id_ for row in rows for id_ in (row.first_record, row.second_record)}
        linked = linked_by_id(tx, graph.id, ids)
        ends = {
            row: (
                linked[row.first_record].links.resource(row.first_term, row.first_position),
                linked[row.second_record].links.resource(row.second_term, row.second_position),
            )
            for row in rows
            if row.first_record in linked and row.second_record in linked
        }
        found = by_ids(tx, graph, {id_ for pair in ends.values() for id_ in pair})
        for row, (first, second) in ends.items():
            pair = frozenset((first, second))
            if first != second and pair not in settled and pair <= found.keys():
                settled.add(pair)
                yield ReviewPair(found[first], found[second], row.percent, row.text)
        last = [rows[-1]._mapping[column] for column in order]
        after = (table.c.percent <= last[0], sa.tuple_(*order) < sa.tuple_(*last))
        rows = tx.execute(query.where(*after)).all()


def kept_apart(tx: Transaction, graph: Graph) -> dict[int, set[tuple[int, int]]]:
    """Return the pairs of resources that each split or `never merge` keeps apart."""
    query = sa.select(decisions.c.id).where(
        decisions.c.graph == graph.name, decisions.c.action.in_(("split", "never merge")), IS_ACTIVE
    )
    parted = resources_of_parts(tx, graph, tx.execute(query).scalars().all())
    return {decision_id: set(product(*parts)) for decision_id, parts in parted.items()}


def resources_of_parts(
    tx: Transaction, graph: Graph, decision_ids: Collection[int]
) -> dict[int, tuple[set[int], set[int]]]:
    """Return the rows of the resources that now hold each of a decision's two parts.

    A split's first part is what it took out, and its second what it left.
    """
    anchored = anchors_of(tx, decision_ids)
    anchors = {anchor for parts in anchored.values() for part in parts for anchor in part}
    ids = record_ids(tx, anchors)
    linked = linked_by_id(tx, graph.id, ids.values())
    resource_of = {}
    for anchor in anchors:
        record = linked.get(ids.get((anchor.source, anchor.record), 0))
        if record and (position := record.links.position_of(anchor)) is not None:
            resource_of[anchor] = record.links.resource(anchor.term, position)
    found = {}
    for decision_id, parts in anchored.items():
        ones, others = ({resource_of[a] for a in part if a in resource_of} for part in parts)
        found[decision_id] = (ones, others)
    return found
