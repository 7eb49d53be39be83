"""The harvester's tables of who provides a source, and when it is harvested."""

import sqlalchemy as sa

from metaxa_core.schema.base import Id, Name, Text, Time, Word, column, key, serial, table

OWNER = "harvester"

aggregators = table(
    "aggregators",
    OWNER,
    serial(),
    column("name", Name),
    column("code", Name),
    column("home_page", Text),
    sa.UniqueConstraint("name"),
    sqlite_autoincrement=True,
)

providers = table(
    "providers",
    OWNER,
    serial(),
    column("name", Name),
    column("code", Name),
    # 0 for none.
    column("aggregator_id", Id),
    column("country", Word),
    column("description", Text),
    column("home_page", Text),
    column("type", Word),
    sa.UniqueConstraint("name"),
    sqlite_autoincrement=True,
)

source_details = table(
    "source_details",
    OWNER,
    key("source_id"),
    # 0 for none.
    column("provider_id", Id),
    column("code", Name),
    column("description", Text),
    column("language", Word),
    column("output_set", Name),
)

schedules = table(
    "schedules",
    OWNER,
    serial(),
    column("source_id", Id),
    # From `metaxa_core.recurrence.spelt_out`.
    column("rule", Text),
    column("is_full", sa.Boolean()),
    # 0 when it will not come again.
    column("due_at", Time),
    column("started_at", Time, 0),
    sa.Index(None, "source_id"),
    sa.Index(None, "due_at"),
    sqlite_autoincrement=True,
)
