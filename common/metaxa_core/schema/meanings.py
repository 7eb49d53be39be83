"""The tables of meaning networks, which are users' own weights and links over a graph.

They refer to graphs by name and to resources by visible id, which merges and rebuilds keep valid.
"""

import sqlalchemy as sa

from metaxa_core.schema.base import Name, Time, column, key, serial, table

OWNER = "browser"

meaning_networks = table(
    "meaning_networks",
    OWNER,
    serial(),
    column("graph", Name),
    column("name", Name),
    column("created_at", Time),
    sa.UniqueConstraint("graph", "name"),
    sqlite_autoincrement=True,
)

meanings = table(
    "meanings",
    OWNER,
    key("network_id"),
    key("subject", Name),
    key("name", Name),
    # Empty for a weight on the subject itself.
    key("object", Name),
    column("weight", sa.Double(asdecimal=False)),
    # When merged resources bring two values for one meaning, the later one counts.
    column("set_at", Time),
    sqlite_with_rowid=False,
)
