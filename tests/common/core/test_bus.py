"""One set of expectations for both transports."""

import json
import queue

import pytest
import sqlalchemy as sa
from pika.spec import Basic, BasicProperties

from metaxa_core.bus import parking, rabbit, requests, roster
from metaxa_core.bus.dispatch import MAX_BODY, MAX_CRASHES
from metaxa_core.bus.service import Queue, Service
from metaxa_core.bus.worker import Worker
from metaxa_core.db.database import Database
from metaxa_core.errors import BusyError, MetaxaError, NotFoundError, UnavailableError
from metaxa_core.messages import encode
from metaxa_core.messages.events import SourceRequested
from metaxa_core.messages.pipeline import StatementsDropped
from metaxa_core.messages.registry import ImportRegistry
from metaxa_core.schema.shared import outbox
from metaxa_core.schema.transformer import source_heads
from tests.support.servers import wait_until


@pytest.fixture(params=["settings", "mysql_settings", "service_settings"])
def bus(request):
    with Database(request.getfixturevalue(request.param)) as database:
        yield database


def working(database, handler, threads=1):
    handlers = Queue("transformer", {StatementsDropped: handler}, threads)
    return Worker(database, [Service("transformer", [handlers])])


def send(database, *numbers):
    with database.transaction() as tx:
        for number in numbers:
            tx.emit(StatementsDropped(source_id=number))


def store(tx, message):
    tx.insert(source_heads, source_id=message.source_id)


def stored(database):
    query = sa.select(source_heads.c.source_id)
    return database.run(lambda tx: sorted(tx.execute(query).scalars()))


def parked(database):
    return database.run(parking.listing)


def test_workers_share_the_messages_and_each_is_handled_once(bus):
    send(bus, *range(40))
    with working(bus, store, threads=2), working(bus, store):
        wait_until(lambda: stored(bus) == list(range(40)))
    assert parked(bus) == []


def test_a_failing_message_is_parked_without_blocking_others_and_can_be_replayed(bus):
    tries = []

    def fragile(tx, message):
        store(tx, message)
        if message.source_id == 1:
            tries.append(message)
            raise ValueError("no good")

    send(bus, 1, 2)
    with working(bus, fragile):
        [entry] = wait_until(lambda: parked(bus))
        wait_until(lambda: stored(bus))
    assert (entry.topic, entry.error) == ("statements.dropped", "ValueError: no good")
    assert (len(tries), stored(bus)) == (5, [2])

    bus.run(lambda tx: parking.replay(tx, [entry.id]))
    with working(bus, store):
        wait_until(lambda: stored(bus) == [1, 2])
    assert parked(bus) == []


def test_a_replayed_message_keeps_the_correlation_id_that_came_beside_its_body(bus):
    seen = []

    def fail(_tx, message):
        seen.append(message.correlation_id)
        raise ValueError("no good")

    row = {"queue": "harvester.control", "topic": "source.requested", "not_before": 0}
    body = b'{"location": "a.bib"}'
    bus.run(lambda tx: tx.insert(outbox, body=body, correlation_id="order-17", **row))
    service = Service("harvester", [Queue("harvester.control", {SourceRequested: fail})])
    with Worker(bus, [service]):
        [entry] = wait_until(lambda: parked(bus))
        bus.run(lambda tx: parking.replay(tx, [entry.id], attempts=4))
        wait_until(lambda: parked(bus))
    assert seen == ["order-17"] * 6


def test_waiting_for_a_turn_is_not_a_failure(bus):
    turns = iter(range(8))

    def patient(tx, message):
        if next(turns, None) is not None:
            raise BusyError("later", seconds=0)
        store(tx, message)

    send(bus, 1)
    with working(bus, patient):
        wait_until(lambda: stored(bus) == [1])
    assert parked(bus) == []


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ({"body": b"\xc1"}, "not a valid statements.dropped message"),
        ({"body": encode(StatementsDropped(source_id=1, version=2))}, "has version 2"),
        ({"body": b"", "crashes": MAX_CRASHES}, f"stopped {MAX_CRASHES} times"),
    ],
)
def test_a_hopeless_message_is_parked_at_once(bus, row, cause):
    row = {"queue": "transformer", "topic": "statements.dropped", "not_before": 0} | row
    bus.run(lambda tx: tx.insert(outbox, **row))
    with working(bus, store):
        [entry] = wait_until(lambda: parked(bus))
    assert cause in entry.error


def test_a_request_gets_the_answer_or_the_refusal(bus):
    def answer(tx, message):
        store(tx, message)
        if message.source_id == 2:
            raise NotFoundError("There is no 2.")
        return {"twice": 2 * message.source_id}

    with working(bus, answer):
        assert requests.ask(bus, StatementsDropped(source_id=4)) == {"twice": 8}
        with pytest.raises(NotFoundError, match="no 2"):
            requests.ask(bus, StatementsDropped(source_id=2))
    assert (stored(bus), parked(bus)) == ([4], [])


def test_a_request_that_arrives_twice_is_carried_out_once(bus):
    with bus.transaction() as tx:
        tx.emit(StatementsDropped(source_id=1), request="same")
        tx.emit(StatementsDropped(source_id=2), request="same")
        tx.emit(StatementsDropped(source_id=3))
    with working(bus, store):
        wait_until(lambda: 3 in stored(bus))
    assert stored(bus) == [1, 3]


def test_a_request_that_nobody_answers_names_the_missing_worker(database):
    with pytest.raises(UnavailableError, match="metaxa worker transformer"):
        requests.ask(database, StatementsDropped(source_id=1), timeout=0)


def test_a_request_ends_when_its_worker_does_or_if_no_broker_would_take_it(database):
    def check():
        raise UnavailableError("It has stopped.")

    with pytest.raises(UnavailableError, match="has stopped"):
        requests.ask(database, StatementsDropped(source_id=1), check=check)
    with pytest.raises(MetaxaError, match="the limit is"):
        requests.ask(database, ImportRegistry(data=bytes(MAX_BODY)))


def test_a_refusal_that_names_a_file_in_no_encoding_reaches_the_sender(database):
    def refuse(_tx, _message):
        raise NotFoundError("There is no caf\udce9.")

    with working(database, refuse), pytest.raises(NotFoundError, match="no caf"):
        requests.ask(database, StatementsDropped(source_id=1))


def test_a_topic_too_long_for_the_outbox_is_dropped_on_arrival():
    method, properties = Basic.Deliver(exchange=""), BasicProperties(type="x" * 255)
    assert rabbit.received(method, properties, b"").topic == ""


def test_the_roster_lists_a_worker_while_it_works(each_database):
    with working(each_database, store):
        [worker] = wait_until(lambda: each_database.run(roster.live_workers))
    assert worker.service == "transformer"
    assert each_database.run(roster.live_workers) == []


def test_a_message_whose_queue_was_deleted_is_not_lost(service_settings):
    with Database(service_settings) as database, working(database, store):
        send(database, 1)
        wait_until(lambda: stored(database) == [1])
        with rabbit.connected(service_settings) as channel:
            channel.queue_delete(rabbit.queue_name("transformer"))
        send(database, 2)
        wait_until(lambda: stored(database) == [1, 2])


def test_a_message_that_a_vanished_consumer_held_is_handled(service_settings):
    held = queue.Queue()
    body = encode(StatementsDropped(source_id=7))
    with rabbit.connected(service_settings) as channel:
        channel.basic_consume(rabbit.queue_name("transformer"), lambda *got: held.put(got))
        channel.basic_publish(rabbit.EXCHANGE, "statements.dropped", body)
        held.get(timeout=60)
    with Database(service_settings) as database, working(database, store):
        wait_until(lambda: stored(database) == [7])


def test_odd_headers_from_another_client_do_not_stop_the_worker(service_settings):
    odd = BasicProperties(headers={"metaxa-attempts": "many", "metaxa-request": ["x"]})
    with rabbit.connected(service_settings) as channel:
        channel.basic_publish("", rabbit.queue_name("transformer"), json.dumps({}), odd)
        with Database(service_settings) as database, working(database, store):
            [entry] = wait_until(lambda: parked(database))
    assert "no message called" in entry.error
