"""The messages that carry records from the harvester to the graphs."""

from metaxa_core.messages import Message


class ChunkHarvested(Message, frozen=True, kw_only=True):
    """The harvester has stored a chunk of new or changed raw records, which are to be parsed."""

    topic = "chunk.harvested"
    queues = ("transformer",)

    source_id: int
    run_id: int
    chunk_id: int
    record_ids: list[int]
    """The id of each record in `data`, in the same order."""
    data: bytes
    """The raw records, as `metaxa_core.records.chunks.pack` gives them."""


class RecordsReady(Message, frozen=True, kw_only=True):
    """The transformer has stored a chunk's statements. It sends this once for each chunk."""

    topic = "records.ready"
    queues = ("integrator", "harvester.control", "publisher")

    source_id: int
    run_id: int
    record_ids: list[int]


class UpdateStarted(Message, frozen=True, kw_only=True):
    """A source is harvested again. Services redo what is outdated of it, or has failed."""

    topic = "update.started"
    queues = ("transformer", "integrator")

    source_id: int


class SourceAdded(Message, frozen=True, kw_only=True):
    """A source is to be part of a graph, which is created if there is none of that name."""

    topic = "source.added"
    queues = ("integrator.control",)

    source_id: int
    graph: str


class SourceRemoved(Message, frozen=True, kw_only=True):
    """A source's row in `sources` is gone. Each service drops what it has made of the source."""

    topic = "source.removed"
    queues = ("transformer", "integrator", "publisher")

    source_id: int


class StatementsDropped(Message, frozen=True, kw_only=True):
    """Some of a removed source's statements are gone, and more remain."""

    topic = "statements.dropped"
    queues = ("transformer",)

    source_id: int
