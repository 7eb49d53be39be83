"""The collected record that a reference means."""

from collections.abc import Iterable

from metaxa_integrator.matching.clustering.blocks import BlockIndex
from metaxa_integrator.matching.documents.judging import RecordJudge
from metaxa_integrator.matching.documents.pairs import may_match
from metaxa_integrator.matching.documents.scoring import compare


class RecordFinder:
    def __init__(
        self,
        references: RecordJudge,
        reference_index: BlockIndex,
        records: RecordJudge,
        record_index: BlockIndex,
    ) -> None:
        self._references, self._reference_index = references, reference_index
        self._records, self._record_index = records, record_index

    def resolve(self, clusters: list[list[int]]) -> dict[int, int]:
        """The record of each reference that has one.

        A reference too short to find its record follows the best one in its cluster.
        """
        candidates = self._candidates([member for cluster in clusters for member in cluster])
        resolved = {}
        for cluster in clusters:
            best = {
                member: found
                for member in cluster
                if (found := self._best(member, candidates[member]))
            }
            if not best:
                continue
            leader = min(best, key=lambda member: (-best[member][0], self._references.rank(member)))
            record = best[leader][1]
            for member in cluster:
                if member in best:
                    resolved[member] = best[member][1]
                elif not compare(
                    self._references.profile(member), self._records.profile(record)
                ).conflict:
                    resolved[member] = record
        return resolved

    def _candidates(self, members: list[int]) -> dict[int, set[int]]:
        """The records that share a key that neither records nor references crowd."""
        self._references.fetch(members)
        keys = {member: self._references.keys(member).keys for member in members}
        usable = self._reference_index.blocks(set().union(*keys.values()))
        blocks = self._record_index.blocks(set(usable))
        present = self._records.fetch({record for block in blocks.values() for record in block})
        return {
            member: {record for key in own for record in blocks.get(key, ()) if record in present}
            for member, own in keys.items()
        }

    def _best(self, member: int, candidates: Iterable[int]) -> tuple[int, int] | None:
        """The points and the record, unless two different works fit equally well."""
        records, reference = self._records, self._references.profile(member)
        points = {
            record: compare(reference, records.profile(record)).accepted(records.threshold)
            for record in candidates
            if may_match(reference, records.profile(record))
        }
        if not (most := max(points.values(), default=0)):
            return None
        first, *rivals = sorted(
            (record for record in points if points[record] == most), key=records.rank
        )
        return None if any(records.in_conflict(first, rival) for rival in rivals) else (most, first)
