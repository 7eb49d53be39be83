"""Adds what reports read of each document, and lets a graph search abstracts."""

import sqlalchemy as sa
from alembic import op

revision = "0005"
down_revision = "0004"

Id = sa.BigInteger().with_variant(sa.Integer(), "sqlite")


def upgrade() -> None:
    """MySQL commits each step, so each looks whether a process that was killed has done it."""
    bind = op.get_bind()
    if all(each["name"] != "abstracts" for each in sa.inspect(bind).get_columns("graphs")):
        op.add_column(
            "graphs", sa.Column("abstracts", sa.Boolean(), nullable=False, server_default="0")
        )
    _create(
        "document_summaries",
        _key("resource_id"),
        sa.Column("times_cited", sa.BigInteger(), nullable=False),
        sa.Column("fields", sa.Integer(), nullable=False),
        sa.Column("retracted", sa.Boolean(), nullable=False),
    )
    _create("retraction_notices", _key("graph_id"), _key("resource_id"), _key("reference_key"))


def _key(name: str) -> sa.Column[int]:
    return sa.Column(name, Id, primary_key=True, autoincrement=False)


def _create(name: str, *columns: sa.schema.SchemaItem) -> None:
    sa.Table(
        name,
        sa.MetaData(),
        *columns,
        sqlite_with_rowid=False,
        mysql_engine="InnoDB",
        mysql_charset="utf8mb4",
        mysql_collate="utf8mb4_bin",
    ).create(op.get_bind(), checkfirst=True)
