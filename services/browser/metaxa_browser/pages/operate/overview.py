"""The home page and its API, which show a graph at a glance and what needs attention."""

import time

import msgspec
import sqlalchemy as sa
from flask import render_template

from metaxa_browser.operating.concerns import Concern, concerns
from metaxa_browser.operating.source_states import RunState, dated
from metaxa_browser.pages.operate import graphs as graph_pages
from metaxa_browser.pages.operate.graphs import GraphState
from metaxa_core.db.transaction import Transaction
from metaxa_core.schema.harvester import runs
from metaxa_core.sources.listing import list_sources
from metaxa_graph import graphs
from metaxa_graph.curation import review
from metaxa_graph.graphs import MAIN, Graph
from metaxa_graph.reading.resources import Resource, select_resources
from metaxa_graph.tables import resources
from metaxa_web import Group, Input, Nav, Role, Routes, reading, visitor

routes = Routes("overview", __name__)

_DAY = 86400
_DAYS = 30
_MOST_CITED = 4
_LARGEST_SOURCES = 7
# A few misdated documents must not squeeze all the others into one bar.
_OUTLYING_SHARE = 0.005


class OverviewQuery(Input):
    graph: str = ""


class Overview(msgspec.Struct):
    """Only curators and admins are given `concerns`, `running` and `read_by_day`."""

    graph: GraphState | None = None
    documents_by_year: dict[int, int] = {}
    records_by_source: dict[str, int] = {}
    concerns: list[Concern] = []
    running: list[RunState] = []
    read_by_day: dict[str, int] = {}


@routes.api("GET", "/overview", Role.READER)
def read(query: OverviewQuery) -> Overview:
    """Get a graph's size by year and by source, and what needs attention."""
    tx, overview = reading(), Overview()
    sources = list_sources(tx)
    if graph := _chosen_graph(tx, query.graph):
        overview.graph = graph_pages.read(graph.name)
        overview.documents_by_year = _documents_by_year(tx, graph)
        own = set(overview.graph.sources)
        largest = sorted(sources, key=lambda source: -source.records)
        overview.records_by_source = {s.name: s.records for s in largest if s.name in own}
    if visitor().can(Role.CURATOR):
        overview.concerns = concerns(tx, sources)
        last_runs = [source.last_run for source in sources if source.last_run]
        overview.running = dated([run for run in last_runs if run.in_progress], list[RunState])
        overview.read_by_day = _read_by_day(tx)
    return overview


@routes.page("/", Role.READER, nav=Nav(Group.EXPLORE, "Overview", 0, keep=("graph",)))
def page(query: OverviewQuery) -> str:
    tx, overview = reading(), read(query)
    graph = _chosen_graph(tx, query.graph)
    return render_template(
        "operator/overview.html",
        overview=overview,
        graph_names=[each.name for each in graphs.list_graphs(tx)],
        years=_usual_years(overview.documents_by_year),
        largest=list(overview.records_by_source.items())[:_LARGEST_SOURCES],
        most_cited=_most_cited(tx, graph) if graph else [],
        has_review=graph and visitor().can(Role.CURATOR) and review.near_misses(tx, graph, limit=1),
    )


def _chosen_graph(tx: Transaction, name: str) -> Graph | None:
    if name not in ("", MAIN):
        return graphs.get_graph(tx, name)
    return graphs.find_graph(tx, MAIN) or next(iter(graphs.list_graphs(tx)), None)


def _documents_by_year(tx: Transaction, graph: Graph) -> dict[int, int]:
    """Count documents by year. Placeholders count too, so that the index alone can answer."""
    year = resources.c.year
    query = sa.select(year, sa.func.count()).filter_by(graph_id=graph.id, type="document")
    rows = tx.execute(query.where(year > 0).group_by(year).order_by(year))
    return {row[0]: row[1] for row in rows}


def _usual_years(counts: dict[int, int]) -> list[tuple[int, int]]:
    """Return the count of every year from the first to the last, without outlying years."""
    total = sum(counts.values())
    spare, seen, usual = total * _OUTLYING_SHARE, 0, []
    for year, count in counts.items():
        if seen + count > spare and (seen < total - spare or year <= time.gmtime().tm_year):
            usual.append(year)
        seen += count
    span = range(usual[0], usual[-1] + 1) if usual else ()
    return [(year, counts.get(year, 0)) for year in span]


def _most_cited(tx: Transaction, graph: Graph) -> list[Resource]:
    column = resources.c.citations
    query = select_resources(graph).filter_by(type="document").where(column > 0)
    rows = tx.execute(query.order_by(column.desc(), resources.c.id.desc()).limit(_MOST_CITED))
    return [Resource(*row) for row in rows]


def _read_by_day(tx: Transaction) -> dict[str, int]:
    """Count the records read, by the day (in UTC) on which their run started."""
    first = int(tx.now() // _DAY) - _DAYS + 1
    counts = dict.fromkeys(range(first, first + _DAYS), 0)
    query = sa.select(runs.c.started_at, runs.c.records_read)
    for started_at, count in tx.execute(query.where(runs.c.started_at >= first * _DAY)):
        counts[min(int(started_at // _DAY), first + _DAYS - 1)] += count
    return {time.strftime("%Y-%m-%d", time.gmtime(day * _DAY)): n for day, n in counts.items()}
