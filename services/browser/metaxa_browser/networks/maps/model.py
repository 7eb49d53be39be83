"""What a map consists of."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from metaxa_graph.reading.resources import Resource

Integers = NDArray[np.int64]
Reals = NDArray[np.float64]
Flags = NDArray[np.bool_]


class Vertex(NamedTuple):
    """A vertex of a map, with what was counted of it."""

    resource: Resource
    """For a cited author or channel, which the graph does not hold, one with a negative row."""
    occurrences: int
    """Its number of documents or citations."""
    mean_year: float | None
    """The mean year of its documents. For a document, its own year."""


@dataclass(frozen=True)
class Links:
    """Weighted links in three arrays. Their ends are places in a list of vertices."""

    sources: Integers
    targets: Integers
    weights: Reals

    def __len__(self) -> int:
        return len(self.weights)

    def __iter__(self) -> Iterator[tuple[int, int, float]]:
        """Yield each link's source, target and weight. A whole weight is an int."""
        for start in range(0, len(self), 10_000):
            page = (each[start : start + 10_000].tolist() for each in self._arrays)
            for source, target, weight in zip(*page, strict=True):
                yield source, target, int(weight) if weight.is_integer() else weight

    @property
    def _arrays(self) -> tuple[Integers, Integers, Reals]:
        return self.sources, self.targets, self.weights

    def only(self, kept: Flags | Integers) -> "Links":
        """Return the links that are flagged, or that stand at the given places."""
        return Links(self.sources[kept], self.targets[kept], self.weights[kept])

    def among(self, vertices: Flags) -> "Links":
        """Return the links between the flagged vertices, which are numbered anew."""
        kept = self.only(vertices[self.sources] & vertices[self.targets])
        places = np.cumsum(vertices) - 1
        return Links(places[kept.sources], places[kept.targets], kept.weights)

    def strengths(self, size: int) -> Reals:
        """Return the sum of each vertex's weights."""
        sums = (np.bincount(ends, self.weights, size) for ends in (self.sources, self.targets))
        return np.add(*sums).astype(np.float64)

    def by_association(self, size: int) -> "Links":
        """Return the links weighted by association strength.

        That is a link's weight over the weight to be expected by chance from its ends' strengths,
        so that a vertex which occurs everywhere is not close to everything.
        """
        strengths = self.strengths(size)
        expected = strengths[self.sources] * strengths[self.targets] / (strengths.sum() or 1)
        return Links(self.sources, self.targets, self.weights / expected)
