"""Indexes serials and books by their ISSNs or ISBNs, their names and their aliases."""

from collections.abc import Iterable, Mapping
from typing import Any, Literal

import sqlalchemy as sa

from metaxa_core.db.transaction import Transaction
from metaxa_core.schema.base import digest
from metaxa_core.schema.resolver import title_keys
from metaxa_graph.text.words import folded_words

Way = Literal["number", "name", "alias"]

_UNTELLING = ("the", "and")


def key_of(site_id: int, way: Way, text: str) -> bytes:
    """Return the index key for a number, a name or an alias. Names are folded first."""
    if way != "number":
        text = " ".join(word for word in folded_words(text) if word not in _UNTELLING) or text
    return digest(f"{site_id} {way} {text}")


def is_issn(number: str) -> bool:
    """Tell an ISSN from an ISBN, given either in its normal form."""
    return len(number) == 9


def index(tx: Transaction, rows: Iterable[Mapping[str, Any]]) -> None:
    """Store the keys of titles that have none yet."""
    keys = {(key, row["id"], row["site_id"]) for row in rows for key in _keys(row)}
    tx.insert_rows(title_keys, ("digest", "title_id", "site_id"), sorted(keys))


def ids_by_key(tx: Transaction, keys: Iterable[bytes]) -> list[int]:
    """Return the ids of the titles that have any of these keys."""
    query = sa.select(title_keys.c.title_id).where(title_keys.c.digest.in_(list(keys))).distinct()
    return list(tx.execute(query).scalars())


def _keys(row: Mapping[str, Any]) -> Iterable[bytes]:
    site_id, numbers = row["site_id"], row["identifiers"].split()
    yield from (key_of(site_id, "number", number) for number in numbers)
    yield key_of(site_id, "name", row["name"])
    yield from (key_of(site_id, "alias", alias) for alias in row["aliases"].splitlines())
