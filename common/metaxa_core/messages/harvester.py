"""Requests to the harvester, and the messages that it sends itself.

A location in a request is not trusted. Each request's docstring names its reply.
"""

from metaxa_core.messages import Message
from metaxa_core.sources.specs import SourceSpec


class _Control(Message, frozen=True, kw_only=True):
    queues = ("harvester.control",)


class AddSource(_Control, frozen=True, kw_only=True):
    """Register or update a source.

    The reply is a Started, whose `run_id` is 0 without `harvest`.
    """

    topic = "source.add"

    spec: SourceSpec
    harvest: bool = True
    may_replace: bool = True
    """If False, a spec that would give an existing source other records is a ConflictError."""


class FindReplacement(_Control, frozen=True, kw_only=True):
    """Ask which source a spec would replace if its options were complete.

    Nothing is changed, and the reply is a Replacement or None.
    """

    topic = "source.find_replacement"

    spec: SourceSpec


class ProbeLocation(_Control, frozen=True, kw_only=True):
    """Look at a location without adding it. The reply is a Probe."""

    topic = "source.probe"

    spec: SourceSpec


class RemoveSource(_Control, frozen=True, kw_only=True):
    """Remove a source with its raw records. The reply is None."""

    topic = "source.remove"

    source_id: int


class StartRun(_Control, frozen=True, kw_only=True):
    """Start a run, or resume a stopped one. The reply is a Started."""

    topic = "run.start"

    source_id: int
    full: bool = False
    allow_deletions: bool = False


class CancelRun(_Control, frozen=True, kw_only=True):
    """Cancel a source's run. The reply is the run's id, or None if there was none to cancel."""

    topic = "run.cancel"

    source_id: int


class KeepUploadPart(_Control, frozen=True, kw_only=True):
    """Store one part of an uploaded file, for `sources.uploads.send`. The reply is None."""

    topic = "upload.keep"

    upload: str
    number: int
    data: bytes


class TurnDue(Message, frozen=True, kw_only=True):
    """A run is to be continued from its checkpoint, for one short spell of work: a turn."""

    topic = "run.due"
    queues = ("harvester",)

    run_id: int
    turn: int


class RecordsDropped(Message, frozen=True, kw_only=True):
    """Some of a removed source's raw records are gone, and more remain."""

    topic = "records.dropped"
    queues = ("harvester",)

    source_id: int
