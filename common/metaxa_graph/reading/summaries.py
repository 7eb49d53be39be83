"""Reading documents' times cited, main fields and retractions without unpacking their records."""

from collections.abc import Collection

import sqlalchemy as sa

from metaxa_core.db.transaction import Transaction
from metaxa_graph.graphs import Graph
from metaxa_graph.reading.merged import merged_records
from metaxa_graph.reading.resources import Resource, by_ids
from metaxa_graph.storage.document_summaries import DocumentSummary, summary_of
from metaxa_graph.tables import (
    cited_keys,
    document_summaries,
    graph_records,
    identifiers,
    retraction_notices,
)

_MERGED_AT_ONCE = 500


def summaries_of(
    tx: Transaction, graph: Graph, rows: Collection[int]
) -> dict[int, DocumentSummary]:
    """Return the summaries of these collected documents, without what they retract."""
    stored = tx.select_in(document_summaries.select(), document_summaries.c.resource_id, rows)
    found = {row: DocumentSummary(cited, fields, marked) for row, cited, fields, marked in stored}
    # A graph that an earlier release built has none until it is rebuilt.
    lacking = [row for row in rows if row not in found]
    for start in range(0, len(lacking), _MERGED_AT_ONCE):
        some = by_ids(tx, graph, lacking[start : start + _MERGED_AT_ONCE]).values()
        found |= {row: summary_of(each) for row, each in merged_records(tx, graph, some).items()}
    return found


def retracted_among(tx: Transaction, graph: Graph, found: Collection[Resource]) -> set[int]:
    """Return the rows of the works that their own records, or a notice, call retracted."""
    works = [each for each in found if each.type == "document"]
    if not works:
        return set()
    summaries = summaries_of(tx, graph, [each.id for each in works if not each.placeholder])
    marked = {row for row, summary in summaries.items() if summary.retracted}
    return marked | named_by_notices(tx, graph).intersection(each.id for each in works)


def named_by_notices(tx: Transaction, graph: Graph) -> set[int]:
    """Return the rows of the works, collected or only cited, that the graph's notices retract."""
    notices = retraction_notices.c
    query = sa.select(notices.reference_key).where(notices.graph_id == graph.id)
    keys = set(tx.execute(query).scalars())
    if not keys:
        return set()
    bearers = (
        sa.select(graph_records.c.resource_id)
        .join(identifiers, identifiers.c.record_id == graph_records.c.record_id)
        .where(identifiers.c.graph_id == graph.id, graph_records.c.graph_id == graph.id)
    )
    cited = sa.select(cited_keys.c.resource_id).filter_by(graph_id=graph.id)
    rows = tx.select_in(bearers, identifiers.c.reference_key, keys)
    return {row for (row,) in rows + tx.select_in(cited, cited_keys.c.reference_key, keys)}
