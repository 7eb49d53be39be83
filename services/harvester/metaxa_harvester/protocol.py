"""Defines what a harvesting protocol provides, and what it is given.

A protocol only lists records. Storing, retrying, waiting, resuming, deleting what has vanished and
the limits per host are the harvester's work.
"""

import threading
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from msgspec import Struct

from metaxa_core.errors import MetaxaError
from metaxa_core.security.guard import Guard
from metaxa_core.settings import Settings
from metaxa_core.settings.harvester import HARVEST_TIMEOUT
from metaxa_core.sources.specs import Credentials, Probe, SourceOptions, SourceSpec
from metaxa_formats.model import RawRecord

if TYPE_CHECKING:
    from metaxa_core.db.database import Database

MAX_WARNINGS = 100


class TransientError(MetaxaError):
    """A failure that may pass.

    The run resumes from its checkpoint, after a wait that frees the thread.
    """

    def __init__(
        self,
        message: str,
        *,
        retry_after: float | None = None,
        throttled: bool = False,
        weight: int = 1,
        pauses_host: bool = False,
    ) -> None:
        """`weight` is how many of the run's attempts this uses up. With 0 they count anew."""
        super().__init__(message)
        self.retry_after = retry_after
        self.throttled = throttled
        self.weight = weight
        self.pauses_host = pauses_host


class WrongProtocolError(MetaxaError):
    """The location does not speak this protocol, so the next is tried.

    Raise it before any record.
    """


class Part(Struct, frozen=True, array_like=True):
    """The records of a batch that came from one file or request."""

    origin: str
    """The file or the request that the records came from. People see it."""
    records: list[RawRecord]


class Ending(Struct, frozen=True, kw_only=True, omit_defaults=True):
    """What a protocol knows about its list once it has reached the end."""

    whole: bool = False
    """Whether all that the source holds was listed, so that any other record is to be deleted."""
    memory: dict[str, Any] = {}
    """What the next run gets as `Job.memory`, if this one is complete."""
    problem: str = ""
    """Why some records are missing. The run is then partial, or failed if it read none."""
    unchanged: int = 0
    """Records that are known to be as they were without being listed."""
    unread: list[str] = []
    """Origins that were passed over or cut short. If records of one vanish, none is deleted."""
    distinct: int = 0
    """How many different records were to come. With fewer, repeats have taken others' places."""
    doubt: str = ""
    """Why a record that was not listed may exist all the same. Its deletion is then held."""


class Batch(Struct, frozen=True, kw_only=True):
    """What a protocol yields at a time: a server's page, or some hundreds of a file's records."""

    parts: list[Part] = []
    checkpoint: dict[str, Any] = {}
    """JSON from which the protocol can go on after these records."""
    expected: int = 0
    """How many records the whole list has, if that is known."""
    progress: float = 0
    restart: bool = False
    """The list begins again with this batch. Records that come twice are counted once."""
    ending: Ending | None = None
    """This is set on the last batch, and on no other."""


@dataclass
class Meter:
    """Counts a run's requests, their time and their bytes. The fields are columns of `runs`."""

    requests: int = 0
    failed_requests: int = 0
    response_seconds: float = 0
    received_bytes: int = 0


@dataclass(kw_only=True)
class Job:
    """All that a protocol is given for one spell of work on a source, or for a probe."""

    location: str
    options: SourceOptions
    guard: Guard
    """Connect only to `guard.addresses(host, port)`, or through a `client.Client`."""
    credentials: Credentials | None = None
    checkpoint: dict[str, Any] = field(default_factory=dict)
    """The checkpoint of the last batch that was stored. It is empty at the start of a run."""
    memory: dict[str, Any] = field(default_factory=dict)
    """The last complete run's `Ending.memory`. It is empty when everything is to be listed."""
    failures: int = 0
    """The attempts that have been used up at this checkpoint."""
    is_retry: bool = False
    """Whether a request may have been made at this checkpoint before, and its answer lost."""
    meter: Meter = field(default_factory=Meter)
    warnings: list[str] = field(default_factory=list)
    stopping: threading.Event = field(default_factory=threading.Event)
    """Set when no further batch is wanted."""
    on_stop: list[Callable[[], None]] = field(default_factory=list)
    """Functions that another thread calls once `stopping` is set, to break off a request."""
    database: "Database | None" = None
    source_id: int = 0
    upload: str = ""

    @property
    def settings(self) -> Settings:
        return self.guard.settings

    @property
    def timeout(self) -> float:
        """Return the seconds that the server may stay silent, which grow with failed attempts."""
        return self.settings[HARVEST_TIMEOUT] * min(4, max(1, self.failures))

    def warn(self, message: str) -> None:
        """Add a warning to the run. Repeats are dropped, and only the first hundred are kept."""
        message = message[:1000].encode(errors="replace").decode()
        if len(self.warnings) == MAX_WARNINGS:
            self.warnings.append("There are more warnings than are kept.")
        elif len(self.warnings) < MAX_WARNINGS and message not in self.warnings:
            self.warnings.append(message)


@dataclass(frozen=True, kw_only=True)
class Protocol:
    """A way to list a source's records, such as OAI-PMH. A plugin provides one of these."""

    name: str
    title: str
    claims: Callable[[SourceSpec], int]
    """How likely it is, from 0 to 100 and without asking, that the location speaks it.

    All that claim a location are tried, the surest first, until one raises no WrongProtocolError.
    """
    harvest: Callable[[Job], Iterator[Batch]]
    """Lists from `job.checkpoint` on. Any MetaxaError but a TransientError stops the run."""
    probe: Callable[[Job], Probe] | None = None
    prepare: Callable[[SourceSpec], SourceSpec] = lambda spec: spec
    """Checks and tidies what was given, for the surest protocol, before a source is registered."""
    options: Mapping[str, str] = field(default_factory=dict)
    """The keys that it takes in `SourceOptions.own`, with their help."""
    paged: bool = True
    """Whether each batch is a request, so that resuming from a checkpoint costs nothing."""
