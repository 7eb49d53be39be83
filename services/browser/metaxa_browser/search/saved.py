"""Searches with names: those that people have saved, and the ready-made ones of a file."""

import tomllib
from pathlib import Path

import msgspec
import sqlalchemy as sa

from metaxa_browser.owned import checked_name, visible_to
from metaxa_browser.search.request import Search, SearchError
from metaxa_core.errors import NotFoundError
from metaxa_core.graph.graphs import Graph
from metaxa_core.schema.browsing import saved_searches
from metaxa_core.settings import Settings
from metaxa_core.transaction import Transaction
from metaxa_formats.decoding import decode

OWN_FILE = "searches.toml"
BUNDLED_FILE = Path(__file__).with_name("ready_made.toml")


class NamedSearch(msgspec.Struct):
    """`search` is a query string. A ready-made one has no `id`."""

    id: int | None
    name: str
    search: str


class _Entry(Search, kw_only=True):
    name: str


class _File(msgspec.Struct, forbid_unknown_fields=True):
    search: list[_Entry] = []


def ready_made(settings: Settings) -> list[NamedSearch]:
    """Read at each call, so that an edit shows at once."""
    own = settings.data / OWN_FILE
    try:
        text = decode((own if own.exists() else BUNDLED_FILE).read_bytes())
        entries = msgspec.convert(tomllib.loads(text), _File).search
    except (OSError, ValueError, msgspec.ValidationError) as error:
        cause = error.strerror if isinstance(error, OSError) else error
        raise SearchError(
            f"{OWN_FILE} in the data folder cannot be read: {cause}. Mend it, or remove it."
        ) from error
    return [NamedSearch(None, entry.name, entry.query_string()) for entry in entries]


def list_saved(tx: Transaction, graph: Graph, owner: str) -> list[NamedSearch]:
    query = sa.select(*saved_searches.c["id", "name", "search"])
    query = query.where(*visible_to(saved_searches, graph, owner)).order_by(saved_searches.c.name)
    return [NamedSearch(*row) for row in tx.execute(query)]


def save(tx: Transaction, graph: Graph, owner: str, name: str, search: Search) -> NamedSearch:
    """It replaces the owner's search of that name."""
    place = {"graph": graph.name, "owner": owner, "name": checked_name(name, "search")}
    tx.execute(saved_searches.delete().filter_by(**place))
    text = search.query_string()
    id_ = tx.insert(saved_searches, **place, search=text, saved_at=tx.now())
    return NamedSearch(id_, place["name"], text)


def forget(tx: Transaction, graph: Graph, owner: str, search_id: int) -> None:
    chosen = saved_searches.delete().filter_by(id=search_id)
    if not tx.execute(chosen.where(*visible_to(saved_searches, graph, owner))).rowcount:
        raise NotFoundError(f"You have no saved search {search_id} in the graph {graph.name}.")
