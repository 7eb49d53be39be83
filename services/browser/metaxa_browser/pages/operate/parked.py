"""The page and API for parked messages, which were set aside because they kept failing."""

from datetime import datetime

import msgspec
from flask import render_template, url_for
from werkzeug.wrappers import Response

from metaxa_core.bus import parking
from metaxa_core.times import moment
from metaxa_web import Group, Input, Nav, Role, Routes, database, done, reading
from metaxa_web.paging import Page, Paging, page_of
from metaxa_web.templating.filters import counted

routes = Routes("parked", __name__)


class ParkedMessage(msgspec.Struct):
    id: int
    queue: str
    topic: str
    parked_at: datetime | None
    error: str


class ParkedChoice(Input):
    ids: set[int]


@routes.api("GET", "/parked", Role.ADMIN)
def listing(query: Paging) -> Page[ParkedMessage]:
    """List the parked messages, oldest first."""
    entries = parking.listing(reading(), query.after)[: query.limit + 1]
    found = [ParkedMessage(*entry[:3], moment(entry.parked_at), entry.error) for entry in entries]
    return page_of(found, query, lambda message: message.id)


@routes.api("POST", "/parked/replay", Role.ADMIN)
def put_back(body: ParkedChoice) -> None:
    """Put parked messages back on their queues."""
    database().run(lambda tx: parking.replay(tx, sorted(body.ids)))


@routes.api("POST", "/parked/discard", Role.ADMIN)
def delete(body: ParkedChoice) -> None:
    """Delete parked messages for good."""
    database().run(lambda tx: parking.discard(tx, body.ids))


@routes.page("/parked", Role.ADMIN, nav=Nav(Group.ADMINISTER, "Parked messages", 20))
def page(query: Paging) -> str:
    return render_template("operator/parked.html", messages=listing(query))


@routes.action("/parked/replay", Role.ADMIN)
def replay(form: ParkedChoice) -> Response:
    put_back(form)
    return done(f"Replayed {counted(len(form.ids), 'message')}.", url_for(".page"))


@routes.action("/parked/discard", Role.ADMIN)
def discard(form: ParkedChoice) -> Response:
    delete(form)
    return done(f"Discarded {counted(len(form.ids), 'message')}.", url_for(".page"))
