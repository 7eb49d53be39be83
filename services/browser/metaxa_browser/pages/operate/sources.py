"""The pages and API that list the sources, show one, and remove one."""

from collections.abc import Iterator

from flask import render_template, url_for
from prometheus_client import Metric
from werkzeug.wrappers import Response

from metaxa_browser.operating.source_states import RunState, SourceState, dated
from metaxa_core.bus.requests import ask
from metaxa_core.db.transaction import Transaction
from metaxa_core.messages.harvester import RemoveSource
from metaxa_core.registry.listing import list_schedules
from metaxa_core.sources.completeness import Completeness, can_map_columns, completeness_of, percent
from metaxa_core.sources.listing import get_source, list_sources, source_id_of
from metaxa_core.sources.runs import list_runs
from metaxa_formats.column_mapping import MAPPABLE_TERMS
from metaxa_graph import graphs
from metaxa_graph.status import progress
from metaxa_web import Group, Nav, Role, Routes, database, done, reading
from metaxa_web.pages.monitoring import gauge
from metaxa_web.paging import Page, Paging, page_by_offset

routes = Routes("sources", __name__)

_SHOWN_RUNS = 5


@routes.api("GET", "/sources", Role.CURATOR)
def listing(query: Paging) -> Page[SourceState]:
    """List the sources, by name."""
    found = list_sources(reading(), limit=query.limit + 1, offset=query.after)
    return page_by_offset(dated(found, list[SourceState]), query)


@routes.api("GET", "/sources/<source>", Role.CURATOR)
def read(source: str) -> SourceState:
    """Get a source, with its counts and its last run."""
    return dated(get_source(reading(), source_id_of(reading(), source)), SourceState)


@routes.api("GET", "/sources/<source>/completeness", Role.CURATOR)
def completeness(source: str) -> Completeness:
    """Tell what share of a source's records has each main field, and what was passed over."""
    return completeness_of(reading(), source_id_of(reading(), source))


@routes.api("DELETE", "/sources/<source>", Role.ADMIN)
def delete(source: str) -> None:
    """Remove a source, with its records and all that was made of them."""
    ask(database(), RemoveSource(source_id=source_id_of(reading(), source)))


@routes.page("/sources", Role.CURATOR, nav=Nav(Group.COLLECT, "Sources", 10))
def page(query: Paging) -> str:
    return render_template("operator/sources.html", sources=listing(query))


@routes.page("/sources/<source>", Role.CURATOR)
def source_page(source: str) -> str:
    tx, found = reading(), read(source)
    holders = [
        graph.name
        for graph in graphs.list_graphs(tx)
        if found.id in graphs.own_sources(tx, graph.id)
    ]
    return render_template(
        "operator/source.html",
        source=found,
        runs=dated(list_runs(tx, found.id, limit=_SHOWN_RUNS), list[RunState]),
        graphs=holders,
        completeness=completeness(source),
        percent=percent,
        mappable=MAPPABLE_TERMS if can_map_columns(found.format) else (),
        schedules=list_schedules(tx, found.id),
        integration=progress.progress(tx, source_id=found.id),
    )


@routes.action("/sources/<source>/remove", Role.ADMIN)
def remove(source: str) -> Response:
    delete(source)
    return done(f"Removed {source}. Its records are leaving the graphs.", url_for(".page"))


@routes.metrics
def figures(tx: Transaction) -> Iterator[Metric]:
    sources = list_sources(tx)
    records = {
        (source.name, state): count
        for source in sources
        for state, count in (
            ("live", source.records),
            ("deleted", source.deleted),
            ("rejected", source.rejected),
        )
    }
    yield gauge("source_records", "Records, by their state.", ("source", "state"), records)
    harvested = {(source.name,): source.harvested_at or 0 for source in sources}
    yield gauge("source_harvested_seconds", "When it was last harvested.", ("source",), harvested)
    states = {(source.name, source.last_run.state): 1 for source in sources if source.last_run}
    yield gauge("source_last_run", "1 for the state of its last run.", ("source", "state"), states)
