"""Bulk writes to MySQL, in statements of about 1 MB.

PyMySQL takes longer to escape a value than the server takes to store it, so whole columns are
written out here. Text goes in hexadecimal, where nothing needs escaping, unless it is so long that
twice its length might not fit a packet.
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import sqlalchemy as sa

from metaxa_core.db.bulk.rows import Rows, into, quoted, split_key

_STATEMENT_BYTES = 1 << 20
_JOINED_ROWS = 2000
_INSERTED_ROWS = 20_000


def insert(
    connection: sa.Connection, table: sa.Table, columns: Sequence[str], rows: Rows, tail: str = ""
) -> None:
    """Insert the rows. `tail` is SQL that is appended to each statement."""
    for part in _parts(_written(connection, rows), _INSERTED_ROWS):
        _run(connection, f"INSERT {into(table, columns)} VALUES ({'),('.join(part)}){tail}")


def upsert(
    connection: sa.Connection,
    table: sa.Table,
    columns: Sequence[str],
    rows: Rows,
    update: Sequence[str],
) -> None:
    """Insert the rows, and set the columns in `update` of those whose key exists."""
    # Not INSERT IGNORE, which would also let a value be truncated.
    sets = ", ".join(f"{name} = VALUES({name})" for name in map(quoted, update))
    first = quoted(columns[0])
    tail = f" ON DUPLICATE KEY UPDATE {sets or f'{first} = {first}'}"
    insert(connection, table, columns, rows, tail)


def update(connection: sa.Connection, table: sa.Table, columns: Sequence[str], rows: Rows) -> None:
    """Set the other columns of the rows that the primary key's columns identify."""
    keys, others = split_key(table, columns)
    sets = ", ".join(f"t.{other} = given.{other}" for other in map(quoted, others))
    for joined in _joined(connection, table, columns, keys, rows):
        _run(connection, f"UPDATE {joined} SET {sets}")


def delete(connection: sa.Connection, table: sa.Table, columns: Sequence[str], rows: Rows) -> None:
    """Delete the rows that have these values in these columns."""
    for joined in _joined(connection, table, columns, columns, rows):
        _run(connection, f"DELETE t FROM {joined}")


def _joined(
    connection: sa.Connection,
    table: sa.Table,
    columns: Sequence[str],
    keys: Sequence[str],
    rows: Rows,
) -> Iterator[str]:
    """Yield SQL that joins the rows, as a derived table, to the table.

    An empty SELECT names the derived table's columns.
    """
    head = f"SELECT {', '.join(map(quoted, columns))} FROM {quoted(table.name)} WHERE FALSE"
    on = " AND ".join(f"t.{key} = given.{key}" for key in map(quoted, keys))
    for part in _parts(_written(connection, rows), _JOINED_ROWS):
        given = " UNION ALL SELECT ".join([head, *part])
        yield f"({given}) AS given STRAIGHT_JOIN {quoted(table.name)} AS t ON {on}"


def _written(connection: sa.Connection, rows: Rows) -> Iterator[str]:
    """Return each row's values as SQL literals between commas."""
    patterns, columns = zip(
        *(_column(connection, values) for values in zip(*rows, strict=True)), strict=True
    )
    return map(",".join(patterns).__mod__, zip(*columns, strict=True))


def _column(connection: sa.Connection, values: Sequence[Any]) -> tuple[str, Iterable[Any]]:
    kinds = set(map(type, values))
    if kinds <= {int, bool}:
        return "%d", values
    if kinds == {bytes}:
        return "X'%s'", map(bytes.hex, values)
    if kinds == {str} and max(map(len, values)) < _STATEMENT_BYTES:
        return "_utf8mb4 X'%s'", map(bytes.hex, map(str.encode, values))
    driver: Any = connection.connection.driver_connection
    return "%s", map(driver.escape, values)


def _parts(rows: Iterable[str], most: int) -> Iterator[list[str]]:
    part: list[str] = []
    size = 0
    for row in rows:
        size += len(row)
        if part and (size > _STATEMENT_BYTES or len(part) == most):
            yield part
            part, size = [], len(row)
        part.append(row)
    yield part


def _run(connection: sa.Connection, sql: str) -> None:
    connection.exec_driver_sql(sql, execution_options={"no_parameters": True})
