"""The page and API that show a resource's facts and relations, and the sources that state each."""

from datetime import datetime
from urllib.parse import urlencode

import msgspec
from flask import redirect, render_template, request, url_for
from werkzeug.wrappers import Response

from metaxa_browser.display.entries import Entry, entries_of, entry_of, rows_of
from metaxa_browser.display.neighbourhood import RelationGroup, groups_of, stating_sources
from metaxa_core.times import moment
from metaxa_graph.graphs import MAIN, Graph, get_graph
from metaxa_graph.reading.authorships import Authorship, authorships_of
from metaxa_graph.reading.merged import attributes, canonical, merged_records
from metaxa_graph.reading.relation_ends import End
from metaxa_graph.reading.relations import related, relation_counts
from metaxa_graph.reading.resources import Resource, get_resource
from metaxa_graph.reading.summaries import retracted_among
from metaxa_web import Input, Role, Routes, reading
from metaxa_web.paging import Page, Paging, page_of

routes = Routes("resources", __name__)

ONE = "/graphs/<graph>/resources/<id>"


class ResourceQuery(Input):
    id: str
    graph: str = MAIN


class RelationQuery(Paging, kw_only=True):
    via: str


class StatedFact(msgspec.Struct):
    """One value of a term, with the sources that state it.

    A source with an empty name is a curator. A value that is not `chosen` lost to another one.
    """

    term: str
    value: str
    sources: list[str]
    chosen: bool


class Description(msgspec.Struct):
    """A resource with its facts. `relations` counts by name and direction, as in `cites:in`."""

    resource: Entry
    canonical_name: str
    created: datetime | None
    facts: list[StatedFact]
    relations: dict[str, int]


class Related(msgspec.Struct):
    """A related resource, with the sources that state the relation."""

    resource: Entry
    sources: list[str]


@routes.api("GET", ONE, Role.READER)
def read(graph: str, id: str) -> Description:
    """Get a resource's facts and their sources. An id from before a merge gives the merged one."""
    tx = reading()
    chosen, resource = look_up(graph, id)
    return Description(
        entries_of(tx, chosen, [resource])[0],
        canonical(chosen, resource),
        moment(resource.created),
        [StatedFact(*fact) for fact in attributes(tx, chosen, resource)],
        {":".join(end): count for end, count in relation_counts(tx, resource).items()},
    )


@routes.api("GET", f"{ONE}/relations", Role.READER)
def relations(graph: str, id: str, query: RelationQuery) -> Page[Related]:
    """List what a resource is related to `via` one relation, and the sources that state it."""
    tx, end = reading(), End.parse(query.via)
    chosen, resource = look_up(graph, id)
    others = related(tx, chosen, resource, *end, query.after, query.limit + 1)
    found = page_of(others, query, lambda other: other.id)
    stating = stating_sources(tx, chosen, resource, [RelationGroup(end, len(others), found.items)])
    rows = rows_of(tx, chosen, found.items)
    return Page([Related(row.entry, stating[end, row.resource.id]) for row in rows], found.next)


@routes.api("GET", f"{ONE}/authorships", Role.READER)
def authorships(graph: str, id: str) -> list[Authorship]:
    """List a document's authors as each record states them, with ORCIDs and affiliations."""
    return authorships_of(reading(), *look_up(graph, id))


@routes.page("/resource", Role.READER)
def page(query: ResourceQuery) -> str | Response:
    tx = reading()
    graph, resource = look_up(query.graph, query.id)
    if resource.visible_id != query.id:
        kept = request.args.to_dict() | {"id": resource.visible_id, "was": query.id}
        return redirect(f"{url_for('.page')}?{urlencode(kept)}")
    groups = groups_of(tx, graph, resource)
    documents = {each for group in groups for each in group.shown if each.type == "document"}
    merged = merged_records(tx, graph, {resource, *documents})
    retracted = retracted_among(tx, graph, {resource, *documents})
    return render_template(
        "browse/resource.html",
        graph=graph,
        resource=resource,
        record=merged.get(resource.id),
        entry=entry_of(resource, merged.get(resource.id), resource.id in retracted),
        canonical=canonical(graph, resource),
        facts=attributes(tx, graph, resource),
        groups=groups,
        authorships=authorships_of(tx, graph, resource),
        entries={
            each.id: entry_of(each, merged.get(each.id), each.id in retracted) for each in documents
        },
        stating=stating_sources(tx, graph, resource, groups),
    )


def look_up(graph: str, visible_id: str) -> tuple[Graph, Resource]:
    """Return the graph with a name and its resource with a visible id, or raise NotFoundError."""
    chosen = get_graph(reading(), graph)
    return chosen, get_resource(reading(), chosen, visible_id)


def resource_url(graph: Graph, resource: Resource) -> str:
    return url_for("browser.resources.page", graph=graph.name, id=resource.visible_id)


def render_tab(template: str, graph: Graph, resource: Resource, **shown: object) -> str:
    """Render one of the tabs under a resource's heading."""
    entry = entries_of(reading(), graph, [resource])[0]
    return render_template(template, graph=graph, resource=resource, entry=entry, **shown)
