"""Records which workers and web servers are alive."""

import os
import socket
from typing import NamedTuple

from metaxa_core.db.transaction import Transaction
from metaxa_core.schema.shared import workers

WEB_SERVER = "web server"
"""The name under which `metaxa serve` signs in. It takes no messages, so it is not a worker."""
_KEEP_SECONDS = 3600


class LiveWorker(NamedTuple):
    """A service that a running process provides."""

    service: str
    host: str
    pid: int


def sign_in(tx: Transaction, services: list[str]) -> None:
    """Record that this process runs these services. The entry expires after one lease time."""
    presence = tx.database.presence
    about = (socket.gethostname(), os.getpid(), presence.expiry())
    rows = [(presence.holder, service, *about) for service in services]
    tx.upsert_rows(workers, ("holder", "service", "host", "pid", "expires"), rows)


def sign_out(tx: Transaction, services: list[str]) -> None:
    """Delete this process's entries for these services, and any that expired long ago."""
    ours = workers.delete().filter_by(holder=tx.database.presence.holder)
    tx.execute(ours.where(workers.c.service.in_(services)))
    tx.execute(workers.delete().where(workers.c.expires < tx.now() - _KEEP_SECONDS))


def live_workers(tx: Transaction) -> list[LiveWorker]:
    """Return the running workers, without the web servers."""
    return [each for each in live_processes(tx) if each.service != WEB_SERVER]


def live_processes(tx: Transaction) -> list[LiveWorker]:
    """Return the workers and the web servers that are using the database."""
    rows = tx.execute(workers.select().where(workers.c.expires > tx.now())).all()
    return sorted(
        LiveWorker(row.service, row.host, row.pid)
        for row in rows
        if not tx.database.presence.is_dead(row.holder)
    )
