"""Reading a graph's relations."""

from typing import Literal

import sqlalchemy as sa

from metaxa_core.db.transaction import Transaction
from metaxa_graph.graphs import Graph
from metaxa_graph.reading.resources import Resource, by_ids
from metaxa_graph.tables import id_range, relations

Direction = Literal["out", "in"]

_ENDS = {
    "out": (relations.c.subject_id, relations.c.object_id),
    "in": (relations.c.object_id, relations.c.subject_id),
}


def relation_counts(tx: Transaction, resource: Resource) -> dict[tuple[str, str], int]:
    """Count a resource's relations by name and direction."""
    counts = {}
    for direction, (near, _) in _ENDS.items():
        query = sa.select(relations.c.relation, sa.func.count()).where(near == resource.id)
        for relation, count in tx.execute(query.group_by(relations.c.relation)):
            counts[relation, direction] = count
    return dict(sorted(counts.items()))


def related(
    tx: Transaction,
    graph: Graph,
    resource: Resource,
    relation: str,
    direction: Direction,
    after: int = 0,
    limit: int = 50,
) -> list[Resource]:
    """Return a page of related resources. `after` is the last `id` of the page before."""
    near, far = _ENDS[direction]
    query = sa.select(far).where(near == resource.id, relations.c.relation == relation, far > after)
    ids = tx.execute(query.order_by(far).limit(limit)).scalars().all()
    return sorted(by_ids(tx, graph, ids).values())


def relation_names(tx: Transaction, graph: Graph) -> list[str]:
    """Return the names of the relations that a graph has. This reads all of them."""
    ours = relations.c.subject_id.between(*id_range(graph.id))
    return sorted(tx.execute(sa.select(relations.c.relation).where(ours).distinct()).scalars())
