"""Publishes a graph's merged documents.

A graph keeps no list of its changes, so each update is followed by a pass that compares it with
its items: first for documents that are new or differ, then for items whose document is gone.
Withholding or releasing a source calls for a pass too.
"""

from typing import NamedTuple

import sqlalchemy as sa

from metaxa_core.db.transaction import Transaction
from metaxa_core.schema.publisher import GRAPH, graph_passes, publications
from metaxa_graph.graphs import Graph, get_graph, list_graphs
from metaxa_graph.reading.resources import Resource, select_by_row
from metaxa_graph.status.progress import graph_progress
from metaxa_graph.tables import id_range, resources
from metaxa_publisher.publishing import contents, journal
from metaxa_publisher.publishing.crosswalk_rejects import lost_to_crosswalks
from metaxa_publisher.publishing.journal import Item
from metaxa_publisher.publishing.naming import graph_sets
from metaxa_publisher.publishing.public_documents import PublicDocuments, withheld_from
from metaxa_publisher.publishing.publications import (
    Publication,
    change,
    find_publication,
    list_publications,
)

SLICE = 1000

_DUE, _DOCUMENTS, _VANISHED, _DONE = "due", "documents", "vanished", "done"
_IS_DOCUMENT = sa.and_(resources.c.type == "document", ~resources.c.placeholder)


class _Pass(NamedTuple):
    """How far the comparison of a graph with its published items has come."""

    graph_time: float
    stage: str
    place: int
    needs_screening: bool = False


def register_graph(tx: Transaction, name: str) -> None:
    """Create a graph's publication, as withheld, unless it has one."""
    graph = get_graph(tx, name)
    journal.lock(tx)
    if find_publication(tx, GRAPH, name) is None:
        row = {"kind": GRAPH, "name": name, "origin_id": graph.id, "withheld": True}
        publication_id = tx.insert(publications, created_at=tx.now(), **row)
        change(tx, publication_id, sets=graph_sets(name))


def sync_graphs(tx: Transaction) -> bool:
    """Update the publications of graphs that were removed or made again.

    Return whether any were.
    """
    if not _with_changed_graph(tx):
        return False
    journal.lock(tx)
    for publication, graph_id in _with_changed_graph(tx):
        if publication.origin_id:
            journal.bury(tx, publication)
        change(tx, publication.id, origin_id=graph_id)
        tx.execute(graph_passes.delete().filter_by(publication_id=publication.id))
    return True


def restart_passes(tx: Transaction, is_withholding: bool) -> None:
    """Have every published graph compared again, after a source is withheld or released.

    The caller must hold the journal's lock.
    """
    for publication in list_publications(tx, kind=GRAPH):
        stored = _stored_pass(tx, publication)
        if stored is None:
            continue
        if stored.needs_screening and not is_withholding:
            # Harvesters may hold screened versions of items that the pass will find unchanged.
            journal.republish(tx, publication)
        due = {"stage": _DUE, "needs_screening": stored.needs_screening or is_withholding}
        tx.execute(graph_passes.update().filter_by(publication_id=publication.id).values(due))


def publish_documents(tx: Transaction) -> bool:
    """Take one step of a comparison that is due, and return whether there was one."""
    published = {each.origin_id: each for each in list_publications(tx, kind=GRAPH, withheld=False)}
    return bool(published) and any(
        _step(tx, published[graph.id], graph) for graph in list_graphs(tx) if graph.id in published
    )


def _with_changed_graph(tx: Transaction) -> list[tuple[Publication, int]]:
    """Return the publications whose graph has gone or has a new id, each with that id or 0."""
    published = list_publications(tx, kind=GRAPH)
    ids = {graph.name: graph.id for graph in list_graphs(tx)} if published else {}
    pairs = [(each, ids.get(each.name, 0)) for each in published]
    return [(each, graph_id) for each, graph_id in pairs if each.origin_id != graph_id]


def _step(tx: Transaction, publication: Publication, graph: Graph) -> bool:
    stored = current = _stored_pass(tx, publication)
    if current is None or current.stage in (_DUE, _DONE):
        if current and current.stage == _DONE and current.graph_time == graph.updated_at:
            return False
        needs_screening = bool(current and current.needs_screening)
        current = _Pass(graph.updated_at, _DOCUMENTS, id_range(graph.id)[0] - 1, needs_screening)
    with tx.database.snapshot() as reading:
        # Halfway through a rebuild, most documents would seem to be gone.
        if not graph_progress(reading, graph.id).done:
            return False
        public = PublicDocuments(reading, publication, graph)
        if current.stage == _DOCUMENTS:
            found, following = _changed(reading, public, graph, current)
        else:
            found, following = _vanished(reading, public, publication, graph, current)
    if (
        journal.locked(tx, publication.id) == publication
        and _stored_pass(tx, publication) == stored
        and withheld_from(tx, graph) == public.withheld
    ):
        numbered = enumerate(found, publication.sequence + 1)
        changed = [item._replace(sequence=number) for number, item in numbered]
        count = journal.put(tx, publication, changed)
        journal.append(tx, publication, publication.sequence + count, count)
        columns = ("publication_id", *_Pass._fields)
        tx.upsert_rows(graph_passes, columns, [(publication.id, *following)])
    return True


def _stored_pass(tx: Transaction, publication: Publication) -> _Pass | None:
    query = sa.select(*graph_passes.c[*_Pass._fields]).filter_by(publication_id=publication.id)
    row = tx.execute(query).first()
    return _Pass(*row) if row else None


def _changed(
    tx: Transaction, public: PublicDocuments, graph: Graph, current: _Pass
) -> tuple[list[Item], _Pass]:
    """Return the items for those of the next documents that are new or differ."""
    later = resources.c.id.between(current.place + 1, id_range(graph.id)[1])
    query = select_by_row(graph).where(later, _IS_DOCUMENT).order_by(resources.c.id).limit(SLICE)
    documents = [Resource(*row) for row in tx.execute(query)]
    if not documents:
        return [], current._replace(stage=_VANISHED, place=0)
    made = public.items(documents).values()
    stored = public.live_items([item.identifier_digest for item in made])
    same = {(item.packed, item.record_id) for item in stored}
    changed = [item for item in made if (item.packed, item.record_id) not in same]
    return changed, current._replace(place=documents[-1].id)


def _vanished(
    tx: Transaction, public: PublicDocuments, publication: Publication, graph: Graph, current: _Pass
) -> tuple[list[Item], _Pass]:
    """Return tombstones for those of the next items that no document gives any more."""
    page = contents.stored_items(tx, publication, current.place, SLICE)
    if not page:
        return [], current._replace(stage=_DONE, place=0, needs_screening=False)
    live = [item for item in page if not item.deleted]
    documents = public.documents_behind(live)
    if public.withheld.any_exist:
        given = {item.identifier for item in public.items([*documents.values()]).values()}
    else:
        given = {each.visible_id for each in documents.values()}
    gone = [item for item in live if item.identifier not in given]
    # A crosswalk's failure is no deletion, so such a document stays published. After a withholding
    # it must go all the same, since its stored item may hold withheld values.
    if not current.needs_screening:
        spared = lost_to_crosswalks(tx, graph, gone)
        gone = [item for item in gone if item.identifier not in spared]
    tombstones = [Item(0, item.identifier_digest, item.identifier, True) for item in gone]
    return tombstones, current._replace(place=page[-1].sequence)
