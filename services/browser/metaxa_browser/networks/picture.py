"""A network small enough to draw, with all that the view needs to know of it."""

import heapq
import re
from collections.abc import Sequence

from msgspec import Struct

from metaxa_browser.meanings.layer import Layer
from metaxa_browser.networks.communities import communities
from metaxa_browser.networks.derived import DERIVED
from metaxa_browser.networks.linking import Linking
from metaxa_browser.networks.measures import Edge, degrees, pageranks
from metaxa_browser.networks.parts import Link, Rows, Say
from metaxa_core.db.transaction import Transaction
from metaxa_formats.model import Record
from metaxa_graph.graphs import Graph
from metaxa_graph.reading.merged import merged_records
from metaxa_graph.reading.resources import Resource, by_ids

MOST_NODES = 3000
MOST_LINKS = 15_000
EXPANSION = 100
"""How many neighbours one expansion brings in."""
_LONGEST_NAME = 300
_LEADING_NAME = re.compile(r"([^\W\d][\w'’ -]{1,30}), [^\W\d]\.")


class PictureNode(Struct):
    """`degree`, `pagerank` and `community` are measured on the picture's own links."""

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


class PictureLink(Struct):
    """`source` and `target` are places in the list of nodes, from 0."""

    source: int
    target: int
    relation: str
    weight: float
    directed: bool


class Picture(Struct):
    nodes: list[PictureNode]
    links: list[PictureLink]
    meaning_links: list[PictureLink]
    meant_elsewhere: int
    """How many resources of the meaning network are not in the picture."""
    notes: list[str]


def expanded(rows: list[int], around: Sequence[int], along: Linking, say: Say) -> list[int]:
    """The rows, and then the strongest neighbours that are not among them."""
    near = along.neighbours(around)
    new = sorted(near.keys() - set(rows), key=lambda row: (-near[row], row))
    if not new:
        say("There are no further neighbours along these relations.")
    elif len(new) > EXPANSION:
        say(f"Added {EXPANSION} of {len(new):,} neighbours. Expand again for more.")
    return [*rows, *new[:EXPANSION]]


def drawable(rows: Sequence[int], say: Say) -> list[int]:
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
) -> Picture:
    """What has to be left out is added to the notes."""
    # In the order of their rows, so that the same resources always get the same communities.
    shown = sorted(by_ids(tx, graph, drawable(rows, notes.append)).values())
    places = {each.id: place for place, each in enumerate(shown)}
    edges = [
        Edge(places[one], places[other], name, weight, name not in DERIVED)
        for one, name, other, weight in _strongest(linking, Rows(places), notes.append)
    ]
    linking.report(notes.append)
    documents = [each for each in shown if each.type == "document" and not each.placeholder]
    records = merged_records(tx, graph, documents)
    measured = (measure(len(shown), edges) for measure in (degrees, pageranks, communities))
    weights = layer.weights if layer else {}
    nodes = [
        _node(each, records.get(each.id), weights.get(each.id, {}), *measures)
        for each, *measures in zip(shown, *measured, strict=True)
    ]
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


def _node(
    resource: Resource,
    record: Record | None,
    weights: dict[str, float],
    degree: int,
    pagerank: float,
    community: int,
) -> PictureNode:
    name = resource.name[:_LONGEST_NAME]
    author = _first_author(resource, record)
    return PictureNode(
        id=resource.visible_id,
        type=resource.type,
        name=name,
        label=f"{author} {resource.year or ''}".strip() if author else name,
        year=resource.year or None,
        placeholder=resource.placeholder,
        citations=resource.citations,
        degree=degree,
        pagerank=pagerank,
        community=community,
        weights=weights,
    )


def _first_author(resource: Resource, record: Record | None) -> str:
    """The family name, where it can be told."""
    if resource.placeholder:
        leading = _LEADING_NAME.match(resource.name)
        return leading[1] if leading and resource.year else ""
    if record is None or not (authors := record.statements.get("author")):
        return ""
    parts = record.names.get("author")
    return (parts[0].family if parts else "") or authors[0]
