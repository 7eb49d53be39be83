"""What saved searches and working sets share: a name, a graph and an owner."""

import sqlalchemy as sa

from metaxa_core.errors import MetaxaError
from metaxa_core.graph.graphs import Graph
from metaxa_core.schema.base import NAME_LENGTH


def checked_name(name: str, thing: str) -> str:
    name = " ".join(name.split())
    if not 0 < len(name) <= NAME_LENGTH or not name.isprintable():
        raise MetaxaError(f"Give the {thing} a name of 1 to {NAME_LENGTH} visible characters.")
    return name


def visible_to(table: sa.Table, graph: Graph, owner: str) -> list[sa.ColumnElement[bool]]:
    """One's own, and those that were made before anyone had to log in."""
    return [table.c.graph == graph.name, table.c.owner.in_((owner, ""))]
