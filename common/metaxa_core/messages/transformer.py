"""Requests to the transformer."""

from metaxa_core.messages import Message


class RetransformRequested(Message, frozen=True, kw_only=True):
    """Make a source's statements anew from its raw records, starting over if that is under way."""

    topic = "retransform.requested"
    queues = ("transformer",)

    source_id: int


class RetransformBehind(Message, frozen=True, kw_only=True):
    """The transformer's note to itself that more of the source's chunks remain."""

    topic = "retransform.behind"
    queues = ("transformer",)

    source_id: int
