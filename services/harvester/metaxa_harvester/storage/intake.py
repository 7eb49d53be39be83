"""Stores a run's batches. Each commit goes through RunState, which checks that the run is ours."""

import shlex
import threading
from collections import Counter
from collections.abc import Sequence
from dataclasses import asdict, replace
from typing import Any

import msgspec
import sqlalchemy as sa

from metaxa_core.db.database import Database
from metaxa_core.db.transaction import Transaction
from metaxa_core.schema.harvester import records, runs, sources
from metaxa_core.settings.harvester import HARVEST_BACKLOG
from metaxa_core.sources.runs import transformed
from metaxa_harvester.protocol import Batch, Ending, Protocol
from metaxa_harvester.storage import deletions, inbox
from metaxa_harvester.storage.chunks import Pass, store
from metaxa_harvester.storage.pieces import CHUNK_BYTES, CHUNK_RECORDS, Entry, entries_of
from metaxa_harvester.storage.run_state import RunState

_COUNTS = ("records_read", "unchanged", "chunks", "vanished")


class Intake:
    """Stores the batches of one turn of a run, and keeps the run's counts."""

    def __init__(self, database: Database, ledger: RunState, run: Any, source: Any) -> None:
        self._database = database
        self._ledger = ledger
        self._run = run
        self._source = source
        self._protocol = source.protocol
        self._pass = Pass(source.id, run.id, run.restarts)
        self._counts: dict[str, int] = {name: getattr(run, name) for name in _COUNTS}
        self._transformed = 0
        self._waiting = database.run(lambda tx: inbox.waiting(tx, source.id))

    @property
    def has_a_chunk(self) -> bool:
        """Tell whether the inbox holds enough records to fill a chunk."""
        size = sum(len(raw.data) for _, raw in self._waiting)
        return len(self._waiting) >= CHUNK_RECORDS or size >= CHUNK_BYTES

    def is_ahead(self) -> bool:
        """Tell whether too many of the run's chunks are waiting for a transformer."""
        allowed = self._counts["chunks"] - self._database.settings[HARVEST_BACKLOG]
        if self._transformed <= allowed:
            done = self._database.run(lambda tx: transformed(tx, [self._run.id]))
            self._transformed = done[self._run.id].chunks
        return self._transformed <= allowed

    def accept(self, batch: Batch, protocol: Protocol, **values: object) -> None:
        """Commit a batch with its checkpoint: a page to the inbox, anything else to a chunk."""
        entries = entries_of(batch.parts)
        self._pass = replace(self._pass, follows_lines=not protocol.paged)
        if batch.restart:
            self.flush()
            self._pass = replace(self._pass, restarts=self._pass.restarts + 1)
        # A server that is down may answer with a file that holds nothing, whatever it speaks.
        is_barren = bool(batch.ending and batch.ending.problem) and not (entries or protocol.paged)
        if not self._protocol and (batch.checkpoint or batch.ending) and not is_barren:
            self._settle_protocol(protocol.name)
        values |= {
            "checkpoint": _json(batch.checkpoint) if batch.checkpoint else "",
            "ending": _json(batch.ending) if batch.ending else "",
            "restarts": self._pass.restarts,
            "expected": batch.expected,
            "progress": batch.progress,
        }
        if protocol.paged and not batch.ending:

            def keep(tx: Transaction) -> None:
                inbox.keep(tx, self._source.id, entries)
                self._ledger.write(tx, **values)

            self._ledger.commit(keep)
            self._waiting += entries
        else:
            known = batch.ending.unchanged if batch.ending else 0
            self._store(entries, Counter(records_read=known, unchanged=known), values)

    def flush(self) -> None:
        """Store the pages that are in the inbox."""
        if self._waiting:
            self._store([], Counter(), {})

    def shortfall(self, ending: Ending) -> str:
        """Return a problem if the list had fewer different records than positions."""
        if not ending.distinct:
            return ""
        query = sa.select(sa.func.count()).select_from(records)
        query = query.filter_by(source_id=self._source.id, seen=self._pass.mark)
        listed = self._database.run(lambda tx: tx.scalar(query))
        if listed >= ending.distinct:
            return ""
        return (
            f"Only {listed:,} of the server's {ending.distinct:,} results are different records. "
            "It repeats some, or gives several one identifier, so others may be missing."
        )

    def settle_vanished(self, ending: Ending, stopping: threading.Event) -> str | None:
        """Delete the records that were not listed.

        Return an empty text when that is done, the reason if the deletions are held, or None if
        there is more to do in another turn.
        """
        if self._counts["vanished"] and self.is_ahead():
            return None
        with self._database.transaction() as tx:
            loss = deletions.loss_of(tx, self._pass)
            if not loss.vanished:
                return ""
            if objection := self._objection(tx, loss, ending):
                self._ledger.save(held=loss.vanished)
                return objection
            for entries in deletions.tombstones(tx, self._pass, self._source.format or "xml"):
                self._store(entries, Counter(vanished=len(entries)), {})
                if stopping.is_set() or self.is_ahead():
                    return None
        return ""

    def _objection(self, tx: Transaction, loss: deletions.Loss, ending: Ending) -> str:
        if tx.execute(runs.select().filter_by(id=self._run.id, allow_deletions=True)).first():
            return ""
        if origin := deletions.origin_among(tx, self._pass, ending.unread):
            cause = (
                f"{origin} is unreadable or cut short, and {loss.vanished:,} records are missing"
            )
        elif ending.doubt:
            cause = f"{ending.doubt}, and {loss.vanished:,} known ones are missing"
        elif deletions.is_mass_deletion(tx, loss):
            total = loss.vanished + loss.listed
            cause = f"{loss.vanished:,} of {total:,} records are no longer listed"
        else:
            return ""
        return (
            f"{cause}. Their deletion is held; if they are really gone, confirm it with "
            f"`metaxa update {shlex.quote(self._source.name)} --allow-deletions`."
        )

    def _store(self, entries: Sequence[Entry], extra: Counter[str], values: dict[str, Any]) -> None:
        counts: dict[str, int] = {}

        def work(tx: Transaction) -> None:
            added = extra + Counter(asdict(store(tx, self._pass, [*self._waiting, *entries])))
            counts.update({name: self._counts[name] + added[name] for name in _COUNTS})
            if self._waiting:
                inbox.clear(tx, self._source.id)
            self._ledger.write(tx, **counts, **values)

        self._ledger.commit(work)
        self._counts, self._waiting = counts, []

    def _settle_protocol(self, name: str) -> None:
        def work(tx: Transaction) -> None:
            tx.execute(sources.update().filter_by(id=self._source.id).values(protocol=name))
            self._ledger.write(tx)

        self._ledger.commit(work)
        self._protocol = name


def _json(value: object) -> str:
    return msgspec.json.encode(value).decode()
