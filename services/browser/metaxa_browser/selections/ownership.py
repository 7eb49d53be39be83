"""The rules for names and owners that saved searches and working sets share."""

import sqlalchemy as sa

from metaxa_core.errors import MetaxaError
from metaxa_core.schema.base import NAME_LENGTH
from metaxa_graph.graphs import Graph


def tidied(name: str) -> str:
    """Return a name as it is stored: with single spaces between its words."""
    return " ".join(name.split())


def checked_name(name: str, thing: str) -> str:
    name = tidied(name)
    if not 0 < len(name) <= NAME_LENGTH or not name.isprintable():
        raise MetaxaError(f"Give the {thing} a name of 1 to {NAME_LENGTH} visible characters.")
    return name


def visible_to(table: sa.Table, graph: Graph, owner: str) -> list[sa.ColumnElement[bool]]:
    """Return the conditions for an owner's rows, and those made before anyone had to log in."""
    return [table.c.graph == graph.name, table.c.owner.in_((owner, ""))]
