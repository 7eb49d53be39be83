"""Says why two references, or a reference and a record, were or were not joined."""

from itertools import pairwise

from metaxa_integrator.matching.clustering.judge import member_of
from metaxa_integrator.matching.clustering.linker import Linker, Partners
from metaxa_integrator.matching.contract import Batch, Explanation
from metaxa_integrator.matching.features import Score
from metaxa_integrator.matching.references.judging import ReferenceJudge
from metaxa_integrator.matching.references.profile import ReferenceProfile, as_cited_works
from metaxa_integrator.matching.references.resolving import best_score
from metaxa_integrator.matching.references.store import ReferenceStore

_BARE = Explanation(None, ["A bare identifier is joined only with what gives that identifier."])


def explain_pair(
    store: ReferenceStore, judge: ReferenceJudge, linker: Linker, first: str, second: str
) -> Explanation:
    """Compare two cited values. If they are linked only through others, give a shortest chain."""
    if first == second:
        return Explanation(100, ["The two references give the same identifier or text."])
    a, b = member_of(first), member_of(second)
    if len(store.fetch((a, b))) < 2:
        return _BARE
    chain = _chains(linker.stored_links([a]), a).get(b, [])
    score = judge.score(a, b)
    lines = _lines(score, judge.threshold)
    if not chain and score.accepted(judge.threshold):
        lines.append("They were not compared: they share no key that is not crowded.")
    elif chain and store.labels.get(a) != store.labels.get(b):
        if len(chain) == 2:
            lines.append(
                "One of them fits another work as well, or their works' references conflict."
            )
    elif len(chain) > 2:
        return _through(store, judge, chain)
    return Explanation(score.percent, lines)


def explain_record(
    batch: Batch,
    store: ReferenceStore,
    judge: ReferenceJudge,
    linker: Linker,
    value: str,
    record_id: int,
) -> Explanation:
    """Compare a cited value with a document's records, or give the reference that it follows."""
    member = member_of(value)
    if not store.fetch([member]):
        return _BARE
    mates = batch.document_mates([record_id]).get(record_id, [record_id])
    records = [
        ReferenceProfile(work)
        for entry in batch.load(mates).values()
        for work in as_cited_works(entry.record)
    ]
    if not records:
        return Explanation(None, ["The record has just been deleted."])
    own = best_score(judge.profile(member), records)
    if not own.accepted(judge.threshold) and member not in store.labels:
        chains = _chains(linker.stored_links([member]), member)
        store.fetch(chains)
        for leader, chain in chains.items():
            score = best_score(judge.profile(leader), records)
            if score.accepted(judge.threshold):
                percent, lines = _through(store, judge, chain)
                last = f"That reference leads to the document: {score.text}."
                return Explanation(min(percent or 0, score.percent), [*lines, last])
    return Explanation(own.percent, _lines(own, judge.threshold))


def _lines(score: Score, threshold: int) -> list[str]:
    if score.conflict:
        outcome = "A conflict keeps them apart at any threshold."
    else:
        reach = "reach" if score.accepted(threshold) else "fall short of"
        outcome = f"{score.points} points {reach} the threshold of {threshold}."
    return [*map(str, score.features), outcome]


def _through(store: ReferenceStore, judge: ReferenceJudge, chain: list[int]) -> Explanation:
    """Return the steps of a chain of links, with the percentage of the weakest."""
    store.fetch(chain)
    steps = [(b, judge.score(a, b)) for a, b in pairwise(chain)]
    lines = [f"To “{store.values[member].value}”: {score.text}." for member, score in steps]
    percent = min(score.percent for _, score in steps)
    return Explanation(percent, ["They are linked through other references.", *lines])


def _chains(links: Partners, start: int) -> dict[int, list[int]]:
    """Return a shortest chain from `start` to each value that is linked with it, nearest first."""
    chains = {start: [start]}
    reached = [start]
    for member in reached:
        own = links.get(member, {})
        for other in sorted(own, key=own.__getitem__, reverse=True):
            if other not in chains:
                chains[other] = [*chains[member], other]
                reached.append(other)
    return chains
