"""A source's next changes, as many as fit in a batch.

Counting records is not enough to keep memory flat: a paper may have thousands of authors.
"""

from collections.abc import Iterable
from itertools import accumulate

import sqlalchemy as sa

from metaxa_core.schema.transformer import statements
from metaxa_core.statements import Change, changes
from metaxa_core.transaction import Transaction

# What a batch may hold for each record that it has room for.
_PACKED_BYTES = 1500
_VALUES = 40


def next_changes(
    tx: Transaction, source_id: int, after: int, room: int
) -> tuple[list[Change], bool]:
    """The changes, and whether their size has filled the batch."""
    query = sa.select(sa.func.length(statements.c.packed)).filter_by(source_id=source_id)
    query = query.where(statements.c.position > after).order_by(statements.c.position)
    sizes = tx.execute(query.limit(room)).scalars().all()
    found = changes(tx, source_id, after, _fitting(sizes, room * _PACKED_BYTES))
    values = (
        sum(map(len, each.record.statements.values())) if each.record else 0 for each in found
    )
    count = _fitting(values, room * _VALUES)
    return found[:count], count < len(sizes)


def _fitting(sizes: Iterable[int], limit: int) -> int:
    """One always fits."""
    return max(1, sum(total <= limit for total in accumulate(sizes)))
