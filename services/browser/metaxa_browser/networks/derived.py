"""Streams the weighted links between resources that share a paper, a citing work or a reference.

The linked resources are the *members*, and what they share is a *bond*. In co-authorship, authors
are members and their papers are bonds. `maps` makes the same links for chosen vertices, in memory.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Container, Iterable, Iterator
from typing import NamedTuple

import sqlalchemy as sa

from metaxa_browser.networks.parts import Link, Say, pages
from metaxa_core.db.transaction import Transaction
from metaxa_graph.tables import relations

_PAGE = 200
_SUBJECT, _OBJECT = relations.c.subject_id, relations.c.object_id


class Derivation(NamedTuple):
    """A derived relation. It links two members once for each bond to which both are related."""

    name: str
    title: str
    relation: str
    member: sa.Column[int]
    bond: sa.Column[int]
    member_type: str
    cap: int
    """A bond of n members makes n²/2 links that say little, so larger ones are left out."""
    crowded: str
    """Describes a bond over the cap, with a place for the cap."""


DERIVED = {
    each.name: each
    for each in (
        Derivation(
            *("coauthor", "Co-authorship", "author", _SUBJECT, _OBJECT, "actor"),
            cap=100,
            crowded="with more than {:,} authors",
        ),
        Derivation(
            *("cocitation", "Co-citation", "cites", _OBJECT, _SUBJECT, "document"),
            cap=500,
            crowded="with more than {:,} references",
        ),
        Derivation(
            *("coupling", "Bibliographic coupling", "cites", _SUBJECT, _OBJECT, "document"),
            cap=500,
            crowded="cited more than {:,} times",
        ),
    )
}


class Deriver:
    """Derives links for a page of members at a time, so that it never holds the whole network."""

    def __init__(
        self,
        tx: Transaction,
        derivation: Derivation,
        cap: int | None = None,
        bonds: Container[int] | None = None,
    ) -> None:
        """If `bonds` are given, no others are counted."""
        self._tx = tx
        self._derivation = derivation
        self._cap = cap or derivation.cap
        self._counted = bonds
        self._crowded: set[int] = set()

    def partners(self, members: Iterable[int]) -> Iterator[tuple[int, Counter[int]]]:
        """Yield each member that has a bond, with the number that it shares with each other one."""
        derivation = self._derivation
        for page in pages(members, _PAGE):
            bonds = self._grouped(derivation.member, derivation.bond, page)
            members_of = self.members_of({bond for each in bonds.values() for bond in each})
            for member in filter(bonds.__contains__, page):
                shared: Counter[int] = Counter()
                for bond in bonds[member]:
                    shared.update(members_of.get(bond, ()))
                del shared[member]
                yield member, shared

    def links(self, members: Iterable[int], least: float) -> Iterator[Link]:
        """Yield the links from each member that weigh at least `least`. A pair comes twice."""
        name = self._derivation.name
        for member, shared in self.partners(members):
            for partner in sorted(shared):
                if shared[partner] >= least:
                    yield Link(member, name, partner, shared[partner])

    def members_of(self, bonds: set[int]) -> dict[int, list[int]]:
        """Return the members of each bond, except of those that are over the cap or not counted."""
        member, bond = self._derivation.member, self._derivation.bond
        if self._counted is not None:
            bonds = {each for each in bonds if each in self._counted}
        sizes = self._select(bond).group_by(bond).having(sa.func.count() > self._cap)
        self._crowded.update(
            row[0] for row in self._tx.select_in(sizes, bond, bonds - self._crowded)
        )
        return self._grouped(bond, member, bonds - self._crowded)

    def report(self, say: Say) -> None:
        """Tell the user how many bonds the cap has left out so far."""
        if count := len(self._crowded):
            documents = "1 document" if count == 1 else f"{count:,} documents"
            reason = self._derivation.crowded.format(self._cap)
            say(f"{self._derivation.title} leaves out {documents} {reason}.")

    def _select(self, *columns: sa.Column[int]) -> sa.Select[*tuple[int, ...]]:
        return sa.select(*columns).where(relations.c.relation == self._derivation.relation)

    def _grouped(
        self, near: sa.Column[int], far: sa.Column[int], ids: Collection[int]
    ) -> dict[int, list[int]]:
        grouped = defaultdict(list)
        for one, other in self._tx.select_in(self._select(near, far), near, ids):
            grouped[one].append(other)
        return grouped
