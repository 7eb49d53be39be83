"""Best-first clustering that refuses to chain two things together through a third."""

from collections import Counter
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from metaxa_integrator.matching.clustering.judge import FORCED, AcceptedPair, PairJudge, Rank

MAX_WITNESSES = 10
_OUTVOTED = 6


class Cluster(NamedTuple):
    members: list[int]
    links: list[AcceptedPair]
    """Those that joined it."""


@dataclass(slots=True)
class _Group:
    members: list[int]
    sides: list[list[int]]
    """The few members that are checked for conflicts, so that a large group costs no more.

    There are several lists only where a person has joined members that conflict.
    """
    links: list[AcceptedPair] = field(default_factory=list)
    barred: set[int] = field(default_factory=set)


class Clustering:
    def __init__(
        self, judge: PairJudge, members: Collection[int], apart: Iterable[tuple[int, int]]
    ) -> None:
        self._judge = judge
        ranks = {member: judge.rank(member) for member in members}
        self._strays = _strays(ranks)
        self._ranks = ranks | {each: ranks[each]._replace(doubtful=True) for each in self._strays}
        self._groups = {member: _Group([member], [[member]]) for member in members}
        for a, b in apart:
            if a in self._groups and b in self._groups:
                self._groups[a].barred.add(b)
                self._groups[b].barred.add(a)

    def follow(self, links: Iterable[AcceptedPair]) -> list[Cluster]:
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
        """The sides of both groups, with two that agree made one. Empty if none agree."""
        rank = self._ranks.__getitem__
        agreeing = [(x, y) for x in a.sides for y in b.sides if not self._clash(x, y)]
        if not agreeing:
            return []
        x, y = min(agreeing, key=lambda pair: sorted(rank(side[0]) for side in pair))
        others = [side for side in a.sides + b.sides if side is not x and side is not y]
        return [sorted(x + y, key=rank)[:MAX_WITNESSES], *others]

    def _clash(self, a: list[int], b: list[int]) -> bool:
        """One conflict between sound members is enough; doubtful ones need a third of the pairs."""
        conflicts, sound = 0, self._sound(a) | self._sound(b)
        for x in a:
            for y in b:
                if self._judge.in_conflict(x, y):
                    if x in sound and y in sound:
                        return True
                    conflicts += 1
        return 3 * conflicts >= len(a) * len(b)

    def _sound(self, side: list[int]) -> set[int]:
        """Strays with no sound member beside them may be a rarer version, and speak for it."""
        sound = {member for member in side if not self._ranks[member].doubtful}
        return sound or self._strays.intersection(side)

    def _merge(self, a: _Group, b: _Group, link: AcceptedPair, sides: list[list[int]]) -> None:
        if len(a.members) < len(b.members):
            a, b = b, a
        a.members += b.members
        a.links += (*b.links, link)
        a.barred |= b.barred
        a.sides = sides
        self._groups.update(dict.fromkeys(b.members, a))


def _strays(ranks: dict[int, Rank]) -> set[int]:
    """Among many citations a few have a wrong title, year or page, and must not divide the rest."""
    strays: set[int] = set()
    if len(ranks) <= _OUTVOTED:
        return strays
    for values in zip(*(rank.facts for rank in ranks.values()), strict=True):
        votes = Counter(filter(None, values))
        most = max(votes.values(), default=0)
        strays |= {
            member
            for member, value in zip(ranks, values, strict=True)
            if value and votes[value] * _OUTVOTED <= most
        }
    return {member for member in strays if not ranks[member].doubtful}
