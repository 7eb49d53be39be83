"""Turning a search into queries, and choosing the index from which each takes its rows.

Neither database can know how many hits a word has, so the choice is not left to its planner.
"""

import math
from collections.abc import Sequence
from functools import cached_property, partial
from typing import Any

import sqlalchemy as sa

from metaxa_graph.graphs import own_sources
from metaxa_graph.model import TYPES
from metaxa_graph.reading.relation_ends import End, ends_of
from metaxa_graph.reading.relations import relation_names
from metaxa_graph.reading.resources import Resource, by_ids, get_resource
from metaxa_graph.search.field_filters import FieldFilter, sift
from metaxa_graph.search.form_filters import conditions_of
from metaxa_graph.search.order import Key, Order
from metaxa_graph.search.request import Search, SearchError
from metaxa_graph.search.word_index import WordIndex
from metaxa_graph.tables import relations, resources, search_index
from metaxa_graph.text.words import wanted_words

Query = sa.Select[*tuple[Any, ...]]

LISTED = tuple(resources.c[*Resource._fields])
_SLICE = 1000
# The sum keeps planners from the indexes on the graph.
_unindexed_graph = resources.c.graph_id + 0


class Plan:
    """The queries for one search. Making it refuses a search that cannot be run."""

    def __init__(self, index: WordIndex, search: Search) -> None:
        self.tx, self.graph, self.search = index.tx, index.graph, search
        self.order = Order.of(search)
        self.field_filters = [FieldFilter.parse(each, search.stored_type) for each in search.has]
        plural = "placeholders" if search.type == "placeholder" else TYPES[search.type].plural
        self.size = self.graph.counts[plural]
        """How many resources the graph has of this type."""
        narrowing = " ".join(each.indexed_text for each in self.field_filters)
        self.words = index.words(search.type, search.q, narrowing)
        self.anchor = get_resource(self.tx, self.graph, search.related) if search.related else None
        if search.via and self.anchor:
            self._check_relation(End.parse(search.via).relation)
        self.filters = self._filters(index)
        self.weight = index.sample.weight if index.sample else 1

    @property
    def is_everything(self) -> bool:
        return not (self.words or self.anchor or self.filters or self.field_filters)

    @property
    def sampled(self) -> Sequence[int]:
        """The sample's rows with the words, each for `weight` rows; none if they are no guide."""
        return () if self.anchor or self.field_filters else self.words.sampled

    def unordered(self, *columns: sa.ColumnElement[Any], enough: float = math.inf) -> Query:
        """Select the hits, starting from the related resource, the words, or else the type."""
        row, query = resources.c.id, sa.select(*columns).where(*self._of_type(), *self.filters)
        if self.anchor:
            others = self._related(self.anchor)
            query = query.select_from(others.join(resources, row == others.c.id))
            query = query.where(self.words.probe()) if self.words else query
        elif self.words:
            hits = self.words.look_up(enough)
            if isinstance(hits, sa.Select):
                # Joined directly, so that the database can stop at a LIMIT.
                assert hits.whereclause is not None
                joined = search_index.join(resources, row == search_index.c.rowid)
                query = query.select_from(joined).where(hits.whereclause)
            else:
                found = hits.subquery("hits")
                query = query.select_from(found.join(resources, row == found.c.rowid))
        else:
            return query.where(resources.c.graph_id == self.graph.id)
        query = query.where(_unindexed_graph == self.graph.id)
        return query.prefix_with("STRAIGHT_JOIN", dialect="mysql")

    def along(self, order: Order, *columns: sa.ColumnElement[Any], exactly: bool = True) -> Query:
        """Select all resources of the type, in an index's order.

        If not `exactly`, documents and placeholders are not told apart, and only the index is read.
        """
        of_type = self._of_type() if exactly else self._of_type()[:1]
        query = sa.select(*columns).where(resources.c.graph_id == self.graph.id, *of_type)
        if self.words or not self.filters:
            query = query.with_hint(resources, f"FORCE INDEX ({order.index_name})", "mysql")
        return query.order_by(*order.by(order.column, resources.c.id))

    def passing(self, rows: Sequence[int], column: sa.ColumnElement[str]) -> list[str]:
        """Return the column's value for each of the rows that passes the filters in SQL."""
        query = sa.select(column).where(_unindexed_graph == self.graph.id, *self._of_type())
        return [
            value
            for (value,) in self.tx.select_in(query.where(*self.filters), resources.c.id, rows)
        ]

    def sort(self, query: Query, after: Key | None = None) -> Query:
        """Put a query in the search's order, starting after a key."""
        order = self.order
        if after:
            query = query.where(sa.or_(*(sa.and_(*each) for each in order.stretches(after))))
        if order.puts_undated_last:
            query = query.order_by(order.column == 0)
        return query.order_by(*order.by(order.column, resources.c.id))

    def sifted(self, rows: Sequence[int]) -> Sequence[int]:
        """Return the rows that pass the filters on fields."""
        if not self.field_filters:
            return rows
        kept: set[int] = set()
        for start in range(0, len(rows), _SLICE):
            some = by_ids(self.tx, self.graph, rows[start : start + _SLICE]).values()
            kept.update(each.id for each in sift(self.tx, self.graph, self.field_filters, some))
        return [row for row in rows if row in kept]

    def _of_type(self) -> list[sa.ColumnElement[bool]]:
        search = self.search
        conditions = [resources.c.type == search.stored_type]
        if search.stored_type == "document":
            conditions.append(resources.c.placeholder == (search.type == "placeholder"))
        return conditions

    def _filters(self, index: WordIndex) -> list[sa.ColumnElement[bool]]:
        search = self.search
        if not self.size or (search.q.strip() and not wanted_words(search.q)):
            filters: list[sa.ColumnElement[bool]] = [sa.false()]
        else:
            filters = []
        if text := conditions_of(search):
            from metaxa_graph.search.sql_conditions import Conditions

            sources = own_sources(self.tx, self.graph.id)
            words = partial(index.words, search.type)
            conditions = Conditions(words, sources, self._check_relation, self.tx.is_sqlite)
            filters.append(conditions.build(text))
        return filters

    def _check_relation(self, name: str) -> None:
        """Refuse a relation that the graph does not know, which would just count as zero."""
        if name in self._possible_relations or not self.size:
            return
        # Relations outlive a role that a curator has renamed or deleted. Reading all is slow.
        known = sorted({*self._possible_relations, *relation_names(self.tx, self.graph)})
        if name not in known:
            raise SearchError(
                f"This graph has no relation {name[:80]!r}. It has: {', '.join(known)}."
            )

    @cached_property
    def _possible_relations(self) -> set[str]:
        return {end.relation for end in ends_of(self.tx, self.graph)}

    def _related(self, anchor: Resource) -> sa.Subquery:
        """Select what is related to the anchor, by the relation that the search names or by any."""
        if self.search.via:
            end = End.parse(self.search.via)
            near, far = end.columns()
            named = relations.c.relation == end.relation
            return sa.select(far.label("id")).where(near == anchor.id, named).subquery("related")
        subject, object_ = relations.c.subject_id, relations.c.object_id
        return sa.union(
            sa.select(object_.label("id")).where(subject == anchor.id),
            sa.select(subject).where(object_ == anchor.id),
        ).subquery("related")
