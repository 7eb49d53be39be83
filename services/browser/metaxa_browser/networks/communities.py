"""Finds a network's communities by the Leiden method. The same network always gets the same."""

from collections import Counter
from collections.abc import Iterable

_SEED = 1
_ITERATIONS = 3


def communities(
    size: int, links: Iterable[tuple[int, int, float]], resolution: float | None = None
) -> list[int]:
    """Return each vertex's community, numbered from 0 by falling size. Direction plays no part.

    With no resolution, modularity is maximized. With one, the weights must be association
    strengths, and a community's mean strength over all its pairs is kept above the resolution.
    """
    from graspologic_native import leiden

    sums: dict[tuple[int, int], float] = {}
    for one, other, weight in links:
        if one != other:
            pair = (one, other) if one < other else (other, one)
            sums[pair] = sums.get(pair, 0) + weight
    names = [str(vertex) for vertex in range(size)]
    found: dict[str, int] = {}
    if sums:
        _, found = leiden(
            [(names[one], names[other], weight) for (one, other), weight in sums.items()],
            resolution=resolution or 1.0,
            use_modularity=resolution is None,
            iterations=_ITERATIONS,
            seed=_SEED,
        )
    groups = [found.get(name, -1 - vertex) for vertex, name in enumerate(names)]
    numbers = {group: number for number, (group, _) in enumerate(Counter(groups).most_common())}
    return [numbers[group] for group in groups]
