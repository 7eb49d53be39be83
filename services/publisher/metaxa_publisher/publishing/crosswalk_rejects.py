"""Finds documents that have left a graph only because a crosswalk fails on their record.

Harvesters must not be told that these are deleted.
"""

from collections.abc import Sequence

import sqlalchemy as sa

from metaxa_core.db.transaction import Transaction
from metaxa_core.records.crosswalks import UNKNOWN_XML, steps_to_dublin_core
from metaxa_core.schema.transformer import REJECTED, statements
from metaxa_graph.graphs import Graph, own_sources
from metaxa_graph.storage.mentions import identity
from metaxa_graph.tables import former_ids
from metaxa_publisher.publishing import contents
from metaxa_publisher.publishing.journal import Item


def lost_to_crosswalks(tx: Transaction, graph: Graph, gone: Sequence[Item]) -> set[str]:
    """Return the identifiers of those of a graph's items whose record is a crosswalk's reject."""
    rejects = _rejects(tx, graph) if gone else {}
    if not rejects:
        return set()
    # The id of a document that has gone stays tied to one of its records.
    query = sa.select(former_ids.c.visible_id, former_ids.c.identity).filter_by(graph_id=graph.id)
    formers = tx.select_in(query, former_ids.c.visible_id, [item.identifier for item in gone])
    identities = set(rejects.values())
    by_former_id = {visible_id for visible_id, tied_to in formers if tied_to in identities}
    return by_former_id | {item.identifier for item in gone if item.record_id in rejects}


def _rejects(tx: Transaction, graph: Graph) -> dict[int, int]:
    """Return the identity of each reject that has been through a crosswalk, by its record's id."""
    query = contents.select_changes().where(
        statements.c.state == REJECTED, statements.c.format == UNKNOWN_XML
    )
    return {
        row.record_id: identity(name, row.identifier)
        for source_id, name in own_sources(tx, graph.id).items()
        if steps_to_dublin_core(tx, source_id)
        for row in tx.execute(query.where(statements.c.source_id == source_id))
    }
