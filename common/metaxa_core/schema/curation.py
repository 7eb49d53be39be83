"""The tables of curators' decisions.

They refer to graphs and records by name, never by row id, and so outlive both. An anchor is such a
reference to one mention of a resource in a record.
"""

import sqlalchemy as sa

from metaxa_core.schema.base import Count, Id, Name, Text, Time, Word, column, key, serial, table

OWNER = "browser"

decisions = table(
    "decisions",
    OWNER,
    serial(),
    column("graph", Name),
    column("action", Word),
    column("type", Word),
    column("summary", Text),
    # A `metaxa_graph.curation.decisions.Details` as JSON.
    column("details", Text),
    column("curator", Text),
    column("decided_at", Time),
    column("undone_at", Time, 0),
    # The merge that has set this split aside, or 0.
    column("overruled_by", Id, 0),
    sa.Index(None, "graph"),
    sqlite_autoincrement=True,
)

decision_anchors = table(
    "decision_anchors",
    OWNER,
    key("decision_id"),
    # The anchors of one part are mentions of one resource.
    key("part"),
    key("number"),
    column("identity", Count),
    column("source", Name),
    column("record", Text),
    column("term", Word),
    column("value", Text),
    column("repeat", Count),
    sa.Index(None, "identity"),
)
