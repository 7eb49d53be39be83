"""The pages and API for editing a resource's fields and relations, and finding its duplicates."""

from flask import url_for
from werkzeug.wrappers import Response

from metaxa_browser.curation.deciding import Outcome, decide, show
from metaxa_browser.display.entries import rows_of
from metaxa_browser.display.neighbourhood import ends_in_order
from metaxa_browser.pages.explore.resources import ResourceQuery, look_up, render_tab, resource_url
from metaxa_core.errors import NotFoundError
from metaxa_graph.curation import curate
from metaxa_graph.curation.edits import editable_terms, kinds_of
from metaxa_graph.graphs import Graph
from metaxa_graph.reading.merged import merged_records
from metaxa_graph.reading.relation_ends import End, ends_of
from metaxa_graph.reading.relations import related, relation_counts
from metaxa_graph.reading.resources import Resource, get_resource
from metaxa_graph.search import search
from metaxa_web import Input, Role, Routes, reading
from metaxa_web.paging import Paging, page_of

routes = Routes("editing", __name__)

_CANDIDATES = 10


class FieldQuery(ResourceQuery):
    term: str = ""


class PickQuery(ResourceQuery):
    """A resource, and the words with which to search for another to relate or merge it with."""

    via: str = ""
    q: str = ""
    after: int = 0


class Edit(Input):
    """The new values of one field of a resource. With no values, the field is emptied."""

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


@routes.api("POST", "/graphs/<graph>/decisions/edit", Role.CURATOR, status=201)
def edit(graph: str, body: Edit) -> Outcome:
    """Set one field of a resource, or its `kind`."""
    chosen, resource = look_up(graph, body.id)
    return decide(chosen, curate.edit, resource, body.term, body.values)


@routes.api("POST", "/graphs/<graph>/decisions/relate", Role.CURATOR, status=201)
def relate(graph: str, body: Relation) -> Outcome:
    """Add a relation. An actor or a channel is the subject, and its document the object."""
    chosen, subject = look_up(graph, body.subject)
    object_ = get_resource(reading(), chosen, body.object)
    return decide(chosen, curate.relate, subject, body.relation, object_)


@routes.api("POST", "/graphs/<graph>/decisions/unrelate", Role.CURATOR, status=201)
def unrelate(graph: str, body: Relation) -> Outcome:
    """Remove a relation, whichever sources state it."""
    chosen, subject = look_up(graph, body.subject)
    object_ = get_resource(reading(), chosen, body.object)
    return decide(chosen, curate.unrelate, subject, body.relation, object_)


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
    words = query.q or _distinctive_words(resource)
    candidates = rows_of(reading(), graph, _candidates(graph, resource, words, resource.type))
    return render_tab("browse/duplicates.html", graph, resource, words=words, candidates=candidates)


def _candidates(graph: Graph, resource: Resource, words: str, type_: str) -> list[Resource]:
    found = search(reading(), graph, words, type_, _CANDIDATES) if words.strip() else []
    return [each for each in found if each.id != resource.id]


def _distinctive_words(resource: Resource) -> str:
    """Return a few words of a name, which other spellings of it are likely to have too."""
    words = resource.name.split()
    if resource.kind == "person":
        return resource.name.partition(",")[0] if "," in resource.name else words[-1]
    return " ".join(sorted(words, key=len, reverse=True)[:2])
