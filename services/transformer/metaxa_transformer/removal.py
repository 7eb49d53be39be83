"""Drops the statements of a source that was removed, a slice at a time."""

import sqlalchemy as sa

from metaxa_core.db.transaction import Transaction
from metaxa_core.messages.pipeline import SourceRemoved, StatementsDropped
from metaxa_core.schema.transformer import (
    rejects,
    retransforms,
    source_heads,
    statement_dictionaries,
    statement_readers,
    statements,
    transformed_chunks,
)
from metaxa_transformer.transform import lock_head

_SLICE = 20_000


def drop_source(tx: Transaction, message: SourceRemoved | StatementsDropped) -> None:
    """Delete a slice of a removed source's statements, and after the last its other rows."""
    source_id = message.source_id
    lock_head(tx, source_id)
    query = sa.select(statements.c.record_id).filter_by(source_id=source_id).limit(_SLICE)
    record_ids = tx.execute(query).scalars().all()
    for table in (statements, rejects):
        tx.execute_in(table.delete(), table.c.record_id, record_ids)
    if len(record_ids) == _SLICE:
        tx.emit(StatementsDropped(source_id=source_id))
    else:
        for table in (
            transformed_chunks,
            retransforms,
            source_heads,
            statement_dictionaries,
            statement_readers,
        ):
            tx.execute(table.delete().filter_by(source_id=source_id))
