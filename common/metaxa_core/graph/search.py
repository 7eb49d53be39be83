"""Finding resources by the words of their names, authors, keywords and years."""

import sqlalchemy as sa

from metaxa_core.graph.graphs import Graph
from metaxa_core.graph.resources import (
    Resource,
    by_identifier,
    by_ids,
    find_resources,
    select_resources,
)
from metaxa_core.graph.words import folded_words, for_mysql, sort_key, wanted_words
from metaxa_core.schema.integrator import id_range, resources, search_index
from metaxa_core.transaction import Transaction

MOST_WORDS = 32
"""Further words of a query are passed over."""
_RANKED = 10_000


def hits(tx: Transaction, graph: Graph, text: str) -> sa.Select[int]:
    """The rows of the resources that have every word, or a word that begins with it."""
    wanted = wanted_words(text)[:MOST_WORDS]
    rowid, words = search_index.c.rowid, search_index.c.words
    found: sa.ColumnElement[bool]
    if not wanted:
        found = sa.false()
    elif tx.is_sqlite:
        phrases = " ".join(f'"{word}"{"*" * prefix}' for word, prefix in wanted)
        found = sa.literal_column(search_index.name).match(phrases)
    else:
        found = words.match(
            " ".join(f"+{for_mysql(word)}{'*' * prefix}" for word, prefix in wanted)
        )
    return sa.select(rowid).where(found, rowid.between(*id_range(graph.id)))


def matching(tx: Transaction, graph: Graph, text: str) -> sa.ColumnElement[bool]:
    """A condition on `resources`."""
    return resources.c.id.in_(hits(tx, graph, text))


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
        resources.c.type.in_(("document", "actor", "channel", "role")),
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
    joined = hits(tx, graph, text).join(resources, columns.id == search_index.c.rowid)
    if type:
        joined = joined.where(columns.type == type)
    first = joined.add_columns(columns.placeholder, columns.relations).limit(_RANKED).subquery()
    order = (first.c.placeholder, first.c.relations.desc(), first.c.rowid)
    ids = tx.execute(sa.select(first.c.rowid).order_by(*order).limit(limit)).scalars().all()
    found = by_ids(tx, graph, ids)
    return [found[id_] for id_ in ids if id_ in found]
