"""Final states of delivered records, graphs that await a comparison, and holdings' hand edits."""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"

_COLUMNS = (
    ("delivered_copies", "final_state", sa.String(40), ""),
    ("published_graph_passes", "needs_screening", sa.Boolean(), "0"),
    ("resolver_holdings", "by_hand", sa.String(190), ""),
)


def upgrade() -> None:
    for table, name, kind, default in _COLUMNS:
        # MySQL commits each change of a table at once, so an interrupted upgrade has made some.
        if all(each["name"] != name for each in sa.inspect(op.get_bind()).get_columns(table)):
            op.add_column(table, sa.Column(name, kind, nullable=False, server_default=default))
    op.execute(
        "UPDATE delivered_copies"
        " SET final_state = (SELECT state FROM record_copies WHERE id = delivered_copies.copy_id)"
        " WHERE delivery_id IN (SELECT id FROM deliveries WHERE state = 'package completed')"
    )
    # Under schema 0001 a graph's published records include what its withheld sources state.
    op.execute(
        "UPDATE published_graph_passes SET stage = 'due', needs_screening = 1"
        " WHERE EXISTS (SELECT 1 FROM publications WHERE kind = 'source' AND withheld = 1)"
    )
