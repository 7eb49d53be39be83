"""Things that pairs connect."""

from collections import defaultdict
from collections.abc import Hashable, Iterable
from typing import TypeVar

T = TypeVar("T", bound=Hashable)


def connected(pairs: Iterable[tuple[T, T]], alone: Iterable[T] = ()) -> list[list[T]]:
    """The groups of everything in the pairs, and of the further things."""
    near: dict[T, list[T]] = defaultdict(list)
    for one, other in pairs:
        near[one].append(other)
        near[other].append(one)
    groups = []
    seen: set[T] = set()
    for start in (*near, *alone):
        if start not in seen:
            seen.add(start)
            group = [start]
            for member in group:
                further = [each for each in dict.fromkeys(near[member]) if each not in seen]
                seen.update(further)
                group += further
            groups.append(group)
    return groups
