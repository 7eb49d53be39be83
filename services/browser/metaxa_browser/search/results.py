"""Running a search: one page with its counts, or all of its rows."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

from metaxa_browser.search.attributes import sift
from metaxa_browser.search.counts import SIFTED, Count, Facets, count_hits, count_types
from metaxa_browser.search.limits import limited
from metaxa_browser.search.order import Key, write_key
from metaxa_browser.search.plan import Plan, Query
from metaxa_browser.search.request import TYPES, Search
from metaxa_browser.search.text import Index
from metaxa_core.database import Database
from metaxa_core.graph.graphs import Graph
from metaxa_core.graph.resources import (
    Resource,
    by_identifier,
    by_ids,
    find_resources,
    select_resources,
)
from metaxa_core.graph.words import folded_words, sort_key
from metaxa_core.schema.integrator import resources

_BATCH = 500
_EXACT = 3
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


def run(
    database: Database,
    graph: Graph,
    search: Search,
    *,
    after: str = "",
    limit: int = 25,
    with_sql: bool = False,
) -> Results:
    with limited(database) as tx:
        index = Index(tx, graph)
        plan = Plan(index, search)
        key = plan.order.read_key(after)
        total, facets = count_hits(plan)
        hits = max(total.number, 0 if total.exact else SIFTED)
        batch = _BATCH if plan.attributes else limit + 1
        rows = list(islice(_walk(plan, key, hits, batch), limit + 1)) if hits else []
        found = [resource for resource, _ in rows[:limit]]
        types = count_types(index, search) | {search.type: total}
        return Results(
            found,
            write_key(rows[limit - 1][1]) if rows[limit:] else None,
            total,
            {type_: types[type_] for type_ in TYPES},
            facets,
            [] if after else [each for each in _exact(plan) if each not in found[:_EXACT]],
            _as_text(plan, plan.ordered(key, hits), batch) if with_sql else "",
        )


def all_rows(database: Database, graph: Graph, search: Search) -> list[int]:
    """The `id` of every hit, in the result's order."""
    with limited(database, _WHOLE_RESULT_TIMES) as tx:
        plan = Plan(Index(tx, graph), search)
        rows = list(tx.execute(plan.all_rows()).scalars())
        if not plan.attributes:
            return rows
        kept: set[int] = set()
        for start in range(0, len(rows), _BATCH):
            some = list(by_ids(tx, graph, rows[start : start + _BATCH]).values())
            kept.update(each.id for each in sift(tx, graph, plan.attributes, some))
        return [row for row in rows if row in kept]


def _walk(plan: Plan, after: Key | None, hits: int, batch: int) -> Iterator[tuple[Resource, Key]]:
    """The hits after a key, each with its own."""
    while True:
        keys: dict[Resource, Key] = {}
        for query in plan.ordered(after, hits):
            if len(keys) < batch:
                rows = plan.tx.execute(query.limit(batch - len(keys)))
                keys |= {Resource(*row[:-1]): (row[-1], row[0]) for row in rows}
        for resource in sift(plan.tx, plan.graph, plan.attributes, list(keys)):
            yield resource, keys[resource]
        if len(keys) < batch:
            return
        after = next(reversed(keys.values()))


def _exact(plan: Plan) -> list[Resource]:
    tx, graph, search = plan.tx, plan.graph, plan.search
    text = search.q.strip()
    if not text or search.fields().keys() - {"q", "type"}:
        return []
    query = select_resources(graph).filter_by(type=search.stored_type, sort_key=sort_key(text))
    query = query.with_hint(resources, "FORCE INDEX (ix_resources_graph_id_type_sort_key)", "mysql")
    named = [Resource(*row) for row in tx.execute(query.limit(_BATCH // 10))]
    found = [
        *find_resources(tx, graph, [text]).values(),
        *by_identifier(tx, graph, text),
        *(each for each in named if folded_words(each.name) == folded_words(text) != []),
    ]
    return list(dict.fromkeys(found))[:_EXACT]


def _as_text(plan: Plan, queries: list[Query], limit: int) -> str:
    """As the database gets it, with the values written in and a line to each condition."""
    import sqlglot

    dialect = type(plan.tx.connection.dialect)(paramstyle="named")  # type: ignore[call-arg]
    written = (
        str(query.limit(limit).compile(dialect=dialect, compile_kwargs={"literal_binds": True}))
        for query in queries
    )
    return "\n\n".join(
        f"{sqlglot.transpile(text, read=dialect.name, pretty=True)[0]};" for text in written
    )
