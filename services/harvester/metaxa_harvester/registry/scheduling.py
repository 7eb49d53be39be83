"""Keeps the sources' schedules, and starts their runs when they are due."""

import logging
from functools import partial
from typing import Any

import sqlalchemy as sa

from metaxa_core import recurrence
from metaxa_core.db.transaction import Transaction
from metaxa_core.errors import MetaxaError, NotFoundError
from metaxa_core.schema.registry import schedules
from metaxa_harvester.runs.lifecycle import locked_source, start_run

log = logging.getLogger(__name__)


def add_schedule(tx: Transaction, source_id: int, text: str, full: bool = False) -> int:
    """Add a schedule, and return its id. One that the source has already is left as it is."""
    now = tx.now()
    same = {"source_id": source_id, "rule": recurrence.spelt_out(text, now), "is_full": full}
    locked_source(tx, source_id)
    existing = sa.select(schedules.c.id).filter_by(**same).where(schedules.c.due_at > 0)
    due_at = recurrence.first_due(str(same["rule"]), now)
    return int(tx.scalar(existing) or tx.insert(schedules, due_at=due_at, **same))


def delete_schedule(tx: Transaction, schedule_id: int) -> None:
    if not tx.execute(schedules.delete().filter_by(id=schedule_id)).rowcount:
        raise NotFoundError(f"There is no schedule {schedule_id}. `metaxa schedules` lists them.")


def start_due_runs(tx: Transaction) -> None:
    """Start the runs that are due.

    A full run goes first, so that an incremental one that is due with it joins it.
    """
    due = schedules.select().where(schedules.c.due_at > 0, schedules.c.due_at <= tx.now())
    for schedule in tx.execute(due.order_by(schedules.c.is_full.desc(), schedules.c.due_at)).all():
        if tx.stopping.is_set():
            return
        try:
            tx.database.run(partial(_start, schedule=schedule))
        except MetaxaError as error:
            # Such as a time zone that this host lacks. It must not hold up those behind it.
            log.warning("Schedule %s cannot start its run: %s", schedule.id, error)


def _start(tx: Transaction, schedule: Any) -> None:
    """Move a schedule to its next time and start its run, unless another scheduler just has.

    The next time counts from now, so several missed times give one run.
    """
    now = tx.now()
    claim = schedules.update().filter_by(id=schedule.id, due_at=schedule.due_at)
    moved = {"due_at": recurrence.next_due(schedule.rule, now) or 0, "started_at": now}
    if tx.execute(claim.values(moved)).rowcount:
        start_run(tx, schedule.source_id, full=schedule.is_full)
