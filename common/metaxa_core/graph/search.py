"""Finding resources by the words of their names, authors, keywords and years."""

import sqlalchemy as sa

from metaxa_core.graph.graphs import Graph
from metaxa_core.graph.resources import (
    TYPES,
    Resource,
    by_identifier,
    by_ids,
    find_resources,
    select_resources,
)
from metaxa_core.graph.words import folded_words, shelf, sort_key, stored_text, wanted_words
from metaxa_core.schema.integrator import resources, search_index
from metaxa_core.transaction import Transaction

MOST_WORDS = 32
"""Further words of a query are passed over."""
_RANKED = 10_000
_SHELVES = {type_: type_ for type_ in TYPES} | {"placeholder": "document"}


def hits(tx: Transaction, graph: Graph, text: str, type: str | None = None) -> sa.Select[int]:
    """The rows of the resources that have every word, or a word that begins with it."""
    wanted = wanted_words(text)[:MOST_WORDS]
    query = sa.select(search_index.c.rowid)
    shelves = [shelf(graph.id, each) for each in _SHELVES if type in (None, _SHELVES[each])]
    if not (wanted and shelves):
        return query.where(sa.false())
    spelling, either = ('"{}"{}', " OR ") if tx.is_sqlite else ("+{}{}", " ")
    groups = (
        " ".join(
            spelling.format(stored_text(mark, word, tx.is_sqlite), "*" * is_prefix)
            for word, is_prefix in wanted
        )
        for mark in shelves
    )
    index = sa.literal_column(search_index.name) if tx.is_sqlite else search_index.c.words
    return query.where(index.match(either.join(f"({group})" for group in groups)))


def search(
    tx: Transaction, graph: Graph, text: str, type: str | None = None, limit: int = 20
) -> list[Resource]:
    """What has the text as its id, identifier or name, and then the hits with most relations."""
    found = [
        *find_resources(tx, graph, [text.strip()]).values(),
        *by_identifier(tx, graph, text),
        *_named(tx, graph, text, limit),
        *_best_hits(tx, graph, text, type, limit),
    ]
    return [each for each in dict.fromkeys(found) if type in (None, each.type)][:limit]


def _named(tx: Transaction, graph: Graph, text: str, limit: int) -> list[Resource]:
    words = folded_words(text)
    query = select_resources(graph).where(
        resources.c.type.in_(TYPES),
        resources.c.sort_key == sort_key(text),
    )
    rows = tx.execute(query.limit(10 * limit)).all() if words else []
    named = [Resource(*row) for row in rows if folded_words(row.name) == words]
    return sorted(named, key=lambda each: (each.placeholder, -each.relations, each.id))


def _best_hits(
    tx: Transaction, graph: Graph, text: str, type: str | None, limit: int
) -> list[Resource]:
    """Of a word that is nearly everywhere, only the first hits are ranked."""
    columns = resources.c
    joined = hits(tx, graph, text, type).join(resources, columns.id == search_index.c.rowid)
    first = joined.add_columns(columns.placeholder, columns.relations).limit(_RANKED).subquery()
    order = (first.c.placeholder, first.c.relations.desc(), first.c.rowid)
    ids = tx.execute(sa.select(first.c.rowid).order_by(*order).limit(limit)).scalars().all()
    found = by_ids(tx, graph, ids)
    return [found[id_] for id_ in ids if id_ in found]
