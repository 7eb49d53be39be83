"""What a search can ask for. The fields are also those of the search page's URL."""

from typing import TYPE_CHECKING, Annotated, Any, Literal
from urllib.parse import urlencode

import msgspec
from msgspec import Meta

from metaxa_core.errors import MetaxaError
from metaxa_graph import model
from metaxa_graph.reading.resources import Resource

TYPES = tuple(dict.fromkeys(("document", "placeholder", *model.TYPES)))
"""The types under which hits are listed: works that are only cited are apart from documents."""
if TYPE_CHECKING:
    Type = str
else:
    Type = Literal[TYPES]

Year = Annotated[int, Meta(ge=0, le=9999)]
_Short = Annotated[str, Meta(max_length=1000)]
_Several = Annotated[tuple[_Short, ...], Meta(max_length=50)]


class SearchError(MetaxaError):
    """A search cannot be run as it is written."""


class Search(msgspec.Struct, forbid_unknown_fields=True):
    q: Annotated[str, Meta(max_length=2000, description="Words, or their beginnings.")] = ""
    type: Type = "document"
    source: Annotated[_Several, Meta(description="Any of these sources states it.")] = ()
    also_source: Annotated[_Several, Meta(description="Each of these states it too.")] = ()
    kind: _Several = ()
    language: _Several = ()
    year_from: Year | None = None
    year_to: Year | None = None
    has: Annotated[_Several, Meta(description="`TERM:WORDS`, or `TERM:` for any value.")] = ()
    relations: Annotated[_Several, Meta(description="As in `cites:in>5` or `any<1`.")] = ()
    related: Annotated[_Short, Meta(description="Only what is related to this id.")] = ""
    via: Annotated[_Short, Meta(description="Its relation, as in `author:out`.")] = ""
    where: Annotated[
        str, Meta(description="SQL, in place of sources, kind, language, years and relations.")
    ] = ""
    sort: Annotated[
        _Short, Meta(description="`relevance`, or a column; with `-` before it, descending.")
    ] = ""

    def fields(self) -> dict[str, Any]:
        """Return the fields that differ from their defaults."""
        default = Search()
        given = ((name, getattr(self, name)) for name in Search.__struct_fields__)
        return {name: value for name, value in given if value != getattr(default, name)}

    def changed(self, **changes: Any) -> "Search":
        """Return a plain Search with some fields changed."""
        return msgspec.structs.replace(Search(**self.fields()), **changes)

    def of_type(self, type: Type) -> "Search":
        """Return the same words among another type of resource, where the filters do not apply."""
        return Search(q=self.q, type=type, related=self.related, via=self.via)

    def query_string(self) -> str:
        """Return the search as a query string: never an empty one, which means the whole graph."""
        return urlencode({"type": self.type} | self.fields(), doseq=True)

    @property
    def stored_type(self) -> str:
        """The type in the table `resources`, where a placeholder is a document."""
        return "document" if self.type == "placeholder" else self.type


class PagedSearch(Search):
    after: Annotated[str, Meta(description="The `next` of the page before.")] = ""
    limit: Annotated[int, Meta(ge=1, le=500)] = 25
    count: Annotated[bool, Meta(description="Count every hit, however many they are.")] = False
    sql: Annotated[bool, Meta(description="Also give the SQL behind it.")] = False


def listed_type(resource: Resource) -> str:
    """Return the type under which a search lists a resource."""
    return "placeholder" if resource.placeholder else resource.type
