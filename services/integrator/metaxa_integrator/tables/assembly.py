"""What assembly keeps in order to place reference strings and to number visible ids."""

import sqlalchemy as sa

from metaxa_core.schema.base import Count, Id, Name, column, key, table
from metaxa_core.schema.graphs import OWNER

cited_strings = table(
    "cited_strings",
    OWNER,
    key("graph_id"),
    key("reference_key"),
    # Always 0: the matcher counts the uses, in `reference_texts`.
    column("uses", Count),
    # Where the rules have placed it: one of the two is 0.
    column("record_id", Id),
    column("label", Id),
    sa.Index(None, "graph_id", "record_id"),
    sqlite_with_rowid=False,
)

running_numbers = table(
    "running_numbers",
    OWNER,
    key("graph_id"),
    key("stem", Name),
    column("number", Count),
    sqlite_with_rowid=False,
)
