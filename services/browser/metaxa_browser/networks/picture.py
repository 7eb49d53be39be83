"""A network small enough to draw, with all that the view needs to know of it."""

import heapq
from collections.abc import Sequence
from typing import TYPE_CHECKING

from msgspec import Struct

from metaxa_browser.meanings.layer import Layer
from metaxa_browser.networks.communities import communities
from metaxa_browser.networks.derived import DERIVED
from metaxa_browser.networks.labels import LONGEST_NAME, short_labels
from metaxa_browser.networks.linking import Linking
from metaxa_browser.networks.maps.options import MapKind
from metaxa_browser.networks.measures import Edge, degrees, pageranks
from metaxa_browser.networks.parts import Link, Rows, Say
from metaxa_core.db.transaction import Transaction
from metaxa_graph.graphs import Graph
from metaxa_graph.reading.resources import Resource, by_ids

if TYPE_CHECKING:
    from metaxa_browser.networks.maps.building import Map

MOST_NODES = 3000
MOST_LINKS = 15_000
EXPANSION = 100
"""How many neighbours one expansion brings in."""


class PictureNode(Struct):
    """A vertex. `degree` and `pagerank` are measured on the picture's own links."""

    id: str
    type: str
    name: str
    label: str
    year: int | None
    placeholder: bool
    citations: int
    degree: int
    pagerank: float
    community: int
    weights: dict[str, float]
    mean_year: float | None = None
    count: int | None = None
    """In a map, its number of documents or citations."""
    x: float | None = None
    y: float | None = None
    is_resource: bool = True
    """A cited author or channel is none, and so has no page."""


class PictureLink(Struct):
    """A link whose `source` and `target` are places in the list of nodes, from 0."""

    source: int
    target: int
    relation: str
    weight: float
    directed: bool


class MapFacts(Struct):
    """What a map shows, in words for its caption."""

    title: str
    unit: str
    plural: str
    counted: str
    """What a node's `count` counts: `documents` or `citations`."""
    weaker_links: int
    """How many links `max_links` has left out."""


class Picture(Struct):
    """A network or a map to draw."""

    nodes: list[PictureNode]
    links: list[PictureLink]
    meaning_links: list[PictureLink]
    meant_elsewhere: int
    """How many resources of the meaning network are not in the picture."""
    notes: list[str]
    map: MapFacts | None = None


def expanded(rows: list[int], around: Sequence[int], along: Linking, say: Say) -> list[int]:
    """Return the rows, followed by the strongest new neighbours of those in `around`."""
    near = along.neighbours(around)
    new = sorted(near.keys() - set(rows), key=lambda row: (-near[row], row))
    if not new:
        say("There are no further neighbours along these relations.")
    elif len(new) > EXPANSION:
        say(f"Added {EXPANSION} of {len(new):,} neighbours. Expand again for more.")
    return [*rows, *new[:EXPANSION]]


def drawable(rows: Sequence[int], say: Say) -> list[int]:
    """Return the distinct rows that a picture can hold, and say if there are more."""
    distinct = list(dict.fromkeys(rows))
    if len(distinct) > MOST_NODES:
        say(f"Only the first {MOST_NODES:,} resources are drawn. An export has no limit.")
    return distinct[:MOST_NODES]


def picture(
    tx: Transaction,
    graph: Graph,
    rows: Sequence[int],
    linking: Linking,
    layer: Layer | None,
    notes: list[str],
    drop_isolated: bool = False,
) -> Picture:
    """Return the picture of a plain network. What has to be left out is added to the notes."""
    # In the order of their rows, so that the same resources always get the same communities.
    shown = sorted(by_ids(tx, graph, drawable(rows, notes.append)).values())
    links = _strongest(linking, Rows(each.id for each in shown), notes.append)
    linking.report(notes.append)
    if drop_isolated:
        linked = {end for link in links for end in (link.subject, link.object)}
        linked.update(layer.rows if layer else ())
        shown = [each for each in shown if each.id in linked]
    places = {each.id: place for place, each in enumerate(shown)}
    edges = [
        Edge(places[one], places[other], name, weight, name not in DERIVED)
        for one, name, other, weight in links
    ]
    groups = communities(len(shown), ((edge.source, edge.target, edge.weight) for edge in edges))
    return _measured(tx, graph, shown, edges, groups, layer, notes)


def picture_of_map(
    tx: Transaction,
    graph: Graph,
    kind: MapKind,
    shown: "Map",
    layer: Layer | None,
    notes: list[str],
) -> Picture:
    """Return the picture of a map, with its counts, mean years and places."""
    edges = [Edge(one, other, kind.relation, w, shown.directed) for one, other, w in shown.links]
    resources = [each.resource for each in shown.vertices]
    drawn = _measured(tx, graph, resources, edges, shown.communities, layer, notes)
    for place, (node, vertex) in enumerate(zip(drawn.nodes, shown.vertices, strict=True)):
        node.count, node.mean_year = vertex.occurrences, vertex.mean_year
        node.is_resource = vertex.resource.id > 0
        if shown.places:
            node.x, node.y = shown.places[place]
    drawn.map = MapFacts(kind.title, kind.unit, kind.plural, kind.counted, shown.weaker_links)
    return drawn


def _measured(
    tx: Transaction,
    graph: Graph,
    shown: list[Resource],
    edges: list[Edge],
    groups: list[int],
    layer: Layer | None,
    notes: list[str],
) -> Picture:
    weights = layer.weights if layer else {}
    measures = (degrees(len(shown), edges), pageranks(len(shown), edges), groups)
    nodes = [
        PictureNode(
            id=each.visible_id,
            type=each.type,
            name=each.name[:LONGEST_NAME],
            label=label,
            year=each.year or None,
            placeholder=each.placeholder,
            citations=each.citations,
            degree=degree,
            pagerank=pagerank,
            community=community,
            weights=weights.get(each.id, {}),
            mean_year=each.year or None,
        )
        for each, label, degree, pagerank, community in zip(
            shown, short_labels(tx, graph, shown), *measures, strict=True
        )
    ]
    places = {each.id: place for place, each in enumerate(shown)}
    meant = [
        PictureLink(places[one], places[other], name, weight, True)
        for one, name, other, weight in (layer.links if layer else ())
        if one in places and other in places
    ]
    elsewhere = sum(row not in places for row in layer.rows) if layer else 0
    links = [PictureLink(*edge) for edge in edges]
    return Picture(nodes, links, meant, elsewhere, list(dict.fromkeys(notes)))


def _strongest(linking: Linking, rows: Rows, say: Say) -> list[Link]:
    links = heapq.nlargest(MOST_LINKS + 1, linking.links(rows), key=lambda link: link.weight)
    if len(links) > MOST_LINKS:
        say(f"Only the {MOST_LINKS:,} strongest links are drawn. An export has no limit.")
    return sorted(links[:MOST_LINKS])
