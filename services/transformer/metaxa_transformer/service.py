"""Assembles the transformer's service from its handlers."""

from metaxa_core.bus.service import Queue, Service
from metaxa_core.messages.pipeline import (
    ChunkHarvested,
    SourceRemoved,
    StatementsDropped,
    UpdateStarted,
)
from metaxa_core.messages.transformer import RetransformBehind, RetransformRequested
from metaxa_core.settings import Settings
from metaxa_transformer.removal import drop_source
from metaxa_transformer.retransform import (
    continue_retransform,
    retransform_if_outdated,
    start_retransform,
)
from metaxa_transformer.transform import transform_chunk


def service(_settings: Settings) -> Service:
    """Return the transformer, which has one queue."""
    queue = Queue(
        "transformer",
        {
            ChunkHarvested: transform_chunk,
            UpdateStarted: retransform_if_outdated,
            RetransformRequested: start_retransform,
            RetransformBehind: continue_retransform,
            SourceRemoved: drop_source,
            StatementsDropped: drop_source,
        },
    )
    return Service("transformer", [queue])
