"""The tables of the bus, which every service writes."""

import sqlalchemy as sa

from metaxa_core.schema.base import (
    SHARED,
    Blob,
    Count,
    Name,
    Text,
    Time,
    Word,
    column,
    key,
    serial,
    table,
)

outbox = table(
    "outbox",
    SHARED,
    serial(),
    # If this is empty, the message goes to the broker's exchange, which routes it by topic.
    column("queue", Word, ""),
    column("topic", Name),
    column("request", Word, ""),
    column("correlation_id", Text, ""),
    column("attempts", sa.Integer(), 0),
    column("crashes", sa.Integer(), 0),
    column("not_before", Time),
    # With no broker: the process that is handling it. Its claim lasts until `not_before`.
    column("holder", Word, ""),
    column("body", Blob),
    sa.Index(None, "queue", "not_before"),
    sqlite_autoincrement=True,
)

parked = table(
    "parked",
    SHARED,
    serial(),
    column("queue", Word),
    column("topic", Name),
    column("correlation_id", Text, ""),
    column("parked_at", Time),
    column("error", Text),
    column("body", Blob),
    sqlite_autoincrement=True,
)

replies = table(
    "replies",
    SHARED,
    key("request", Word),
    column("replied_at", Time),
    # Empty, or the name of the error's class with its message as the body.
    column("error", Word, ""),
    column("body", Blob),
)

leases = table(
    "leases",
    SHARED,
    key("name", Name),
    column("holder", Word),
    column("token", Count),
    column("expires", Time),
)

workers = table(
    "workers",
    SHARED,
    key("holder", Word),
    key("service", Word),
    column("host", Text),
    column("pid", sa.Integer()),
    column("expires", Time),
)
