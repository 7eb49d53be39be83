"""The messages that the publisher sends to itself and to the systems downstream."""

from metaxa_core.messages import Message


class PublisherBehind(Message, frozen=True, kw_only=True):
    """The publisher's note to itself that there may be work to do. Its tables say what it is."""

    topic = "publisher.behind"
    queues = ("publisher",)


class DeliveryCompleted(Message, frozen=True, kw_only=True):
    """A delivery has reached "import completed", and its receiver may take it."""

    topic = "delivery.completed"
    public = True

    delivery_id: int
    source: str
    run_id: int
    records: int
