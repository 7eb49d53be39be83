"""Key-route main paths of a citation network (Liu and Lu, 2012), weighted by search path count.

An arc runs from the citing to the cited document. Its search path count is the number of paths
through it that run from a document which nothing cites to one which cites nothing.
"""

import heapq
from collections.abc import Callable, Sequence

import numpy as np
import rustworkx

from metaxa_browser.networks.maps.model import Links
from metaxa_browser.networks.parts import Say

Arc = tuple[int, int]
_LARGEST_EXACT = 2**53


def main_paths(size: int, arcs: Sequence[Arc], key_routes: int, say: Say) -> Links:
    """Return the arcs of the paths through the `key_routes` heaviest arcs.

    From each end of such an arc, a path goes on along the heaviest arc, or along all that are
    equally heavy, until there is none. Vertices must be numbered from the oldest to the newest.
    """
    network = _without_cycles(size, arcs, say)
    order = list(rustworkx.topological_sort(network))
    to_here = _path_counts(order, network.predecessor_indices)
    from_here = _path_counts(order[::-1], network.successor_indices)

    def search_path_count(arc: Arc) -> int:
        return to_here[arc[0]] * from_here[arc[1]]

    routes = heapq.nlargest(key_routes, sorted(network.edge_list()), key=search_path_count)
    onward = _follow({cited for _, cited in routes}, network.successor_indices, from_here)
    back = _follow({citing for citing, _ in routes}, network.predecessor_indices, to_here)
    found = sorted({*routes, *onward, *(arc[::-1] for arc in back)})
    counts: list[float] = [*map(search_path_count, found)]
    if (heaviest := max(counts, default=0)) > _LARGEST_EXACT:
        say("The search path counts are too large to write, so each is a share of the highest.")
        counts = [max(count / heaviest, 1e-100) for count in counts]
    ends = np.array(found, np.int64).reshape(-1, 2)
    return Links(ends[:, 0], ends[:, 1], np.array(counts, np.float64))


def _without_cycles(size: int, arcs: Sequence[Arc], say: Say) -> "rustworkx.PyDiGraph[int, None]":
    """Among documents that cite each other in a circle, keep only the citations of older ones."""
    network: rustworkx.PyDiGraph[int, None] = rustworkx.PyDiGraph()
    network.add_nodes_from(range(size))
    network.add_edges_from_no_data(arcs)
    circles = enumerate(rustworkx.strongly_connected_components(network))
    circle_of = {vertex: number for number, circle in circles for vertex in circle}
    if closing := [(a, b) for a, b in arcs if a < b and circle_of[a] == circle_of[b]]:
        network.remove_edges_from(closing)
        say(f"Main paths leave out the citations that close a circle: {len(closing):,}.")
    return network


def _path_counts(order: list[int], before: Callable[[int], Sequence[int]]) -> list[int]:
    """Return for each vertex the number of paths to it from vertices that have none before them."""
    counts = [0] * len(order)
    for vertex in order:
        counts[vertex] = sum(counts[each] for each in before(vertex)) or 1
    return counts


def _follow(
    starts: set[int], following: Callable[[int], Sequence[int]], paths: list[int]
) -> list[Arc]:
    """Return the steps from the starts, always to the following vertices with the most paths."""
    steps, waiting, seen = [], list(starts), set(starts)
    while waiting:
        vertex = waiting.pop()
        candidates = list(following(vertex))
        most = max((paths[each] for each in candidates), default=0)
        best = {each for each in candidates if paths[each] == most}
        steps += [(vertex, each) for each in best]
        waiting += best - seen
        seen |= best
    return steps
