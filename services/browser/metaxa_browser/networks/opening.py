"""Chooses what the Network page shows when nothing is selected."""

import sqlalchemy as sa

from metaxa_browser.networks.linking import Linking
from metaxa_browser.networks.parts import Rows
from metaxa_core.db.transaction import Transaction
from metaxa_graph.graphs import Graph
from metaxa_graph.model import linked_types
from metaxa_graph.reading.resources import by_ids, select_resources
from metaxa_graph.tables import resources

_SEEDS = 60
_RINGS = (80, 60)
_CANDIDATES = 3000


def opening(tx: Transaction, graph: Graph, linking: Linking) -> list[int]:
    """Return the graph's core: its most cited or best connected resources, and two rings around.

    Each ring holds the resources that have the most links to those chosen so far.
    """
    rows = _seeds(tx, graph, linking)
    for size in _RINGS:
        near = linking.neighbours(rows)
        best = sorted(near.keys() - set(rows), key=lambda row: (-near[row], row))
        found = by_ids(tx, graph, best[:_CANDIDATES])
        # Little is known of a placeholder, so it takes more links for one to get in.
        worth = {row: near[row] / (3 if each.placeholder else 1) for row, each in found.items()}
        rows += sorted(worth, key=lambda row: (-worth[row], row))[:size]
    linked = {end for link in linking.links(Rows(rows)) for end in (link.subject, link.object)}
    return [row for row in rows if row in linked] or rows


def everything(tx: Transaction, graph: Graph, linking: Linking, limit: int) -> list[int]:
    """Return the rows of the whole graph's network up to the limit, the best connected first."""
    query = select_resources(graph).with_only_columns(resources.c.id).where(linking.takes_part())
    order = (resources.c.relations.desc(), resources.c.id)
    return list(tx.execute(query.order_by(*order).limit(limit)).scalars())


def _seeds(tx: Transaction, graph: Graph, linking: Linking) -> list[int]:
    def top(type_: str, column: sa.Column[int]) -> list[int]:
        query = select_resources(graph).with_only_columns(resources.c.id)
        query = query.where(resources.c.type == type_, column > 0, linking.takes_part())
        order = (column.desc(), resources.c.id.desc())
        return list(tx.execute(query.order_by(*order).limit(_SEEDS)).scalars())

    if {"cites", "cocitation"} & set(linking.names) and (
        cited := top("document", resources.c.citations)
    ):
        return cited
    documents_last = sorted(linked_types(), key=lambda type_: type_ == "document")
    found = (top(type_, resources.c.relations) for type_ in documents_last)
    return next(filter(None, found), [])
