"""Finds the resource that a user names by a visible id, or by a record as `SOURCE:IDENTIFIER`."""

from collections.abc import Collection, Sequence

from metaxa_core.db.transaction import Transaction
from metaxa_core.errors import NotFoundError
from metaxa_graph.curation.curate import SPLIT_MENTIONS
from metaxa_graph.curation.decisions import record_ids
from metaxa_graph.graphs import Graph
from metaxa_graph.reading.records import LinkedRecord, linked_by_id, mentions_of, sources_of
from metaxa_graph.reading.resources import Resource, by_ids, find_resources
from metaxa_graph.storage.mentions import Anchor


def record_name(anchor: Anchor) -> str:
    return f"{anchor.source}:{anchor.record}"


def record_named(tx: Transaction, graph: Graph, name: str) -> tuple[LinkedRecord, Resource]:
    """Return the record that `SOURCE:IDENTIFIER` names, and the resource that it describes."""
    places = [
        Anchor(source, name[len(source) + 1 :])
        for source in sources_of(tx, graph.id).values()
        if source and name.startswith(f"{source}:")
    ]
    for linked in linked_by_id(tx, graph.id, record_ids(tx, places).values()).values():
        for resource in by_ids(tx, graph, [linked.links.own_resource()]).values():
            return linked, resource
    raise NotFoundError(
        f"The graph {graph.name} has no resource or record {name!r}. "
        "Give an id that `metaxa search` shows, or SOURCE:IDENTIFIER."
    )


def resources_named(tx: Transaction, graph: Graph, names: Sequence[str]) -> list[Resource]:
    """Return the resource for each visible id or `SOURCE:IDENTIFIER`."""
    found = find_resources(tx, graph, names)
    return [found.get(name) or record_named(tx, graph, name)[1] for name in names]


def mentions_named(
    tx: Transaction, graph: Graph, resource: Resource, names: Collection[str]
) -> list[Anchor]:
    """Return a resource's mentions that are in these records, or that have these texts."""
    anchors = mentions_of(tx, graph, resource, SPLIT_MENTIONS)
    known = {name for each in anchors for name in (record_name(each), each.value) if name}
    for name in names:
        if name not in known:
            raise NotFoundError(
                f"{name!r} is no record or name of {resource.visible_id}. "
                "`metaxa curate mentions` lists them."
            )
    return [each for each in anchors if record_name(each) in names or each.value in names]
