"""The pages and API of meaning networks, which are users' own weights and links over a graph."""

from collections.abc import Callable
from typing import Literal, TypeVar

from flask import render_template, request, url_for
from msgspec import Struct
from werkzeug.wrappers import Response

from metaxa_browser.meanings import layers, loading
from metaxa_browser.meanings.layer import Layer, meaning_of
from metaxa_browser.meanings.loading import Loaded
from metaxa_browser.networks.scope import graph_or_first
from metaxa_core.db.transaction import Transaction
from metaxa_graph.graphs import MAIN, Graph, get_graph
from metaxa_graph.reading.resources import Resource, find_resources, get_resource
from metaxa_web import (
    ConflictError,
    Group,
    Input,
    Nav,
    Role,
    Routes,
    database,
    done,
    reading,
    uploaded,
)
from metaxa_web.pages.login import own_url

T = TypeVar("T")

routes = Routes("meanings", __name__)

_PAGE = 100


class MeaningNetwork(Struct):
    name: str
    weights: int
    links: int


class NewMeaningNetwork(Input):
    name: str


class MeaningKey(Input):
    """Names a weight on the subject or, with an object, a link. Both are given as visible ids."""

    subject: str
    name: str
    object: str | None = None


class WeightedMeaning(MeaningKey, kw_only=True):
    weight: float


class LoadChoices(Input):
    missing: Literal["bring", "drop"] = "bring"
    """Whether meanings whose resources are outside the view are loaded or dropped."""
    view: str = ""
    """The ids of the resources in the view, one to a line."""


class NamedLoad(Input):
    name: str = ""


class MeaningQuery(Input):
    """`id` and `to` fill in the form, and `next` is the list to go back to."""

    graph: str = ""
    id: str = ""
    to: str = ""
    next: str = ""
    after: int = 0


@routes.api("GET", "/graphs/<graph>/meanings", Role.READER)
def listing(graph: str) -> list[MeaningNetwork]:
    """List a graph's meaning networks."""
    tx = reading()
    return [MeaningNetwork(*each) for each in layers.summaries(tx, get_graph(tx, graph))]


@routes.api("POST", "/graphs/<graph>/meanings", Role.CURATOR, status=201)
def create(graph: str, body: NewMeaningNetwork) -> NewMeaningNetwork:
    """Make a meaning network, unless it exists."""
    return NewMeaningNetwork(_write(graph, lambda tx, of: layers.create(tx, of, body.name)))


@routes.api("GET", "/graphs/<graph>/meanings/<name>", Role.READER)
def contents(graph: str, name: str) -> list[WeightedMeaning]:
    """List a meaning network's weights and links. The exports save it, with `meaning`."""
    layer = Layer(reading(), get_graph(reading(), graph), name)
    return [WeightedMeaning(**each.as_json()) for each in layer.meanings]


@routes.api("DELETE", "/graphs/<graph>/meanings/<name>", Role.CURATOR)
def delete(graph: str, name: str) -> None:
    """Delete a meaning network."""
    _write(graph, lambda tx, of: layers.delete(tx, of, name))


@routes.api("POST", "/graphs/<graph>/meanings/<name>/set", Role.CURATOR)
def set_meaning(graph: str, name: str, body: WeightedMeaning) -> None:
    """Set a weight on a resource, or a weighted link."""

    def change(tx: Transaction, of: Graph) -> None:
        meaning = meaning_of(tx, of, body.subject, body.name, body.object, body.weight)
        Layer(tx, of, name).set([meaning])

    _write(graph, change)


@routes.api("POST", "/graphs/<graph>/meanings/<name>/unset", Role.CURATOR)
def unset_meaning(graph: str, name: str, body: MeaningKey) -> None:
    """Remove a weight or a link."""

    def change(tx: Transaction, of: Graph) -> None:
        Layer(tx, of, name).remove(meaning_of(tx, of, body.subject, body.name, body.object))

    _write(graph, change)


@routes.api("POST", "/graphs/<graph>/meanings/<name>/load", Role.CURATOR, upload=True)
def load(graph: str, name: str, form: LoadChoices) -> Loaded:
    """Add what is new in a Pajek file. The meaning network is made if need be."""
    stated = loading.read(uploaded().read(loading.MOST_BYTES + 1))

    def change(tx: Transaction, of: Graph) -> Loaded:
        view = {each.id for each in find_resources(tx, of, form.view.splitlines()).values()}
        return loading.load(tx, of, name, stated, view if form.missing == "drop" else None)

    return _write(graph, change)


@routes.page(
    "/meanings", Role.READER, nav=Nav(Group.EXPLORE, "Meaning networks", 40, keep=("graph",))
)
def index(query: MeaningQuery) -> str:
    graph, graphs = graph_or_first(reading(), query.graph)
    if graph is None:
        return render_template("network/nothing.html", title="Meaning networks")
    return render_template(
        "network/meanings.html", graph=graph, graphs=graphs, networks=listing(graph.name)
    )


@routes.page("/meanings/<name>", Role.READER)
def page(name: str, query: MeaningQuery) -> str:
    tx = reading()
    graph = get_graph(tx, query.graph or MAIN)
    layer = Layer(tx, graph, name)
    resource = get_resource(tx, graph, query.id) if query.id else None
    listed, start = layer.of(resource) if resource else layer.meanings, max(query.after, 0)
    return render_template(
        "network/meaning.html",
        graph=graph,
        layer=layer,
        query=query,
        resource=resource,
        shown=listed[start : start + _PAGE],
        after=start + _PAGE if start + _PAGE < len(listed) else None,
        names=sorted({each.name for each in layer.meanings}),
        back=own_url(query.next) if query.next else "",
    )


@routes.action("/meanings", Role.CURATOR, again=index)
def add(query: MeaningQuery, form: NewMeaningNetwork) -> Response:
    name = layers.checked_name(form.name, "meaning network")
    if name in meaning_names(get_graph(reading(), query.graph or MAIN)):
        raise ConflictError(f"A meaning network is called {name} already. Choose another name.")
    made = create(query.graph, form)
    return done(f"{made.name} is ready for weights and links.", _url_of(made.name, query))


@routes.action("/meanings-from-file", Role.CURATOR, again=index, upload=True)
def add_from_file(query: MeaningQuery, form: NamedLoad) -> Response:
    stem = (uploaded().filename or "").rsplit(".", 1)[0][: layers.LONGEST_NAME]
    name = layers.checked_name(form.name.strip() or stem, "meaning network")
    return done(load(query.graph, name, LoadChoices()).summary, _url_of(name, query))


@routes.action("/meanings/<name>/set", Role.CURATOR, again=page)
def put(name: str, query: MeaningQuery, form: WeightedMeaning) -> Response:
    tx, graph = reading(), get_graph(reading(), query.graph or MAIN)
    before = Layer(tx, graph, name).weight_of(
        meaning_of(tx, graph, form.subject, form.name, form.object)
    )
    set_meaning(query.graph, name, form)
    replaced = "" if before in (None, form.weight) else f" It was {before:g}."
    return done(f"Set {form.name} to {form.weight:g}.{replaced}", _url_of(name, query))


@routes.action("/meanings/<name>/unset", Role.CURATOR, again=page)
def take(name: str, query: MeaningQuery, form: MeaningKey) -> Response:
    unset_meaning(query.graph, name, form)
    return done(f"Removed {form.name}.", _url_of(name, query))


@routes.action("/meanings/<name>/delete", Role.CURATOR)
def discard(name: str, query: MeaningQuery) -> Response:
    delete(query.graph, name)
    return done(f"Deleted {name}.", url_for(".index", graph=query.graph))


@routes.panel("resource", Role.READER)
def resource_panel(graph: Graph, resource: Resource) -> str:
    names = layers.names(reading(), graph)
    found = {name: Layer(reading(), graph, name).of(resource) for name in names}
    return render_template("network/panel.html", graph=graph, resource=resource, layers=found)


@routes.app_template_global()
def meaning_layer(graph: Graph) -> Layer | None:
    """Return the meaning network that the page's `meaning` parameter names, if it exists."""
    name = request.args.get("meaning", "")
    return Layer(reading(), graph, name) if name and name in meaning_names(graph) else None


@routes.app_template_global()
def meaning_names(graph: Graph) -> list[str]:
    return layers.names(reading(), graph)


def _write(graph: str, work: Callable[[Transaction, Graph], T]) -> T:
    return database().run(lambda tx: work(tx, get_graph(tx, graph or MAIN)))


def _url_of(name: str, place: MeaningQuery) -> str:
    if place.next:
        return own_url(place.next)
    return url_for(".page", name=name, graph=place.graph, id=place.id or None)
