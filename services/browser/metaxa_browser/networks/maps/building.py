"""Builds a map: its vertices, links, communities and places."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import compress
from typing import NamedTuple

import numpy as np
import sqlalchemy as sa

from metaxa_browser.networks.communities import by_falling_size, communities
from metaxa_browser.networks.derived import DERIVED
from metaxa_browser.networks.maps import layout
from metaxa_browser.networks.maps.main_paths import main_paths
from metaxa_browser.networks.maps.model import Links, Vertex
from metaxa_browser.networks.maps.occurrences import Finder
from metaxa_browser.networks.maps.options import MAIN_PATH, MapKind, MapOptions
from metaxa_browser.networks.maps.weights import shared_bonds, strongest
from metaxa_browser.networks.parts import Link, NetworkError, Say
from metaxa_core.db.transaction import Transaction
from metaxa_graph.graphs import Graph
from metaxa_graph.reading.resources import Resource, by_ids, select_by_row
from metaxa_graph.tables import resources

_KEYWORD_CAP = 500


class LinkLimits(NamedTuple):
    """The options that a map shares with plain networks."""

    min_weight: int = 1
    """The least number of bonds that a link needs, however they are counted."""
    cap: int | None = None
    placeholders: bool | None = None
    drop_isolated: bool = False


class Map:
    """The vertices and links that are shown or exported.

    Communities and places come from all links and vertices, before `max_links` and `hide` take
    some out, so those options move nothing.
    """

    def __init__(
        self,
        kind: MapKind | None,
        vertices: list[Vertex],
        links: Links,
        options: MapOptions,
        drop_isolated: bool = False,
    ) -> None:
        self.kind = kind
        self.candidates = len(vertices)
        """How many vertices were chosen, before isolated and hidden ones were taken out."""
        if drop_isolated:
            is_linked = links.strengths(len(vertices)) > 0
            vertices, links = list(compress(vertices, is_linked)), links.among(is_linked)
        self._size, self._all_links, self._resolution = len(vertices), links, options.resolution
        self._counts = [each.occurrences for each in vertices]
        hidden = set(options.hide)
        self._is_shown = np.array([v.resource.visible_id not in hidden for v in vertices], bool)
        self.vertices = list(compress(vertices, self._is_shown))
        kept = strongest(links, self._size, options.max_links or len(links))
        self.links = kept.among(self._is_shown)
        self.weaker_links = len(links) - len(kept)
        """How many links `max_links` has left out."""

    @property
    def directed(self) -> bool:
        return self.kind is not None and self.kind.relation == MAIN_PATH

    @cached_property
    def communities(self) -> list[int]:
        """Each vertex's community, numbered from 0 by falling size."""
        return list(compress(self._communities, self._is_shown))

    @cached_property
    def places(self) -> list[tuple[float, float]] | None:
        """Each vertex's x and y, or None if there are too many vertices to place."""
        if self._size > layout.MOST_PLACED:
            return None
        if self.directed:
            places = layout.in_generations(self._size, self._all_links)
        else:
            groups = np.array(self._communities, np.int64)
            places = layout.by_similarity(self._size, self._similarities, groups)
        return [(x, y) for x, y in places[self._is_shown].round(3).tolist()]

    @cached_property
    def _similarities(self) -> Links:
        return self._all_links.by_association(self._size)

    @cached_property
    def _communities(self) -> list[int]:
        groups = communities(self._size, self._similarities, self._resolution)
        return by_falling_size(_without_loners(groups, self._all_links), self._counts)


def build_map(
    tx: Transaction,
    graph: Graph,
    kind: MapKind,
    selected: Iterable[int] | None,
    options: MapOptions,
    limits: LinkLimits,
    say: Say,
) -> Map:
    """Return a map of the collected documents among the selected rows, or of the whole graph."""
    documents = None if selected is None else _collected(tx, graph, list(selected), say)
    is_paths = kind.relation == MAIN_PATH
    placeholders = not is_paths if limits.placeholders is None else limits.placeholders
    finder = Finder(tx, graph, documents, options, placeholders)
    if is_paths:
        if options.counting != "full":
            raise NetworkError("Main paths are weighted by search path count, never in fractions.")
        vertices, links = _paths(tx, graph, finder, options.key_routes, say)
        links = links.only(links.weights >= (limits.min_weight if limits.min_weight > 1 else 0))
    else:
        found = finder.occurrences(kind)
        cap = limits.cap or (
            DERIVED[kind.relation].cap if kind.relation in DERIVED else _KEYWORD_CAP
        )
        if crowded := len(np.unique(found.bonds[found.extents > cap])):
            say(f"{kind.title} leaves out {_crowded(kind, crowded, cap)}.")
        fractional = options.counting == "fractional"
        vertices = found.vertices
        links = shared_bonds(found, found.extents <= cap, fractional, limits.min_weight)
    if unknown := sorted(set(options.hide) - {each.resource.visible_id for each in vertices}):
        say(f"Ids to hide that are not in this map: {len(unknown):,}, such as {unknown[0][:80]!r}.")
    return Map(kind, vertices, links, options, limits.drop_isolated or is_paths)


def map_of_network(vertices: Sequence[Resource], links: Iterable[Link]) -> Map:
    """Return a plain network as a map, with one undirected link for all between two resources.

    Loops are left out, and a negative weight of a meaning network counts by its size.
    """
    places = {each.id: place for place, each in enumerate(vertices)}
    sums: dict[tuple[int, ...], float] = {}
    for subject, _, object_, weight in links:
        if subject != object_ and weight:
            pair = tuple(sorted((places[subject], places[object_])))
            sums[pair] = sums.get(pair, 0) + abs(weight)
    ends = np.array([*sums], np.int64).reshape(-1, 2)
    summed = Links(ends[:, 0], ends[:, 1], np.array([*sums.values()], np.float64))
    return Map(None, [*map(_counted_by_citations, vertices)], summed, MapOptions())


def _without_loners(groups: list[int], links: Links) -> list[int]:
    """Move each vertex that is alone in its community to the one that it is linked to most.

    By association strength, a hub is close to no community, and would be one by itself.
    """
    moved = np.array(groups, np.int64)
    is_linked = links.strengths(len(groups)) > 0
    for vertex in np.flatnonzero((np.bincount(moved)[moved] == 1) & is_linked):
        own = links.only((links.sources == vertex) | (links.targets == vertex))
        if np.count_nonzero(moved == moved[vertex]) == 1:
            partners = own.sources + own.targets - vertex
            moved[vertex] = np.bincount(moved[partners], own.weights).argmax()
    return [int(group) for group in moved]


def _counted_by_citations(resource: Resource) -> Vertex:
    return Vertex(resource, resource.citations, resource.year or None)


def _collected(tx: Transaction, graph: Graph, rows: list[int], say: Say) -> list[int]:
    query = select_by_row(graph).with_only_columns(resources.c.id)
    query = query.where(resources.c.type == "document", sa.not_(resources.c.placeholder))
    documents = sorted(row for (row,) in tx.select_in(query, resources.c.id, rows))
    if rows and not documents:
        say("A map is made from collected documents, and the selection has none.")
    return documents


def _paths(
    tx: Transaction, graph: Graph, finder: Finder, key_routes: int, say: Say
) -> tuple[list[Vertex], Links]:
    citing, cited = finder.citation_network()
    rows = np.union1d(citing, cited)
    query = sa.select(*resources.c["year", "visible_id", "id"])
    by_age = [row for *_, row in sorted(tx.select_in(query, resources.c.id, rows.tolist()))]
    oldest_first = np.array(by_age, np.int64)
    age_of = np.argsort(oldest_first)
    ends = (age_of[np.searchsorted(rows, each)].tolist() for each in (citing, cited))
    paths = main_paths(len(rows), list(zip(*ends, strict=True)), key_routes, say)
    citing, cited = oldest_first[paths.sources], oldest_first[paths.targets]
    rows = np.union1d(citing, cited)
    found = by_ids(tx, graph, rows.tolist())
    links = Links(np.searchsorted(rows, citing), np.searchsorted(rows, cited), paths.weights)
    return [_counted_by_citations(found[row]) for row in rows.tolist()], links


def _crowded(kind: MapKind, count: int, cap: int) -> str:
    documents = "1 document" if count == 1 else f"{count:,} documents"
    if kind.relation in ("cocitation", "coupling"):
        return f"{documents} {DERIVED[kind.relation].crowded.format(cap)}"
    return f"{documents} with more than {cap:,} {kind.plural}"
