"""Builds the pieces of SQL that the bulk writers for SQLite and MySQL share."""

from collections.abc import Sequence
from typing import Any

import sqlalchemy as sa

Rows = Sequence[tuple[Any, ...]]


def split_key(table: sa.Table, columns: Sequence[str]) -> tuple[list[str], list[str]]:
    """Return those of the columns that are in the primary key, and the others."""
    keys = [column for column in columns if table.c[column].primary_key]
    return keys, [column for column in columns if column not in keys]


def quoted(name: str) -> str:
    return f"`{name}`"


def into(table: sa.Table, columns: Sequence[str]) -> str:
    """Return the `INTO table (columns)` part of an INSERT."""
    return f"INTO {quoted(table.name)} ({', '.join(map(quoted, columns))})"
