"""Reference strings led to collected records, or else to placeholders that they share."""

from collections.abc import Collection, Mapping

import msgspec
import sqlalchemy as sa

from metaxa_integrator.matching.clustering.judge import member_of
from metaxa_integrator.matching.clustering.linker import Linker
from metaxa_integrator.matching.contract import Batch, ReferenceTarget, SourcedRecord, keep_labels
from metaxa_integrator.matching.documents.judging import RecordJudge
from metaxa_integrator.matching.documents.matcher import DocumentMatcher
from metaxa_integrator.matching.references.parsing import parse_reference
from metaxa_integrator.matching.references.resolving import RecordFinder
from metaxa_integrator.matching.text.words import words_of
from metaxa_integrator.tables.clustering import reference_tables, reference_texts

_COLUMNS = ("graph_id", "member", "text", "label")


class ReferenceMatcher:
    def __init__(self, documents: DocumentMatcher) -> None:
        self._documents = documents

    def match(
        self, batch: Batch, added: Collection[str], dropped: Collection[str]
    ) -> Mapping[str, ReferenceTarget]:
        store = _ReferenceStore(batch, added)
        if not added and store.is_empty():
            return {}
        entries = {member: _entry(text) for member, text in store.texts.items()}
        judge = RecordJudge(entries, store.load, self._documents.judge.threshold)
        linker = Linker(batch.tx, batch.graph_id, reference_tables, judge)
        gone = set(map(member_of, dropped))
        # The references that a changed record may have won or lost.
        blocks = linker.index.blocks(self._documents.index.touched)
        clusters = linker.update(
            {member: judge.keys(member) for member in entries},
            gone,
            revisit={member for block in blocks.values() for member in block},
        )
        groups = [cluster.members for cluster in clusters]
        resolver = RecordFinder(judge, linker.index, self._documents.judge, self._documents.index)
        records = resolver.resolve(groups)
        unresolved = ([member for member in group if member not in records] for group in groups)
        labels = keep_labels(filter(None, unresolved), store.labels, batch.new_label)
        placed = {
            member: ReferenceTarget(records.get(member, 0), labels.get(member, 0))
            for group in groups
            for member in group
        }
        batch.tx.defer(lambda: store.write(placed, gone))
        return {store.texts[member]: cited for member, cited in placed.items()}


class _ReferenceStore:
    """The strings, and the labels of their placeholders."""

    def __init__(self, batch: Batch, added: Collection[str]) -> None:
        self._tx, self._graph_id = batch.tx, batch.graph_id
        self._ours = reference_texts.c.graph_id == batch.graph_id
        self.texts = {member_of(text): text for text in added}
        self.labels: dict[int, int] = {}

    def is_empty(self) -> bool:
        return (
            self._tx.scalar(sa.select(reference_texts.c.member).where(self._ours).limit(1)) is None
        )

    def load(self, members: Collection[int]) -> dict[int, SourcedRecord]:
        columns = reference_texts.c
        query = sa.select(columns.member, columns.text, columns.label).where(self._ours)
        rows = self._tx.select_in(query, columns.member, members)
        self.texts.update((member, text) for member, text, _ in rows)
        self.labels.update((member, label) for member, _, label in rows if label)
        return {member: _entry(text) for member, text, _ in rows}

    def write(self, placed: Mapping[int, ReferenceTarget], gone: Collection[int]) -> None:
        graph_id = self._graph_id
        self._tx.delete_rows(reference_texts, _COLUMNS[:2], [(graph_id, member) for member in gone])
        rows = [
            (graph_id, member, self.texts[member], cited.label) for member, cited in placed.items()
        ]
        self._tx.upsert_rows(reference_texts, _COLUMNS, rows, ("label",))


def _entry(text: str) -> SourcedRecord:
    record = parse_reference(text)
    # Strings that differ only in case and punctuation are one, however little could be parsed.
    record.statements["urn"] = ["reference:" + " ".join(words_of(text))]
    return SourcedRecord("", msgspec.structs.replace(record, id=text))
