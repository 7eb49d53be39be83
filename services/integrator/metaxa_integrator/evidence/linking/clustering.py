"""Best-first clustering that refuses to chain two things together through a third."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from metaxa_integrator.evidence.linking.judge import FORCED, Judge, Link

MAX_WITNESSES = 10


class Cluster(NamedTuple):
    members: list[int]
    links: list[Link]
    """Those that joined it."""


@dataclass(slots=True)
class _Group:
    members: list[int]
    witnesses: list[int]
    """The members that are checked for conflicts, so that a large group costs no more."""
    links: list[Link] = field(default_factory=list)
    barred: set[int] = field(default_factory=set)


class Clustering:
    def __init__(
        self, judge: Judge, members: Collection[int], apart: Iterable[tuple[int, int]]
    ) -> None:
        self._judge = judge
        self._ranks = {member: judge.rank(member) for member in members}
        self._groups = {member: _Group([member], [member]) for member in members}
        for a, b in apart:
            if a in self._groups and b in self._groups:
                self._groups[a].barred.add(b)
                self._groups[b].barred.add(a)

    def follow(self, links: Iterable[Link]) -> list[Cluster]:
        ranks = self._ranks
        for link in sorted(
            links, key=lambda link: (-link.points, sorted((ranks[link.a], ranks[link.b])))
        ):
            a, b = self._groups[link.a], self._groups[link.b]
            if a is b or (a.barred and not a.barred.isdisjoint(b.members)):
                continue
            if link.points == FORCED or not self._clash(a, b):
                self._merge(a, b, link)
        return [
            Cluster(group.members, group.links)
            for member, group in self._groups.items()
            if group.members[0] == member
        ]

    def _clash(self, a: _Group, b: _Group) -> bool:
        """One conflict between sound members is enough; doubtful ones need a third of the pairs."""
        conflicts = 0
        for x in a.witnesses:
            for y in b.witnesses:
                if self._judge.in_conflict(x, y):
                    if not (self._ranks[x].doubtful or self._ranks[y].doubtful):
                        return True
                    conflicts += 1
        return 3 * conflicts >= len(a.witnesses) * len(b.witnesses)

    def _merge(self, a: _Group, b: _Group, link: Link) -> None:
        if len(a.members) < len(b.members):
            a, b = b, a
        a.members += b.members
        a.links += (*b.links, link)
        a.barred |= b.barred
        a.witnesses = sorted(a.witnesses + b.witnesses, key=self._ranks.__getitem__)[:MAX_WITNESSES]
        self._groups.update(dict.fromkeys(b.members, a))
