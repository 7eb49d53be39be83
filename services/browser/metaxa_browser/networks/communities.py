"""Finds a network's communities by the Leiden method. The same network always gets the same."""

from collections import Counter
from collections.abc import Iterable, Sequence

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
    return by_falling_size(groups, [0] * size)


def by_falling_size(groups: Sequence[int], counts: Sequence[int]) -> list[int]:
    """Number groups from 0, the largest first. Of equal ones, that with the higher counts leads."""
    sizes, sums = Counter(groups), Counter[int]()
    for group, count in zip(groups, counts, strict=True):
        sums[group] += count
    ranked = sorted(sizes, key=lambda group: (-sizes[group], -sums[group]))
    numbers = {group: number for number, group in enumerate(ranked)}
    return [numbers[group] for group in groups]
