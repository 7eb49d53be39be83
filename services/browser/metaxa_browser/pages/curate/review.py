"""The pages and API for reviewing possible duplicates, and merging them or keeping them apart."""

from itertools import islice
from typing import TYPE_CHECKING, Annotated, Literal

import msgspec
from flask import render_template
from werkzeug.wrappers import Response

from metaxa_browser.curation.comparison import compare
from metaxa_browser.curation.deciding import Outcome, decide, show
from metaxa_browser.display.entries import Entry, entries_of
from metaxa_browser.networks.scope import graph_or_first
from metaxa_browser.pages.explore.resources import resource_url
from metaxa_core.errors import MetaxaError
from metaxa_graph.curation import curate
from metaxa_graph.curation.review import ReviewPair, stream_near_misses
from metaxa_graph.graphs import MAIN, Graph, get_graph
from metaxa_graph.model import reviewed_types
from metaxa_graph.reading.resources import Resource, get_resource
from metaxa_web import Group, Input, Nav, Role, Routes, done, reading
from metaxa_web.pages.login import own_url
from metaxa_web.paging import Page, Paging, page_by_offset

routes = Routes("review", __name__)

if TYPE_CHECKING:
    ReviewedType = str
else:
    ReviewedType = Literal["", *reviewed_types()]

MOST_MERGED = 100
_COUNTED = 100


class QueueQuery(Paging):
    type: ReviewedType = ""


class PageQuery(QueueQuery):
    graph: str = ""


class Several(Input):
    """The ids of the resources that a decision is about."""

    id: Annotated[tuple[str, ...], msgspec.Meta(max_length=MOST_MERGED)] = ()


class ComparisonQuery(Several):
    graph: str = MAIN


class Verdict(Several, kw_only=True):
    """A curator's answer to whether resources are the same, and the page to go to next."""

    same: bool
    next: str = ""


class NearMiss(msgspec.Struct):
    """Two resources that may be the same, but that the rules did not join."""

    first: Entry
    second: Entry
    percent: int
    evidence: str


@routes.api("GET", "/graphs/<graph>/review", Role.CURATOR)
def queue(graph: str, query: QueueQuery) -> Page[NearMiss]:
    """List the pairs that the rules could not decide, the likeliest first."""
    tx = reading()
    chosen = get_graph(tx, graph)
    pairs = page_by_offset(_pairs(chosen, query, query.limit + 1), query)
    entries = iter(entries_of(tx, chosen, [each for pair in pairs.items for each in pair[:2]]))
    found = [
        NearMiss(next(entries), next(entries), each.percent, each.text) for each in pairs.items
    ]
    return Page(found, pairs.next)


@routes.api("POST", "/graphs/<graph>/decisions/merge", Role.CURATOR, status=201)
def merge(graph: str, body: Several) -> Outcome:
    """Merge resources of one type. Their ids will all lead to the merged one."""
    chosen = get_graph(reading(), graph)
    return decide(chosen, curate.merge, _resources(chosen, body))


@routes.api("POST", "/graphs/<graph>/decisions/never-merge", Role.CURATOR, status=201)
def never_merge(graph: str, body: Several) -> Outcome:
    """Keep two resources apart, whatever evidence arrives."""
    chosen = get_graph(reading(), graph)
    if len(body.id) != 2:
        raise MetaxaError("Choose exactly two resources to keep apart.")
    return decide(chosen, curate.never_merge, *_resources(chosen, body))


@routes.page("/review", Role.CURATOR, nav=Nav(Group.CURATE, "Review", 10, ("graph",)))
def page(query: PageQuery) -> str:
    graph, names = graph_or_first(reading(), query.graph)
    if graph is None:
        return render_template("browse/no_graph.html", heading="Review")
    pairs = _pairs(graph, query, _COUNTED + 1)
    return render_template(
        "browse/review.html",
        graph=graph,
        graphs=names,
        query=query,
        pair=pairs[0] if pairs else None,
        left=f"{_COUNTED}+" if pairs[_COUNTED:] else len(pairs),
        comparison=compare(reading(), graph, pairs[0][:2]) if pairs else None,
    )


@routes.page("/compare", Role.CURATOR)
def comparison_page(query: ComparisonQuery) -> str:
    graph = get_graph(reading(), query.graph)
    resources = list(dict.fromkeys(_resources(graph, query)))
    comparison = compare(reading(), graph, resources)
    return render_template("browse/compare.html", graph=graph, comparison=comparison)


@routes.action("/review/<graph>", Role.CURATOR)
def submit(graph: str, form: Verdict) -> Response:
    chosen = get_graph(reading(), graph)
    resources = _resources(chosen, form)
    if not resources:
        raise MetaxaError("Choose the resources to merge or to keep apart.")
    url = own_url(form.next) if form.next else resource_url(chosen, resources[0])
    if form.same and len(set(resources)) == 1 < len(set(form.id)):
        return done("These are merged already.", url)
    return show((merge if form.same else never_merge)(graph, form), url)


def _pairs(graph: Graph, query: QueueQuery, limit: int) -> list[ReviewPair]:
    pairs = stream_near_misses(reading(), graph, query.type or None)
    return list(islice(pairs, query.after, query.after + limit))


def _resources(graph: Graph, several: Several) -> list[Resource]:
    return [get_resource(reading(), graph, visible_id) for visible_id in several.id]
