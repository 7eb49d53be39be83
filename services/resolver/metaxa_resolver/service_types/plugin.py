"""What a service type's plugin is given, and what it gives back."""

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
    url: str
    """Empty for something that is only to be told, such as a copy on a shelf."""
    label: str = ""
    """By default the service's name."""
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
        """The recipes, filled. Raises LeftOutError when a field is missing."""
        return recipes.link(self.url_recipe, self.auth_recipe, {**self.values, **changes})


def by_recipe(case: Case) -> list[Link]:
    return [Link(case.link())]


class DefaultService(NamedTuple):
    name: str
    provider: str
    url_recipe: str = ""


@dataclass(frozen=True)
class Plugin:
    name: str
    """The tag of the service type that it serves."""
    title: str
    priority: int
    links: Callable[[Case], Sequence[Link]] = by_recipe
    """Makes no call to the outside. Raises LeftOutError to say why there are none."""
    genres: tuple[str, ...] = tuple(GENRES)
    depths: tuple[str, ...] = ()
    """If any, a service needs a holding of the work with one of these depths of coverage."""
    is_full_text: bool = False
    """Its links lead to the work itself: they head the menu, and a redirect may take one."""
    services: tuple[DefaultService, ...] = ()
    """What a new knowledge base starts with."""
