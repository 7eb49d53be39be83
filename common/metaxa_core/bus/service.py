"""What a service is made of: handlers on queues, and chores that recur."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, fields
from typing import Any

from metaxa_core.db.transaction import Transaction
from metaxa_core.messages import Message

Handler = Callable[[Transaction, Any], object]
"""Takes a message. What it returns is the reply, if the sender waits for one.

A message may come twice and in any order. On BusyError it comes back later. Any other error is
retried and at last parked, except that a MetaxaError goes to a sender who waits.
"""


@dataclass(frozen=True)
class Delivery:
    """A message in transit. The fields are columns of the outbox."""

    topic: str
    body: bytes
    request: str = ""
    """Where its sender looks for the reply."""
    correlation_id: str = ""
    attempts: int = 0
    crashes: int = 0

    @classmethod
    def from_row(cls, row: object) -> "Delivery":
        return cls(*(getattr(row, field.name) for field in fields(cls)))


@dataclass(frozen=True)
class Queue:
    """A service keeps quick requests on a `.control` queue, so that they pass its long work."""

    name: str
    handlers: Mapping[type[Message], Handler]
    threads: int = 1


@dataclass(frozen=True)
class Chore:
    """Every long-running worker of the service does it, so it must be safe to do at once."""

    seconds: float
    work: Callable[[Transaction], object]


@dataclass(frozen=True)
class Service:
    name: str
    queues: Sequence[Queue]
    chores: Sequence[Chore] = ()
    refuse: Callable[[Transaction, Delivery, str], object] | None = None
    """Told of a message that cannot be understood, and of its fault, as it is parked."""
