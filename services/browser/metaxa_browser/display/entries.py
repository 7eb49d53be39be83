"""Resources as the entries of a bibliography."""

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
    """`records` counts a document's records, and the mentions of any other resource."""

    other_names: list[str]
    authors: list[str]
    editors: list[str]
    venue: str


class Row(NamedTuple):
    resource: Resource
    entry: Entry


def entry_of(resource: Resource, merged: Record | None, retracted: bool) -> Entry:
    stated = merged.statements if merged else {}
    return Entry(
        **vars(hit_of(resource, retracted)),
        other_names=stated.get("alias", []),
        authors=stated.get("author", []),
        editors=stated.get("editor", []),
        venue=_venue(stated),
    )


def rows_of(tx: Transaction, graph: Graph, resources: Collection[Resource]) -> list[Row]:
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
    """Merging takes a query for each that has many records, and `records` may count mentions."""
    large = {each.id for each in resources if each.records > MERGED_RECORDS}
    row = graph_records.c.resource_id
    bare = large - {id_ for (id_,) in tx.select_in(sa.select(row).distinct(), row, large)}
    return [each._replace(records=0) if each.id in bare else each for each in resources]


def _venue(stated: dict[str, list[str]]) -> str:
    """As in `Computing Surveys 12(3), 1-20`."""
    channel, volume, issue, pages, publisher = (
        stated.get(term, [""])[0] for term in ("channel", "volume", "issue", "pages", "publisher")
    )
    if not channel:
        return publisher
    numbered = f"{channel} {volume}{f'({issue})' if issue else ''}".rstrip()
    return f"{numbered}, {pages}" if pages else numbered
