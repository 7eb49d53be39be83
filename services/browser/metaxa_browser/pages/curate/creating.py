"""The page and API with which a curator creates a resource that no source has."""

from flask import render_template, request, url_for
from werkzeug.wrappers import Response

from metaxa_browser.curation.deciding import Outcome, decide, show
from metaxa_browser.networks.scope import graph_or_first
from metaxa_formats.model import ResourceType
from metaxa_graph.curation import curate
from metaxa_graph.curation.decisions import created_id
from metaxa_graph.curation.edits import editable_terms, kinds_of
from metaxa_graph.graphs import get_graph
from metaxa_graph.reading.records import resources_of_records
from metaxa_web import Group, Input, Nav, Role, Routes, reading

routes = Routes("creating", __name__)

_ASKED_OF_DOCUMENTS = ("title", "author", "published", "channel", "volume", "issue", "pages", "doi")


class CreationQuery(Input):
    graph: str = ""
    type: ResourceType = "document"


class NewResource(Input):
    """A resource to create. A document's statements need a `title`, and any other's a `name`."""

    type: ResourceType
    statements: dict[str, list[str]]
    kind: str = "unknown"


class CreationForm(Input):
    type: ResourceType
    kind: str = "unknown"


class Created(Outcome):
    """A new resource is matched like any record, so `id` may be that of an existing one."""

    id: str | None


@routes.api("POST", "/graphs/<graph>/decisions/create", Role.CURATOR, status=201)
def create(graph: str, body: NewResource) -> Created:
    """Create a document, an actor, a channel or a role."""
    chosen = get_graph(reading(), graph)
    outcome = decide(chosen, curate.create, body.type, body.statements, body.kind)
    made = resources_of_records(reading(), chosen, [created_id(outcome.decision)]).values()
    return Created(outcome.decision, outcome.applied, next((r.visible_id for r in made), None))


@routes.page("/create", Role.CURATOR, nav=Nav(Group.CURATE, "New resource", 30, ("graph",)))
def page(query: CreationQuery) -> str:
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


def _page_again(graph: str, form: CreationForm) -> str:
    return page(CreationQuery(graph, form.type))


@routes.action("/create/<graph>", Role.CURATOR, again=_page_again)
def submit(graph: str, form: CreationForm) -> Response:
    typed = {term: request.form.get(f"term-{term}", "") for term in editable_terms(form.type)}
    statements = {term: text.splitlines() for term, text in typed.items() if text.strip()}
    made = create(graph, NewResource(form.type, statements, form.kind))
    endpoint = "browser.resources.page" if made.id else "browser.decisions.page"
    return show(made, url_for(endpoint, graph=graph, id=made.id))
