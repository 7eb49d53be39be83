"""PRISMA's identification counts: each source's records, and the documents that sources share."""

from collections import Counter, defaultdict

import sqlalchemy as sa

from metaxa_browser.reports.study import Row, Study
from metaxa_graph.tables import graph_records

BY_HAND = "(added by hand)"
"""Stands as the source of the documents that curators have created."""


def records_by_document(study: Study) -> dict[int, dict[str, int]]:
    """Return how many records each document has from each of its sources."""
    record = graph_records.c
    query = sa.select(record.resource_id, record.source_id, sa.func.count())
    query = query.group_by(record.resource_id, record.source_id)
    names = study.sources | {0: BY_HAND}
    found: dict[int, dict[str, int]] = defaultdict(dict)
    for row, source_id, count in study.tx.select_in(query, record.resource_id, study.documents):
        # A source that is leaving the graph has no name any more.
        found[row][names.get(source_id, f"(removed source {source_id})")] = count
    return found


def sources(study: Study, _top: int | None) -> Row:
    """Return the records, duplicates and documents: in all, by source and by their combination."""
    records = Counter(dict.fromkeys(study.sources.values(), 0))
    combinations: Counter[tuple[str, ...]] = Counter()
    for counts in records_by_document(study).values():
        records.update(counts)
        combinations[tuple(sorted(counts))] += 1
    documents: Counter[str] = Counter()
    for names, count in combinations.items():
        documents.update(dict.fromkeys(names, count))
    return {
        "records": records.total(),
        "documents": len(study.documents),
        "duplicates": records.total() - len(study.documents),
        "sources": [
            {
                "name": name,
                "records": records[name],
                "documents": documents[name],
                "only_here": combinations[name,],
            }
            for name in sorted(records, key=lambda name: (-records[name], name))
        ],
        "overlap": [
            {"sources": list(names), "documents": combinations[names]}
            for names in sorted(combinations, key=lambda names: (-combinations[names], names))
        ],
    }
