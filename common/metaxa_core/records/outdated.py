"""Finds the sources whose statements were made by another version of their readers.

They can be read as they are. Their next update makes the statements anew from the raw records.
"""

from collections.abc import Collection

import sqlalchemy as sa

from metaxa_core.db.transaction import Transaction
from metaxa_core.schema.harvester import sources
from metaxa_core.schema.transformer import statement_readers
from metaxa_formats.versions import reader_version


def outdated_sources(tx: Transaction, among: Collection[int] | None = None) -> dict[int, str]:
    """Return the names of the outdated sources by their ids, of all sources or of these."""
    readers = statement_readers.c
    query = sa.select(sources.c.id, sources.c.name, readers.format, readers.version)
    query = query.join(statement_readers, readers.source_id == sources.c.id)
    rows = tx.execute(query).all() if among is None else tx.select_in(query, sources.c.id, among)
    return {
        source_id: name
        for source_id, name, format, version in rows
        if reader_version(format) not in (version, None)
    }
