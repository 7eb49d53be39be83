"""The page and API for searching a graph."""

from typing import Annotated, Literal

import msgspec
from flask import redirect, render_template, request, url_for
from werkzeug.wrappers import Response

from metaxa_browser.display.entries import Entry, entries_of, rows_of
from metaxa_browser.display.highlighting import Highlighter
from metaxa_browser.networks.scope import graph_or_first
from metaxa_browser.search import refinements, saved
from metaxa_graph.graphs import Graph, get_graph
from metaxa_graph.reading.relation_ends import ends_of
from metaxa_graph.search import results
from metaxa_graph.search.counts import Count, Facets
from metaxa_graph.search.field_filters import terms_of
from metaxa_graph.search.form_filters import conditions_of
from metaxa_graph.search.order import Order
from metaxa_graph.search.request import PagedSearch, Search, SearchError
from metaxa_web import Group, Nav, Role, Routes, database, reading, visitor

routes = Routes("search", __name__)

_KEPT = ("meaning", "link_from")


class PageQuery(PagedSearch):
    graph: str = ""


class Refinement(Search):
    """A search, with one more filter from the page's form."""

    graph: str = ""
    field: str = ""
    value: str = ""
    relation: str = ""
    amount: Literal["any", "none", "more", "fewer"] = "any"
    number: Annotated[int, msgspec.Meta(ge=0, lt=10**9)] = 0


class Found(msgspec.Struct):
    """A page of hits, with their counts.

    `exact` lists the resources whose id, identifier or name is the search's text. It leaves out
    those that are among the first `items` anyway.
    """

    items: list[Entry]
    next: str | None
    total: Count
    types: dict[str, Count]
    facets: Facets
    exact: list[Entry]
    conditions: str
    sql: str


@routes.api("GET", "/graphs/<graph>/search", Role.READER)
def find(graph: str, query: PagedSearch) -> Found:
    """Search a graph: a page of hits, and their counts by type, source, year, kind and language."""
    tx = reading()
    chosen = get_graph(tx, graph)
    found = results.run(database(), chosen, query)
    items, exact = (entries_of(tx, chosen, each) for each in (found.found, found.exact))
    counts = (found.total, found.types, found.facets)
    return Found(items, found.next, *counts, exact, conditions_of(query), found.sql)


@routes.page("/search", Role.READER, nav=Nav(Group.EXPLORE, "Search", 10, keep=("graph",)))
def page(query: PageQuery) -> str | tuple[str, int]:
    tx = reading()
    graph, names = graph_or_first(tx, query.graph)
    if graph is None:
        return render_template("browse/no_graph.html", heading="Search")
    search = query.changed()
    shown = {"graph": graph, "graphs": names, "search": search, "conditions": conditions_of(search)}
    try:
        found = results.run(database(), graph, query)
    except SearchError as error:
        if not search.where:
            raise
        # What was typed stays in its box, to be mended.
        return render_template("browse/search_refused.html", problem=str(error), **shown), 400
    return render_template(
        "browse/search.html",
        results=found,
        rows=rows_of(tx, graph, found.found),
        exact=rows_of(tx, graph, found.exact_elsewhere),
        order=Order.of(search),
        highlight=Highlighter(search.q),
        widenings=list(refinements.widenings(search)),
        narrowings=refinements.narrowings(search, found.facets),
        terms=terms_of(search.stored_type),
        ends=ends_of(tx, graph, search.stored_type),
        suggestions=[] if search.fields() or query.after else _suggestions(graph),
        **shown,
    )


@routes.page("/search/refined", Role.READER)
def refine(query: Refinement) -> Response:
    """Turn the fields of the filter form into those of a search."""
    search = refinements.refined(query)
    if query.field:
        search.has = tuple(dict.fromkeys([*search.has, f"{query.field}:{query.value.strip()}"]))
    if query.relation:
        bounds = {
            "any": ">0",
            "none": "<1",
            "more": f">{query.number}",
            "fewer": f"<{query.number}",
        }
        wanted = query.relation + bounds[query.amount]
        search.relations = tuple(dict.fromkeys([*search.relations, wanted]))
    return redirect(search_url(query.graph, search), 303)


@routes.app_template_global()
def search_url(graph: str, search: Search, **more: str) -> str:
    """Return the address of a search, keeping the meaning network that the page shows."""
    kept = {name: request.args.get(name) for name in _KEPT}
    return url_for("browser.search.page", graph=graph, **search.fields(), **kept, **more)  # type: ignore[arg-type]


def _suggestions(graph: Graph) -> list[saved.NamedSearch]:
    own = saved.list_saved(reading(), graph, visitor().name)
    try:
        return own + saved.ready_made(database().settings)
    except SearchError:
        # The page of saved searches says what is wrong with the file; searching must go on.
        return own
