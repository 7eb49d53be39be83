"""Column types and table options that behave alike on SQLite, MariaDB and MySQL."""

import hashlib
from typing import Any

import sqlalchemy as sa
from sqlalchemy.dialects import mysql

SHARED = "shared"
NAME_LENGTH = 190

metadata = sa.MetaData(
    naming_convention={
        "ix": "ix_%(table_name)s_%(column_0_N_name)s",
        "uq": "uq_%(table_name)s_%(column_0_N_name)s",
    }
)

# Only a column spelt INTEGER is SQLite's row id; it holds 64 bits there.
Id = sa.BigInteger().with_variant(sa.Integer(), "sqlite")
Count = sa.BigInteger()
Time: sa.Double[float] = sa.Double(asdecimal=False)
"""Seconds since 1970 in UTC, from `Transaction.now`."""
Name = sa.String(NAME_LENGTH)
"""Text that is indexed. Check its length first: nothing is truncated to fit."""
Word = sa.String(40)
"""A state, a kind or another word that the code chooses."""
Text = sa.Text().with_variant(mysql.LONGTEXT(), "mysql")
Blob = sa.LargeBinary().with_variant(mysql.LONGBLOB(), "mysql")
Digest = sa.LargeBinary().with_variant(mysql.BINARY(16), "mysql")


def table(name: str, owner: str, *parts: sa.schema.SchemaItem, **options: Any) -> sa.Table:
    """Declare a table. Pass `sqlite_with_rowid=False` when the key is several small columns."""
    return sa.Table(
        name,
        metadata,
        *parts,
        info={"owner": owner},
        implicit_returning=False,  # MariaDB has RETURNING and MySQL has not
        mysql_engine="InnoDB",
        mysql_charset="utf8mb4",
        mysql_collate="utf8mb4_bin",
        **options,
    )


def column(name: str, kind: sa.types.TypeEngine[Any], default: Any = None) -> sa.Column[Any]:
    """Return a column that is never NULL. A transaction's `*_rows` methods ignore its default."""
    return sa.Column(name, kind, nullable=False, default=default)


def key(name: str, kind: sa.types.TypeEngine[Any] = Id) -> sa.Column[Any]:
    """Return a column of the primary key, whose values the code gives."""
    return sa.Column(name, kind, primary_key=True, autoincrement=False)


def serial() -> sa.Column[int]:
    """Return an `id` column that the database fills.

    With `sqlite_autoincrement=True` no id is given twice.
    """
    return sa.Column("id", Id, primary_key=True, autoincrement=True)


def digest(text: str) -> bytes:
    """Return the 16 bytes that stand for a text of any length in a `Digest` column."""
    return hashlib.blake2b(text.encode(errors="surrogatepass"), digest_size=16).digest()
