"""Having stored records read again, and waiting until the graphs and /oai show the result."""

import time
from collections.abc import Sequence

import sqlalchemy as sa

from metaxa import bars, following
from metaxa.embedded import working
from metaxa_core.bus import parking, requests
from metaxa_core.database import Database
from metaxa_core.errors import MetaxaError
from metaxa_core.messages.transformer import RetransformBehind, RetransformRequested
from metaxa_core.schema.shared import parked
from metaxa_core.schema.transformer import retransforms
from metaxa_core.transaction import Transaction

_POLL_SECONDS = 0.05
_PATIENCE_SECONDS = 300


def retransform(database: Database, source_ids: Sequence[int]) -> dict[int, int]:
    """Tells how many of each source's records came out differently."""
    last_parked = database.run(lambda tx: tx.scalar(sa.func.max(parked.c.id))) or 0
    with working(database, ["transformer"]) as check:
        for source_id in source_ids:
            request = RetransformRequested(source_id=source_id)
            requests.ask(database, request, _PATIENCE_SECONDS, check)
        while (changed := database.run(lambda tx: _outcome(tx, source_ids, last_parked))) is None:
            check()
            time.sleep(_POLL_SECONDS)
    with bars.watching() as watcher:
        following.follow(database, following.Goal(source_ids=source_ids), watcher)
    return changed


def _outcome(tx: Transaction, source_ids: Sequence[int], last_parked: int) -> dict[int, int] | None:
    for entry in parking.listing(tx, last_parked):
        if entry.topic == RetransformBehind.topic:
            raise MetaxaError(
                f"The transformer has failed: {entry.error}\n"
                f"Nothing is lost; `metaxa parked replay {entry.id}` goes on."
            )
    rows = tx.select_in(retransforms.select(), retransforms.c.source_id, source_ids)
    return {row.source_id: row.changed for row in rows} if all(row.done for row in rows) else None
