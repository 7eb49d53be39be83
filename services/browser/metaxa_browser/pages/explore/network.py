"""The page that draws part of a graph as a network, and the API that gives it the picture."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Annotated

from flask import render_template, url_for
from msgspec import Meta

from metaxa_browser.meanings import layers
from metaxa_browser.meanings.layer import Layer
from metaxa_browser.networks import picture as pictures
from metaxa_browser.networks.derived import DERIVED
from metaxa_browser.networks.linking import Linking
from metaxa_browser.networks.maps.options import (
    MAIN_PATH,
    MAP_RELATIONS,
    MapKind,
    MapOptions,
    is_slice,
    map_kind,
)
from metaxa_browser.networks.opening import everything, opening
from metaxa_browser.networks.parts import NetworkError
from metaxa_browser.networks.picture import Picture
from metaxa_browser.networks.relation_names import ALL, checked_names, direct_names
from metaxa_browser.networks.scope import MapScope, graph_or_first, rows_of
from metaxa_core.db.transaction import Transaction
from metaxa_core.settings.web import PUBLIC_READING
from metaxa_graph.graphs import Graph, get_graph
from metaxa_graph.model import RELATIONS, TYPES, relation_named, size_names
from metaxa_graph.reading.resources import by_ids
from metaxa_web import Group, Nav, Role, Routes, database, reading
from metaxa_web.templating.navigation import url_if

routes = Routes("network", __name__)

_USUAL = ("cites", "author")
_USUAL_TOP = 100
_USUAL_LINKS = 300


class Drawing(MapScope):
    """What to draw. With no selection, that is the most cited documents and their neighbours.

    With an option of maps, such as `unit` or `top`, it is a map of the selected documents.
    """

    whole: bool = False
    """With no selection, draw as much of the graph as a picture can hold."""
    relation: tuple[str, ...] = ()
    min_weight: Annotated[int, Meta(ge=1)] = 1
    expand: tuple[str, ...] = ()
    """The ids of resources whose neighbours are to be added."""
    along: tuple[str, ...] = ()
    """The relations to expand along, if not all that are drawn."""
    meaning: str = ""
    meant: bool = False
    """Add the resources of the meaning network or, with no selection, draw those alone."""


class ViewQuery(Drawing):
    graph: str = ""
    drop_isolated: bool = True


@routes.api("GET", "/graphs/<graph>/network", Role.READER)
def picture(graph: str, query: Drawing) -> Picture:
    """Get a network or a map of up to 3,000 vertices, with degree, PageRank and community."""
    with database().snapshot() as tx:
        return _draw(tx, get_graph(tx, graph), query)


@routes.api("POST", "/graphs/<graph>/network", Role.READER, open_if=PUBLIC_READING)
def picture_of_many(graph: str, body: Drawing) -> Picture:
    """Get a network, as with GET, for more ids than a URL can hold."""
    return picture(graph, body)


@routes.page("/network", Role.READER, nav=Nav(Group.EXPLORE, "Network", 30, keep=("graph",)))
def page(query: ViewQuery) -> str:
    tx = reading()
    graph, graphs = graph_or_first(tx, query.graph)
    if graph is None or not any(graph.counts[each] for each in size_names()):
        return render_template("network/nothing.html", title="Network")
    # A resource's page sends one id, and wants to see all that it is related to.
    alone = len(query.id) == 1
    relations = query.relation or ((ALL,) if alone else _USUAL)
    named = by_ids(tx, graph, rows_of(tx, graph, query.id)[:1])
    lone_type = next(iter(named.values())).type if alone else ""
    # Around one resource, a derived relation that joins its type shows its own partners.
    around = {name: each.title for name, each in DERIVED.items() if each.member_type == lone_type}
    chosen = " ".join(relations)
    if kind := map_kind(relations, MapOptions(**query.map_options()), chosen not in around):
        chosen = _option_value(kind)
    else:
        checked_names(tx, graph, relations)
    if query.meaning:
        layers.id_of(tx, graph, query.meaning)
    direct = {
        " ".join(_USUAL): "Citations and authors",
        ALL: "All direct relations",
        **{name: relation_named(name).title for name in direct_names(tx, graph)},
    }
    if kind is None and chosen in around:
        chosen += ":around"
    elif kind is None:
        direct.setdefault(chosen, ", ".join(relations))
    scope = {**query.fields(), "whole": query.whole}
    kinds = [MapKind(name, unit) for name, each in MAP_RELATIONS.items() for unit in each.units]
    start = {
        "graph": graph.name,
        "scope": {name: value for name, value in scope.items() if value is not None},
        "expand": query.id if alone else query.expand,
        "meant": query.meant,
        "hide": query.hide,
        "looks": {
            "types": {name: {"shape": of.shape, "colour": of.colour} for name, of in TYPES.items()},
            "relations": {name: of.colour for name, of in RELATIONS.items()},
        },
        "picture": url_for(".picture", graph=graph.name),
        "meanings": url_for("browser.meanings.listing", graph=graph.name),
        "export": url_for("browser.exports.file", graph=graph.name, format="__FORMAT__"),
        "resource": url_if("browser.resources.page", graph=graph.name, id="__ID__"),
    }
    return render_template(
        "network/view.html",
        graph=graph,
        graphs=graphs,
        query=query,
        start=start,
        direct=direct,
        around=around,
        usual={"top": _USUAL_TOP, "max_links": _USUAL_LINKS},
        maps={_option_value(each): each for each in kinds},
        chosen=chosen,
        layers=layers.names(tx, graph),
    )


def _option_value(kind: MapKind) -> str:
    is_default = kind.unit == next(iter(MAP_RELATIONS[kind.relation].units))
    return kind.relation if is_default else ":".join(kind)


def _draw(tx: Transaction, graph: Graph, asked: Drawing) -> Picture:
    def linking(names: Sequence[str]) -> Linking:
        return Linking(tx, graph, checked_names(tx, graph, names), least=asked.min_weight)

    layer = Layer(tx, graph, asked.meaning) if asked.meaning else None
    options = MapOptions(**asked.map_options())
    if kind := map_kind(asked.relation, options, is_slice(asked.criteria)):
        return _draw_map(tx, graph, kind, options, asked, layer)
    drawn, notes = linking(asked.relation or _USUAL), list[str]()
    meant = layer.rows if layer else []
    if asked.selects:
        chosen = pictures.drawable(asked.rows(tx, graph), notes.append)
        rows = drawn.members(chosen) + sorted(set(chosen).intersection(meant))
    elif asked.whole:
        rows = everything(tx, graph, drawn, pictures.MOST_NODES + 1)
    else:
        rows = [] if asked.meant and meant else opening(tx, graph, drawn)
    if asked.expand:
        along = linking(asked.along) if asked.along else drawn
        rows = pictures.expanded(rows, rows_of(tx, graph, asked.expand), along, notes.append)
    return pictures.picture(
        tx,
        graph,
        [*meant, *rows] if asked.meant else rows,
        drawn,
        layer,
        notes,
        asked.drop_isolated,
    )


def _draw_map(
    tx: Transaction,
    graph: Graph,
    kind: MapKind,
    options: MapOptions,
    asked: Drawing,
    layer: Layer | None,
) -> Picture:
    # Imported here, so that the server starts without waiting for numpy.
    from metaxa_browser.networks.maps.building import LinkLimits, build_map

    most_nodes, most_links = pictures.MOST_NODES, pictures.MOST_LINKS
    bounded = replace(options, max_links=min(options.max_links or most_links, most_links))
    if kind.relation != MAIN_PATH:
        bounded = replace(bounded, top=min(options.top or most_nodes, most_nodes))
    rows = asked.rows(tx, graph) if asked.selects else None
    limits = LinkLimits(asked.min_weight, drop_isolated=asked.drop_isolated)
    notes: list[str] = []
    shown = build_map(tx, graph, kind, rows, bounded, limits, notes.append)
    if len(shown.vertices) > most_nodes:
        raise NetworkError(f"The paths have over {most_nodes:,} documents. Export them instead.")
    if bounded.top != options.top and shown.candidates == most_nodes:
        notes.append(f"Only the top {most_nodes:,} are drawn. An export has no limit.")
    if bounded.max_links != options.max_links and shown.weaker_links:
        notes.append(f"Only the {most_links:,} strongest links are drawn. An export has no limit.")
    return pictures.picture_of_map(tx, graph, kind, shown, layer, notes)
