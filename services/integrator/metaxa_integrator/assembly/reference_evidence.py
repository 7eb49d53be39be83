"""Gathers what a batch changes in the evidence about references, for the reference matcher."""

from collections import defaultdict

from metaxa_graph.storage.cited_works import unpack_work
from metaxa_graph.storage.record_links import Links
from metaxa_graph.storage.reference_keys import is_global
from metaxa_integrator.batch.graph_batch import GraphBatch
from metaxa_integrator.matching.clustering.judge import member_of
from metaxa_integrator.matching.contract import ReferenceEvidence, ReferenceMatcher


def compare_lists(batch: GraphBatch, matcher: ReferenceMatcher) -> None:
    """Compare anew the reference lists of each document that has gained, lost or changed a record.

    The pairs that this gives are entered in the records' links.
    """
    ledger = batch.ledger
    documents = batch.documents({*batch.changed, *batch.regrouped()})
    ledger.fetch(documents)
    citing = defaultdict(list)
    for record_id, document in documents.items():
        if (linked := ledger.current(record_id)) and "cites" in linked.links.cited_works:
            citing[document].append(linked)
    for records in citing.values():
        records.sort(key=lambda linked: (linked.precedence, linked.links.identity))
        lists = [dict(_described(linked.links, "cites")) for linked in records]
        for linked, pairs in zip(records, matcher.compare_lists(lists), strict=True):
            if pairs != linked.links.listed_pairs:
                ledger.editable(linked.record_id).listed_pairs = pairs


def evidence_growth(batch: GraphBatch) -> dict[str, ReferenceEvidence]:
    """Return how the counts of evidence change for each cited value."""
    growth: dict[str, ReferenceEvidence] = defaultdict(ReferenceEvidence)
    for record_id, old, new in batch.ledger.changes():
        is_restated = record_id in batch.changed or record_id in batch.removed
        if is_restated or (old and new and old.links.listed_pairs != new.links.listed_pairs):
            for linked, step in ((old, -1), (new, 1)):
                if linked and is_restated:
                    _count_works(growth, linked.links, step)
                if linked and linked.links.listed_pairs:
                    _count_pairs(growth, linked.links, step)
    return growth


def _described(links: Links, term: str) -> list[tuple[str, str]]:
    """Return each value under a term that the matcher takes, with its packed `CitedWork`."""
    works = zip(links.slots[term], links.cited_works[term], strict=True)
    return [(slot[0], work) for slot, work in works if work and is_global(slot[0])]


def _count_works(growth: dict[str, ReferenceEvidence], links: Links, step: int) -> None:
    for term in links.cited_works:
        for value, work in _described(links, term):
            works = growth[value].works
            works[work] = works.get(work, 0) + step
            # These become values too, so that a reference which gives only one of them is joined.
            for identifier in unpack_work(work).identifiers:
                if identifier != value:
                    works = growth[identifier].works
                    works[""] = works.get("", 0) + step


def _count_pairs(growth: dict[str, ReferenceEvidence], links: Links, step: int) -> None:
    values = {member_of(slot[0]): slot[0] for slot in links.slots["cites"]}
    for own, other, are_partners in links.listed_pairs:
        evidence = growth[values[own]]
        counts = evidence.partners if are_partners else evidence.rivals
        counts[other] = counts.get(other, 0) + step
