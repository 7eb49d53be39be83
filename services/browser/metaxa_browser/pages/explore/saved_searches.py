"""The page and API for saving searches, and for listing them with the ready-made ones."""

from typing import Annotated

import msgspec
from flask import render_template, url_for
from werkzeug.wrappers import Response

from metaxa_browser.networks.scope import graph_or_first
from metaxa_browser.search import saved
from metaxa_browser.search.query_strings import parse_search
from metaxa_browser.search.saved import NamedSearch
from metaxa_graph.graphs import get_graph
from metaxa_graph.search import results
from metaxa_graph.search.request import PagedSearch, SearchError
from metaxa_web import Group, Input, Nav, Role, Routes, database, done, reading, visitor

routes = Routes("saved_searches", __name__)


class GraphQuery(Input):
    graph: str = ""


class NewSearch(Input):
    """A search to save under a name. `search` is its query string."""

    name: str
    search: str
    replace: Annotated[
        bool, msgspec.Meta(description="Replace a search of yours that has this name.")
    ] = False


@routes.api("GET", "/graphs/<graph>/searches", Role.READER)
def listing(graph: str) -> list[NamedSearch]:
    """List your saved searches, and then the ready-made ones."""
    own = saved.list_saved(reading(), get_graph(reading(), graph), visitor().name)
    return own + saved.ready_made(database().settings)


@routes.api("POST", "/graphs/<graph>/searches", Role.READER, status=201)
def save(graph: str, body: NewSearch) -> NamedSearch:
    """Save a search. If one of yours has the name, the answer is 409 unless `replace` is set."""
    chosen, owner = get_graph(reading(), graph), visitor().name
    search = parse_search(body.search)
    # Run it once, so that a search that fails is refused and not saved.
    results.run(database(), chosen, PagedSearch(**search.fields()))
    return database().run(lambda tx: saved.save(tx, chosen, owner, body.name, search, body.replace))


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


def _naming_page(graph: str, form: NewSearch) -> str:
    """Ask for another name, or whether to replace the search that has this one."""
    chosen = get_graph(reading(), graph)
    taken = saved.find_own(reading(), chosen, visitor().name, form.name)
    return render_template("browse/save_search.html", graph=chosen, form=form, taken=taken)


@routes.action("/searches/<graph>", Role.READER, again=_naming_page)
def submit(graph: str, form: NewSearch) -> Response:
    kept = save(graph, form)
    url = f"{url_for('browser.search.page', graph=graph)}&{kept.search}"
    return done(f"Saved as “{kept.name}”.", url)


@routes.action("/searches/<graph>/<int:search_id>/remove", Role.READER)
def submit_removal(graph: str, search_id: int) -> Response:
    forget(graph, search_id)
    return done("The saved search is removed.", url_for(".page", graph=graph))
