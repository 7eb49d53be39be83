"""How many hits a search has, in all and by facet. Counting stops at a bound."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import msgspec
import sqlalchemy as sa

from metaxa_browser.search.order import BY_NAME
from metaxa_browser.search.plan import Plan, Query
from metaxa_browser.search.request import TYPES, Search
from metaxa_browser.search.text import Index
from metaxa_core.graph.graphs import own_sources
from metaxa_core.schema.integrator import resources

COUNTED = 10_000
COUNTED_SLOWLY = 1_000
"""Where more would make a page slow: on MySQL, in a large graph, or with a filter on a field."""
_LARGE = 50_000
_SHARE_OF_OTHER_TYPES = 10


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


class Census(NamedTuple):
    total: Count
    facets: Facets
    rows: Sequence[int] | None
    """The hits, if all of them were seen."""


def count_hits(plan: Plan, unbounded: bool) -> Census:
    query, bound = _counted(plan, unbounded)
    traits: dict[int, str] = {hit[0]: hit[1] for hit in plan.tx.execute(query)}
    exact = bound is None or len(traits) <= bound
    rows = plan.sifted(list(traits)[:bound])
    total = Count(plan.size) if plan.is_everything else Count(len(rows), exact)
    facets = _facets(plan, Counter(map(traits.__getitem__, rows)), exact)
    return Census(total, facets, rows if exact else None)


def count_types(index: Index, search: Search) -> dict[str, Count]:
    """What the search's words find among the other types, where its filters do not apply."""
    counts: dict[str, Count] = {}
    for type_ in (each for each in TYPES if each != search.type):
        plan = Plan(index, Search(q=search.q, type=type_, related=search.related, via=search.via))
        if plan.is_everything or not plan.size:
            counts[type_] = Count(plan.size)
            continue
        bound = _bound(plan) // _SHARE_OF_OTHER_TYPES
        first = plan.unordered(resources.c.id, enough=bound + 1).limit(bound + 1).subquery()
        number = plan.tx.scalar(sa.select(sa.func.count()).select_from(first))
        counts[type_] = Count(min(number, bound), number <= bound)
    return counts


def _bound(plan: Plan) -> int:
    is_quick = plan.tx.is_sqlite and plan.size <= _LARGE and not plan.attributes
    return COUNTED if is_quick else COUNTED_SLOWLY


def _counted(plan: Plan, unbounded: bool) -> tuple[Query, int | None]:
    """The query gives one row more than the bound, which tells whether that was reached."""
    # Drivers spend their time by the value, so a row's traits come as one text.
    c = resources.c
    columns = (c.id, c.sources.concat(c.year) + "|" + c.kind + "|" + c.language)
    bound = plan.words.affordable(_bound(plan))
    if unbounded:
        return plan.unordered(*columns), None
    if plan.is_everything and plan.size > bound:
        # The total is known. By name, the first are a fair sample of sources, years and kinds.
        query = plan.along(BY_NAME, *columns)
        return query.limit(COUNTED_SLOWLY + 1), COUNTED_SLOWLY
    return plan.unordered(*columns, enough=bound + 1).limit(bound + 1), bound


def _facets(plan: Plan, traits: Counter[str], exact: bool) -> Facets:
    names = {str(id_): name for id_, name in own_sources(plan.tx, plan.graph.id).items()}
    sources = Counter(dict.fromkeys(names.values(), 0))
    kinds, languages, years = Counter[str](), Counter[str](), Counter[int]()
    for text, number in traits.items():
        numbers, kind, language = text.split("|", 2)
        *source_ids, year = numbers.split(",")
        for id_ in names.keys() & source_ids:
            sources[names[id_]] += number
        kinds[kind] += number
        languages[language] += number
        years[int(year)] += number
    by_source, by_kind, by_language = (
        dict(each.most_common()) for each in (sources, kinds, languages)
    )
    return Facets(exact, by_source, by_kind, by_language, dict(sorted(years.items())))
