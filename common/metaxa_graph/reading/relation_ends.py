"""A relation as it is seen from one of its ends, such as `cites:in`, and its name for people."""

from typing import NamedTuple

import sqlalchemy as sa

from metaxa_core.db.transaction import Transaction
from metaxa_core.errors import MetaxaError
from metaxa_graph.curation.edits import relations_between
from metaxa_graph.graphs import Graph
from metaxa_graph.model import linked_types, relation_named
from metaxa_graph.reading.relations import Direction
from metaxa_graph.tables import relations


class End(NamedTuple):
    """A relation and the direction in which it is followed from a resource."""

    relation: str
    direction: Direction

    @classmethod
    def parse(cls, text: str) -> "End":
        relation, _, direction = text.rpartition(":")
        if not relation or direction not in ("in", "out"):
            raise MetaxaError(
                f"{text[:80]!r} names no relation. Give its name and direction, "
                "as in `cites:out` or `author:in`."
            )
        return cls(relation, "in" if direction == "in" else "out")

    @property
    def key(self) -> str:
        return f"{self.relation}:{self.direction}"

    @property
    def label(self) -> str:
        declared = relation_named(self.relation)
        return declared.label_in if self.direction == "in" else declared.label_out

    def columns(
        self, table: sa.FromClause = relations
    ) -> tuple[sa.ColumnElement[int], sa.ColumnElement[int]]:
        """Return the columns of the near end and of the far end."""
        subject, object_ = table.c.subject_id, table.c.object_id
        return (subject, object_) if self.direction == "out" else (object_, subject)


def ends_of(tx: Transaction, graph: Graph, *types: str) -> dict[End, list[str]]:
    """Return the relations that these types can have, each with the types at its far end."""
    ends: dict[End, list[str]] = {}
    for type_ in types or linked_types():
        for other in linked_types():
            found = [End(name, "out") for name in relations_between(tx, graph, type_, other)]
            found += [End(name, "in") for name in relations_between(tx, graph, other, type_)]
            for end in found:
                ends.setdefault(end, []).append(other)
    return ends
