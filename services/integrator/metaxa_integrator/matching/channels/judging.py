"""Scores pairs of channels' names for the clustering."""

from collections import defaultdict
from collections.abc import Collection
from itertools import combinations

from metaxa_integrator.matching.channels.scoring import ChannelProfile, compare, is_short_for
from metaxa_integrator.matching.channels.store import NameStore
from metaxa_integrator.matching.clustering.judge import FORCED, AcceptedPair, Rank
from metaxa_integrator.matching.features import Score

_BY_NAME_ALONE = 85
_MAX_EXPANSIONS = 40


class ChannelJudge:
    """The `PairJudge` for channels. Its members are the hashes of names."""

    def __init__(self, store: NameStore, threshold: int) -> None:
        self._store = store
        self.threshold = threshold
        self.scores: dict[tuple[int, int], Score] = {}

    def fetch(self, members: Collection[int]) -> set[int]:
        return self._store.fetch(members)

    def rank(self, member: int) -> Rank:
        text = self._channel(member).text
        return Rank(False, -len(text), (text,))

    def accept(self, a: int, b: int) -> int:
        if self._channel(b).text in self._channel(a).aliases:
            return FORCED
        return self._score(a, b).accepted(self.threshold)

    def in_conflict(self, a: int, b: int) -> bool:
        x, y = self._channel(a), self._channel(b)
        score = self._score(a, b)
        return score.conflict or (bool(x.issns and y.issns) and score.points < 0)

    def vet(self, links: list[AcceptedPair]) -> list[AcceptedPair]:
        """Drop the links of a short name that fits two different channels, as "J. Phys." does."""
        expansions = defaultdict(list)
        for link in links:
            for short, long in ((link.a, link.b), (link.b, link.a)):
                if link.points <= _BY_NAME_ALONE and is_short_for(
                    self._channel(short), self._channel(long)
                ):
                    expansions[short].append((long, link))
        ambiguous: set[AcceptedPair] = set()
        for found in expansions.values():
            longs = sorted((long for long, _ in found), key=self.rank)[:_MAX_EXPANSIONS]
            if not all(self.accept(a, b) for a, b in combinations(longs, 2)):
                ambiguous.update(link for _, link in found)
        return [link for link in links if link not in ambiguous]

    def _channel(self, member: int) -> ChannelProfile:
        return self._store.names[member].channel

    def _score(self, a: int, b: int) -> Score:
        pair = (a, b) if a < b else (b, a)
        if pair not in self.scores:
            self.scores[pair] = compare(self._channel(a), self._channel(b))
        return self.scores[pair]
