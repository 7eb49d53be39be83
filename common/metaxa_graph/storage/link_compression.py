"""The links of a large source's records are compressed, as its statements are.

The graph has dictionaries of its own, because it still needs the links when the source is gone.
"""

from collections.abc import Collection, Sequence

from metaxa_core.db.transaction import Transaction
from metaxa_core.records.packing import LEARNED_FROM, Dictionary, learn_from
from metaxa_graph.tables import link_dictionaries

_DICTIONARY_BYTES = 24 << 10

Place = tuple[int, int]
"""A graph and a source."""


def dictionaries(tx: Transaction, places: Collection[Place]) -> dict[Place, Dictionary]:
    """Return the stored compression dictionaries of these graphs and sources."""
    columns = link_dictionaries.c
    query = link_dictionaries.select().where(columns.graph_id.in_({place[0] for place in places}))
    rows = tx.select_in(query, columns.source_id, {place[1] for place in places})
    return {(graph_id, source_id): Dictionary(content) for graph_id, source_id, content in rows}


def new_dictionary(tx: Transaction, place: Place, links: Sequence[bytes]) -> Dictionary | None:
    """Train a dictionary on packed links, if they are enough, and defer storing it."""
    if len(links) < LEARNED_FROM:
        return None
    if not (content := learn_from(links[: 2 * LEARNED_FROM], _DICTIONARY_BYTES)):
        return None
    rows = [(*place, content)]
    tx.defer(lambda: tx.insert_rows(link_dictionaries, link_dictionaries.c.keys(), rows))
    return Dictionary(content)
