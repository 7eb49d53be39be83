"""The pages and API of deliveries, for the operator and for the system that receives them."""

from collections.abc import Callable, Iterator
from typing import Annotated, TypeVar

import msgspec
from flask import render_template, url_for
from prometheus_client import Metric
from werkzeug.wrappers import Response

from metaxa_core.db.transaction import Transaction
from metaxa_publisher.deliveries import building, copies, states
from metaxa_publisher.deliveries.copies import Copy, CopyState
from metaxa_publisher.deliveries.states import Delivery, Entry, State
from metaxa_publisher.pages import publications
from metaxa_publisher.pages.conflicts import as_conflict
from metaxa_publisher.publishing.withholding import named
from metaxa_web import Group, Input, Nav, Role, Routes, database, done, reading, visitor
from metaxa_web.pages.monitoring import gauge
from metaxa_web.paging import Page, Paging, page_of

T = TypeVar("T")

routes = Routes("deliveries", __name__)

_ONE = "/deliveries/<int:delivery_id>"
_OF_SOURCE = "/publications/<name>/deliveries"


class Filter(Paging):
    """Which deliveries to list."""

    source: str = ""
    state: State | None = None


class CopyFilter(Paging):
    """Which of a delivery's records to list."""

    state: CopyState | None = None


class NewDelivery(Input):
    prefix: Annotated[str, msgspec.Meta(description="Empty: the records as they came.")] = ""


class DeliveryForm(NewDelivery):
    again: bool = False


class Habit(NewDelivery):
    """Whether each harvest of a source is delivered automatically, and in which format."""

    each_harvest: bool = True


class Move(Input):
    """The state to which a receiver moves a delivery."""

    state: State


class Verdicts(Input):
    """The states that a receiver gives to records of a delivery."""

    states: Annotated[dict[int, CopyState], msgspec.Meta(description="By the records' numbers.")]


@routes.api("GET", "/deliveries", Role.CURATOR)
def listing(query: Filter) -> Page[Delivery]:
    """List the deliveries, newest first."""
    wanted = (query.source, query.state or "", query.after, query.limit + 1)
    return page_of(states.list_deliveries(reading(), *wanted), query, lambda each: each.id)


@routes.api("POST", _OF_SOURCE, Role.ADMIN, status=201)
def create(name: str, body: NewDelivery) -> Delivery:
    """Begin a delivery of a source's last harvest. A worker copies the records.

    While the same delivery is under construction, the answer is that one.
    """
    source, actor = named(database(), name), visitor().name
    return read(_write(lambda tx: building.deliver_latest(tx, source, body.prefix, actor)))


@routes.api("PUT", _OF_SOURCE, Role.ADMIN)
def set_habit(name: str, body: Habit) -> None:
    """Say whether each harvest of a source becomes a delivery."""
    source = named(database(), name)
    _write(lambda tx: building.deliver_each_harvest(tx, source, body.each_harvest, body.prefix))


@routes.api("GET", _ONE, Role.CURATOR)
def read(delivery_id: int) -> Delivery:
    """Get one delivery."""
    return states.get_delivery(reading(), delivery_id)


@routes.api("GET", f"{_ONE}/history", Role.CURATOR)
def history(delivery_id: int) -> list[Entry]:
    """List the states that a delivery has been in."""
    return states.history(reading(), read(delivery_id).id)


@routes.api("PUT", f"{_ONE}/state", Role.CURATOR)
def advance(delivery_id: int, body: Move) -> Delivery:
    """Move a delivery to its next state, as its receiver. Any other move is a 409."""
    actor = visitor().name
    return _write(lambda tx: states.advance(tx, delivery_id, body.state, actor))


@routes.api("POST", f"{_ONE}/abort", Role.ADMIN)
def abort(delivery_id: int) -> None:
    """Abort a delivery that is under construction."""
    actor = visitor().name
    _write(lambda tx: states.abort(tx, delivery_id, states.ON_REQUEST, actor))


@routes.api("DELETE", _ONE, Role.ADMIN)
def delete(delivery_id: int) -> None:
    """Delete a delivery whose receiver has not begun processing it."""
    _write(lambda tx: states.delete(tx, delivery_id))


@routes.api("GET", f"{_ONE}/records", Role.CURATOR)
def records(delivery_id: int, query: CopyFilter) -> Page[Copy]:
    """List a delivery's records, with their texts, hashes and states."""
    found = copies.list_copies(reading(), delivery_id, query.after, query.limit + 1, query.state)
    return page_of(found, query, lambda copy: copy.number)


@routes.api("PATCH", f"{_ONE}/records", Role.CURATOR)
def judge(delivery_id: int, body: Verdicts) -> None:
    """Set the states of some of a delivery's records, as its receiver.

    Once its package is completed, that is a 409.
    """
    _write(lambda tx: copies.set_states(tx, delivery_id, body.states))


@routes.page("/deliveries", Role.CURATOR, nav=Nav(Group.PUBLISH, "Deliveries", 20))
def page(query: Filter) -> str:
    return render_template("publisher/deliveries.html", deliveries=listing(query))


@routes.page(_OF_SOURCE, Role.CURATOR)
def source_page(name: str, query: Paging) -> str:
    return render_template(
        "publisher/source_deliveries.html",
        publication=publications.read(name),
        habit_prefix=named(database(), name).delivery_prefix,
        deliveries=listing(Filter(query.after, query.limit, name)),
    )


@routes.page(_ONE, Role.CURATOR)
def delivery_page(delivery_id: int, query: CopyFilter) -> str:
    return render_template(
        "publisher/delivery.html",
        delivery=read(delivery_id),
        history=history(delivery_id),
        copies=records(delivery_id, query),
        query=query,
        states=states,
        copy_states=copies.COPY_STATES,
    )


@routes.action(f"{_OF_SOURCE}/make", Role.ADMIN, again=source_page)
def make(name: str, form: DeliveryForm) -> Response:
    given = (named(database(), name), form.prefix, visitor().name)
    delivery_id = _write(lambda tx: building.deliver_latest(tx, *given, again=form.again))
    return done("The delivery is being made.", _url(delivery_id))


@routes.action(f"{_OF_SOURCE}/habit", Role.ADMIN, again=source_page)
def habit(name: str, form: Habit) -> Response:
    set_habit(name, form)
    said = "Each harvest will be delivered." if form.each_harvest else "Deliveries are on request."
    return done(said, url_for(".source_page", name=name))


@routes.action(f"{_ONE}/abort", Role.ADMIN, again=delivery_page)
def give_up(delivery_id: int) -> Response:
    abort(delivery_id)
    return done("Aborted the delivery.", _url(delivery_id))


@routes.action(f"{_ONE}/delete", Role.ADMIN, again=delivery_page)
def discard(delivery_id: int) -> Response:
    delete(delivery_id)
    return done(f"Deleted delivery {delivery_id}.", url_for(".page"))


@routes.metrics
def figures(tx: Transaction) -> Iterator[Metric]:
    """Give /metrics the number of deliveries in each state."""
    counts: dict[tuple[str, ...], float] = {(state,): n for state, n in states.counts(tx).items()}
    yield gauge("deliveries", "Deliveries, by their state.", ("state",), counts)


def _write(work: Callable[[Transaction], T]) -> T:
    with as_conflict():
        return database().run(work)


def _url(delivery_id: int) -> str:
    return url_for(".delivery_page", delivery_id=delivery_id)
