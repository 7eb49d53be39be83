"""Has stored records parsed again, and waits until the graphs and /oai show the result."""

import time
from collections.abc import Mapping, Sequence

import sqlalchemy as sa

from metaxa.cli import progress_bars
from metaxa.runtime import wait_for_work
from metaxa.runtime.embedded_workers import working
from metaxa.runtime.goals import Goal
from metaxa_core.bus import requests
from metaxa_core.db.database import Database
from metaxa_core.db.transaction import Transaction
from metaxa_core.errors import MetaxaError
from metaxa_core.messages.transformer import RetransformBehind, RetransformRequested
from metaxa_core.schema.shared import parked
from metaxa_core.schema.transformer import retransforms

_POLL_SECONDS = 0.05
_PATIENCE_SECONDS = 300


def retransform(database: Database, source_ids: Sequence[int]) -> dict[int, int]:
    """Parse the sources' raw records again, and return how many changed, by source id."""
    asked = {source_id: requests.new_request() for source_id in source_ids}

    def send(tx: Transaction) -> None:
        for source_id, request in asked.items():
            tx.emit(RetransformRequested(source_id=source_id), request=request)

    since = database.now()
    database.run(send)
    return wait_for(database, asked, since)


def wait_for(database: Database, asked: Mapping[int, str], since: float) -> dict[int, int]:
    """Wait for retransforms, and return how many records changed, by source id.

    `asked` maps each source's id to its request, and `since` is a time before those were sent.
    """
    source_ids = [*asked]
    with working(database, ["transformer"]) as check:
        for request in asked.values():
            requests.answer_to(database, request, RetransformRequested, _PATIENCE_SECONDS, check)
        while (changed := database.run(lambda tx: _outcome(tx, source_ids, since))) is None:
            check()
            time.sleep(_POLL_SECONDS)
    with progress_bars.watching() as watcher:
        wait_for_work.follow(database, Goal(source_ids=source_ids), watcher)
    return changed


def _outcome(tx: Transaction, source_ids: Sequence[int], since: float) -> dict[int, int] | None:
    """Return the counts of changed records, or None while a source is still being parsed."""
    failed = sa.select(parked.c.id, parked.c.error).filter_by(topic=RetransformBehind.topic)
    if entry := tx.execute(failed.where(parked.c.parked_at >= since).limit(1)).first():
        raise MetaxaError(
            f"The transformer has failed: {entry.error}\n"
            f"Nothing is lost; `metaxa parked replay {entry.id}` goes on."
        )
    rows = tx.select_in(retransforms.select(), retransforms.c.source_id, source_ids)
    return {row.source_id: row.changed for row in rows} if all(row.done for row in rows) else None
