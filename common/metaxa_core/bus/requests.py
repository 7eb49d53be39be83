"""Sends a request to the service that owns the tables concerned, and waits for its answer."""

import secrets
import time
from collections.abc import Callable
from typing import Any

import msgspec

from metaxa_core.bus.dispatch import MAX_BODY
from metaxa_core.db.database import Database
from metaxa_core.db.transaction import Transaction
from metaxa_core.errors import ConflictError, MetaxaError, NotFoundError, UnavailableError
from metaxa_core.messages import Message, encode
from metaxa_core.schema.shared import replies

_POLL_SECONDS = 0.02
_KEEP_SECONDS = 7 * 24 * 3600
_ERRORS = {kind.__name__: kind for kind in (ConflictError, NotFoundError)}


def ask(
    database: Database,
    message: Message,
    timeout: float = 30,
    check: Callable[[], None] = lambda: None,
) -> Any:
    """Send a message that has one queue, and return what its handler returned, as plain data.

    The handler's effects are committed once, however often the message is delivered. A
    MetaxaError that it raises is raised here. `check` is called meanwhile, and may end the wait.
    """
    # A message that the broker refuses for its size would block the outbox behind it.
    if (size := len(encode(message))) > MAX_BODY:
        raise MetaxaError(f"The request has {size:,} bytes; the limit is {MAX_BODY:,}. Divide it.")
    request = new_request()
    database.run(lambda tx: tx.emit(message, request=request))
    return answer_to(database, request, type(message), timeout, check)


def new_request() -> str:
    """Return a new request id, for a sender that emits its message in a transaction of its own."""
    return secrets.token_hex(16)


def answer_to(
    database: Database, request: str, kind: type[Message], timeout: float, check: Callable[[], None]
) -> Any:
    """Wait for the answer to a request that has been sent, and return or raise it as `ask` does."""
    deadline = time.monotonic() + timeout
    query = replies.select().filter_by(request=request)
    while (reply := database.run(lambda tx: tx.execute(query).first())) is None:
        check()
        if time.monotonic() > deadline:
            service = kind.queues[0].partition(".")[0]
            raise UnavailableError(
                f"The {service} has not answered in {timeout:g} seconds. The request is kept, and "
                f"will be carried out when it is free or `metaxa worker {service}` is started."
            )
        time.sleep(_POLL_SECONDS)
    answer = msgspec.msgpack.decode(reply.body)
    if reply.error:
        raise _ERRORS.get(reply.error, MetaxaError)(answer)
    return answer


def forget_old_replies(tx: Transaction) -> None:
    tx.execute(replies.delete().where(replies.c.replied_at < tx.now() - _KEEP_SECONDS))
