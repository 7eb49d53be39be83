"""The pages and API for following, starting, cancelling and resuming runs (harvests)."""

from flask import render_template, url_for
from werkzeug.wrappers import Response

from metaxa_browser.operating.source_states import RunState, dated
from metaxa_core.bus.requests import ask
from metaxa_core.messages.harvester import CancelRun, StartRun
from metaxa_core.sources.listing import source_id_of
from metaxa_core.sources.runs import get_run, list_runs
from metaxa_web import ConflictError, Group, Input, Nav, Role, Routes, database, done, reading
from metaxa_web.paging import Page, Paging, page_by_offset

routes = Routes("runs", __name__)


class RunQuery(Paging):
    source: str = ""
    in_progress: bool = False


class NewRun(Input):
    """`full` reads everything again; `allow_deletions` confirms deletions that were held."""

    full: bool = False
    allow_deletions: bool = False


@routes.api("GET", "/runs", Role.CURATOR)
def listing(query: RunQuery) -> Page[RunState]:
    """List the runs, newest first."""
    found = list_runs(
        reading(),
        source_id_of(reading(), query.source) if query.source else None,
        in_progress=query.in_progress,
        limit=query.limit + 1,
        offset=query.after,
    )
    return page_by_offset(dated(found, list[RunState]), query)


@routes.api("GET", "/runs/<int:run_id>", Role.CURATOR)
def read(run_id: int) -> RunState:
    """Get a run. It is over when it has a `finished_at`."""
    return dated(get_run(reading(), run_id), RunState)


@routes.api("POST", "/sources/<source>/runs", Role.ADMIN, status=202)
def create(source: str, body: NewRun) -> RunState:
    """Harvest what has changed, or resume a stopped run."""
    source_id = source_id_of(reading(), source)
    start = StartRun(source_id=source_id, full=body.full, allow_deletions=body.allow_deletions)
    return read(ask(database(), start)["run_id"])


@routes.api("POST", "/sources/<source>/cancel", Role.ADMIN)
def stop(source: str) -> RunState:
    """Cancel a source's run. What it has read is kept."""
    run_id = ask(database(), CancelRun(source_id=source_id_of(reading(), source)))
    if run_id is None:
        raise ConflictError(f"{source} is not being read, so there is nothing to cancel.")
    return read(run_id)


@routes.page("/runs", Role.CURATOR, nav=Nav(Group.COLLECT, "Runs", 30))
def page(query: RunQuery) -> str:
    return render_template("operator/runs.html", runs=listing(query), query=query)


@routes.page("/runs/<int:run_id>", Role.CURATOR)
def run_page(run_id: int) -> str:
    run = read(run_id)
    is_last = list_runs(reading(), run.source_id, limit=1)[0].id == run_id
    return render_template("operator/run.html", run=run, is_last=is_last)


@routes.action("/sources/<source>/runs", Role.ADMIN)
def start(source: str, form: NewRun) -> Response:
    run = create(source, form)
    return done(f"Started run {run.id}.", url_for("browser.sources.source_page", source=source))


@routes.action("/sources/<source>/cancel", Role.ADMIN)
def cancel(source: str) -> Response:
    message = f"Cancelled run {stop(source).id}. What it has read is kept."
    return done(message, url_for("browser.sources.source_page", source=source))
