"""Communities by the Louvain method, which rustworkx lacks. Nothing in it is random."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from metaxa_browser.networks.measures import Edge

Adjacency = list[dict[int, float]]

_MOST_PASSES = 20
_ROUNDING = 1e-9


def communities(size: int, edges: Sequence[Edge]) -> list[int]:
    """Each vertex's community, numbered from 0 by falling size. Direction plays no part."""
    adjacency: Adjacency = [defaultdict(float) for _ in range(size)]
    for edge in edges:
        adjacency[edge.source][edge.target] += edge.weight
        adjacency[edge.target][edge.source] += edge.weight
    membership = list(range(size))
    while edges:
        groups = _by_size(_local_optimum(adjacency))
        if max(groups) + 1 == len(adjacency):
            break
        membership = [groups[group] for group in membership]
        adjacency = _contracted(adjacency, groups)
    return _by_size(membership)


def _local_optimum(adjacency: Adjacency) -> list[int]:
    """Move each vertex to the neighbouring group that raises modularity most, until none does."""
    strengths = [sum(each.values()) for each in adjacency]
    total = sum(strengths)
    groups, volumes = list(range(len(adjacency))), list(strengths)
    for _ in range(_MOST_PASSES):
        before = list(groups)
        for vertex, neighbours in enumerate(adjacency):
            best, share = groups[vertex], strengths[vertex] / total
            volumes[best] -= strengths[vertex]
            ties: dict[int, float] = defaultdict(float)
            for other, weight in neighbours.items():
                if other != vertex:
                    ties[groups[other]] += weight
            most = ties[best] - volumes[best] * share
            for group, weight in ties.items():
                if (gain := weight - volumes[group] * share) > most + _ROUNDING:
                    best, most = group, gain
            groups[vertex] = best
            volumes[best] += strengths[vertex]
        if groups == before:
            break
    return groups


def _contracted(adjacency: Adjacency, groups: list[int]) -> Adjacency:
    contracted: Adjacency = [defaultdict(float) for _ in range(max(groups) + 1)]
    for vertex, neighbours in enumerate(adjacency):
        for other, weight in neighbours.items():
            contracted[groups[vertex]][groups[other]] += weight
    return contracted


def _by_size(groups: list[int]) -> list[int]:
    numbers = {group: number for number, (group, _) in enumerate(Counter(groups).most_common())}
    return [numbers[group] for group in groups]
