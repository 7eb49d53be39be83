"""Finds the vertices, neighbours and links of a plain network of direct and derived relations."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

import sqlalchemy as sa

from metaxa_browser.networks.derived import DERIVED, Deriver
from metaxa_browser.networks.parts import Link, Rows, Say, pages
from metaxa_browser.networks.relation_names import joins_type
from metaxa_core.db.transaction import Transaction
from metaxa_graph.graphs import Graph
from metaxa_graph.reading.resources import TYPES, select_by_row
from metaxa_graph.tables import relations, resources

_SUBJECT, _RELATION, _OBJECT = relations.c["subject_id", "relation", "object_id"]


class Linking:
    """Follows the chosen relations of a graph.

    `cap` and `least`, the smallest weight that is kept, apply to derived relations only.
    """

    def __init__(
        self,
        tx: Transaction,
        graph: Graph,
        names: Sequence[str],
        cap: int | None = None,
        least: float = 1,
    ) -> None:
        self.names = names
        self._tx = tx
        self._graph = graph
        self._cap = cap
        self._least = least
        self._direct = [name for name in names if name not in DERIVED]
        self._derivers = {
            name: Deriver(tx, DERIVED[name], cap) for name in names if name in DERIVED
        }
        self.directed = bool(self._direct)

    def takes_part(self) -> sa.ColumnElement[bool]:
        """Return the condition that a resource is a vertex of the whole graph's network.

        A collected document stays even with no link, since that is a finding too.
        """
        if not self._joins("document"):
            return self._is_linked()
        collected = sa.and_(resources.c.type == "document", ~resources.c.placeholder)
        return sa.or_(collected, self._is_linked())

    def members(self, chosen: Sequence[int]) -> list[int]:
        """Return the rows of a selection that these relations can join.

        The co-authorship of documents is that of their authors, on those documents alone.
        """
        row, type_ = resources.c.id, resources.c.type
        joinable = sa.or_(type_.in_([*filter(self._joins, TYPES)]), self._is_linked())
        query = select_by_row(self._graph).with_only_columns(row, type_, joinable)
        found = {each[0]: each for each in self._tx.select_in(query, row, chosen)}
        members = [each for each in chosen if each in found and found[each][2]]
        if "coauthor" in self._derivers and all(each.type != "actor" for each in found.values()):
            members += self._authors(
                {each.id for each in found.values() if each.type == "document"}
            )
        return members

    def neighbours(self, rows: Iterable[int]) -> Counter[int]:
        """Return what the rows are linked to in either direction, with the sum of the weights."""
        found: Counter[int] = Counter()
        for page in pages(rows):
            for near, far in ((_SUBJECT, _OBJECT), (_OBJECT, _SUBJECT)) if self._direct else ():
                query = sa.select(far).where(_RELATION.in_(self._direct))
                found.update(row[0] for row in self._tx.select_in(query, near, page))
            for deriver in self._derivers.values():
                for _, shared in deriver.partners(page):
                    found.update({row: n for row, n in shared.items() if n >= self._least})
        return found

    def links(self, rows: Rows, both_ways: bool = False) -> Iterator[Link]:
        """Yield the links between the rows. `both_ways` gives a derived one in each direction."""
        for page in pages(rows.ascending) if self._direct else ():
            yield from self._direct_links(page, rows)
        for deriver in self._derivers.values():
            for link in deriver.links(rows.ascending, self._least):
                if (both_ways or link.subject < link.object) and link.object in rows:
                    yield link

    def report(self, say: Say) -> None:
        """Tell the user what the caps have left out so far."""
        for deriver in self._derivers.values():
            deriver.report(say)

    def _joins(self, type_: str) -> bool:
        return any(joins_type(name, type_) for name in self.names)

    def _is_linked(self) -> sa.ColumnElement[bool]:
        ends = [(end, self._direct) for end in (_SUBJECT, _OBJECT) if self._direct]
        ends += [(DERIVED[name].member, [DERIVED[name].relation]) for name in self._derivers]
        return sa.or_(
            *(sa.exists().where(end == resources.c.id, _RELATION.in_(names)) for end, names in ends)
        )

    def _authors(self, documents: set[int]) -> list[int]:
        deriver = Deriver(self._tx, DERIVED["coauthor"], self._cap, documents)
        self._derivers["coauthor"] = deriver
        return sorted({row for each in deriver.members_of(documents).values() for row in each})

    def _direct_links(self, subjects: list[int], objects: Rows) -> list[Link]:
        query = sa.select(_SUBJECT, _RELATION, _OBJECT).where(_RELATION.in_(self._direct))
        found = self._tx.select_in(query, _SUBJECT, subjects)
        return sorted([Link(*row) for row in found if row[2] in objects])
