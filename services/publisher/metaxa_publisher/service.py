"""Declares the publisher's message handlers and periodic chores."""

from metaxa_core.bus.service import Chore, Queue, Service
from metaxa_core.db.database import Database
from metaxa_core.db.transaction import Transaction
from metaxa_core.messages.events import RunFinished
from metaxa_core.messages.graphs import GraphUpdated
from metaxa_core.messages.pipeline import RecordsReady, SourceRemoved
from metaxa_core.messages.publisher import PublisherBehind
from metaxa_core.settings import Settings
from metaxa_publisher import work
from metaxa_publisher.deliveries.building import deliver_run
from metaxa_publisher.folder_exports import exports
from metaxa_publisher.publishing import sources

_CHORE_SECONDS = 5


def service(_settings: Settings) -> Service:
    queue = Queue(
        "publisher",
        {
            RecordsReady: _records_ready,
            RunFinished: _run_finished,
            SourceRemoved: _step,
            GraphUpdated: _step,
            PublisherBehind: _step,
        },
    )
    chores = [Chore(_CHORE_SECONDS, _catch_up), Chore(_CHORE_SECONDS, exports.run_due)]
    return Service("publisher", [queue], chores)


def _records_ready(tx: Transaction, message: RecordsReady) -> None:
    """Publish new records.

    During a run, wait for a full slice or the run's end, which is cheaper.
    """
    if not message.run_id or sources.backlog(tx, message.source_id) >= sources.SLICE:
        work.take_steps(Database.of(tx), work.PUBLISHING)
    if not message.run_id:
        tx.emit(PublisherBehind())


def _run_finished(tx: Transaction, message: RunFinished) -> None:
    tx.database.run(lambda own: deliver_run(own, message.run_id))
    _step(tx, message)


def _step(tx: Transaction, _message: object) -> None:
    if work.take_steps(Database.of(tx)):
        tx.emit(PublisherBehind())


def _catch_up(tx: Transaction) -> None:
    while not tx.stopping.is_set() and work.take_steps(Database.of(tx)):
        pass
