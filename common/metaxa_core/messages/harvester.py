"""Requests to the harvester, and the messages that it sends itself.

A location in a request is not trusted. Each request's docstring names its reply.
"""

from metaxa_core.messages import Message
from metaxa_core.sources.specs import SourceSpec


class _Control(Message, frozen=True, kw_only=True):
    queues = ("harvester.control",)


class AddSource(_Control, frozen=True, kw_only=True):
    """Registers or updates a source. Started, with `run_id` 0 unless it is to be harvested."""

    topic = "source.add"

    spec: SourceSpec
    harvest: bool = True
    may_replace: bool = True
    """If not, a spec that would give an existing source other records is a ConflictError."""


class FindReplacement(_Control, frozen=True, kw_only=True):
    """Changes nothing. The Replacement that the spec would be with exactly its options, or None."""

    topic = "source.find_replacement"

    spec: SourceSpec


class ProbeLocation(_Control, frozen=True, kw_only=True):
    """Probe."""

    topic = "source.probe"

    spec: SourceSpec


class RemoveSource(_Control, frozen=True, kw_only=True):
    """None."""

    topic = "source.remove"

    source_id: int


class StartRun(_Control, frozen=True, kw_only=True):
    """Starts a run, or resumes a stopped one. Started."""

    topic = "run.start"

    source_id: int
    full: bool = False
    allow_deletions: bool = False


class CancelRun(_Control, frozen=True, kw_only=True):
    """The id of the source's run that was cancelled, or None if it had none to cancel."""

    topic = "run.cancel"

    source_id: int


class KeepUploadPart(_Control, frozen=True, kw_only=True):
    """None. `sources.uploads.send` sends these."""

    topic = "upload.keep"

    upload: str
    number: int
    data: bytes


class TurnDue(Message, frozen=True, kw_only=True):
    """A run is to be continued from its checkpoint."""

    topic = "run.due"
    queues = ("harvester",)

    run_id: int
    turn: int


class RecordsDropped(Message, frozen=True, kw_only=True):
    """Some of a removed source's raw records are gone, and more remain."""

    topic = "records.dropped"
    queues = ("harvester",)

    source_id: int
