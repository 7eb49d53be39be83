"""Describes publications and their crosswalks for the commands, the pages and the API."""

import msgspec

from metaxa_core.db.transaction import Transaction
from metaxa_core.records import statements
from metaxa_formats.xslt.mapping import Rule
from metaxa_graph.graphs import list_graphs
from metaxa_publisher.formats.crosswalks import stored_drafts
from metaxa_publisher.formats.offers import all_offers
from metaxa_publisher.publishing import naming
from metaxa_publisher.publishing.publications import Publication


class Summary(msgspec.Struct, frozen=True):
    """A publication, with its state, its sets and its formats."""

    name: str
    """The source's name, or `graph:` and the graph's name."""
    kind: str
    state: str
    """One of published, withheld and removed."""
    records: int
    """The live records of its source, or the documents of its graph."""
    sets: list[str]
    formats: list[str]
    identifier_start: str
    delivers_each_harvest: bool


class CrosswalkSummary(msgspec.Struct, frozen=True):
    """A registered crosswalk, with the names of its files."""

    id: int
    from_prefix: str
    to_prefix: str
    main: str
    files: list[str]
    rules: list[Rule] | None
    """Null for an uploaded stylesheet."""


def summaries(tx: Transaction, published: list[Publication]) -> list[Summary]:
    offered = all_offers(tx, published)
    heads = statements.heads(tx, [each.origin_id for each in published if each.is_source])
    documents = {graph.id: graph.counts["documents"] for graph in list_graphs(tx)}
    return [
        Summary(
            each.label,
            each.kind,
            each.state,
            heads[each.origin_id].live if each.is_source else documents.get(each.origin_id, 0),
            naming.innermost(each.sets),
            [offer.prefix for offer in offered[each.id].listing()],
            naming.stem(tx.settings, each.kind, each.name),
            each.delivers,
        )
        for each in published
    ]


def crosswalks_of(tx: Transaction, publication: Publication) -> list[CrosswalkSummary]:
    return [
        CrosswalkSummary(
            crosswalk_id,
            draft.from_prefix,
            draft.to_prefix,
            draft.bundle.main,
            list(draft.bundle.files),
            None if draft.rules is None else list(draft.rules),
        )
        for crosswalk_id, draft in stored_drafts(tx, publication).items()
    ]
