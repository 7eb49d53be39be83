"""How many hits a search has, in all and by facet. Counting stops at a bound."""

from collections import Counter
from typing import Any

import msgspec
import sqlalchemy as sa

from metaxa_browser.search.attributes import sift
from metaxa_browser.search.plan import Plan
from metaxa_browser.search.request import TYPES, Search
from metaxa_browser.search.text import Index
from metaxa_core.graph.graphs import own_sources
from metaxa_core.graph.resources import Resource, select_by_row
from metaxa_core.schema.integrator import resources

COUNTED = 10_000
COUNTED_OF_OTHER_TYPES = 1_000
SIFTED = 2_000
"""A filter on a field is counted among so many candidates."""
_SHORT_SOURCES = 100


class Count(msgspec.Struct, frozen=True):
    """Unless it is `exact`, there are at least so many."""

    number: int
    exact: bool = True

    def __str__(self) -> str:
        return f"{self.number:,}{'' if self.exact else '+'}"


class Facets(msgspec.Struct):
    """Unless they are `exact`, these are the counts among the first hits."""

    exact: bool
    source: dict[str, int]
    kind: dict[str, int]
    language: dict[str, int]
    year: dict[int, int]


def count_hits(plan: Plan) -> tuple[Count, Facets]:
    groups, exact = _sifted_groups(plan) if plan.attributes else _groups(plan)
    by_column: list[Counter[Any]] = [Counter() for _ in range(4)]
    for *values, number in groups:
        for counter, value in zip(by_column, values, strict=True):
            counter[value] += number
    kinds, languages, years, source_lists = by_column
    total = Count(plan.size) if plan.is_everything else Count(min(kinds.total(), COUNTED), exact)
    return total, Facets(
        exact,
        _by_source(plan, source_lists),
        dict(kinds.most_common()),
        dict(languages.most_common()),
        dict(sorted(years.items())),
    )


def count_types(index: Index, search: Search) -> dict[str, Count]:
    """What the search's words find among the other types, where its filters do not apply."""
    counts = {}
    for type_ in TYPES:
        if type_ == search.type:
            continue
        plan = Plan(index, Search(q=search.q, type=type_, related=search.related, via=search.via))
        if plan.is_everything or not plan.size:
            counts[str(type_)] = Count(plan.size)
            continue
        enough = COUNTED_OF_OTHER_TYPES + 1
        first = plan.unordered(resources.c.id, enough=enough).limit(enough).subquery()
        number = plan.tx.scalar(sa.select(sa.func.count()).select_from(first))
        counts[type_] = Count(min(number, COUNTED_OF_OTHER_TYPES), number < enough)
    return counts


def _groups(plan: Plan) -> tuple[list[Any], bool]:
    enough = COUNTED + 1
    first = plan.unordered(*_facet_columns(plan), enough=enough).limit(enough).subquery()
    groups = list(plan.tx.execute(sa.select(first, sa.func.count()).group_by(*first.c)))
    return groups, sum(group[-1] for group in groups) < enough


def _sifted_groups(plan: Plan) -> tuple[list[Any], bool]:
    query = plan.unordered(*select_by_row(plan.graph).selected_columns, enough=SIFTED + 1)
    candidates = [Resource(*row) for row in plan.tx.execute(query.limit(SIFTED + 1))]
    rows = [each.id for each in sift(plan.tx, plan.graph, plan.attributes, candidates[:SIFTED])]
    query = sa.select(*_facet_columns(plan), sa.literal(1))
    return plan.tx.select_in(query, resources.c.id, rows), len(candidates) <= SIFTED


def _facet_columns(plan: Plan) -> list[sa.ColumnElement[Any]]:
    sources: sa.ColumnElement[str] = resources.c.sources
    longest = sum(len(f",{id_}") for id_ in own_sources(plan.tx, plan.graph.id)) + len(",0,")
    if not plan.tx.is_sqlite and longest <= _SHORT_SOURCES:
        # A LONGTEXT would take MySQL's temporary tables to disk.
        sources = sa.cast(sources, sa.String(longest))
    return [resources.c.kind, resources.c.language, resources.c.year, sources.label("sources")]


def _by_source(plan: Plan, source_lists: Counter[str]) -> dict[str, int]:
    names = {str(id_): name for id_, name in own_sources(plan.tx, plan.graph.id).items()}
    counts = Counter(dict.fromkeys(names.values(), 0))
    for listed, number in source_lists.items():
        for id_ in names.keys() & listed.split(","):
            counts[names[id_]] += number
    return dict(counts.most_common())
