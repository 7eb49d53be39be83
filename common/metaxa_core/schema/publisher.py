"""The publisher's tables: what /oai serves, crosswalks, access points, exports and deliveries."""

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

OWNER = "publisher"

SOURCE, GRAPH = "source", "graph"

# A source or a graph as others see it. The row outlives them, for the sake of its tombstones.
publications = table(
    "publications",
    OWNER,
    serial(),
    column("kind", Word),
    column("name", Name),
    # The id of the source or graph, or 0 when that is gone.
    column("origin_id", Id),
    column("withheld", sa.Boolean(), False),
    # The number of its last item, and of the last that came from an origin that is gone.
    column("sequence", Count, 0),
    column("buried", Count, 0),
    # JSON: the name of each set that it is in, and an Original for each format of its records.
    column("sets", Text, "{}"),
    column("originals", Text, "{}"),
    column("created_at", Time),
    # Each harvest is to become a delivery, in this format or (if empty) as it came.
    column("delivers", sa.Boolean(), False),
    column("delivery_prefix", Name, ""),
    sa.UniqueConstraint("kind", "name"),
    sqlite_autoincrement=True,
)

items = table(
    "published_items",
    OWNER,
    key("publication_id"),
    # The item's number in its publication. Each change gives it a new one.
    key("sequence"),
    column("identifier_digest", Digest),
    column("identifier", Text),
    column("deleted", sa.Boolean()),
    # A source's item points to its record. A graph's holds its merged statements, and points to
    # one of their records only if its identifier is not the document's visible id.
    column("format", Word),
    column("record_id", Id),
    column("version", Id),
    column("repaired", sa.Boolean()),
    column("packed", Blob),
    sa.UniqueConstraint("publication_id", "identifier_digest"),
    sqlite_with_rowid=False,
)

# Items that became visible together. Batches are committed in the order of their ids.
batches = table(
    "published_batches",
    OWNER,
    serial(),
    column("publication_id", Id),
    column("first_sequence", Count),
    column("last_sequence", Count),
    # Whole seconds. The datestamp is 0 until it is given, which is after the batch's commit.
    column("opened_at", Count),
    column("datestamp", Count, 0),
    sa.Index(None, "publication_id", "last_sequence"),
    sa.Index(None, "datestamp"),
    sqlite_autoincrement=True,
)

# Writers of batches lock this table's one row, so that batches are committed in order.
journal = table("published_journal", OWNER, key("id"))

# How far a published graph has been compared with its items.
graph_passes = table(
    "published_graph_passes",
    OWNER,
    key("publication_id"),
    # The graph's `updated_at` when the pass began.
    column("graph_time", Time),
    column("stage", Word),
    column("place", Count),
    # A source has been withheld, and no pass has been through all the items since.
    column("needs_screening", sa.Boolean(), False),
)

# A row never changes: its replacement has a new id.
crosswalks = table(
    "crosswalks",
    OWNER,
    serial(),
    column("publication_id", Id),
    column("from_prefix", Name),
    column("to_prefix", Name),
    column("namespace", Text),
    column("schema_location", Text),
    # A Bundle as MessagePack.
    column("bundle", Blob),
    # The JSON rules that it was compiled from, or empty for an uploaded stylesheet.
    column("mapping", Text),
    column("created_at", Time),
    sa.UniqueConstraint("publication_id", "from_prefix", "to_prefix"),
    sqlite_autoincrement=True,
)

access_points = table(
    "access_points",
    OWNER,
    serial(),
    column("source_id", Id),
    column("name", Name),
    column("xpath", Text),
    # The last of the source's changes that is indexed.
    column("position", Count, 0),
    column("failures", Count, 0),
    column("error", Text, ""),
    sa.UniqueConstraint("source_id", "name"),
    sqlite_autoincrement=True,
)

access_values = table(
    "access_values",
    OWNER,
    key("point_id"),
    key("record_id"),
    key("value_digest", Digest),
    sa.Index(None, "point_id", "value_digest"),
    sqlite_with_rowid=False,
)

folder_exports = table(
    "folder_exports",
    OWNER,
    serial(),
    column("publication_id", Id),
    column("prefix", Name),
    column("folder", Text),
    # Typed at the command line, and so free to be anywhere.
    column("trusted", sa.Boolean()),
    column("per_file", Count),
    # Empty for an export that runs on request only.
    column("schedule", Text),
    # 0 when no run is due.
    column("due_at", Time),
    # This column and those below describe its last run.
    column("finished_at", Time, 0),
    column("path", Text, ""),
    column("records", Count, 0),
    column("failures", Count, 0),
    column("error", Text, ""),
    sqlite_autoincrement=True,
)

deliveries = table(
    "deliveries",
    OWNER,
    serial(),
    column("publication_id", Id),
    column("source_id", Id),
    column("run_id", Id),
    column("prefix", Name),
    column("state", Word),
    column("created_at", Time),
    # While it is built: the source's last change, and the last that is copied.
    column("head", Count, 0),
    column("position", Count, 0),
    column("records", Count, 0),
    column("shared", Count, 0),
    column("failures", Count, 0),
    column("error", Text, ""),
    sa.Index(None, "publication_id"),
    sa.Index(None, "state"),
    sqlite_autoincrement=True,
)

delivery_history = table(
    "delivery_history",
    OWNER,
    serial(),
    column("delivery_id", Id),
    column("state", Word),
    column("entered_at", Time),
    column("actor", Text),
    sa.Index(None, "delivery_id"),
)

# Only `state` ever changes.
record_copies = table(
    "record_copies",
    OWNER,
    # The digest of its publication, identifier and hash, so an unchanged record finds its copy.
    key("id", Digest),
    column("identifier", Text),
    column("sha256", Name),
    column("state", Word),
    # The text, compressed.
    column("content", Blob),
)

delivered_copies = table(
    "delivered_copies",
    OWNER,
    key("delivery_id"),
    key("number"),
    column("copy_id", Digest),
    # The state that the copy had when this delivery's package was completed. Empty until then.
    column("final_state", Word, ""),
    sa.Index(None, "copy_id"),
    sqlite_with_rowid=False,
)
