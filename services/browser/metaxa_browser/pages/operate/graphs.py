"""The pages and API for choosing a graph's sources and rules, and following its integration."""

from collections.abc import Iterator
from datetime import datetime
from itertools import islice
from typing import TYPE_CHECKING, Annotated, Literal

import msgspec
from flask import make_response, render_template, url_for
from prometheus_client import Metric
from werkzeug.wrappers import Response

from metaxa_browser.operating.graph_plans import Estimate, estimate_of, records_by_source
from metaxa_core.bus.requests import ask
from metaxa_core.db.transaction import Transaction
from metaxa_core.errors import MetaxaError
from metaxa_core.messages.graphs import GraphRemovalRequested, IntegrationRequested
from metaxa_core.times import moment
from metaxa_graph import graphs
from metaxa_graph.graphs import Graph
from metaxa_graph.model import count_names, scored_types
from metaxa_graph.status import log, progress
from metaxa_graph.status.set_aside import SetAside, count_set_aside, list_set_aside
from metaxa_web import Group, Input, Nav, Role, Routes, database, done, download, reading
from metaxa_web.pages.monitoring import gauge
from metaxa_web.responses import streamed
from metaxa_web.routes import refused

routes = Routes("graphs", __name__)

_SHOWN_LINES = 500

Percent = Annotated[int, msgspec.Meta(ge=1, le=100)]


class GraphChoice(Input):
    """A graph's settings. What is left out stays; a new graph with no `sources` takes all.

    `thresholds` are by type: document, actor or channel. With `new`, a graph that exists is not
    changed, and the answer is 409. With `abstracts`, searches also look in abstracts.
    """

    sources: tuple[str, ...] = ()
    rules: Literal["evidence", "classic"] | None = None
    thresholds: dict[str, Percent | None] = msgspec.field(default_factory=dict)
    rebuild: bool = False
    new: bool = False
    abstracts: bool | None = None


if TYPE_CHECKING:
    _ThresholdFields = Input
else:
    _fields = [(type_, Percent | None, None) for type_ in scored_types()]
    _ThresholdFields = msgspec.defstruct("ThresholdFields", _fields, bases=(Input,))


class GraphForm(_ThresholdFields):
    graph: str = ""
    sources: tuple[str, ...] = ()
    rules: Literal["evidence", "classic"] = "evidence"
    rebuild: bool = False
    new: bool = False
    abstracts: bool = False

    def __post_init__(self) -> None:
        self.graph = self.graph.strip()

    def choice(self) -> GraphChoice:
        weighs = self.rules == "evidence"
        thresholds = {kind: getattr(self, kind) if weighs else None for kind in scored_types()}
        return GraphChoice(
            self.sources, self.rules, thresholds, self.rebuild, self.new, self.abstracts
        )


class LogQuery(Input):
    integration: int | None = None


class GraphState(msgspec.Struct):
    """A graph's settings and size, and how far its integration has come."""

    name: str
    rules: str
    thresholds: dict[str, int]
    sources: list[str]
    counts: dict[str, int]
    updated_at: datetime | None
    pending: int
    done: bool
    set_aside: int
    outdated: bool
    abstracts: bool


class Integration(msgspec.Struct):
    """One update of a graph, with the numbers of what it changed."""

    id: int
    rules: str
    started_at: datetime | None
    finished_at: datetime | None
    seconds: float
    added: int
    changed: int
    removed: int
    created: dict[str, int]


@routes.api("GET", "/graphs", Role.READER)
def listing() -> list[GraphState]:
    """List the graphs."""
    return [_state(reading(), graph) for graph in graphs.list_graphs(reading())]


@routes.api("GET", "/graphs/<graph>", Role.READER)
def read(graph: str) -> GraphState:
    """Get a graph's rules, sources, size and progress."""
    return _state(reading(), graphs.get_graph(reading(), graph))


@routes.api("PUT", "/graphs/<graph>", Role.ADMIN, status=202)
def integrate(graph: str, body: GraphChoice) -> GraphState:
    """Create or change a graph. The work goes on until it says `done`."""
    ask(database(), _request(graph, body))
    return read(graph)


@routes.api("POST", "/graphs/<graph>/estimate", Role.ADMIN)
def estimate(graph: str, body: GraphChoice) -> Estimate:
    """Tell how much work a change would be, and change nothing."""
    return estimate_of(reading(), _request(graph, body))


@routes.api("DELETE", "/graphs/<graph>", Role.ADMIN)
def delete(graph: str) -> None:
    """Remove a graph. Its sources stay."""
    ask(database(), GraphRemovalRequested(graph=graph))


@routes.api("GET", "/graphs/<graph>/set-aside", Role.CURATOR)
def set_aside(graph: str) -> list[SetAside]:
    """List the first 500 records that could not be integrated. Each update tries them again."""
    return list_set_aside(reading(), graphs.get_graph(reading(), graph).id, _SHOWN_LINES)


@routes.api("GET", "/graphs/<graph>/integrations", Role.CURATOR)
def integrations(graph: str) -> list[Integration]:
    """List a graph's latest integrations."""
    return [
        Integration(
            *(row["id"], row["rules"], moment(row["started_at"]), moment(row["finished_at"])),
            *(row["seconds"], row["added"], row["changed"], row["removed"]),
            {name: row[name] for name in count_names()},
        )
        for row in log.integrations(reading(), graphs.get_graph(reading(), graph))
    ]


@routes.api("GET", "/graphs/<graph>/log", Role.CURATOR, produces="text/plain")
def save_log(graph: str, query: LogQuery) -> Response:
    """Download the log of an integration, by default the latest."""
    found = graphs.get_graph(reading(), graph)

    def lines(tx: Transaction) -> Iterator[bytes]:
        return (f"{line}\n".encode() for line in log.log_lines(tx, found, query.integration))

    return download(streamed(lines), f"{graph}.log", "text/plain; charset=utf-8")


@routes.page("/graphs", Role.READER, nav=Nav(Group.CURATE, "Graphs", 90))
def page() -> str:
    return render_template("operator/graphs.html", graphs=listing())


@routes.page("/graphs/<graph>", Role.READER)
def graph_page(graph: str) -> str:
    return render_template(
        "operator/graph.html",
        graph=read(graph),
        integrations=integrations(graph),
        set_aside=set_aside(graph),
    )


@routes.page("/graphs/<graph>/log", Role.CURATOR)
def log_page(graph: str, query: LogQuery) -> str:
    lines = log.log_lines(reading(), graphs.get_graph(reading(), graph), query.integration)
    shown = list(islice(lines, _SHOWN_LINES + 1))
    return render_template(
        "operator/graph_log.html",
        graph=graph,
        integration=query.integration,
        lines=shown[:_SHOWN_LINES],
        is_cut=len(shown) > _SHOWN_LINES,
    )


@routes.page("/integrate", Role.ADMIN)
def choose(query: GraphForm) -> str:
    """Show the form with a graph's settings, with what was last typed, or empty for a new graph."""
    graph = None if query.new else graphs.find_graph(reading(), query.graph)
    if graph and not query.sources:
        chosen = tuple(graphs.own_sources(reading(), graph.id).values())
        as_it_is = {
            "graph": graph.name,
            "sources": chosen,
            "rules": graph.rules,
            "abstracts": graph.abstracts,
        }
        query = msgspec.convert(as_it_is | graph.thresholds, GraphForm)
    return _form_page(query)


def _form_page(form: GraphForm) -> str:
    exists = not form.new and graphs.find_graph(reading(), form.graph)
    records = records_by_source(reading())
    return render_template("operator/graph_form.html", form=form, records=records, exists=exists)


@routes.page("/integrate/estimate", Role.ADMIN)
def estimate_page(query: GraphForm) -> Response:
    """Show what running the form would do, and which graph a new one of this name would replace."""
    try:
        _check(query)
        work = estimate(query.graph, query.choice())
    except MetaxaError as error:
        return refused(error, lambda: _form_page(query))
    is_taken = query.new and graphs.find_graph(reading(), query.graph)
    return make_response(
        render_template(
            "operator/graph_estimate.html",
            form=query,
            fields=msgspec.structs.asdict(query),
            estimate=work,
            replaced=read(query.graph) if is_taken else None,
        )
    )


@routes.action("/integrate", Role.ADMIN, again=_form_page)
def run(form: GraphForm) -> Response:
    _check(form)
    integrate(form.graph, form.choice())
    return done("The integration has started.", url_for(".graph_page", graph=form.graph))


@routes.action("/graphs/<graph>/update", Role.ADMIN)
def update(graph: str) -> Response:
    integrate(read(graph).name, GraphChoice())
    return done("The integration has started.", url_for(".graph_page", graph=graph))


@routes.action("/graphs/<graph>/remove", Role.ADMIN)
def remove(graph: str) -> Response:
    delete(graph)
    return done(f"Removed the graph {graph}.", url_for(".page"))


@routes.metrics
def figures(tx: Transaction) -> Iterator[Metric]:
    states = [_state(tx, graph) for graph in graphs.list_graphs(tx)]
    sizes = {(each.name, what): each.counts[what] for each in states for what in count_names()}
    yield gauge("graph_size", "Resources and relations.", ("graph", "kind"), sizes)
    pending = {(each.name,): each.pending for each in states}
    yield gauge("graph_pending", "Changes not yet integrated.", ("graph",), pending)


def _check(form: GraphForm) -> None:
    if not (form.graph and form.sources):
        raise MetaxaError("Give the graph a name, and choose at least one source.")
    graphs.check_graph_name(form.graph)


def _state(tx: Transaction, graph: Graph) -> GraphState:
    # Progress is read before the counts, so that unfinished counts are never marked as done.
    pending, is_done = progress.graph_progress(tx, graph.id)
    return GraphState(
        graph.name,
        graph.rules,
        graph.thresholds,
        sorted(graphs.own_sources(tx, graph.id).values()),
        graphs.stats(tx, graph.name, own_only=True),
        moment(graph.updated_at),
        pending,
        is_done,
        count_set_aside(tx, graph.id),
        graph.is_outdated,
        graph.abstracts,
    )


def _request(graph: str, choice: GraphChoice) -> IntegrationRequested:
    return IntegrationRequested(
        graph=graph,
        sources=list(choice.sources),
        rules=choice.rules or "",
        thresholds=choice.thresholds,
        rebuild=choice.rebuild,
        new=choice.new,
        abstracts=choice.abstracts,
    )
