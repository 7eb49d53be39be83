"""Leads cited values to collected records, or else to placeholders that they share."""

from collections.abc import Collection, Mapping, Sequence

from metaxa_integrator.matching.clustering.judge import member_of
from metaxa_integrator.matching.clustering.linker import Linker
from metaxa_integrator.matching.contract import (
    Batch,
    Explanation,
    ListedPair,
    ReferenceEvidence,
    ReferenceTarget,
    keep_labels,
)
from metaxa_integrator.matching.documents.matcher import DocumentMatcher
from metaxa_integrator.matching.features import DEFAULT_THRESHOLD
from metaxa_integrator.matching.references.explaining import explain_pair, explain_record
from metaxa_integrator.matching.references.judging import ReferenceJudge
from metaxa_integrator.matching.references.lists import compare_lists
from metaxa_integrator.matching.references.resolving import RecordFinder
from metaxa_integrator.matching.references.store import ReferenceStore
from metaxa_integrator.tables.clustering import reference_tables


class ReferenceMatcher:
    """The `evidence` rules' `metaxa_integrator.matching.contract.ReferenceMatcher`."""

    def __init__(self, documents: DocumentMatcher) -> None:
        self._documents = documents

    def compare_lists(self, lists: Sequence[Mapping[str, str]]) -> list[list[ListedPair]]:
        return compare_lists(lists)

    def match(
        self, batch: Batch, growth: Mapping[str, ReferenceEvidence], revisit: Collection[str]
    ) -> Mapping[str, ReferenceTarget]:
        store, judge, linker = _prepare(batch)
        if not growth and store.is_empty():
            return {}
        changed, old = store.update(growth)
        # The references that a changed record may have won or lost.
        blocks = linker.index.blocks(self._documents.index.touched)
        clusters = linker.update(
            {member: judge.keys(member) for member in changed},
            old,
            revisit=store.fetch(list(map(member_of, revisit))).union(*blocks.values()),
        )
        groups = [cluster.members for cluster in clusters]
        finder = RecordFinder(judge, linker.index, self._documents.judge, self._documents.index)
        records = finder.resolve(groups)
        unresolved = ([member for member in group if member not in records] for group in groups)
        labels = keep_labels(filter(None, unresolved), store.labels, batch.new_label)
        labels |= dict.fromkeys(records, 0)
        batch.tx.defer(lambda: store.write(labels))
        placed = {
            store.values[member].value: ReferenceTarget(records.get(member, 0), label)
            for member, label in labels.items()
        }
        return dict.fromkeys(store.gone, ReferenceTarget()) | placed

    def explain(self, batch: Batch, value: str, other: str | int) -> Explanation:
        store, judge, linker = _prepare(batch)
        if isinstance(other, str):
            return explain_pair(store, judge, linker, value, other)
        return explain_record(batch, store, judge, linker, value, other)


def _prepare(batch: Batch) -> tuple[ReferenceStore, ReferenceJudge, Linker]:
    store = ReferenceStore(batch)
    judge = ReferenceJudge(store, batch.thresholds.get("document", DEFAULT_THRESHOLD))
    return store, judge, Linker(batch.tx, batch.graph_id, reference_tables, judge)
