"""Running a search: one page with its counts, or all of its rows."""

import re
from dataclasses import dataclass

from metaxa_browser.search.counts import Count, Facets, count_hits, count_types
from metaxa_browser.search.limits import limited
from metaxa_browser.search.order import BY_NAME, write_key
from metaxa_browser.search.paging import page_after, whole_query
from metaxa_browser.search.plan import LISTED, Plan, Query
from metaxa_browser.search.request import TYPES, PagedSearch, Search
from metaxa_browser.search.text import Index
from metaxa_core.database import Database
from metaxa_core.graph.graphs import Graph
from metaxa_core.graph.resources import (
    Resource,
    by_identifier,
    find_resources,
)
from metaxa_core.graph.words import folded_words, sort_key
from metaxa_core.schema.integrator import resources

_NAMESAKES = 50
_EXACT = 3
_BREAKS = re.compile(r"('[^']*'|BETWEEN \S+ AND)| (AND|JOIN|ORDER BY) ")
_WHOLE_RESULT_TIMES = 6
"""A whole result gets so many times the time limit of a page."""


@dataclass(frozen=True)
class Results:
    found: list[Resource]
    next: str | None
    total: Count
    types: dict[str, Count]
    facets: Facets
    exact: list[Resource]
    """What has the words as its id, identifier or whole name, unless it heads the page anyway."""
    sql: str


def run(database: Database, graph: Graph, asked: PagedSearch) -> Results:
    search, limit = asked.changed(), asked.limit
    with limited(database) as tx:
        index = Index(tx, graph)
        plan = Plan(index, search)
        key = plan.order.read_key(asked.after)
        total, facets, keys = count_hits(plan, asked)
        hits = page_after(plan, key, limit + 1, keys)
        found = list(hits.values())[:limit]
        types = count_types(index, search) | {search.type: total}
        return Results(
            found,
            write_key(list(hits)[limit - 1]) if len(hits) > limit else None,
            total,
            {type_: types[type_] for type_ in TYPES},
            facets,
            [] if key else [each for each in _exact(plan) if each not in found[:_EXACT]],
            _as_text(plan, whole_query(plan, key)) if asked.sql or search.where else "",
        )


def all_rows(database: Database, graph: Graph, search: Search) -> list[int]:
    """The `id` of every hit, in the result's order."""
    with limited(database, _WHOLE_RESULT_TIMES) as tx:
        plan = Plan(Index(tx, graph), search)
        rows = tx.execute(plan.sort(plan.unordered(resources.c.id))).scalars().all()
        return list(plan.sifted(rows))


def _exact(plan: Plan) -> list[Resource]:
    tx, graph, search = plan.tx, plan.graph, plan.search
    text = search.q.strip()
    if not text or search.fields().keys() - {"q", "type"}:
        return []
    query = plan.along(BY_NAME, *LISTED).where(resources.c.sort_key == sort_key(text))
    named = [Resource(*row) for row in tx.execute(query.limit(_NAMESAKES))]
    found = [each for each in named if folded_words(each.name) == folded_words(text) != []]
    if not (text.islower() and text.replace(" ", "").isalpha()):
        found[:0] = [*find_resources(tx, graph, [text]).values(), *by_identifier(tx, graph, text)]
    return list(dict.fromkeys(found))[:_EXACT]


def _as_text(plan: Plan, query: Query) -> str:
    """In the database's dialect, with the values written in and a line to each condition."""
    # With its own style of parameters, PyMySQL's dialect would double each percent sign.
    dialect = type(plan.tx.connection.dialect)(paramstyle="named")  # type: ignore[call-arg]
    text = str(query.compile(dialect=dialect, compile_kwargs={"literal_binds": True}))
    return _BREAKS.sub(lambda found: found[1] or f"\n{found[2]} ", text)
