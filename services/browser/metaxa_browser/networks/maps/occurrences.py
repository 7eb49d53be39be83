"""Chooses a map's vertices by their counts, and finds where each occurs. No link is made here.

Two vertices are linked by each *bond* in which both occur. A bond is a document that has both as
authors or keywords, or that cites both. In coupling it is a reference that both cite.
"""

import heapq
import json
from array import array
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import chain
from operator import attrgetter
from typing import Any, cast

import numpy as np
import sqlalchemy as sa

from metaxa_browser.networks.maps.model import Integers, Reals, Vertex
from metaxa_browser.networks.maps.options import MapKind, MapOptions
from metaxa_core.db.transaction import Transaction
from metaxa_graph.graphs import Graph
from metaxa_graph.reading.origins import NameGroup, document_origins
from metaxa_graph.reading.resources import Resource, by_ids
from metaxa_graph.tables import id_range, relations, resources

_ATTACHED_BY = {
    "author": "author",
    "institution": "has_institution",
    "country": "has_country",
    "keyword": "has_keyword",
    "channel": "contains",
    "document": "cites",
}
"""For each unit, the relation that ties it to a document."""
_FROM_UNIT_TO_DOCUMENT = ("author", "contains")


@dataclass(frozen=True)
class Occurrences:
    """The chosen vertices, and each distinct pair of a vertex and a bond in which it occurs."""

    vertices: list[Vertex]
    places: Integers
    """For each pair, the vertex's place in `vertices`."""
    bonds: Integers
    """For each pair, the bond's row."""
    extents: Integers
    """For each pair, the bond's number of authors, references or citations, for the cap."""
    sizes: Integers
    """For each pair, how many units occur in the bond, chosen or not, for fractional counting."""


class _Attachment:
    """A relation between documents and one unit, as a table of its own in a query."""

    def __init__(self, unit: str) -> None:
        self.table = relations.alias()
        name = _ATTACHED_BY[unit]
        self.holds = self.table.c.relation == name
        self.document, self.unit = self.table.c.subject_id, self.table.c.object_id
        if name in _FROM_UNIT_TO_DOCUMENT:
            self.document, self.unit = self.unit, self.document


class Finder:
    """Finds the vertices of maps of some documents. `documents` None stands for all."""

    def __init__(
        self,
        tx: Transaction,
        graph: Graph,
        documents: Sequence[int] | None,
        options: MapOptions,
        placeholders: bool,
    ) -> None:
        self._tx = tx
        self._graph = graph
        self._documents = documents
        self._options = options
        self._placeholders = placeholders

    def occurrences(self, kind: MapKind) -> Occurrences:
        """Return the vertices of a map of co-authorship, co-occurrence, co-citation or coupling."""
        if kind.relation == "coupling":
            return self._of_coupled(kind.unit)
        if kind.relation == "cocitation" and kind.unit != "document":
            return self._of_cited_origins(kind.unit)
        of = _Attachment(kind.unit)
        counts = self._counts(of)
        places, bonds = self._pairs(of, counts)
        sizes = self._sizes(of.document, sa.func.count(), bonds, of.holds)
        years = None if kind.unit == "document" else self._mean_years(places, bonds, len(counts))
        return Occurrences(self._vertices(counts, years), places, bonds, sizes, sizes)

    def citation_network(self) -> tuple[Integers, Integers]:
        """Return the citing and the cited end of each citation among the chosen documents."""
        cites = _Attachment("document")
        query = sa.select(cites.document, cites.unit).where(cites.holds)
        query = query.where(self._selected(cites.document))
        if not self._placeholders:
            query = query.where(_is_collected(cites.unit))
        citing, cited = self._columns(query)
        kept = citing != cited
        if self._options.top or self._options.min_count:
            chosen = list(self._most_cited(None))
            kept &= np.isin(citing, chosen) & np.isin(cited, chosen)
        elif self._documents is not None and not self._placeholders:
            kept &= np.isin(cited, self._documents)
        return citing[kept], cited[kept]

    def _of_coupled(self, unit: str) -> Occurrences:
        cites = _Attachment("document")
        citing = [cites.holds, self._selected(cites.document, indexed=False)]
        if unit == "document":
            counts = self._most_cited(cites)
            query = sa.select(cites.document, cites.unit).where(cites.holds)
            rows, bonds = self._columns(query.where(self._among(cites.document, [*counts])))
            sizes = self._sizes(cites.unit, sa.func.count(), bonds, *citing)
            places = np.searchsorted([*counts], rows)
            return Occurrences(self._vertices(counts, None), places, bonds, sizes, sizes)
        of = _Attachment(unit)
        counts = self._counts(of)
        years = self._mean_years(*self._pairs(of, counts), len(counts))
        joined = [of.holds, of.document == cites.document]
        query = sa.select(of.unit, cites.unit).where(*joined, *citing)
        rows, bonds = self._columns(query.where(self._among(of.unit, [*counts])))
        places, bonds = _distinct(np.searchsorted([*counts], rows), bonds)
        sizes = extents = self._sizes(cites.unit, sa.func.count(), bonds, *citing)
        if self._options.counting == "fractional":
            sizes = self._sizes(
                cites.unit, sa.func.count(of.unit.distinct()), bonds, *joined, *citing
            )
        return Occurrences(self._vertices(counts, years), places, bonds, extents, sizes)

    def _of_cited_origins(self, unit: str) -> Occurrences:
        """Group the cited works by their first author or their channel, as references name them."""
        cites = _Attachment("document")
        query = sa.select(cites.document, cites.unit).where(*self._conditions(cites))
        citing, cited = self._columns(query)
        works, work_of = np.unique(cited, return_inverse=True)
        origins = document_origins(self._tx, self._graph, works.tolist(), [unit])
        named = [getattr(origins.get(row), unit, None) for row in works.tolist()]
        groups = sorted({each for each in named if each}, key=attrgetter("key"))
        numbers = {group: number for number, group in enumerate(groups)}
        group_of = np.array([numbers.get(each, -1) for each in named], np.int64)[work_of]
        known = group_of >= 0
        counts = Counter(group_of[known].tolist())
        enough = [each for each in counts if counts[each] >= (self._options.min_count or 1)]
        top = self._options.top or len(enough)
        # Descending, because the made-up rows are negative and vertices are in the order of rows.
        chosen = sorted(heapq.nsmallest(top, enough, lambda n: (-counts[n], n)), reverse=True)
        place_of = np.full(len(groups) + 1, -1)
        place_of[chosen] = np.arange(len(chosen))
        kept = place_of[group_of] >= 0
        years = self._mean_years(place_of[group_of[kept]], cited[kept], len(chosen))
        vertices = [
            Vertex(
                _stand_in(-1 - number, unit, groups[number], counts[number]), counts[number], year
            )
            for number, year in zip(chosen, years, strict=True)
        ]
        places, bonds = _distinct(place_of[group_of[kept]], citing[kept])
        sizes = _frequencies(bonds, _distinct(group_of[known], citing[known])[1])
        extents = self._sizes(cites.document, sa.func.count(), bonds, cites.holds)
        return Occurrences(vertices, places, bonds, extents, sizes)

    def _conditions(self, of: _Attachment) -> list[sa.ColumnElement[bool]]:
        # For the whole graph, a range on the unit lets an index give the rows already grouped.
        within = self._selected(of.unit if self._documents is None else of.document)
        return [of.holds, within, *([] if self._placeholders else [_is_collected(of.unit)])]

    def _counts(self, of: _Attachment) -> dict[int, int]:
        """Return the chosen units' rows in ascending order, each with its number of documents.

        Of those with equal counts at the cut, the first by visible id are taken.
        """
        count = sa.func.count().label("occurrences")
        grouped = sa.select(of.unit.label("unit"), count).where(*self._conditions(of))
        counted = grouped.group_by(of.unit).having(count >= (self._options.min_count or 1))
        if self._options.top:
            counts = counted.subquery()
            visible_id = sa.select(resources.c.visible_id).where(resources.c.id == counts.c.unit)
            order = (counts.c.occurrences.desc(), visible_id.scalar_subquery())
            counted = sa.select(counts).order_by(*order).limit(self._options.top)
        return dict(sorted(map(tuple, self._tx.execute(counted))))

    def _most_cited(self, cites: _Attachment | None) -> dict[int, int]:
        """Return the chosen documents' rows in ascending order, each with its citations.

        With `cites`, only documents that have references are chosen.
        """
        row, citations = resources.c.id, resources.c.citations
        query = sa.select(row, citations).where(resources.c.graph_id == self._graph.id)
        query = query.where(resources.c.type == "document", ~resources.c.placeholder)
        query = query.where(self._selected(row), citations >= (self._options.min_count or 0))
        if cites:
            query = query.where(sa.exists().where(cites.holds, cites.document == row))
        order = (citations.desc(), resources.c.relations.desc(), resources.c.visible_id)
        found = self._tx.execute(query.order_by(*order).limit(self._options.top))
        return dict(sorted(map(tuple, found)))

    def _pairs(self, of: _Attachment, counts: dict[int, int]) -> tuple[Integers, Integers]:
        """Return each chosen unit's place with each of its documents."""
        query = sa.select(of.unit, of.document).where(of.holds, self._among(of.unit, [*counts]))
        rows, documents = self._columns(query.where(self._selected(of.document, indexed=False)))
        return np.searchsorted([*counts], rows), documents

    def _sizes(
        self,
        bond: sa.ColumnElement[int],
        count: sa.ColumnElement[int],
        bonds: Integers,
        *conditions: sa.ColumnElement[bool],
    ) -> Integers:
        """Return the count for each of the bonds, or 1 where one vertex alone occurs in it."""
        distinct, place_of, vertices = np.unique(bonds, return_inverse=True, return_counts=True)
        shared = self._among(bond, distinct[vertices > 1].tolist())
        rows, counts = self._columns(
            sa.select(bond, count).where(shared, *conditions).group_by(bond)
        )
        sizes = np.ones(len(distinct), np.int64)
        sizes[np.searchsorted(distinct, rows)] = counts
        return sizes[place_of]

    def _mean_years(self, places: Integers, documents: Integers, size: int) -> list[float | None]:
        """Return the mean year of each vertex's documents, among those that have a year."""
        distinct, place_of = np.unique(documents, return_inverse=True)
        query = sa.select(resources.c.id, resources.c.year)
        rows, found = self._columns(query.where(self._among(resources.c.id, distinct.tolist())))
        year_of = np.zeros(len(distinct))
        year_of[np.searchsorted(distinct, rows)] = found
        years: Reals = year_of[place_of]
        sums, dated = (np.bincount(places, each, size).tolist() for each in (years, years > 0))
        return [round(total / n, 2) if n else None for total, n in zip(sums, dated, strict=True)]

    def _vertices(self, counts: dict[int, int], years: list[float | None] | None) -> list[Vertex]:
        found = by_ids(self._tx, self._graph, counts)
        years = years or [found[row].year or None for row in counts]
        return [
            Vertex(found[row], count, year)
            for (row, count), year in zip(counts.items(), years, strict=True)
        ]

    def _selected(
        self, column: sa.ColumnElement[int], indexed: bool = True
    ) -> sa.ColumnElement[bool]:
        """Return the condition that a row is one of the documents, or else is of the graph.

        Unless it is `indexed`, a sum keeps planners from trying each document for each other row.
        """
        row = column if indexed else column + 0
        if self._documents is None:
            return row.between(*id_range(self._graph.id))
        return self._among(row, self._documents)

    def _among(self, column: sa.ColumnElement[int], rows: Sequence[int]) -> sa.ColumnElement[bool]:
        """Return one condition for any number of rows, since counts cannot be ranked in parts."""
        if self._tx.is_sqlite:
            values = sa.func.json_each(json.dumps(list(rows))).table_valued("value")
            return column.in_(sa.select(values.c.value))
        return column.in_(sa.bindparam(None, list(rows), expanding=True, literal_execute=True))

    def _columns(self, query: sa.Select[Any, Any]) -> tuple[Integers, Integers]:
        """Return the two columns of a query, at eight bytes for each number."""
        numbers = array("q")
        if self._tx.is_sqlite:
            # The driver's own rows take half the time, and numbers need no conversion.
            with self._tx.execute(query) as result:
                numbers.extend(chain.from_iterable(cast(Iterable[tuple[int, int]], result.cursor)))
        else:
            for page in self._tx.execute(query.execution_options(yield_per=20_000)).partitions():
                numbers.extend(chain.from_iterable(page))
        both = np.frombuffer(numbers, np.int64)
        return both[0::2], both[1::2]


def _is_collected(row: sa.ColumnElement[int]) -> sa.ColumnElement[bool]:
    return sa.exists().where(resources.c.id == row, ~resources.c.placeholder)


def _distinct(firsts: Integers, seconds: Integers) -> tuple[Integers, Integers]:
    """Return the pairs without repetitions."""
    order = np.lexsort((seconds, firsts))
    firsts, seconds = firsts[order], seconds[order]
    is_new = np.ones(len(order), bool)
    is_new[1:] = (firsts[1:] != firsts[:-1]) | (seconds[1:] != seconds[:-1])
    return firsts[is_new], seconds[is_new]


def _frequencies(wanted: Integers, among: Integers) -> Integers:
    """Return how often each wanted value occurs among the others, which include it."""
    values, counts = np.unique(among, return_counts=True)
    return counts[np.searchsorted(values, wanted)]


def _stand_in(row: int, unit: str, group: NameGroup, citations: int) -> Resource:
    """Return a cited author or channel in the shape of a resource, so that any format writes it."""
    key, name = group
    type_ = "actor" if unit == "author" else "channel"
    return Resource(row, f"{unit}:{key}", type_, "unknown", True, name, 0, "", 0, citations, 0, 0)
