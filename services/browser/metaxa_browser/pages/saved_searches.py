"""Saved and ready-made searches."""

from flask import render_template, url_for
from werkzeug.wrappers import Response

from metaxa_browser.networks.scope import graph_or_first
from metaxa_browser.search import results, saved
from metaxa_browser.search.request import PagedSearch, SearchError
from metaxa_browser.search.saved import NamedSearch
from metaxa_core.graph.graphs import get_graph
from metaxa_core.web import Group, Input, Nav, Role, Routes, database, done, reading, visitor

routes = Routes("saved_searches", __name__)


class GraphQuery(Input):
    graph: str = ""


class NewSearch(Input):
    """`search` is the query string of a search."""

    name: str
    search: str


@routes.api("GET", "/graphs/<graph>/searches", Role.READER)
def listing(graph: str) -> list[NamedSearch]:
    """List your saved searches, and then the ready-made ones."""
    own = saved.list_saved(reading(), get_graph(reading(), graph), visitor().name)
    return own + saved.ready_made(database().settings)


@routes.api("POST", "/graphs/<graph>/searches", Role.READER, status=201)
def save(graph: str, body: NewSearch) -> NamedSearch:
    """Save a search. It replaces one of yours that has the same name."""
    chosen, owner = get_graph(reading(), graph), visitor().name
    search = PagedSearch.parse(body.search)
    results.run(database(), chosen, search)  # one that cannot run is not worth keeping
    return database().run(lambda tx: saved.save(tx, chosen, owner, body.name, search))


@routes.api("DELETE", "/graphs/<graph>/searches/<int:search_id>", Role.READER)
def forget(graph: str, search_id: int) -> None:
    """Remove one of your saved searches."""
    chosen, owner = get_graph(reading(), graph), visitor().name
    database().run(lambda tx: saved.forget(tx, chosen, owner, search_id))


@routes.page("/searches", Role.READER, nav=Nav(Group.EXPLORE, "Saved searches", 12, ("graph",)))
def page(query: GraphQuery) -> str:
    graph, names = graph_or_first(reading(), query.graph)
    if graph is None:
        return render_template("browse/no_graph.html", heading="Saved searches")
    try:
        ready_made, problem = saved.ready_made(database().settings), ""
    except SearchError as error:
        ready_made, problem = [], str(error)
    return render_template(
        "browse/saved_searches.html",
        graph=graph,
        graphs=names,
        own=saved.list_saved(reading(), graph, visitor().name),
        ready_made=ready_made,
        problem=problem,
        file=database().settings.data / saved.OWN_FILE,
        example=saved.BUNDLED_FILE.read_text(encoding="utf-8"),
    )


@routes.action("/searches/<graph>", Role.READER)
def submit(graph: str, form: NewSearch) -> Response:
    kept = save(graph, form)
    url = f"{url_for('browser.search.page', graph=graph)}&{kept.search}"
    return done(f"Saved as “{kept.name}”.", url)


@routes.action("/searches/<graph>/<int:search_id>/remove", Role.READER)
def submit_removal(graph: str, search_id: int) -> Response:
    forget(graph, search_id)
    return done("The saved search is removed.", url_for(".page", graph=graph))
