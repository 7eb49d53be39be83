"""Adds the versions of readers and rules, counts for any type, and records that are set aside."""

import json
from typing import Any

import sqlalchemy as sa
from alembic import op
from sqlalchemy.dialects import mysql

revision = "0003"
down_revision = "0002"

Id = sa.BigInteger().with_variant(sa.Integer(), "sqlite")
Word = sa.String(40)
Text = sa.Text().with_variant(mysql.LONGTEXT(), "mysql")

_COUNTS = ("documents", "placeholders", "actors", "channels", "roles", "relations")
_FIRST_READERS, _FIRST_RULES = "1.0", "1"


def upgrade() -> None:
    """MySQL commits each step, so each looks whether a process that was killed has done it."""
    for name in ("matched_digest", "matched_position"):
        _add("statements", sa.Column(name, sa.BigInteger(), nullable=False, server_default="0"))
    _add("graphs", sa.Column("suspects", sa.BigInteger(), nullable=False, server_default="0"))
    version = sa.Column("rules_version", sa.Integer(), nullable=False, server_default=_FIRST_RULES)
    _add("graphs", version)
    for table in ("graphs", "integrations"):
        _gather_counts(table)
    _create(
        "set_aside_records",
        {"graph_id": Id, "record_id": Id},
        {"source_id": Id, "identifier": Text, "cause": Text},
    )
    readers = _create(
        "statement_readers",
        {"source_id": Id, "format": Word, "version": Word},
        {"superseded": sa.Boolean()},
    )
    statements = sa.table("statements", sa.column("source_id"), sa.column("format"))
    made = sa.select(statements, sa.literal(_FIRST_READERS), sa.false()).distinct()
    op.execute(readers.delete())
    op.execute(readers.insert().from_select(readers.c.keys(), made))


def _columns(table: str) -> set[str]:
    return {column["name"] for column in sa.inspect(op.get_bind()).get_columns(table)}


def _add(table: str, column: sa.Column[Any]) -> None:
    if column.name not in _columns(table):
        op.add_column(table, column)


def _create(name: str, key: dict[str, Any], others: dict[str, Any]) -> sa.Table:
    table = sa.Table(
        name,
        sa.MetaData(),
        *(sa.Column(each, key[each], primary_key=True, autoincrement=False) for each in key),
        *(sa.Column(each, others[each], nullable=False) for each in others),
        mysql_engine="InnoDB",
        mysql_charset="utf8mb4",
        mysql_collate="utf8mb4_bin",
    )
    table.create(op.get_bind(), checkfirst=True)
    return table


def _gather_counts(name: str) -> None:
    """Replace a column for each count with one JSON object."""
    if _COUNTS[0] not in _columns(name):
        return
    bind = op.get_bind()
    _add(name, sa.Column("counts", Text))
    table = sa.table(name, *map(sa.column, ("id", "counts", *_COUNTS)))
    for id_, _, *counts in bind.execute(table.select()).all():
        gathered = json.dumps(dict(zip(_COUNTS, counts, strict=True)))
        bind.execute(table.update().where(table.c.id == id_).values(counts=gathered))
    if bind.dialect.name == "mysql":
        drops = ", ".join(f"DROP COLUMN `{each}`" for each in _COUNTS)
        op.execute(f"ALTER TABLE {name} MODIFY counts LONGTEXT NOT NULL, {drops}")
        return
    # SQLite makes the table anew, and would forget the ids of rows that have been deleted.
    sequence = sa.table("sqlite_sequence", sa.column("name"), sa.column("seq"))
    last = bind.scalar(sa.select(sequence.c.seq).where(sequence.c.name == name))
    with op.batch_alter_table(name, table_kwargs={"sqlite_autoincrement": name == "graphs"}) as new:
        new.alter_column("counts", nullable=False)
        for each in _COUNTS:
            new.drop_column(each)
    if last is not None:
        bind.execute(sequence.delete().where(sequence.c.name == name))
        bind.execute(sequence.insert().values(name=name, seq=last))
