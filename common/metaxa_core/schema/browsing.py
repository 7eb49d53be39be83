"""The tables of saved searches and working sets.

They refer to graphs by name and to resources by visible id, and so outlive rebuilds.
"""

import sqlalchemy as sa

from metaxa_core.schema.base import Count, Name, Text, Time, column, key, serial, table

OWNER = "browser"

saved_searches = table(
    "saved_searches",
    OWNER,
    serial(),
    column("graph", Name),
    # A user's login, or empty where none is needed.
    column("owner", Name),
    column("name", Name),
    # The query string of the search page.
    column("search", Text),
    column("saved_at", Time),
    sa.UniqueConstraint("graph", "owner", "name"),
    sqlite_autoincrement=True,
)

working_sets = table(
    "working_sets",
    OWNER,
    serial(),
    column("graph", Name),
    column("owner", Name),
    column("name", Name),
    column("changed_at", Time),
    sa.Index(None, "graph"),
    sqlite_autoincrement=True,
)

set_members = table(
    "set_members",
    OWNER,
    key("set_id"),
    key("visible_id", Name),
    column("position", Count),
    # A JSON list: the relations along which it has been expanded.
    column("expanded", Text),
    sa.Index(None, "set_id", "position"),
    sqlite_with_rowid=False,
)
