"""Turns resources into entries like those of a bibliography, with authors and venue."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import NamedTuple

import sqlalchemy as sa

from metaxa_core.db.transaction import Transaction
from metaxa_formats.model import Record
from metaxa_graph.graphs import Graph
from metaxa_graph.reading.merged import merged_records
from metaxa_graph.reading.records import MERGED_RECORDS
from metaxa_graph.reading.resources import Resource
from metaxa_graph.reading.summaries import retracted_among
from metaxa_graph.search.hit import Hit, hit_of
from metaxa_graph.tables import graph_records


@dataclass(frozen=True)
class Entry(Hit):
    """A resource as lists show it.

    `records` counts a document's records, and the mentions of any other resource.
    """

    other_names: list[str]
    authors: list[str]
    editors: list[str]
    venue: str


class Row(NamedTuple):
    """A resource together with its entry, as templates list it."""

    resource: Resource
    entry: Entry


def entry_of(resource: Resource, merged: Record | None, retracted: bool) -> Entry:
    """Return a resource's entry, with the details from its merged record if it has one."""
    stated = merged.statements if merged else {}
    return Entry(
        **vars(hit_of(resource, retracted)),
        other_names=stated.get("alias", []),
        authors=stated.get("author", []),
        editors=stated.get("editor", []),
        venue=_venue(stated),
    )


def rows_of(tx: Transaction, graph: Graph, resources: Collection[Resource]) -> list[Row]:
    """Return each resource with its entry, loading their merged records together."""
    if not resources:
        return []
    merged = merged_records(tx, graph, _with_own_records(tx, resources))
    retracted = retracted_among(tx, graph, resources)
    return [
        Row(each, entry_of(each, merged.get(each.id), each.id in retracted)) for each in resources
    ]


def entries_of(tx: Transaction, graph: Graph, resources: Collection[Resource]) -> list[Entry]:
    return [row.entry for row in rows_of(tx, graph, resources)]


def _with_own_records(tx: Transaction, resources: Collection[Resource]) -> list[Resource]:
    """Return the resources, with `records` set to 0 in those that have only mentions.

    Merging costs a query for each resource with many records, which these do not need.
    """
    large = {each.id for each in resources if each.records > MERGED_RECORDS}
    row = graph_records.c.resource_id
    bare = large - {id_ for (id_,) in tx.select_in(sa.select(row).distinct(), row, large)}
    return [each._replace(records=0) if each.id in bare else each for each in resources]


def _venue(stated: dict[str, list[str]]) -> str:
    """Return where a document appeared, as in `Computing Surveys 12(3), 1-20`."""
    channel, volume, issue, pages, publisher = (
        stated.get(term, [""])[0] for term in ("channel", "volume", "issue", "pages", "publisher")
    )
    if not channel:
        return publisher
    numbered = f"{channel} {volume}{f'({issue})' if issue else ''}".rstrip()
    return f"{numbered}, {pages}" if pages else numbered
