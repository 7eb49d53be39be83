"""Scores that can be read feature by feature."""

from collections.abc import Iterable
from typing import NamedTuple

DEFAULT_THRESHOLD = 70
REVIEW_MARGIN = 15
"""A pair that falls short of the threshold by no more than this is a near miss."""

_CONFLICT_POINTS = -40
_CONFLICT_PERCENT = 60


class Feature(NamedTuple):
    """One thing in which a pair agrees or differs, with its points and its words for a reader."""

    points: int
    text: str
    conflict: bool = False
    """The two cannot be one thing, so they are not joined through a third either."""

    def __str__(self) -> str:
        return f"{self.text} ({'conflict' if self.conflict else f'{self.points:+}'})"


def conflict(text: str) -> Feature:
    """Return a feature that keeps a pair apart at any threshold."""
    return Feature(_CONFLICT_POINTS, text, conflict=True)


class Score(NamedTuple):
    """The features of a pair, the sum of their points, and whether any is a conflict."""

    points: int
    conflict: bool
    features: list[Feature]

    @classmethod
    def of(cls, features: Iterable[Feature]) -> "Score":
        listed = list(features)
        points, has_conflict = 0, False
        for feature in listed:
            points += feature.points
            has_conflict |= feature.conflict
        return cls(points, has_conflict, listed)

    @property
    def percent(self) -> int:
        return max(0, min(self.points, _CONFLICT_PERCENT if self.conflict else 100))

    @property
    def text(self) -> str:
        return "; ".join(map(str, self.features))

    def accepted(self, threshold: int) -> int:
        """Return the points if they reach the threshold with no conflict, else 0."""
        return self.points if self.points >= max(threshold, 1) and not self.conflict else 0

    def is_near_miss(self, threshold: int) -> bool:
        return not self.accepted(threshold) and self.points >= threshold - REVIEW_MARGIN
