"""Counts held deletions: records that a source no longer lists, kept until a user confirms."""

from collections.abc import Collection

import sqlalchemy as sa

from metaxa_core.db.transaction import Transaction
from metaxa_core.schema.harvester import COMPLETE, PASSES_OF_A_RUN, records, runs


def held_deletions(tx: Transaction, source_ids: Collection[int]) -> dict[int, int]:
    """Return the number of held deletions of each source that may have any.

    They are the live records that nothing has listed since the latest run that held deletions. An
    update by date therefore leaves them held, except for those that it brings again.
    """
    latest = sa.select(sa.func.max(runs.c.id)).where(runs.c.held > 0).group_by(runs.c.source_id)
    run_ids = [run_id for (run_id,) in tx.select_in(latest, runs.c.source_id, source_ids)]
    holding = sa.select(runs.c.id, runs.c.source_id, runs.c.restarts)
    counts = {}
    for run_id, source_id, restarts in tx.select_in(holding, runs.c.id, run_ids):
        if not _was_listed_whole_after(tx, source_id, run_id):
            mark = run_id * PASSES_OF_A_RUN + min(restarts, PASSES_OF_A_RUN - 1)
            live = sa.select(sa.func.count()).select_from(records)
            live = live.filter_by(source_id=source_id, deleted=False)
            counts[source_id] = tx.scalar(live.where(records.c.seen < mark))
    return counts


def _was_listed_whole_after(tx: Transaction, source_id: int, run_id: int) -> bool:
    """Tell whether a later run has listed the whole source.

    Such a run has deleted or found all held records, which spares counting a large source's
    records.
    """
    later = sa.select(runs.c.id).filter_by(source_id=source_id, state=COMPLETE)
    whole = later.where(runs.c.id > run_id, runs.c.ending.contains('"whole":true'))
    return tx.scalar(whole.limit(1)) is not None
