"""Lets records that were stored under a hash be found by their database's identifier."""

import sqlalchemy as sa
from alembic import op
from sqlalchemy.dialects import mysql

revision = "0004"
down_revision = "0003"

Id = sa.BigInteger().with_variant(sa.Integer(), "sqlite")
Digest = sa.LargeBinary().with_variant(mysql.BINARY(16), "mysql")

_NOT_SURVEYED = "0"


def upgrade() -> None:
    """MySQL commits each step, so each looks whether a process that was killed has done it."""
    bind = op.get_bind()
    if all(each["name"] != "hashed_ids" for each in sa.inspect(bind).get_columns("sources")):
        state = sa.Column(
            "hashed_ids", sa.SmallInteger(), nullable=False, server_default=_NOT_SURVEYED
        )
        op.add_column("sources", state)
    sa.Table(
        "record_aliases",
        sa.MetaData(),
        sa.Column("source_id", Id, primary_key=True, autoincrement=False),
        sa.Column("key_digest", Digest, primary_key=True),
        sa.Column("identifier", sa.String(40), nullable=False),
        sqlite_with_rowid=False,
        mysql_engine="InnoDB",
        mysql_charset="utf8mb4",
        mysql_collate="utf8mb4_bin",
    ).create(bind, checkfirst=True)
