"""Searching by words alone among resources of every type, with no counts or further pages."""

import sqlalchemy as sa

from metaxa_core.db.transaction import Transaction
from metaxa_graph.graphs import Graph
from metaxa_graph.model import default_types
from metaxa_graph.reading.resources import Resource, by_ids
from metaxa_graph.search import request
from metaxa_graph.search.exact_matches import identified_by, with_name
from metaxa_graph.search.order import RELEVANCE
from metaxa_graph.search.plan import Plan
from metaxa_graph.search.relevance import ranked_keys
from metaxa_graph.search.word_index import WordIndex
from metaxa_graph.tables import resources

_RANKED = 10_000
"""Of a word that is nearly everywhere, only so many hits of each type are ranked."""


def search(
    tx: Transaction,
    graph: Graph,
    text: str,
    type: str | None = None,
    limit: int = 20,
    sort: str = "",
) -> list[Resource]:
    """Return what has the text as its id, identifier or name, and then the best connected hits.

    Placeholders count as documents, and come after the other hits. With `sort="relevance"`,
    the hits are ranked by how well they match the words.
    """
    if sort not in ("", RELEVANCE):
        raise request.SearchError(f"Hits cannot be sorted by {sort[:80]!r}. Try {RELEVANCE}.")
    named = with_name(tx, graph, (type,) if type else default_types(), text, 10 * limit).found
    plans = _plans(tx, graph, text, type)
    if sort:
        scores = {row: score for plan in plans for score, row in ranked_keys(plan)[:limit]}
        hits = sorted(
            by_ids(tx, graph, scores).values(),
            key=lambda each: (not each.placeholder, scores[each.id], each.id),
            reverse=True,
        )
    else:
        rows = [row for plan in plans for row in _best_rows(plan, limit)]
        hits = sorted(by_ids(tx, graph, rows).values(), key=_rank)
    found = [
        *identified_by(tx, graph, text),
        *sorted(named, key=_rank),
        *hits,
    ]
    types = (type,) if type else default_types()
    return [each for each in dict.fromkeys(found) if each.type in types][:limit]


def matching_rows(tx: Transaction, graph: Graph, text: str, type: str | None = None) -> list[int]:
    """Return the rows of all the text's hits, in ascending order."""
    queries = [plan.unordered(resources.c.id) for plan in _plans(tx, graph, text, type)]
    return sorted(row for query in queries for row in tx.execute(query).scalars())


def _plans(tx: Transaction, graph: Graph, text: str, type: str | None) -> list[Plan]:
    # A sample of the index takes longer to make than it saves in a process that searches once.
    index = WordIndex(tx, graph, sample=None)
    searches = [request.Search(q=text, type=each) for each in request.TYPES if text.strip()]
    types = (type,) if type else default_types()
    return [Plan(index, each) for each in searches if each.stored_type in types]


def _best_rows(plan: Plan, limit: int) -> list[int]:
    first = plan.unordered(resources.c.id, resources.c.relations).limit(_RANKED).subquery()
    query = sa.select(first.c.id).order_by(first.c.relations.desc(), first.c.id).limit(limit)
    return list(plan.tx.execute(query).scalars())


def _rank(resource: Resource) -> tuple[bool, int, int]:
    return resource.placeholder, -resource.relations, resource.id
