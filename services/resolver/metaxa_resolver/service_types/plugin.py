"""Defines the plugin of a service type: what it is given, and what it gives back."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from metaxa_graph.reading.records import SourceRecord
from metaxa_resolver.knowledge import recipes
from metaxa_resolver.openurl.work import Work

GENRES = {
    "journal": "Journal",
    "issue": "Journal issue",
    "article": "Article",
    "book": "Book",
    "bookitem": "Chapter",
    "conference": "Proceedings",
    "proceeding": "Conference paper",
    "preprint": "Preprint",
    "dissertation": "Dissertation",
    "patent": "Patent",
    "unknown": "Work",
}
DEPTHS = ("fulltext", "selected articles", "abstracts", "print")


class Link(NamedTuple):
    """One entry that a plugin puts on the menu."""

    url: str
    """The address. It is empty for something with none, such as a copy on a shelf."""
    label: str = ""
    """The text of the link, which by default is the service's name."""
    note: str = ""


@dataclass(frozen=True)
class Case:
    """One service, asked about one work. Its holdings and credentials have been checked."""

    work: Work
    url_recipe: str
    auth_recipe: str
    values: Mapping[str, str]
    config: Mapping[str, str]
    members: Sequence[SourceRecord]
    """The records of the work in the graph, if it was found there."""
    own_url: str
    """Where this resolver answers."""

    def link(self, **changes: str) -> str:
        """Return the link from the service's recipes. A missing field raises LeftOutError."""
        return recipes.link(self.url_recipe, self.auth_recipe, {**self.values, **changes})


def by_recipe(case: Case) -> list[Link]:
    """Return the one link that the service's recipes give. This is a plugin's default."""
    return [Link(case.link())]


class DefaultService(NamedTuple):
    """A service that a plugin adds to every new knowledge base."""

    name: str
    provider: str
    url_recipe: str = ""


@dataclass(frozen=True)
class Plugin:
    """The behaviour and defaults of a service type, which is one section of the menu."""

    name: str
    """The tag of the service type that it serves."""
    title: str
    priority: int
    links: Callable[[Case], Sequence[Link]] = by_recipe
    """Returns the links, with no use of the network, or raises LeftOutError with the reason."""
    genres: tuple[str, ...] = tuple(GENRES)
    depths: tuple[str, ...] = ()
    """If any, a service needs a holding of the work with one of these depths of coverage."""
    is_full_text: bool = False
    """Whether its links lead to the work itself. Those head the menu, and may be redirected to."""
    services: tuple[DefaultService, ...] = ()
    """The services of this type that a new knowledge base starts with."""
