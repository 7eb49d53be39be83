"""The relations and units of maps, and the options that shape a map."""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from typing import NamedTuple

from metaxa_browser.networks.parts import NetworkError, check_choice
from metaxa_browser.selections.criteria import Criteria

COUNTINGS = ("full", "fractional")
MAIN_PATH = "mainpath"
_LARGEST_NUMBER = 10**9
_HIGHEST_RESOLUTION = 1000


class MapRelation(NamedTuple):
    """A relation of which a map can be made."""

    title: str
    units: dict[str, str]
    """What a vertex can be, the default first, each with its plural."""
    counted: str
    """What chooses and sizes the default unit's vertices: `documents` or `citations`."""


_WORKS = {"document": "documents", "author": "authors", "channel": "channels"}
MAP_RELATIONS = {
    "coauthor": MapRelation(
        "Co-authorship",
        {"author": "authors", "institution": "institutions", "country": "countries"},
        "documents",
    ),
    "cocitation": MapRelation("Co-citation", _WORKS, "citations"),
    "coupling": MapRelation("Bibliographic coupling", _WORKS, "citations"),
    "cooccurrence": MapRelation("Co-occurrence", {"keyword": "keywords"}, "documents"),
    MAIN_PATH: MapRelation("Main paths", {"document": "documents"}, "citations"),
}
ONLY_MAPS = ("cooccurrence", MAIN_PATH)
"""The relations that give a map even when no option of maps is given."""


@dataclass(frozen=True, kw_only=True)
class MapOptions:
    """The choices that only a map has. Giving any of them asks for a map."""

    unit: str = ""
    """What a vertex is. By default, the relation's first unit."""
    top: int | None = None
    """Only so many vertices: those with the most documents or citations."""
    min_count: int | None = None
    """Only the vertices with at least so many documents or citations."""
    counting: str = "full"
    """With `fractional`, a document or reference shared by n adds 1/(n - 1) to a link, not 1."""
    resolution: float = 1.0
    """A higher one gives more and smaller communities."""
    max_links: int | None = None
    """Only so many links: each vertex's strongest, and then the strongest of the rest."""
    key_routes: int = 10
    """The main paths run through so many of the heaviest citations."""
    hide: Sequence[str] = ()
    """The ids of vertices that are taken out of the finished map, which changes nothing else."""

    def __post_init__(self) -> None:
        check_choice("way of counting", self.counting, COUNTINGS)
        for name in ("top", "min_count", "max_links", "key_routes"):
            value = getattr(self, name)
            if value is not None and not (isinstance(value, int) and 0 < value <= _LARGEST_NUMBER):
                raise NetworkError(f"{name} must be a whole number from 1 to {_LARGEST_NUMBER:,}.")
        if not 0 < self.resolution <= _HIGHEST_RESOLUTION:
            raise NetworkError(
                f"The resolution must be above 0 and at most {_HIGHEST_RESOLUTION:,}."
            )

    def given_for_maps(self) -> list[str]:
        """Return the names of the options of maps that differ from their defaults."""
        return [
            each.name
            for each in fields(MapOptions)
            if getattr(self, each.name) not in (each.default, [])
        ]


MAP_OPTIONS = tuple(each.name for each in fields(MapOptions))


class MapKind(NamedTuple):
    """A relation and one of its units."""

    relation: str
    unit: str

    @property
    def title(self) -> str:
        """Its name in words, such as "Co-authorship of countries"."""
        title = MAP_RELATIONS[self.relation].title
        return title if self.relation == MAIN_PATH else f"{title} of {self.plural}"

    @property
    def plural(self) -> str:
        return MAP_RELATIONS[self.relation].units[self.unit]

    @property
    def counted(self) -> str:
        """What a vertex's count is a count of: `documents` or `citations`."""
        if self.relation == "coupling" and self.unit != "document":
            return "documents"
        return MAP_RELATIONS[self.relation].counted


def is_slice(criteria: Criteria) -> bool:
    """Return whether the criteria choose documents by time, which implies a map of them."""
    return bool(criteria.since) or (criteria.year_from, criteria.year_to) != (None, None)


def map_kind(relations: Sequence[str], options: MapOptions, implied: bool) -> MapKind | None:
    """Return the kind of map that is asked for, or None if it is a plain network.

    `implied` asks for a map if the relation has one, whatever the options.
    """
    names = list(dict.fromkeys(relations))
    reasons = [*options.given_for_maps(), *(name for name in names if name in ONLY_MAPS)]
    if len(names) != 1 or names[0] not in MAP_RELATIONS:
        if reasons:
            raise NetworkError(
                f"{reasons[0]} asks for a map, and a map has exactly one of these relations: "
                f"{', '.join(MAP_RELATIONS)}."
            )
        return None
    if not (reasons or implied):
        return None
    units = [*MAP_RELATIONS[names[0]].units]
    check_choice(f"unit of {names[0]}", options.unit or units[0], units)
    return MapKind(names[0], options.unit or units[0])
