"""Finding a graph's resources."""

from collections.abc import Collection, Iterator
from typing import Any, NamedTuple

import sqlalchemy as sa

from metaxa_core.db.transaction import Transaction
from metaxa_core.errors import NotFoundError
from metaxa_formats.values.identifiers import as_reference, identify
from metaxa_graph import model
from metaxa_graph.graphs import Graph, own_sources
from metaxa_graph.storage.reference_keys import reference_key
from metaxa_graph.tables import (
    cited_keys,
    former_ids,
    graph_records,
    id_range,
    identifiers,
    resources,
)

TYPES = tuple(model.TYPES)
_PAGE = 2000
_MOST_BEARERS = 1000


class Resource(NamedTuple):
    """A resource as lists show it: the columns of its row, without its merged fields."""

    id: int
    """Its row, which a rebuild changes. People and links use `visible_id`."""
    visible_id: str
    type: str
    kind: str
    placeholder: bool
    name: str
    year: int
    language: str
    records: int
    citations: int
    relations: int
    created: int


def select_resources(graph: Graph) -> sa.Select[*tuple[Any, ...]]:
    """Return a query for a graph's resources, whose rows suit `Resource(*row)`."""
    return sa.select(*resources.c[*Resource._fields]).where(resources.c.graph_id == graph.id)


def select_by_row(graph: Graph) -> sa.Select[*tuple[Any, ...]]:
    """Return `select_resources` for conditions on `id`. The sum keeps other indexes unused."""
    return sa.select(*resources.c[*Resource._fields]).where(resources.c.graph_id + 0 == graph.id)


def in_source(source_id: int) -> sa.ColumnElement[bool]:
    return resources.c.sources.like(f"%,{source_id:d},%")


def by_ids(tx: Transaction, graph: Graph, ids: Collection[int]) -> dict[int, Resource]:
    rows = tx.select_in(select_by_row(graph), resources.c.id, ids)
    return {row[0]: Resource(*row) for row in rows}


def find_resources(
    tx: Transaction, graph: Graph, visible_ids: Collection[str]
) -> dict[str, Resource]:
    """Return the resource that each id leads to. After a merge, its `visible_id` differs."""
    rows = tx.select_in(select_resources(graph), resources.c.visible_id, visible_ids)
    found = {row.visible_id: Resource(*row) for row in rows}
    query = sa.select(former_ids.c.visible_id, former_ids.c.resource_id).filter_by(
        graph_id=graph.id
    )
    redirects = tx.select_in(query, former_ids.c.visible_id, set(visible_ids) - found.keys())
    targets = by_ids(tx, graph, {target for _, target in redirects})
    found |= {former: targets[target] for former, target in redirects if target in targets}
    return {visible_id: found[visible_id] for visible_id in visible_ids if visible_id in found}


def get_resource(tx: Transaction, graph: Graph, visible_id: str) -> Resource:
    found = find_resources(tx, graph, [visible_id])
    if not found:
        raise NotFoundError(
            f"The graph {graph.name} has no resource with the id {visible_id!r}. "
            "Search for its name to find its id."
        )
    return found[visible_id]


def stream_resources(tx: Transaction, graph: Graph, type: str | None = None) -> Iterator[Resource]:
    """Yield resources in the order of their rows. With no type, those of `model.listed_types`."""
    first, last = id_range(graph.id)
    wanted = resources.c.type == type if type else resources.c.type.in_(model.listed_types())
    query = select_by_row(graph).where(wanted).order_by(resources.c.id).limit(_PAGE)
    while page := tx.execute(query.where(resources.c.id.between(first, last))).all():
        yield from (Resource(*row) for row in page)
        first = page[-1][0] + 1


def by_identifier(tx: Transaction, graph: Graph, text: str) -> list[Resource]:
    """Return the documents that bear an identifier in any spelling, or else its placeholder."""
    references = {text.strip()}
    if identified := identify(text):
        references.add(as_reference(identified))
    scopes = (0, *own_sources(tx, graph.id))
    keys = {reference_key(scope, reference) for scope in scopes for reference in references}
    bearers = (
        sa.select(graph_records.c.resource_id)
        .join(identifiers, identifiers.c.record_id == graph_records.c.record_id)
        .where(identifiers.c.graph_id == graph.id, graph_records.c.graph_id == graph.id)
        .limit(_MOST_BEARERS)
    )
    cited = sa.select(cited_keys.c.resource_id).filter_by(graph_id=graph.id)
    rows = tx.select_in(bearers, identifiers.c.reference_key, keys) or tx.select_in(
        cited, cited_keys.c.reference_key, keys
    )
    return sorted(by_ids(tx, graph, {row[0] for row in rows}).values())
