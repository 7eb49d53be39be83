"""Writes a run's row, for the one worker that holds its source's lease."""

from collections.abc import Callable
from dataclasses import asdict, fields
from typing import Any

import msgspec
import sqlalchemy as sa

from metaxa_core.db.database import Database
from metaxa_core.db.leases import Lease
from metaxa_core.db.transaction import Transaction
from metaxa_core.schema.harvester import runs
from metaxa_harvester.protocol import Meter


class SupersededError(Exception):
    """The run was cancelled, or its source was changed or removed."""


class RunState:
    """A run's row during one turn. Raises SupersededError once the run has gone on without us."""

    def __init__(self, database: Database, lease: Lease, run: Any) -> None:
        self.meter = Meter(*(getattr(run, each.name) for each in fields(Meter)))
        self.warnings: list[str] = msgspec.json.decode(run.warnings)
        self._database = database
        self._lease = lease
        self._ours = (runs.c.id == run.id, runs.c.turn == run.turn)
        self._update = runs.update().where(*self._ours)

    def commit(self, work: Callable[[Transaction], object]) -> None:
        """Do the work, which must `write`, and commit only if the run and source are still ours."""

        def fenced(tx: Transaction) -> None:
            work(tx)
            self._lease.fence(tx)

        self._database.run(fenced)

    def save(self, **values: object) -> None:
        """Write these columns in a transaction of their own."""
        self.commit(lambda tx: self.write(tx, **values))

    def write(self, tx: Transaction, **values: object) -> None:
        """Write these columns, with the request counts and the warnings, in the transaction."""
        values |= asdict(self.meter) | {
            "warnings": msgspec.json.encode(self.warnings).decode(),
            "touched_at": tx.now(),
            "revivals": 0,
        }
        if not tx.execute(self._update, values).rowcount:
            raise SupersededError

    def check(self) -> None:
        """Raise SupersededError if this turn is no longer the run's current one."""
        query = sa.select(runs.c.id).where(*self._ours)
        if self._database.run(lambda tx: tx.scalar(query)) is None:
            raise SupersededError
