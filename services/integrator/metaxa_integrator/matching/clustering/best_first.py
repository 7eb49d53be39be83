"""Best-first clustering that refuses to chain two things together through a third."""

from collections import Counter
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from metaxa_integrator.matching.clustering.judge import FORCED, AcceptedPair, PairJudge, Rank

MAX_WITNESSES = 10
_OUTVOTING_RATIO = 6


class Cluster(NamedTuple):
    """Members that stand for one thing."""

    members: list[int]
    links: list[AcceptedPair]
    """The links that joined its members, in the order in which they were followed."""


@dataclass(slots=True)
class _Group:
    """A cluster while it is being built."""

    members: list[int]
    sides: list[list[int]]
    """The witnesses: the few members checked for conflicts, so that a large group costs no more.

    There are several lists, or sides, only where a curator has joined members that conflict.
    """
    links: list[AcceptedPair] = field(default_factory=list)
    barred: set[int] = field(default_factory=set)


class Clustering:
    """Divides one connected set of members into clusters. The `apart` pairs are never joined."""

    def __init__(
        self, judge: PairJudge, members: Collection[int], apart: Iterable[tuple[int, int]]
    ) -> None:
        self._judge = judge
        ranks = {member: judge.rank(member) for member in members}
        self._outvoted = _outvoted(ranks)
        self._ranks = ranks | {each: ranks[each]._replace(doubtful=True) for each in self._outvoted}
        self._groups = {member: _Group([member], [[member]]) for member in members}
        for a, b in apart:
            if a in self._groups and b in self._groups:
                self._groups[a].barred.add(b)
                self._groups[b].barred.add(a)

    def follow(self, links: Iterable[AcceptedPair]) -> list[Cluster]:
        """Follow the links, the best first, skipping any that would join members that conflict."""
        ranks = self._ranks
        for link in sorted(
            links, key=lambda link: (-link.points, sorted((ranks[link.a], ranks[link.b])))
        ):
            a, b = self._groups[link.a], self._groups[link.b]
            if a is b or (a.barred and not a.barred.isdisjoint(b.members)):
                continue
            sides = self._joined_sides(a, b)
            if sides or link.points == FORCED:
                self._merge(a, b, link, sides or a.sides + b.sides)
        return [
            Cluster(group.members, group.links)
            for member, group in self._groups.items()
            if group.members[0] == member
        ]

    def _joined_sides(self, a: _Group, b: _Group) -> list[list[int]]:
        """Return the sides of both groups with two that agree made one, or [] if none agree."""
        rank = self._ranks.__getitem__
        agreeing = [(x, y) for x in a.sides for y in b.sides if not self._sides_conflict(x, y)]
        if not agreeing:
            return []
        x, y = min(agreeing, key=lambda pair: sorted(rank(side[0]) for side in pair))
        others = [side for side in a.sides + b.sides if side is not x and side is not y]
        return [sorted(x + y, key=rank)[:MAX_WITNESSES], *others]

    def _sides_conflict(self, a: list[int], b: list[int]) -> bool:
        """Tell whether two sides conflict: in one pair of trusted members, or a third of all."""
        conflicts, trusted = 0, self._trusted(a) | self._trusted(b)
        for x in a:
            for y in b:
                if self._judge.in_conflict(x, y):
                    if x in trusted and y in trusted:
                        return True
                    conflicts += 1
        return 3 * conflicts >= len(a) * len(b)

    def _trusted(self, side: list[int]) -> set[int]:
        """Return the members of a side that are not doubtful.

        If there are none, its outvoted members are trusted, since they may be a rarer version.
        """
        trusted = {member for member in side if not self._ranks[member].doubtful}
        return trusted or self._outvoted.intersection(side)

    def _merge(self, a: _Group, b: _Group, link: AcceptedPair, sides: list[list[int]]) -> None:
        if len(a.members) < len(b.members):
            a, b = b, a
        a.members += b.members
        a.links += (*b.links, link)
        a.barred |= b.barred
        a.sides = sides
        self._groups.update(dict.fromkeys(b.members, a))


def _outvoted(ranks: dict[int, Rank]) -> set[int]:
    """Return the members whose title, year, volume or page is outvoted six to one.

    Among many citations a few have one of these wrong, and they must not divide the rest.
    """
    outvoted: set[int] = set()
    if len(ranks) <= _OUTVOTING_RATIO:
        return outvoted
    for values in zip(*(rank.facts for rank in ranks.values()), strict=True):
        votes = Counter(filter(None, values))
        most = max(votes.values(), default=0)
        outvoted |= {
            member
            for member, value in zip(ranks, values, strict=True)
            if value and votes[value] * _OUTVOTING_RATIO <= most
        }
    return {member for member in outvoted if not ranks[member].doubtful}
