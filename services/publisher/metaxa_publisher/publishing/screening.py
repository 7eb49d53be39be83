"""Keeps a withheld source out of a published graph from the moment at which it is withheld.

The graph's stored items are corrected in the background. Until that is done, each is made anew
from the graph before it is served.
"""

from collections.abc import Sequence

import sqlalchemy as sa

from metaxa_core.db.transaction import Transaction
from metaxa_core.errors import BusyError
from metaxa_core.schema.publisher import graph_passes
from metaxa_graph.graphs import find_graph
from metaxa_graph.status.progress import graph_progress
from metaxa_publisher.publishing.journal import Item
from metaxa_publisher.publishing.public_documents import PublicDocuments
from metaxa_publisher.publishing.publications import Publication


def needs_screening(tx: Transaction, publication_id: int) -> bool:
    """Tell whether a graph's stored items may hold values of a source that is withheld."""
    query = sa.select(graph_passes.c.needs_screening).filter_by(publication_id=publication_id)
    return bool(tx.scalar(query))


def screened(tx: Transaction, publication: Publication, stored: Sequence[Item]) -> list[Item]:
    """Return stored items without withheld values.

    Raise BusyError if that cannot be done until the graph's update is finished.
    """
    live = [item for item in stored if not item.deleted]
    if publication.is_source or not live or not needs_screening(tx, publication.id):
        return list(stored)
    current: dict[str, Item] = {}
    if graph := find_graph(tx, publication.name):
        public = PublicDocuments(tx, publication, graph)
        documents = public.documents_behind(live)
        if len(documents) < len(live) and not graph_progress(tx, graph.id).done:
            raise BusyError(f"The graph {graph.name} is being updated. Try again shortly.", 30)
        current = {each.identifier: each for each in public.items([*documents.values()]).values()}
    return [
        item._replace(packed=current[item.identifier].packed)
        if item.identifier in current
        else item._replace(deleted=True, packed=b"")
        for item in stored
    ]
