"""Places a map's vertices in the plane. The same map always gets the same places.

Places are in units of the least distance between two vertices, with y growing downwards.
"""

import math
from itertools import product

import numpy as np
import rustworkx
from threadpoolctl import threadpool_limits

from metaxa_browser.networks.maps.model import Integers, Links, Reals

MOST_PLACED = 1000
"""The layout compares every two vertices, so larger maps get no places."""
_ASPECT = 1.7
"""The width of a map over its height."""
_ROUNDS = 120
_SPREADING_ROUNDS = 30
_AREA_PER_VERTEX = 4.5
_GAP = 2
"""The least distance between two parts that no link joins."""
_OWN_COMMUNITY = 3
"""Links within a community pull so many times as hard, which keeps its members together."""
_GOLDEN_ANGLE = math.pi * (3 - math.sqrt(5))


def by_similarity(size: int, similarities: Links, communities: Integers) -> Reals:
    """Return places that are the closer the more similar two vertices are.

    Each connected part is laid out alone, and the smaller parts are set around the largest.
    """
    sources, targets = similarities.sources, similarities.targets
    pulls = np.zeros((size, size))
    together = communities[sources] == communities[targets]
    np.add.at(
        pulls, (sources, targets), similarities.weights * np.where(together, _OWN_COMMUNITY, 1)
    )
    pulls += pulls.T
    places, taken = np.zeros((size, 2)), np.zeros((0, 2))
    # On a busy machine, the threads of linear algebra wait for each other longer than they work.
    with threadpool_limits(1, "blas"):
        for part in _connected_parts(size, similarities):
            shape = _spread(_least_energy(pulls[np.ix_(part, part)]))
            places[part] = shape + _free_spot(taken, shape)
            taken = np.concatenate((taken, places[part]))
    return places


def in_generations(size: int, citations: Links) -> Reals:
    """Return places in columns from left to right, each document to the right of what it cites."""
    network: rustworkx.PyDiGraph[int, None] = rustworkx.PyDiGraph()
    network.add_nodes_from(range(size))
    network.add_edges_from_no_data([(cited, citing) for citing, cited, _ in citations])
    column_of = np.zeros(size, np.int64)
    generations = rustworkx.topological_generations(network)
    for number, generation in enumerate(generations):
        column_of[generation] = number
    for origin in generations[0] if generations else ():
        # A document that cites nothing here moves up to the first one that cites it.
        column_of[origin] = min(column_of[list(network.successor_indices(origin))], default=1) - 1
    columns = [np.flatnonzero(column_of == number).tolist() for number in range(len(generations))]
    heights = np.zeros(size)
    for column in [*columns, *columns[::-1]] * 3:
        # Ordering a column by its neighbours' mean height lets few arcs cross.
        wanted = [heights[list(network.neighbors_undirected(each))].sum() for each in column]
        degrees = [network.in_degree(each) + network.out_degree(each) or 1 for each in column]
        order = np.argsort(np.divide(wanted, degrees), kind="stable")
        heights[np.take(column, order)] = np.arange(len(column)) - (len(column) - 1) / 2
    # Alternate columns are shifted, so that an arc which skips a column passes beside its vertex.
    heights += np.array([0.0, 0.35, -0.35])[column_of % 3]
    width = max(len(columns) - 1, 1)
    step = max(_ASPECT * (np.ptp(heights) if size else 0) / width, 1)
    return np.column_stack((column_of * step, heights)) * 2


def _connected_parts(size: int, links: Links) -> list[list[int]]:
    network: rustworkx.PyGraph[int, None] = rustworkx.PyGraph()
    network.add_nodes_from(range(size))
    network.add_edges_from_no_data(
        list(zip(links.sources.tolist(), links.targets.tolist(), strict=True))
    )
    parts = map(sorted, rustworkx.connected_components(network))
    return sorted(parts, key=lambda part: (-len(part), part))


def _sunflower(size: int) -> Reals:
    """Return points that fill a disc evenly from its middle, about one unit apart."""
    turns = np.arange(size)
    directions = np.column_stack((np.cos(turns * _GOLDEN_ANGLE), np.sin(turns * _GOLDEN_ANGLE)))
    points: Reals = directions * 0.6 * np.sqrt(turns)[:, None]
    return points


def _distances(places: Reals) -> Reals:
    squares = (places**2).sum(axis=1)
    distances: Reals = np.sqrt(
        np.maximum(squares[:, None] + squares - 2 * places @ places.T, 1e-12)
    )
    np.fill_diagonal(distances, np.inf)
    return distances


def _pushes(places: Reals, strengths: Reals) -> Reals:
    """Return for each vertex the weighted sum of its offsets from all others."""
    pushes: Reals = strengths.sum(axis=1)[:, None] * places - strengths @ places
    return pushes


def _least_energy(pulls: Reals) -> Reals:
    """Return the VOS layout (van Eck and others, 2010) of a connected network, by majorization.

    It minimizes the sum of pull × distance² over all pairs, less the sum of the distances.
    """
    size = len(pulls)
    if size <= 2:
        return np.column_stack((np.arange(size), np.arange(size) * 0.6))
    values, vectors = np.linalg.eigh(np.diag(pulls.sum(axis=1)) - pulls)
    values = np.maximum(values[1:], values[-1] * 1e-12)
    inverse = (vectors[:, 1:] / values) @ vectors[:, 1:].T
    # The sunflower parts vertices that have the same links, which would start on one spot.
    places: Reals = vectors[:, 1:3] + _sunflower(size) * 0.1 / size
    for _ in range(_ROUNDS):
        places = inverse @ _pushes(places, 1 / _distances(places))
        places /= np.abs(places).max()
    return places


def _spread(places: Reals) -> Reals:
    """Turn a layout to lie flat, draw in its outliers, and push apart vertices that overlap."""
    size = len(places)
    places = places - places.mean(axis=0)
    if size <= 2:
        return np.asarray(places * 1.4, np.float64)
    places = places @ np.linalg.svd(places, full_matrices=False)[2].T
    places *= np.where(places[0] < 0, -1, 1)
    # Each axis is blended with its ranks, or a few remote vertices would leave the rest no room.
    ranks = np.argsort(np.argsort(places, axis=0, kind="stable"), axis=0) / (size - 1) - 0.5
    places = 0.35 * places / np.maximum(np.ptp(places, axis=0), 1e-9) + 0.65 * ranks
    places *= np.sqrt(_AREA_PER_VERTEX * (size - 1) * np.array([_ASPECT, 1 / _ASPECT]))
    for _ in range(_SPREADING_ROUNDS):
        overlaps = np.maximum(1.35 / np.maximum(_distances(places), 0.01) - 1, 0)
        places += 0.3 * _pushes(places, overlaps)
    return np.asarray(places, np.float64)


def _free_spot(taken: Reals, shape: Reals) -> Reals:
    """Return the offset nearest the middle at which a shape keeps clear of the places taken."""
    if not len(taken):
        return np.zeros(2)
    stretch = np.array([_ASPECT, 1 / _ASPECT]) ** 0.5
    radius = np.hypot(*shape.T).max()
    reach = np.hypot(*(taken / stretch).T).max() + 2 * radius + 4 * _GAP
    spots = _sunflower(int(reach**2 * 0.8)) * 2 * stretch
    # A grid of unit cells, in which those near a place that is taken are blocked.
    middle = int(np.abs(spots).max() + radius) + 2
    blocked = np.zeros((2 * middle, 2 * middle), bool)
    columns, rows = (np.rint(taken).astype(int) + middle).T
    for across, down in product(range(-_GAP, _GAP + 1), repeat=2):
        blocked[columns + across, rows + down] = True
    for point in shape:
        spots = spots[~blocked[*(np.rint(spots + point).astype(int) + middle).T]]
    spot: Reals = spots[0]
    return spot
