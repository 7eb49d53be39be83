"""The harvester's tables."""

import sqlalchemy as sa

from metaxa_core.schema.base import (
    Blob,
    Count,
    Digest,
    Id,
    Name,
    Text,
    Time,
    Word,
    column,
    key,
    serial,
    table,
)

OWNER = "harvester"

sources = table(
    "sources",
    OWNER,
    serial(),
    column("name", Name),
    column("location", Text),
    column("format", Word, ""),
    column("created_at", Time),
    sa.UniqueConstraint("name"),
    sqlite_autoincrement=True,
)

runs = table(
    "runs",
    OWNER,
    serial(),
    column("source_id", Id),
    column("state", Word),
    column("started_at", Time),
    sa.Index(None, "source_id"),
    sqlite_autoincrement=True,
)

chunks = table(
    "chunks",
    OWNER,
    serial(),
    column("source_id", Id),
    column("run_id", Id),
    # The file or the request that its records came from.
    column("origin", Text),
    column("harvested_at", Time),
    column("data", Blob),
    sa.Index(None, "source_id"),
    sa.Index(None, "run_id"),
    sqlite_autoincrement=True,
)

records = table(
    "records",
    OWNER,
    # Its first version.
    key("id"),
    column("source_id", Id),
    column("identifier_digest", Digest),
    column("identifier", Text),
    column("digest", Digest),
    column("version", Id),
    column("first_line", Count),
    column("last_line", Count),
    column("deleted", sa.Boolean()),
    sa.UniqueConstraint("source_id", "identifier_digest"),
)
