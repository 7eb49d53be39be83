"""Stores the searches that users save, and reads the ready-made ones from a TOML file."""

import tomllib
from pathlib import Path
from urllib.parse import unquote_plus

import msgspec
import sqlalchemy as sa

from metaxa_browser.selections.ownership import checked_name, tidied, visible_to
from metaxa_core.db.transaction import Transaction
from metaxa_core.errors import NotFoundError
from metaxa_core.schema.browsing import saved_searches
from metaxa_core.settings import Settings
from metaxa_formats.input.decoding import decode
from metaxa_graph.graphs import Graph
from metaxa_graph.search.request import Search, SearchError
from metaxa_web import ConflictError

OWN_FILE = "searches.toml"
BUNDLED_FILE = Path(__file__).with_name("ready_made.toml")


class NamedSearch(msgspec.Struct):
    """A saved or ready-made search. `search` is its query string; a ready-made one has no `id`."""

    id: int | None
    name: str
    search: str


class _Entry(Search, kw_only=True):
    name: str


class _File(msgspec.Struct, forbid_unknown_fields=True):
    search: list[_Entry] = []


def ready_made(settings: Settings) -> list[NamedSearch]:
    """Return the searches in the data folder's file, or else the bundled ones.

    The file is read at each call, so that an edit shows at once.
    """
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


def find_own(tx: Transaction, graph: Graph, owner: str, name: str) -> NamedSearch | None:
    """Return the search that the owner has saved under this name, if any."""
    query = sa.select(*saved_searches.c["id", "name", "search"])
    row = tx.execute(query.filter_by(graph=graph.name, owner=owner, name=tidied(name))).first()
    return NamedSearch(*row) if row else None


def save(
    tx: Transaction, graph: Graph, owner: str, name: str, search: Search, replace: bool = False
) -> NamedSearch:
    """Save a search. Another of the owner's with that name gives way only to `replace`."""
    name, text = checked_name(name, "search"), search.query_string()
    columns = ("graph", "owner", "name", "search", "saved_at")
    row = (graph.name, owner, name, text, tx.now())
    tx.upsert_rows(saved_searches, columns, [row], update=columns[3:] if replace else ())
    stored = find_own(tx, graph, owner, name)
    assert stored
    if stored.search != text:
        raise ConflictError(
            f"You have a saved search called “{name}” already: {unquote_plus(stored.search)[:300]}."
            " Choose another name, or ask to replace it."
        )
    return stored


def forget(tx: Transaction, graph: Graph, owner: str, search_id: int) -> None:
    """Delete one of the owner's saved searches."""
    chosen = saved_searches.delete().filter_by(id=search_id)
    if not tx.execute(chosen.where(*visible_to(saved_searches, graph, owner))).rowcount:
        raise NotFoundError(f"You have no saved search {search_id} in the graph {graph.name}.")
