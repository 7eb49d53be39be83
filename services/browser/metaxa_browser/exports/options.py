"""The choices that shape an export."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from metaxa_browser.networks.parts import NetworkError
from metaxa_graph.reading.resources import TYPES

LABELS = ("id", "name")


@dataclass(frozen=True, kw_only=True)
class Options:
    sources: Sequence[str] = ()
    """Only what these sources state."""
    type: str = ""
    """Only resources of this type."""
    columns: Sequence[str] = ()
    placeholders: bool | None = None
    """Whether works that are only cited are included. By default, all but bibliographies do."""
    transpose: bool = False
    """A matrix has its subjects as columns."""
    labels: str = "id"
    """What labels a vertex in Pajek, and a row or column in a matrix."""
    neighbours: bool = False
    """A selection takes in what it is linked to."""
    min_weight: int = 1
    """Lighter derived links are left out."""
    cap: int | None = None
    """Replaces the derived relations' own caps."""
    meaning: str = ""
    """This meaning network is exported, in place of the graph's relations."""
    keys: Literal["id", "original"] = "id"
    """Whether a BibTeX entry's key is the document's id, or the key that its source gave it."""

    def __post_init__(self) -> None:
        check_choice("type of resource", self.type or TYPES[0], TYPES)
        check_choice("kind of label", self.labels, LABELS)
        check_choice("kind of key", self.keys, ("id", "original"))
        if self.cap is not None and self.cap < 2:
            raise NetworkError("The cap must be at least 2.")


def check_choice(what: str, given: str, choices: Sequence[str]) -> None:
    if given not in choices:
        remedy = f"Choose from: {', '.join(choices)}." if choices else "There is none yet."
        raise NetworkError(f"There is no {what} called {given!r}. {remedy}")
