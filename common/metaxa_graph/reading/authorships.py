"""Who wrote a document, as each of its records says: in which place, and from where."""

from collections.abc import Collection, Iterator

import msgspec

from metaxa_core.db.transaction import Transaction
from metaxa_formats.model import Record
from metaxa_graph.graphs import Graph
from metaxa_graph.reading.records import (
    MERGED_RECORDS,
    LinkedRecord,
    linked_records,
    load_records,
    sources_of,
)
from metaxa_graph.reading.resources import Resource, by_ids
from metaxa_graph.storage.mentions import actor_names


class Affiliation(msgspec.Struct, frozen=True):
    """An address as the record gives it, and the visible id of the organization that it names."""

    text: str
    organization: str | None


class Authorship(msgspec.Struct, frozen=True):
    """One author in one record. `actor` is a visible id, or null if a curator has deleted it."""

    source: str
    record: str
    position: int
    name: str
    actor: str | None
    orcid: str | None
    affiliations: list[Affiliation]


def authorships_of(tx: Transaction, graph: Graph, document: Resource) -> list[Authorship]:
    """Return the authors of each of a document's records, the best record first.

    Positions count from 1. The relation `affiliation` says only that a person has had an
    affiliation; this says in which document.
    """
    linked = linked_records(tx, [document.id], MERGED_RECORDS)
    records = load_records(tx, [each.record_id for each in linked])
    visible = _visible_ids(tx, graph, linked)
    sources = sources_of(tx, graph.id)
    return [
        authorship
        for each in linked
        for authorship in _stated(
            sources[each.source_id], each, records.get(each.record_id), visible
        )
    ]


def _visible_ids(tx: Transaction, graph: Graph, linked: Collection[LinkedRecord]) -> dict[int, str]:
    rows = {
        slot[2]
        for each in linked
        for term in ("author", "affiliation")
        for slot in each.links.slots.get(term, ())
    }
    return {row: resource.visible_id for row, resource in by_ids(tx, graph, rows).items()}


def _stated(
    source: str, linked: LinkedRecord, record: Record | None, visible: dict[int, str]
) -> Iterator[Authorship]:
    links = linked.links
    places: dict[int, list[Affiliation]] = {}
    for term, position, place in links.affiliations:
        if term == "author":
            text, _, organization = links.slots["affiliation"][place]
            places.setdefault(position, []).append(Affiliation(text, visible.get(organization)))
    # The statements may be newer than the graph, so an ORCID counts only beside the same name.
    texts, names = actor_names(record).get("author", ((), ())) if record else ((), ())
    orcids = {(position, text): names[position].orcid for position, text in enumerate(texts)}
    for position, (text, _, actor) in enumerate(links.slots.get("author", ())):
        stated = (orcids.get((position, text)) or None, places.get(position, []))
        yield Authorship(source, links.identifier, position + 1, text, visible.get(actor), *stated)
