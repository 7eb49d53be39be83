"""The harvester's tables: sources, their runs, and their raw records."""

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

QUEUED, RUNNING, TRANSFORMING = "queued", "running", "transforming"
COMPLETE, PARTIAL, FAILED, CANCELLED = "complete", "partial", "failed", "cancelled"
READING = (QUEUED, RUNNING)
IN_PROGRESS = (*READING, TRANSFORMING)

PASSES_OF_A_RUN = 1024
"""`records.seen` is a run's id times this, plus the number of times that its list restarted."""

NOT_SURVEYED, NO_HASHED_IDS, HAS_HASHED_IDS = range(3)

sources = table(
    "sources",
    OWNER,
    serial(),
    column("name", Name),
    column("location", Text),
    # The format that its records were found to be in.
    column("format", Word, ""),
    column("created_at", Time),
    # Empty until the location has answered in some protocol.
    column("protocol", Word, ""),
    # SourceOptions, as JSON.
    column("options", Text, "{}"),
    # Encrypted by `Credentials.sealed`.
    column("credentials", Text, ""),
    column("trusted", sa.Boolean(), True),
    # The host on which a local path was typed.
    column("machine", Text, ""),
    # The digest of an uploaded file.
    column("upload", Word, ""),
    # What its protocol kept from the last complete run, such as a watermark, as JSON.
    column("memory", Text, "{}"),
    column("last_run_id", Id, 0),
    column("harvested_at", Time, 0),
    # The compressed size of its chunks.
    column("stored_bytes", Count, 0),
    # One of the three values above. See `metaxa_harvester.storage.hashed_ids`.
    column("hashed_ids", sa.SmallInteger(), NO_HASHED_IDS),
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
    column("finished_at", Time, 0),
    column("is_full", sa.Boolean(), False),
    column("allow_deletions", sa.Boolean(), False),
    # Whether the command that started the run reads it, and no worker does.
    column("attended", sa.Boolean(), False),
    # A JSON list: each sender of `source.requested` is told of the end.
    column("correlation_ids", Text, "[]"),
    # The number of its next turn (spell of work). Only a message with it continues the run.
    column("turn", Count, 0),
    column("not_before", Time, 0),
    column("touched_at", Time, 0),
    column("revivals", sa.Integer(), 0),
    # Failures and requests to slow down since the last page that came, and the seconds to leave
    # between requests.
    column("failures", sa.Integer(), 0),
    column("throttles", sa.Integer(), 0),
    column("pause", Time, 0),
    # The protocol's place as JSON, and the place that a stopped run was last taken up from.
    column("checkpoint", Text, ""),
    column("resumed_from", Text, ""),
    column("restarts", sa.Integer(), 0),
    # The protocol's Ending as JSON, once the list is read to its end.
    column("ending", Text, ""),
    # The state to end in when its chunks are transformed.
    column("outcome", Word, ""),
    column("error", Text, ""),
    column("warnings", Text, "[]"),
    column("expected", Count, 0),
    column("progress", Time, 0),
    column("chunks", Count, 0),
    column("records_read", Count, 0),
    column("unchanged", Count, 0),
    # Deleted for being no longer listed, and those whose deletion waits for confirmation.
    column("vanished", Count, 0),
    column("held", Count, 0),
    # These four are filled in at the end, from `transformed_chunks`.
    column("stored", Count, 0),
    column("deleted", Count, 0),
    column("rejected", Count, 0),
    column("repaired", Count, 0),
    # Quality of service.
    column("requests", Count, 0),
    column("failed_requests", Count, 0),
    column("response_seconds", Time, 0),
    column("received_bytes", Count, 0),
    sa.Index(None, "source_id"),
    sa.Index(None, "state"),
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
    # Where that changes within the chunk: a JSON list of [slot, origin].
    column("later_origins", Text, "[]"),
    column("harvested_at", Time),
    column("data", Blob),
    sa.Index(None, "source_id"),
    sa.Index(None, "run_id"),
    sqlite_autoincrement=True,
)

records = table(
    "records",
    OWNER,
    # A record's id is the number of its first version.
    key("id"),
    column("source_id", Id),
    column("identifier_digest", Digest),
    column("identifier", Text),
    column("digest", Digest),
    column("version", Id),
    column("first_line", Count),
    column("last_line", Count),
    column("deleted", sa.Boolean()),
    # The last pass over the source that listed it.
    sa.Column("seen", Id, nullable=False, server_default="0"),
    sa.UniqueConstraint("source_id", "identifier_digest"),
)

earlier_versions = table(
    "earlier_versions",
    OWNER,
    key("record_id"),
    key("version"),
    sqlite_with_rowid=False,
)

# For a record that the first release stored under a hash: the key that readers now give it.
record_aliases = table(
    "record_aliases",
    OWNER,
    key("source_id"),
    key("key_digest", Digest),
    column("identifier", Word),
    sqlite_with_rowid=False,
)

# Pages that have arrived and are not yet in a chunk.
inbox = table(
    "inbox",
    OWNER,
    serial(),
    column("source_id", Id),
    column("data", Blob),
    sa.Index(None, "source_id"),
)

upload_parts = table(
    "upload_parts",
    OWNER,
    key("upload", Word),
    key("number"),
    column("received_at", Time),
    column("data", Blob),
)
