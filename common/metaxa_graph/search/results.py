"""Running a search: one page with its counts, or all of its rows."""

import re
from dataclasses import dataclass

from metaxa_core.db.database import Database
from metaxa_graph.graphs import Graph
from metaxa_graph.reading.resources import Resource
from metaxa_graph.search.counts import Count, Facets, count_hits, count_types
from metaxa_graph.search.exact_matches import with_name
from metaxa_graph.search.order import RELEVANCE, write_key
from metaxa_graph.search.paging import page_after, whole_query
from metaxa_graph.search.plan import Plan, Query
from metaxa_graph.search.relevance import ranked_keys
from metaxa_graph.search.request import TYPES, PagedSearch, Search, listed_type
from metaxa_graph.search.time_limit import limited
from metaxa_graph.search.word_index import WordIndex
from metaxa_graph.search.word_sample import sample_of
from metaxa_graph.tables import resources

_NAMESAKES = 50
_EXACT = 3
_BREAKS = re.compile(r"('[^']*'|BETWEEN \S+ AND)| (AND|JOIN|ORDER BY) ")
_WHOLE_RESULT_TIMES = 6
"""A whole result gets so many times the time limit of a page."""


@dataclass(frozen=True)
class Results:
    """A page of hits, the key of the next page, and the counts of the whole result."""

    found: list[Resource]
    next: str | None
    total: Count
    types: dict[str, Count]
    facets: Facets
    exact: list[Resource]
    """What has the text as its id, identifier or name, unless its words put it on top anyway."""
    sql: str

    @property
    def exact_elsewhere(self) -> list[Resource]:
        """The exact matches that do not head the page."""
        return [each for each in self.exact if each not in self.found[:_EXACT]]


def run(database: Database, graph: Graph, asked: PagedSearch) -> Results:
    """Run a search for one page, in a snapshot of its own and under the time limit."""
    search, limit = asked.changed(), asked.limit
    with limited(database) as tx:
        index = WordIndex(tx, graph, sample_of(tx, graph))
        plan = Plan(index, search)
        key = plan.order.read_key(asked.after)
        total, facets, keys = count_hits(plan, asked)
        is_ranked = plan.order.name == RELEVANCE
        hits = page_after(plan, key, limit + 1, ranked_keys(plan) if is_ranked else keys)
        found = list(hits.values())[:limit]
        types = count_types(index, search) | {search.type: total}
        by_words = [each for each in found[:_EXACT] if each.id not in plan.words.further_rows]
        return Results(
            found,
            write_key(list(hits)[limit - 1]) if len(hits) > limit else None,
            total,
            {type_: types[type_] for type_ in TYPES},
            facets,
            [] if key else [each for each in _exact(index, search) if each not in by_words],
            _as_text(plan, whole_query(plan, None if is_ranked else key))
            if asked.sql or search.where
            else "",
        )


def all_rows(database: Database, graph: Graph, search: Search) -> list[int]:
    """Return the row of every hit, in the result's order."""
    with limited(database, _WHOLE_RESULT_TIMES) as tx:
        plan = Plan(WordIndex(tx, graph, sample_of(tx, graph)), search)
        if plan.order.name == RELEVANCE:
            return [row for _, row in ranked_keys(plan)]
        rows = tx.execute(plan.sort(plan.unordered(resources.c.id))).scalars().all()
        return list(plan.sifted(rows))


def _exact(index: WordIndex, search: Search) -> list[Resource]:
    """Return what has the text as its id, identifier or name, unless the search has filters."""
    if not search.q.strip() or search.fields().keys() - {"q", "type"}:
        return []
    named = with_name(index.tx, index.graph, [search.stored_type], search.q.strip(), _NAMESAKES)
    found = [each for each in sorted(named.found) if listed_type(each) == search.type]
    return list(dict.fromkeys([*index.identified(search.q), *found]))[:_EXACT]


def _as_text(plan: Plan, query: Query) -> str:
    """Return a query as the database's SQL, with its values written in, a condition to a line."""
    # With its own style of parameters, PyMySQL's dialect would double each percent sign.
    dialect = type(plan.tx.connection.dialect)(paramstyle="named")  # type: ignore[call-arg]
    text = str(query.compile(dialect=dialect, compile_kwargs={"literal_binds": True}))
    return _BREAKS.sub(lambda found: found[1] or f"\n{found[2]} ", text)
