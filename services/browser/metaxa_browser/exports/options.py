"""The choices that shape an export."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from metaxa_browser.networks.maps.options import MapOptions
from metaxa_browser.networks.parts import NetworkError
from metaxa_browser.networks.parts import check_choice as check_choice
from metaxa_graph.reading.resources import TYPES

LABELS = ("id", "name")


@dataclass(frozen=True, kw_only=True)
class Options(MapOptions):
    """The options of an export, which include those of maps."""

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
    """A derived link needs so many shared documents or references, however they are counted."""
    cap: int | None = None
    """Replaces the derived relations' own caps."""
    meaning: str = ""
    """This meaning network is exported, in place of the graph's relations."""
    keys: Literal["id", "original"] = "id"
    """Whether a BibTeX entry's key is the document's id, or the key that its source gave it."""
    drop_isolated: bool = False
    """A network leaves out the vertices that have no link."""
    with_meaning: str = ""
    """This meaning network's links and weights are exported beside the graph's relations."""
    bom: bool = False
    """A Pajek file starts with a byte order mark, without which Pajek does not read UTF-8."""

    def __post_init__(self) -> None:
        super().__post_init__()
        others = ["with_meaning"] if self.with_meaning else self.given_for_maps()
        if self.meaning and others:
            raise NetworkError(f"A meaning network is exported alone, and takes no {others[0]}.")
        check_choice("type of resource", self.type or TYPES[0], TYPES)
        check_choice("kind of label", self.labels, LABELS)
        check_choice("kind of key", self.keys, ("id", "original"))
        if self.cap is not None and self.cap < 2:
            raise NetworkError("The cap must be at least 2.")
