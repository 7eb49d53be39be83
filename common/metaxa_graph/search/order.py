"""The order of a result, and the key by which its next page is found."""

import base64
import operator
from collections.abc import Iterable
from typing import Any, NamedTuple

import msgspec
import sqlalchemy as sa

from metaxa_graph.search.request import Search, SearchError
from metaxa_graph.tables import resources

COLUMNS = {
    "name": "sort_key",
    "year": "year",
    "kind": "kind",
    "citations": "citations",
    "relations": "relations",
    "records": "records",
}
RELEVANCE = "relevance"
"""An order that is no column: `metaxa_graph.search.relevance` gives its keys."""
_LARGEST = 2**62

Key = tuple[str | int, int]
"""A resource's value in the sorted column, and its row."""


class Order(NamedTuple):
    """A column to sort by. Ties are sorted by row, in the same direction."""

    name: str
    descending: bool

    @classmethod
    def of(cls, search: Search) -> "Order":
        usual = "-citations" if search.stored_type == "document" else "-relations"
        name = (search.sort or usual).removeprefix("-")
        if name == RELEVANCE:
            return cls(RELEVANCE if search.q.strip() else usual[1:], descending=True)
        if name not in COLUMNS:
            known = ", ".join([*COLUMNS, RELEVANCE])
            raise SearchError(f"Results cannot be sorted by {name!r}. Try {known}.")
        return cls(name, (search.sort or usual).startswith("-"))

    @property
    def column(self) -> sa.ColumnElement[Any]:
        return resources.c[COLUMNS.get(self.name, "relations")]

    @property
    def index_name(self) -> str:
        return f"ix_resources_graph_id_type_{self.column.key}"

    @property
    def puts_undated_last(self) -> bool:
        """An unknown year is stored as 0, but is not the oldest."""
        return self.name == "year" and not self.descending

    def up_to(self, key: Key) -> list[sa.ColumnElement[bool]]:
        """Return the conditions for the rows up to a key: a range of the index, and its end."""
        (value, last), column, row = key, self.column, resources.c.id
        if self.descending:
            return [column >= value, sa.or_(column > value, row >= last)]
        return [column <= value, sa.or_(column < value, row <= last)]

    def by(self, *columns: sa.ColumnElement[Any]) -> list[sa.UnaryExpression[Any]]:
        return [column.desc() if self.descending else column.asc() for column in columns]

    def first(self, keys: Iterable[Key], after: Key | None, number: int) -> list[Key]:
        """Return the first keys after one, sorted as the databases do: text by code points."""
        undated_last = self.puts_undated_last

        def place(key: Key) -> tuple[bool, Key]:
            return undated_last and not key[0], key

        if after:
            follows, last = operator.lt if self.descending else operator.gt, place(after)
            keys = (key for key in keys if follows(place(key), last))
        return sorted(keys, key=place, reverse=self.descending)[:number]

    def stretches(self, after: Key | None) -> list[list[sa.ColumnElement[bool]]]:
        """Return the rows after a key, as lists of conditions that are each one index range.

        The rest of a tie is a stretch of its own, because a tie can be most of a graph.
        """
        column, row = self.column, resources.c.id
        undated_last = self.puts_undated_last
        if after is None:
            return [[column > 0], [column == 0]] if undated_last else [[]]
        value, last = after
        if self.descending:
            return [[column == value, row < last], [column < value]]
        tie = [column == value, row > last]
        if undated_last:
            return [tie, [column > value], [column == 0]] if value else [tie]
        return [tie, [column > value]]

    def read_key(self, token: str) -> Key | None:
        """Return the key that `write_key` made this token of, or None for the first page."""
        if not token:
            return None
        kind: Any = tuple[str, int] if self.name in ("name", "kind") else tuple[int, int]
        try:
            key: Key = msgspec.json.decode(base64.urlsafe_b64decode(f"{token}=="), type=kind)
            if all(isinstance(part, str) or abs(part) < _LARGEST for part in key):
                return key
        except (ValueError, msgspec.DecodeError):
            pass
        raise SearchError("`after` is not from this search. Start again from its first page.")


BY_NAME = Order("name", descending=False)


def write_key(key: Key) -> str:
    """Return a key as the token that a URL carries in `after`."""
    return base64.urlsafe_b64encode(msgspec.json.encode(key)).decode().rstrip("=")
