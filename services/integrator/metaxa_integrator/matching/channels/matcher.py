"""The `evidence` rules for channels, as the engine calls them. Equal names are always one."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping

from metaxa_graph.storage.mentions import channel_names
from metaxa_integrator.matching.channels.judging import ChannelJudge
from metaxa_integrator.matching.channels.scoring import compare, keys_of
from metaxa_integrator.matching.channels.store import NameStore
from metaxa_integrator.matching.channels.votes import Vote, document_votes, own_votes
from metaxa_integrator.matching.clustering.judge import member_of
from metaxa_integrator.matching.clustering.linker import Linker
from metaxa_integrator.matching.contract import (
    Batch,
    Constraints,
    Explanation,
    Matches,
    Mention,
    NearMiss,
    keep_labels,
)
from metaxa_integrator.matching.documents.matcher import DocumentMatcher
from metaxa_integrator.matching.features import DEFAULT_THRESHOLD, REVIEW_MARGIN
from metaxa_integrator.tables.clustering import channel_tables


class ChannelMatcher:
    """Clusters the names of channels, using the documents that were just matched."""

    def __init__(self, documents: DocumentMatcher) -> None:
        self._documents = documents

    def match(self, batch: Batch, constraints: Constraints[Mention]) -> Matches[Mention]:
        mentions = {
            (record_id, "channel", position): text
            for record_id in batch.changed
            for position, text in enumerate(batch.channels(record_id))
        }
        former = [text for texts in batch.former_channels(batch.known).values() for text in texts]
        uses = Counter(mentions.values())
        uses.subtract(former)
        store = NameStore(batch.tx, batch.graph_id)
        votes = self._votes(batch)
        unchanged = votes.keys() - batch.changed.keys()
        changed, old = store.count(uses, store.replace_votes(votes, unchanged | set(batch.known)))
        together = _named(constraints.together, constraints.texts)
        apart = _named(constraints.apart, constraints.texts)
        # A decision that is made or undone comes as a change to the records that it names.
        decided = {member for pair in together + apart for member in pair}
        revisit = {*map(member_of, former)} | (decided & store.names.keys())
        judge = ChannelJudge(store, _threshold(batch))
        clusters = Linker(batch.tx, batch.graph_id, channel_tables, judge).update(
            {member: keys_of(store.names[member].channel) for member in changed},
            old,
            revisit=revisit,
            together=together,
            apart=apart,
        )
        groups = [cluster.members for cluster in clusters]
        store.fetch([member for group in groups for member in group])
        former_labels = {member: name.label for member, name in store.names.items() if name.label}
        moved = store.relabel(keep_labels(groups, former_labels, batch.new_label))
        batch.tx.defer(store.write)
        labels = {name.text: name.label for name in store.names.values()}
        return Matches(
            {mention: labels[text] for mention, text in mentions.items()},
            moved,
            near_misses=list(_near_misses(judge, store, mentions)),
        )

    def explain(self, batch: Batch, first: Mention, second: Mention) -> Explanation:
        names = batch.former_channels((first[0], second[0]))
        members = [
            member_of(names[record_id][position]) for record_id, _, position in (first, second)
        ]
        store = NameStore(batch.tx, batch.graph_id)
        store.fetch(members)
        a, b = (store.names[member].channel for member in members)
        if b.text in a.aliases:
            return Explanation(100, ["A name list gives both names."])
        score = compare(a, b)
        outcome = f"{score.points} points, against a threshold of {_threshold(batch)}."
        return Explanation(score.percent, [*map(str, score.features), outcome])

    def _votes(self, batch: Batch) -> dict[int, list[Vote]]:
        """Return the votes of each record whose document the batch has touched.

        A document's own votes are stored with one of its records.
        """
        judge = self._documents.judge
        clusters = self._documents.clusters
        members = judge.fetch(
            {member for cluster in clusters for member in cluster} | batch.changed.keys()
        )
        votes = {member: list(own_votes(judge.record(member))) for member in members}
        for cluster in clusters:
            if len(cluster) > 1:
                named = [
                    (names[0], member)
                    for member in cluster
                    for names in [channel_names(judge.record(member))]
                    if names
                ]
                if len({name for name, _ in named}) > 1:
                    votes[cluster[0]] += document_votes(
                        [(name, judge.profile(member)) for name, member in named]
                    )
        return votes


def _near_misses(
    judge: ChannelJudge, store: NameStore, mentions: Mapping[Mention, str]
) -> Iterator[NearMiss]:
    """Yield near misses among this batch's names only, since each needs a mention of both."""
    examples = {text: mention for mention, text in mentions.items()}
    for pair, score in judge.scores.items():
        a, b = (store.names[member] for member in pair)
        close = score.points >= judge.threshold - REVIEW_MARGIN
        if close and a.label != b.label and a.text in examples and b.text in examples:
            yield NearMiss(examples[a.text], examples[b.text], score.percent, score.text)


def _named(
    pairs: Iterable[tuple[Mention, Mention]], texts: Mapping[Mention, str]
) -> list[tuple[int, int]]:
    return [(member_of(texts[a]), member_of(texts[b])) for a, b in pairs if texts[a] != texts[b]]


def _threshold(batch: Batch) -> int:
    return batch.thresholds.get("channel", DEFAULT_THRESHOLD)
