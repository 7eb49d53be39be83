"""The pages and API that list what is published, and that publish or withhold it."""

from collections.abc import Iterator

from flask import render_template, url_for
from prometheus_client import Metric
from werkzeug.wrappers import Response

from metaxa_core.db.transaction import Transaction
from metaxa_core.schema.publisher import GRAPH, SOURCE
from metaxa_core.settings.publisher import OAI_DOMAIN
from metaxa_core.settings.web import PUBLIC_OAI
from metaxa_graph.graphs import list_graphs
from metaxa_publisher import work
from metaxa_publisher.publishing import sources, withholding
from metaxa_publisher.publishing.publications import GRAPH_MARK, find_publication, list_publications
from metaxa_publisher.summaries import Summary, summaries
from metaxa_web import Group, Input, Nav, Role, Routes, database, done, reading
from metaxa_web.pages.monitoring import gauge

routes = Routes("publications", __name__)


class Decision(Input):
    """Whether to publish or to withhold."""

    published: bool


@routes.api("GET", "/publications", Role.CURATOR)
def listing() -> list[Summary]:
    """List the sources and the published graphs, with their sets and formats."""
    work.catch_up_briefly(database())
    return summaries(reading(), list_publications(reading()))


@routes.api("GET", "/publications/<name>", Role.CURATOR)
def read(name: str) -> Summary:
    """Get the publication of a source or, as `graph:NAME`, of a graph."""
    work.catch_up_briefly(database())
    return summaries(reading(), [withholding.named(database(), name)])[0]


@routes.api("PUT", "/publications/<name>", Role.ADMIN)
def decide(name: str, body: Decision) -> Summary:
    """Publish or withhold a source or, as `graph:NAME`, a graph."""
    withholding.set_published(database(), name, body.published)
    return read(name)


@routes.page("/publications", Role.CURATOR, nav=Nav(Group.PUBLISH, "Publications", 10))
def page() -> str:
    found = listing()
    graphs = [GRAPH_MARK + graph.name for graph in list_graphs(reading())]
    settings = database().settings
    return render_template(
        "publisher/publications.html",
        publications=found,
        unpublished=[name for name in graphs if all(each.name != name for each in found)],
        is_public=settings[PUBLIC_OAI],
        has_domain=settings[OAI_DOMAIN] != OAI_DOMAIN.default,
    )


@routes.page("/publications/<name>", Role.CURATOR)
def publication_page(name: str) -> str:
    return render_template("publisher/publication.html", publication=read(name))


@routes.action("/publications/<name>/decide", Role.ADMIN)
def switch(name: str, form: Decision) -> Response:
    decided = decide(name, form)
    return done(f"{decided.name} is {decided.state}.", url_for(".publication_page", name=name))


@routes.panel("source", Role.CURATOR)
def source_panel(source: str) -> str:
    return _panel(SOURCE, source, source)


@routes.panel("graph", Role.CURATOR)
def graph_panel(graph: str) -> str:
    return _panel(GRAPH, graph, GRAPH_MARK + graph)


def _panel(kind: str, name: str, label: str) -> str:
    found = find_publication(reading(), kind, name)
    if found is None and kind == SOURCE:
        return ""
    summary = summaries(reading(), [found])[0] if found else None
    return render_template("publisher/panel.html", publication=summary, name=label)


@routes.metrics
def figures(tx: Transaction) -> Iterator[Metric]:
    """Give /metrics the number of each source's changes that wait to be published."""
    waiting: dict[tuple[str, ...], float] = {
        (each.name,): sources.backlog(tx, each.origin_id)
        for each in list_publications(tx, kind=SOURCE)
        if each.state == "published"
    }
    yield gauge("unpublished_changes", "Changes that /oai has yet to show.", ("source",), waiting)
