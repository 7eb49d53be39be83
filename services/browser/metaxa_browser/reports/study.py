"""A study: the collected documents that a report is about, and their links to other resources."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import cached_property
from typing import Any, NamedTuple

import sqlalchemy as sa

from metaxa_browser.exports.options import check_choice
from metaxa_browser.networks.parts import pages
from metaxa_core.db.transaction import Transaction
from metaxa_graph.graphs import Graph, own_sources
from metaxa_graph.model import RELATIONS
from metaxa_graph.reading.resources import in_source, select_by_row
from metaxa_graph.reading.summaries import named_by_notices, summaries_of
from metaxa_graph.storage.document_summaries import NOT_STATED
from metaxa_graph.tables import id_range, relations, resources

Row = dict[str, Any]
"""A row of a table, as its JSON has it."""

_DOCUMENTS_AT_ONCE = 10_000


class Document(NamedTuple):
    """What is counted of one document."""

    year: int
    """0 if it is not known."""
    times_cited: int
    citations: int
    """How many documents of the whole graph cite it."""
    fields: int
    """Its main fields, as in `DocumentSummary`."""
    retracted: bool


class Study:
    """The collected documents among `rows`, or in the whole graph, that one of `sources` states.

    Rows among which there is no document, such as some authors, stand for their documents.
    """

    def __init__(
        self, tx: Transaction, graph: Graph, rows: Iterable[int] | None, sources: Sequence[str] = ()
    ) -> None:
        self.tx, self.graph = tx, graph
        self.sources = own_sources(tx, graph.id)
        """The names of all the graph's sources, by their ids."""
        for name in sources:
            check_choice(f"source of the graph {graph.name}", name, [*self.sources.values()])
        self.chosen_sources = sources
        self._last_grouped: dict[str, dict[int, list[int]]] = {}
        self.is_of_linked_documents = False
        """The rows were of other resources than documents."""
        found = self._collected(None if rows is None else self._documents_for(set(rows)))
        summaries = summaries_of(tx, graph, [row for row, _, _ in found])
        self.with_times_cited = sum(each.times_cited != NOT_STATED for each in summaries.values())
        """For how many documents a source states a count. If for none, citations stand in."""
        self.documents = {
            row: Document(
                year,
                max(summaries[row].times_cited, 0) if self.with_times_cited else citations,
                citations,
                summaries[row].fields,
                summaries[row].retracted or row in self.named_by_notices,
            )
            for row, year, citations in found
        }

    @cached_property
    def named_by_notices(self) -> set[int]:
        """The rows of the graph's works that a retraction notice names."""
        return named_by_notices(self.tx, self.graph)

    def _links(self, relation: str) -> Iterator[tuple[int, int]]:
        """Yield each document with each resource that it has by a relation, such as an author."""
        document, other = _ends(relation)
        query = sa.select(document, other).where(relations.c.relation == relation)
        for page in pages(self.documents, _DOCUMENTS_AT_ONCE):
            yield from self.tx.select_in(query, document, page)

    def grouped(self, relation: str) -> dict[int, list[int]]:
        """Return the documents of each resource that they have by a relation.

        The last answer is kept, since tables that follow each other often ask for the same.
        """
        if relation not in self._last_grouped:
            groups = defaultdict(list)
            for document, other in self._links(relation):
                groups[other].append(document)
            self._last_grouped = {relation: groups}
        return self._last_grouped[relation]

    def linked_to(self, relation: str, row: int) -> list[int]:
        """Return the documents that have one resource by a relation."""
        document, other = _ends(relation)
        query = sa.select(document).where(relations.c.relation == relation, other == row)
        return [each for each in self.tx.execute(query).scalars() if each in self.documents]

    def labels(self, rows: Collection[int]) -> dict[int, Row]:
        """Return the visible `id` and the `name` of each of these resources."""
        query = sa.select(*resources.c["id", "visible_id", "name"])
        found = self.tx.select_in(query, resources.c.id, rows)
        return {row: {"id": visible_id, "name": name} for row, visible_id, name in found}

    def _documents_for(self, rows: set[int]) -> set[int]:
        query = sa.select(resources.c.id).where(resources.c.type == "document")
        if not rows or self.tx.select_in(query.limit(1), resources.c.id, rows):
            return rows
        self.is_of_linked_documents = True
        ends = (relations.c.subject_id, relations.c.object_id)
        return {
            row
            for near, far in (ends, ends[::-1])
            for (row,) in self.tx.select_in(sa.select(far), near, rows)
        }

    def _collected(self, rows: set[int] | None) -> list[tuple[int, int, int]]:
        row = resources.c.id
        query = select_by_row(self.graph).with_only_columns(*resources.c["id", "year", "citations"])
        query = query.where(resources.c.type == "document", ~resources.c.placeholder)
        if chosen := [id_ for id_, name in self.sources.items() if name in self.chosen_sources]:
            query = query.where(sa.or_(*map(in_source, chosen)))
        if rows is None:
            found = self.tx.execute(query.where(row.between(*id_range(self.graph.id)))).all()
        else:
            found = self.tx.select_in(query, row, rows)
        return sorted((id_, year, citations) for id_, year, citations in found)


def _ends(relation: str) -> tuple[sa.Column[int], sa.Column[int]]:
    """Return the columns of a relation's document and of its other end."""
    if "document" in RELATIONS[relation].subjects:
        return relations.c.subject_id, relations.c.object_id
    return relations.c.object_id, relations.c.subject_id
