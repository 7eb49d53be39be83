"""Defines what a service is made of: handlers on queues, and periodic tasks called chores."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, fields
from typing import Any

from metaxa_core.db.transaction import Transaction
from metaxa_core.messages import Message

Handler = Callable[[Transaction, Any], object]
"""A function that handles a message. What it returns is the reply, if the sender waits for one.

A message may come twice and in any order. On BusyError it comes back later. Any other error is
retried and at last parked, except that a MetaxaError goes to a sender who waits.
"""


@dataclass(frozen=True)
class Delivery:
    """A message in transit. The fields are columns of the outbox."""

    topic: str
    body: bytes
    request: str = ""
    """The id under which the sender looks for the reply. It is empty if nobody waits."""
    correlation_id: str = ""
    attempts: int = 0
    crashes: int = 0

    @classmethod
    def from_row(cls, row: object) -> "Delivery":
        return cls(*(getattr(row, field.name) for field in fields(cls)))


@dataclass(frozen=True)
class Queue:
    """A queue, with a handler for each type of message that it takes.

    A service keeps quick requests on a `.control` queue, so that they overtake its long work.
    """

    name: str
    handlers: Mapping[type[Message], Handler]
    threads: int = 1


@dataclass(frozen=True)
class Chore:
    """A task that is repeated every so many seconds.

    Every long-running worker of the service does it, so it must be safe for several to do at once.
    """

    seconds: float
    work: Callable[[Transaction], object]


@dataclass(frozen=True)
class Service:
    """A service's queues and chores, which a Worker runs."""

    name: str
    queues: Sequence[Queue]
    chores: Sequence[Chore] = ()
    refuse: Callable[[Transaction, Delivery, str], object] | None = None
    """Is called with a message that cannot be understood, and its fault, as it is parked."""
