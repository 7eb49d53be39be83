"""The state of the `evidence` rules for people and organizations."""

import sqlalchemy as sa

from metaxa_core.schema.base import Blob, Count, column, key, table

OWNER = "integrator"

actor_mentions = table(
    "actor_mentions",
    OWNER,
    key("graph_id"),
    key("record_id"),
    key("term", sa.SmallInteger()),
    key("position", sa.Integer()),
    column("strand", Count),
    # The keys that its record gives it, eight bytes each.
    column("clues", Blob),
    sa.Index(None, "strand"),
    sqlite_with_rowid=False,
)

# A strand is a set of mentions that bear one name and share keys. An actor is made of strands.
actor_strands = table(
    "actor_strands",
    OWNER,
    key("graph_id"),
    key("strand"),
    column("packed", Blob),
    sqlite_with_rowid=False,
)

actor_keys = table(
    "actor_keys",
    OWNER,
    key("graph_id"),
    key("match_key"),
    key("strand"),
    sqlite_with_rowid=False,
)

# Which given names occur with a family name, and with a family name and an initial.
actor_census = table(
    "actor_census",
    OWNER,
    key("graph_id"),
    key("name_key"),
    column("packed", Blob),
    sqlite_with_rowid=False,
)
