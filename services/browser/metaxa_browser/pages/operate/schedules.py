"""The page and API for the schedules on which sources are harvested automatically."""

from flask import render_template, url_for
from werkzeug.wrappers import Response

from metaxa_browser.operating.graph_plans import records_by_source
from metaxa_browser.operating.source_states import ScheduleState, dated
from metaxa_core.bus.requests import ask
from metaxa_core.messages.registry import AddSchedule, DeleteSchedule
from metaxa_core.recurrence import EXAMPLES
from metaxa_core.registry.listing import list_schedules
from metaxa_core.sources.listing import source_id_of
from metaxa_web import Group, Input, Nav, Role, Routes, database, done, reading

routes = Routes("schedules", __name__)


class ScheduleQuery(Input):
    source: str = ""


class NewSchedule(Input):
    """A schedule. `rule` is such as "daily 03:00", "weekly monday", "monthly" or a cron line."""

    source: str
    rule: str
    full: bool = False


@routes.api("GET", "/schedules", Role.CURATOR)
def listing(query: ScheduleQuery) -> list[ScheduleState]:
    """List the schedules."""
    source_id = source_id_of(reading(), query.source) if query.source else None
    return dated(list_schedules(reading(), source_id), list[ScheduleState])


@routes.api("POST", "/schedules", Role.ADMIN, status=201)
def create(body: NewSchedule) -> ScheduleState:
    """Add a schedule to a source."""
    source_id = source_id_of(reading(), body.source)
    added = ask(database(), AddSchedule(source_id=source_id, rule=body.rule, full=body.full))
    return next(each for each in listing(ScheduleQuery(body.source)) if each.id == added)


@routes.api("DELETE", "/schedules/<int:schedule_id>", Role.ADMIN)
def delete(schedule_id: int) -> None:
    """Remove a schedule."""
    ask(database(), DeleteSchedule(schedule_id=schedule_id))


@routes.page("/schedules", Role.CURATOR, nav=Nav(Group.COLLECT, "Schedules", 35))
def page(query: ScheduleQuery) -> str:
    return render_template(
        "operator/schedules.html",
        schedules=listing(ScheduleQuery()),
        sources=list(records_by_source(reading())),
        chosen=query.source,
        examples=EXAMPLES,
    )


@routes.action("/schedules", Role.ADMIN, again=page)
def add(form: NewSchedule) -> Response:
    added = create(form)
    return done(f"Scheduled {added.source}: {added.rule}.", url_for(".page"))


@routes.action("/schedules/<int:schedule_id>/remove", Role.ADMIN)
def remove(schedule_id: int) -> Response:
    delete(schedule_id)
    return done("The schedule is removed.", url_for(".page"))
