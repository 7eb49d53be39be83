"""Creates, lists and deletes a graph's meaning networks. layer.py handles their contents."""

import unicodedata
from typing import NamedTuple

import sqlalchemy as sa

from metaxa_core.db.transaction import Transaction
from metaxa_core.errors import MetaxaError, NotFoundError
from metaxa_core.schema.meanings import meaning_networks, meanings
from metaxa_graph.graphs import Graph

LONGEST_NAME = 60


class MeaningError(MetaxaError):
    """A meaning network cannot be changed in this way."""


class Summary(NamedTuple):
    """A meaning network's name, and how many weights and links it holds."""

    name: str
    weights: int
    links: int


def checked_name(text: str, of: str) -> str:
    """Return a tidied name, or raise if a Pajek file or a URL's path could not carry it."""
    name = unicodedata.normalize("NFC", " ".join(text.split()))
    if not name.strip(".") or len(name) > LONGEST_NAME:
        raise MeaningError(f"Give the {of} a name of 1 to {LONGEST_NAME} characters.")
    if any(each in '"\\/' or unicodedata.category(each) in ("Cc", "Cs") for each in name):
        raise MeaningError(f"The name of a {of} cannot hold a double quote or a slash: {name!r}.")
    return name


def names(tx: Transaction, graph: Graph) -> list[str]:
    query = sa.select(meaning_networks.c.name).filter_by(graph=graph.name)
    return sorted(tx.execute(query).scalars(), key=str.casefold)


def summaries(tx: Transaction, graph: Graph) -> list[Summary]:
    """Count each network's stored meanings, including those whose resources are missing."""
    weights = sa.func.count(sa.case((meanings.c.object == "", 1)))
    query = (
        sa.select(meaning_networks.c.name, weights, sa.func.count(meanings.c.object) - weights)
        .outerjoin(meanings, meanings.c.network_id == meaning_networks.c.id)
        .where(meaning_networks.c.graph == graph.name)
        .group_by(meaning_networks.c.name)
    )
    found = [Summary(*row) for row in tx.execute(query)]
    return sorted(found, key=lambda each: each.name.casefold())


def id_of(tx: Transaction, graph: Graph, name: str) -> int:
    query = sa.select(meaning_networks.c.id).filter_by(graph=graph.name, name=name)
    if found := tx.scalar(query):
        return int(found)
    others = ", ".join(names(tx, graph))
    remedy = f"It has: {others}." if others else "It has none yet."
    raise NotFoundError(f"The graph {graph.name} has no meaning network called {name!r}. {remedy}")


def create(tx: Transaction, graph: Graph, name: str) -> str:
    """Create a meaning network unless it exists, and return its name as it is stored."""
    name = checked_name(name, "meaning network")
    row = (graph.name, name, tx.now())
    tx.upsert_rows(meaning_networks, ("graph", "name", "created_at"), [row], update=())
    return name


def delete(tx: Transaction, graph: Graph, name: str) -> None:
    network_id = id_of(tx, graph, name)
    tx.execute(meanings.delete().filter_by(network_id=network_id))
    tx.execute(meaning_networks.delete().filter_by(id=network_id))
