"""Who wrote a document, as each of its records says: in which place, and from where."""

from collections.abc import Collection, Iterator
from typing import NamedTuple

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
    stream_links,
)
from metaxa_graph.reading.resources import Resource, by_ids
from metaxa_graph.storage.mentions import OWN, actor_names
from metaxa_graph.storage.record_links import LinkedAddress, Links


class Affiliation(msgspec.Struct, frozen=True):
    """An address as the record gives it, with the visible ids of the institutions that it names.

    `organization` is the main one, and `country` an ISO 3166 alpha-2 code.
    """

    text: str
    organization: str | None
    institutions: list[str] = []
    country: str | None = None


class AffiliationRow(NamedTuple):
    """One institution of one address. What is not known is empty."""

    source: str
    record: str
    position: int | str
    """That of the author, from 1."""
    text: str
    institution: str
    country: str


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


def stream_affiliations(tx: Transaction, graph: Graph) -> Iterator[AffiliationRow]:
    """Yield a row for each institution of each author's address, and then of other addresses.

    An address that names no institution has one row, so that its country is not lost.
    """
    for source, links, found in stream_links(tx, graph, OWN, "affiliation"):
        addresses = _addresses(links) if links.own_resource() in found else []
        held: list[tuple[int | str, LinkedAddress]] = sorted(
            ((author + 1, each) for each in addresses for author in each.authors),
            key=lambda pair: pair[0],
        )
        held += [("", each) for each in addresses if not each.authors]
        for position, address in held:
            ids = [found[row].visible_id for row in _institutions(links, address) if row in found]
            for id_ in ids or [""]:
                yield AffiliationRow(
                    source, links.identifier, position, address.text, id_, address.country
                )


def _addresses(links: Links) -> list[LinkedAddress]:
    """Return a record's addresses. In a graph of the first rules, each is one organization."""
    return links.addresses or [
        LinkedAddress(links.slots["affiliation"][place][0], [place], "", [position])
        for term, position, place in links.affiliations
        if term == "author"
    ]


def _institutions(links: Links, address: LinkedAddress) -> list[int]:
    return list(dict.fromkeys(links.resource("affiliation", at) for at in address.institutions))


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
    for address in _addresses(links):
        ids = [visible[row] for row in _institutions(links, address) if row in visible]
        affiliation = Affiliation(address.text, next(iter(ids), None), ids, address.country or None)
        for position in address.authors:
            places.setdefault(position, []).append(affiliation)
    # The statements may be newer than the graph, so an ORCID counts only beside the same name.
    texts, names = actor_names(record).get("author", ((), ())) if record else ((), ())
    orcids = {(position, text): names[position].orcid for position, text in enumerate(texts)}
    for position, (text, _, actor) in enumerate(links.slots.get("author", ())):
        stated = (orcids.get((position, text)) or None, places.get(position, []))
        yield Authorship(source, links.identifier, position + 1, text, visible.get(actor), *stated)
