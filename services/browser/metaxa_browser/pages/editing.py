"""Editing a resource's fields and relations, and creating resources."""

from typing import Literal

from flask import render_template, request, url_for
from werkzeug.wrappers import Response

from metaxa_browser.deciding import Outcome, decide, show
from metaxa_browser.entries import rows_of
from metaxa_browser.neighbourhood import ends_in_order
from metaxa_browser.networks.scope import graph_or_first
from metaxa_browser.pages.resources import ResourceQuery, look_up, render_tab, resource_url
from metaxa_browser.relation_ends import End, ends_of
from metaxa_core.errors import NotFoundError
from metaxa_core.graph import curation
from metaxa_core.graph.decisions import created_id
from metaxa_core.graph.edits import editable_terms, kinds_of
from metaxa_core.graph.graphs import Graph, get_graph
from metaxa_core.graph.merged import merged_records
from metaxa_core.graph.records import resources_of_records
from metaxa_core.graph.relations import related, relation_counts
from metaxa_core.graph.resources import Resource, get_resource
from metaxa_core.graph.search import search
from metaxa_core.web import Group, Input, Nav, Role, Routes, reading
from metaxa_core.web.paging import Paging, page_of

routes = Routes("editing", __name__)

Type = Literal["document", "actor", "channel", "role"]

_CANDIDATES = 10
_ASKED_OF_DOCUMENTS = ("title", "author", "published", "channel", "volume", "issue", "pages", "doi")


class FieldQuery(ResourceQuery):
    term: str = ""


class PickQuery(ResourceQuery):
    via: str = ""
    q: str = ""
    after: int = 0


class CreationQuery(Input):
    graph: str = ""
    type: Type = "document"


class Edit(Input):
    """No values empty the field."""

    id: str
    term: str
    values: tuple[str, ...] = ()


class EditForm(Input):
    id: str
    term: str
    lines: str = ""


class Relation(Input):
    subject: str
    relation: str
    object: str


class RelationForm(Input):
    id: str
    via: str
    other: str
    remove: bool = False


class NewResource(Input):
    """A document needs a `title` among its statements, and anything else a `name`."""

    type: Type
    statements: dict[str, list[str]]
    kind: str = "unknown"


class CreationForm(Input):
    type: Type
    kind: str = "unknown"


class Created(Outcome):
    """It is matched like any record, so `id` may be that of a resource that was there before."""

    id: str | None


@routes.api("POST", "/graphs/<graph>/decisions/edit", Role.CURATOR, status=201)
def edit(graph: str, body: Edit) -> Outcome:
    """Set one field of a resource, or its `kind`."""
    chosen, resource = look_up(graph, body.id)
    return decide(chosen, curation.edit, resource, body.term, body.values)


@routes.api("POST", "/graphs/<graph>/decisions/relate", Role.CURATOR, status=201)
def relate(graph: str, body: Relation) -> Outcome:
    """Add a relation. An actor or a channel is the subject, and its document the object."""
    chosen, subject = look_up(graph, body.subject)
    object_ = get_resource(reading(), chosen, body.object)
    return decide(chosen, curation.relate, subject, body.relation, object_)


@routes.api("POST", "/graphs/<graph>/decisions/unrelate", Role.CURATOR, status=201)
def unrelate(graph: str, body: Relation) -> Outcome:
    """Remove a relation, whichever sources state it."""
    chosen, subject = look_up(graph, body.subject)
    object_ = get_resource(reading(), chosen, body.object)
    return decide(chosen, curation.unrelate, subject, body.relation, object_)


@routes.api("POST", "/graphs/<graph>/decisions/create", Role.CURATOR, status=201)
def create(graph: str, body: NewResource) -> Created:
    """Create a document, an actor, a channel or a role."""
    chosen = get_graph(reading(), graph)
    outcome = decide(chosen, curation.create, body.type, body.statements, body.kind)
    made = resources_of_records(reading(), chosen, [created_id(outcome.decision)]).values()
    return Created(outcome.decision, outcome.applied, next((r.visible_id for r in made), None))


@routes.page("/resource/edit", Role.CURATOR)
def page(query: FieldQuery) -> str:
    tx = reading()
    graph, resource = look_up(query.graph, query.id)
    terms = editable_terms(resource.type)
    if query.term and query.term not in terms:
        raise NotFoundError(f"A {resource.type} has no field {query.term[:80]!r} to edit.")
    merged = merged_records(tx, graph, [resource]).get(resource.id)
    values = {"kind": [resource.kind]} | (merged.statements if merged else {})
    return render_tab(
        "browse/edit_field.html" if query.term else "browse/edit.html",
        graph,
        resource,
        term=query.term,
        stated={term: values.get(term, []) for term in terms},
        kinds=kinds_of(resource.type),
        ends=ends_of(tx, graph, resource.type),
        counts=relation_counts(tx, resource),
    )


def _page_again(graph: str, form: EditForm) -> str:
    return page(FieldQuery(form.id, graph, form.term))


@routes.action("/resource/<graph>/edit", Role.CURATOR, again=_page_again)
def submit_edit(graph: str, form: EditForm) -> Response:
    url = resource_url(*look_up(graph, form.id))
    return show(edit(graph, Edit(form.id, form.term, tuple(form.lines.splitlines()))), url)


@routes.page("/resource/relations", Role.CURATOR)
def relations_page(query: PickQuery) -> str:
    tx, end = reading(), End.parse(query.via)
    graph, resource = look_up(query.graph, query.id)
    paging = Paging(after=query.after)
    others = related(tx, graph, resource, *end, paging.after, paging.limit + 1)
    present = page_of(others, paging, lambda other: other.id)
    types = ends_of(tx, graph, resource.type).get(end, [])
    candidates = [each for type_ in types for each in _candidates(graph, resource, query.q, type_)]
    return render_tab(
        "browse/edit_relations.html",
        graph,
        resource,
        end=end,
        types=types,
        present=rows_of(tx, graph, present.items),
        after=present.next,
        words=query.q,
        candidates=rows_of(tx, graph, [each for each in candidates if each not in others]),
    )


@routes.action("/resource/<graph>/relations", Role.CURATOR)
def submit_relation(graph: str, form: RelationForm) -> Response:
    (_, resource), (_, other) = look_up(graph, form.id), look_up(graph, form.other)
    end = End.parse(form.via)
    subject, object_ = ends_in_order(resource, end, other)
    change = unrelate if form.remove else relate
    outcome = change(graph, Relation(subject.visible_id, end.relation, object_.visible_id))
    return show(outcome, url_for(".relations_page", graph=graph, id=form.id, via=form.via))


@routes.page("/resource/duplicates", Role.CURATOR)
def duplicates_page(query: PickQuery) -> str:
    graph, resource = look_up(query.graph, query.id)
    words = query.q or _telling_words(resource)
    candidates = rows_of(reading(), graph, _candidates(graph, resource, words, resource.type))
    return render_tab("browse/duplicates.html", graph, resource, words=words, candidates=candidates)


@routes.page("/create", Role.CURATOR, nav=Nav(Group.CURATE, "New resource", 30, ("graph",)))
def creation_page(query: CreationQuery) -> str:
    graph, names = graph_or_first(reading(), query.graph)
    if graph is None:
        return render_template("browse/no_graph.html", heading="New resource")
    first = _ASKED_OF_DOCUMENTS if query.type == "document" else ("name", "alias")
    return render_template(
        "browse/create.html",
        graph=graph,
        graphs=names,
        type=query.type,
        kinds=kinds_of(query.type),
        first=first,
        further=[term for term in editable_terms(query.type) if term not in (*first, "kind")],
    )


def _creation_page_again(graph: str, form: CreationForm) -> str:
    return creation_page(CreationQuery(graph, form.type))


@routes.action("/create/<graph>", Role.CURATOR, again=_creation_page_again)
def submit_creation(graph: str, form: CreationForm) -> Response:
    typed = {term: request.form.get(f"term-{term}", "") for term in editable_terms(form.type)}
    statements = {term: text.splitlines() for term, text in typed.items() if text.strip()}
    made = create(graph, NewResource(form.type, statements, form.kind))
    endpoint = "browser.resources.page" if made.id else "browser.decisions.page"
    return show(made, url_for(endpoint, graph=graph, id=made.id))


def _candidates(graph: Graph, resource: Resource, words: str, type_: str) -> list[Resource]:
    found = search(reading(), graph, words, type_, _CANDIDATES) if words.strip() else []
    return [each for each in found if each.id != resource.id]


def _telling_words(resource: Resource) -> str:
    """Few enough that another spelling of the name is likely to have them too."""
    words = resource.name.split()
    if resource.kind == "person":
        return resource.name.partition(",")[0] if "," in resource.name else words[-1]
    return " ".join(sorted(words, key=len, reverse=True)[:2])
