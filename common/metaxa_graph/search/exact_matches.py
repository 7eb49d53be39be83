"""Finding the resources that have a text as their id, their identifier or their whole name."""

from collections.abc import Collection
from typing import NamedTuple

from metaxa_core.db.transaction import Transaction
from metaxa_graph.graphs import Graph
from metaxa_graph.reading.resources import Resource, by_identifier, find_resources, select_resources
from metaxa_graph.tables import resources
from metaxa_graph.text.words import folded_words, sort_key


class Namesakes(NamedTuple):
    found: list[Resource]
    is_complete: bool
    """False if so many names begin alike that some were not looked at."""


def identified_by(tx: Transaction, graph: Graph, text: str) -> list[Resource]:
    """Return the resource with this visible id, and those with this identifier, such as a DOI."""
    found = [*find_resources(tx, graph, [text.strip()]).values(), *by_identifier(tx, graph, text)]
    return list(dict.fromkeys(found))


def with_name(
    tx: Transaction, graph: Graph, types: Collection[str], name: str, most: int
) -> Namesakes:
    """Return the resources with this name, whatever its case, accents and punctuation.

    The index holds only the beginnings of names; `most` resources that begin so are looked at.
    """
    if not (words := folded_words(name)):
        return Namesakes([], True)
    query = select_resources(graph).where(
        resources.c.type.in_(types), resources.c.sort_key == sort_key(name)
    )
    alike = [Resource(*row) for row in tx.execute(query.limit(most))]
    found = [each for each in alike if folded_words(each.name) == words]
    return Namesakes(found, len(alike) < most)
