"""The matchers' and the assembly's own tables. No other service reads them."""

import sqlalchemy as sa

from metaxa_core.discovery import modules_of
from metaxa_core.schema.base import metadata
from metaxa_core.schema.graphs import OWNER


def integrator_tables() -> list[sa.Table]:
    """Return every table that the integrator writes: those of graphs, and its own."""
    import metaxa_graph.tables  # noqa: F401 (importing it declares its tables)

    modules_of(__name__)
    return [table for table in metadata.tables.values() if table.info["owner"] == OWNER]
