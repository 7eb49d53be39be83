"""Many rows in one call, as tuples that go straight to the driver.

PyMySQL joins the rows of an INSERT into statements of about 1 MB. It would send an UPDATE or a
DELETE once for each row, so those are joined here.
"""

from collections.abc import Iterator, Sequence
from itertools import chain
from typing import Any

import sqlalchemy as sa

Rows = Sequence[tuple[Any, ...]]

_JOINED_ROWS = 2000
_JOINED_BYTES = 1 << 20


def insert(
    connection: sa.Connection, table: sa.Table, columns: Sequence[str], rows: Rows, tail: str = ""
) -> None:
    if rows:
        names = ", ".join(map(_quote, columns))
        marks = ", ".join(["?" if _is_sqlite(connection) else "%s"] * len(columns))
        sql = f"INSERT INTO {_quote(table.name)} ({names}) VALUES ({marks}){tail}"
        connection.exec_driver_sql(sql, list(rows))


def upsert(
    connection: sa.Connection,
    table: sa.Table,
    columns: Sequence[str],
    rows: Rows,
    update: Sequence[str] | None,
) -> None:
    names = [*map(_quote, _split_key(table, columns)[1] if update is None else update)]
    if _is_sqlite(connection):
        sets = ", ".join(f"{name} = excluded.{name}" for name in names)
        tail = f" ON CONFLICT DO UPDATE SET {sets}" if sets else " ON CONFLICT DO NOTHING"
    else:
        # Not INSERT IGNORE, which would also let a value be truncated.
        sets = ", ".join(f"{name} = VALUES({name})" for name in names)
        first = _quote(columns[0])
        tail = f" ON DUPLICATE KEY UPDATE {sets or f'{first} = {first}'}"
    insert(connection, table, columns, rows, tail)


def update(connection: sa.Connection, table: sa.Table, columns: Sequence[str], rows: Rows) -> None:
    keys, others = _split_key(table, columns)
    if not keys:
        raise ValueError(f"the columns must include the primary key of {table.name}")
    name = _quote(table.name)
    if not _is_sqlite(connection):
        sets = ", ".join(f"t.{other} = given.{other}" for other in map(_quote, others))
        for joined, values in _joined(columns, keys, rows):
            connection.exec_driver_sql(f"UPDATE {joined.format(name)} SET {sets}", values)
    elif rows:
        order = [columns.index(column) for column in (*others, *keys)]
        sql = f"UPDATE {name} SET {_equalities(others, ', ')} WHERE {_equalities(keys, ' AND ')}"
        connection.exec_driver_sql(sql, [tuple(row[i] for i in order) for row in rows])


def delete(connection: sa.Connection, table: sa.Table, columns: Sequence[str], rows: Rows) -> None:
    name = _quote(table.name)
    if not _is_sqlite(connection):
        for joined, values in _joined(columns, columns, rows):
            connection.exec_driver_sql(f"DELETE t FROM {joined.format(name)}", values)
    elif rows:
        sql = f"DELETE FROM {name} WHERE {_equalities(columns, ' AND ')}"
        connection.exec_driver_sql(sql, list(rows))


def _joined(
    columns: Sequence[str], keys: Sequence[str], rows: Rows
) -> Iterator[tuple[str, tuple[Any, ...]]]:
    """The rows as a derived table, joined to the table `{}`, with their parameters."""
    first = "SELECT " + ", ".join(f"%s AS {_quote(column)}" for column in columns)
    further = " UNION ALL SELECT " + ", ".join(["%s"] * len(columns))
    on = " AND ".join(f"t.{key} = given.{key}" for key in map(_quote, keys))
    for part in _parts(rows):
        given = first + further * (len(part) - 1)
        yield f"({given}) AS given STRAIGHT_JOIN {{}} AS t ON {on}", tuple(chain(*part))


def _parts(rows: Rows) -> Iterator[Rows]:
    start = size = 0
    for end, row in enumerate(rows):
        length = sum(len(value) for value in row if isinstance(value, str | bytes))
        if end > start and (end - start == _JOINED_ROWS or size + length > _JOINED_BYTES):
            yield rows[start:end]
            start, size = end, 0
        size += length
    if rows:
        yield rows[start:]


def _split_key(table: sa.Table, columns: Sequence[str]) -> tuple[list[str], list[str]]:
    keys = [column for column in columns if table.c[column].primary_key]
    return keys, [column for column in columns if column not in keys]


def _equalities(columns: Sequence[str], between: str) -> str:
    return between.join(f"{_quote(column)} = ?" for column in columns)


def _quote(name: str) -> str:
    return f"`{name}`"


def _is_sqlite(connection: sa.Connection) -> bool:
    return connection.dialect.name == "sqlite"
