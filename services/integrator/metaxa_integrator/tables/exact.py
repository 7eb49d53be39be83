"""The state of the matchers that join equal canonical names, as the `classic` rules do."""

import sqlalchemy as sa

from metaxa_core.schema.base import Count, Id, Word, column, key, table
from metaxa_core.schema.graphs import OWNER

exact_labels = table(
    "exact_labels",
    OWNER,
    key("graph_id"),
    key("name_key"),
    column("label", Id),
    sqlite_with_rowid=False,
)

exact_mentions = table(
    "exact_mentions",
    OWNER,
    key("graph_id"),
    key("record_id"),
    key("type", Word),
    key("term", Word),
    key("position"),
    column("name_key", Count),
    sa.Index(None, "graph_id", "name_key"),
    sqlite_with_rowid=False,
)

# Names that a record of a name list, or a decision, makes one.
exact_aliases = table(
    "exact_aliases",
    OWNER,
    key("graph_id"),
    key("type", Word),
    key("record_id"),
    key("name_key"),
    key("alias_key"),
    sa.Index(None, "graph_id", "name_key"),
    sa.Index(None, "graph_id", "alias_key"),
    sqlite_with_rowid=False,
)
