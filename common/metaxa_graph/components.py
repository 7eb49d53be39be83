"""Connected components, in an order that depends only on the order of the input.

Labels are handed out in this order, and some callers read neighbours from the database as they
are reached. rustworkx offers neither: it returns unordered sets of a graph that is built whole.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator
from typing import TypeVar

Node = TypeVar("Node", bound=Hashable)


def connected_components(
    starts: Iterable[Node], neighbours: Callable[[Node], Iterable[Node]]
) -> Iterator[list[Node]]:
    """Yield the component of each start, once. Each lists its nodes breadth first from there."""
    seen: set[Node] = set()
    for start in starts:
        if start not in seen:
            seen.add(start)
            component = [start]
            for node in component:
                for other in neighbours(node):
                    if other not in seen:
                        seen.add(other)
                        component.append(other)
            yield component


def components_of_pairs(
    pairs: Iterable[tuple[Node, Node]], further: Iterable[Node] = ()
) -> list[list[Node]]:
    """Return the components that the pairs make, and then one for each further node in no pair."""
    neighbours: dict[Node, list[Node]] = defaultdict(list)
    for one, other in pairs:
        neighbours[one].append(other)
        neighbours[other].append(one)
    return list(connected_components([*neighbours, *further], neighbours.__getitem__))
