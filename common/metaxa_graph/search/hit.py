"""A resource as a search shows it, in Python, in `--json` and in the API."""

from collections.abc import Collection
from dataclasses import dataclass, field

from metaxa_core.db.transaction import Transaction
from metaxa_graph.graphs import Graph
from metaxa_graph.reading.resources import Resource
from metaxa_graph.reading.summaries import retracted_among


@dataclass(frozen=True)
class Hit:
    """A resource in brief. `records` counts a document's records, and any other's mentions."""

    id: str
    type: str
    name: str
    kind: str
    year: int | None
    placeholder: bool
    records: int
    citations: int
    relations: int
    retracted: bool = field(default=False, kw_only=True)


def hits_of(tx: Transaction, graph: Graph, found: Collection[Resource]) -> list[Hit]:
    """Return the resources as hits, with the retracted works marked."""
    retracted = retracted_among(tx, graph, found)
    return [hit_of(each, each.id in retracted) for each in found]


def hit_of(resource: Resource, retracted: bool = False) -> Hit:
    return Hit(
        id=resource.visible_id,
        type=resource.type,
        name=resource.name,
        kind=resource.kind,
        year=resource.year or None,
        placeholder=resource.placeholder,
        records=resource.records,
        citations=resource.citations,
        relations=resource.relations,
        retracted=retracted,
    )
