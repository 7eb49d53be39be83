"""Connects to RabbitMQ, declares its exchange and queues, and encodes and decodes deliveries."""

import logging
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

import pika
from pika.adapters.thread_safe_connection import Channel
from pika.adapters.utils.connection_workflow import AMQPConnectorException
from pika.exceptions import AMQPError
from pika.spec import Basic, BasicProperties

from metaxa_core.bus.service import Delivery
from metaxa_core.errors import SettingsError, UnavailableError
from metaxa_core.messages import message_types
from metaxa_core.schema.base import NAME_LENGTH
from metaxa_core.settings import Settings
from metaxa_core.settings.core import BROKER_URL

log = logging.getLogger(__name__)

EXCHANGE = "metaxa"
BROKER_ERRORS = (AMQPError, AMQPConnectorException, OSError)

# RabbitMQ 4 drops a message after 20 deliveries by default. Attempts are counted here instead.
_QUEUE_ARGUMENTS = {"x-queue-type": "quorum", "x-delivery-limit": 1_000_000_000}
_BLOCKED_SECONDS = 20
_SHORT_STRING = 255
_MOST_COUNTED = 1000


def queue_name(queue: str) -> str:
    """Return the name that one of our queues has in the broker."""
    return f"{EXCHANGE}.{queue}"


def queue_names() -> list[str]:
    """Return the broker's names of all queues that any type of message goes to."""
    return sorted({queue_name(queue) for kind in message_types().values() for queue in kind.queues})


def parameters(settings: Settings) -> pika.URLParameters:
    """Return pika's connection parameters for METAXA_BROKER_URL."""
    try:
        if not settings[BROKER_URL].startswith(("amqp://", "amqps://")):
            raise ValueError
        found = pika.URLParameters(settings[BROKER_URL])
    except (ValueError, TypeError):
        raise SettingsError(
            "METAXA_BROKER_URL must look like amqp://user:password@host:5672/vhost."
        ) from None
    # A disk or memory alarm blocks publishers for as long as it lasts.
    found.blocked_connection_timeout = found.blocked_connection_timeout or _BLOCKED_SECONDS
    return found


@contextmanager
def connected(settings: Settings) -> Iterator[Channel]:
    """Yield a channel on a new connection, with every queue declared so that no message is lost."""
    with _connection(settings) as connection:
        channel = connection.channel()
        channel.exchange_declare(EXCHANGE, exchange_type="topic", durable=True)
        for name in queue_names():
            channel.queue_declare(name, durable=True, arguments=_QUEUE_ARGUMENTS)
        for kind in message_types().values():
            for queue in kind.queues:
                channel.queue_bind(queue_name(queue), EXCHANGE, kind.topic)
        yield channel


@contextmanager
def reached(settings: Settings) -> Iterator[Channel]:
    """Yield a channel as `connected` does, but raise UnavailableError if the broker is down."""
    try:
        with connected(settings) as channel:
            yield channel
    except BROKER_ERRORS as error:
        place = parameters(settings)
        raise UnavailableError(
            f"The broker at {place.host}:{place.port} cannot be used: {error!r}. "
            "Check METAXA_BROKER_URL, and that RabbitMQ is running."
        ) from error


@contextmanager
def _connection(settings: Settings) -> Iterator[pika.Connection]:
    # pika leaves the two sockets of an ended connection's loop open, so they are closed here.
    ended: list[pika.SelectConnection] = []

    def remember(inner: pika.SelectConnection, _reason: object) -> None:
        ended.append(inner)

    try:
        connection = pika.Connection(parameters(settings), remember, remember)
        try:
            yield connection
        finally:
            connection.abort(timeout=3)
    finally:
        for inner in ended:
            with suppress(AssertionError):  # its loop is still running
                inner.ioloop.close()


def stay_connected(
    settings: Settings, stopping: threading.Event, work: Callable[[Channel], None]
) -> None:
    """Do the work on a channel, and on a new one whenever that is lost, until stopped."""
    waiting = False
    while not stopping.is_set():
        try:
            with connected(settings) as channel:
                if waiting:
                    log.info("The broker is back.")
                waiting = False
                work(channel)
        except BROKER_ERRORS as error:
            if not waiting:
                place = parameters(settings)
                log.warning("Waiting for the broker at %s:%s: %r", place.host, place.port, error)
            waiting = True
        stopping.wait(0.5)


def publish(channel: Channel, queue: str, delivery: Delivery) -> None:
    """Send to one queue or, with none named, to all who listen for the topic."""
    kind = message_types().get(delivery.topic)
    fits = 0 < len(delivery.correlation_id.encode()) <= _SHORT_STRING
    properties = BasicProperties(
        content_type="application/json" if kind and kind.public else "application/msgpack",
        delivery_mode=pika.DeliveryMode.Persistent,
        correlation_id=delivery.correlation_id if fits else None,
        type=delivery.topic,
        headers={
            "metaxa-request": delivery.request,
            "metaxa-attempts": delivery.attempts,
            "metaxa-crashes": delivery.crashes,
        },
    )
    exchange, key = ("", queue_name(queue)) if queue else (EXCHANGE, delivery.topic)
    # An unroutable message is confirmed and lost unless it is mandatory.
    mandatory = bool(queue or (kind and kind.queues))
    channel.basic_publish(exchange, key, delivery.body, properties, mandatory)


def received(method: Basic.Deliver, properties: BasicProperties, body: bytes) -> Delivery:
    """Return an arrived message as a Delivery.

    Any client may have sent it, so each field's type and length is checked.
    """
    headers = properties.headers or {}
    request = _text(headers.get("metaxa-request"))
    topic = _text(method.routing_key if method.exchange else properties.type)
    return Delivery(
        topic=topic if len(topic) <= NAME_LENGTH else "",
        body=body,
        request=request if len(request) <= 32 else "",
        correlation_id=_text(properties.correlation_id),
        attempts=_count(headers.get("metaxa-attempts")),
        crashes=_count(headers.get("metaxa-crashes")),
    )


def _text(value: object) -> str:
    return value if isinstance(value, str) else ""


def _count(value: object) -> int:
    return min(max(value, 0), _MOST_COUNTED) if isinstance(value, int) else 0
