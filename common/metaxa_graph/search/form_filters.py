"""The form's filters as SQL conditions. From here on they are treated like ones typed by hand."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from metaxa_graph.reading.relation_ends import End
from metaxa_graph.search.request import Search, SearchError

ANY = "any"
_RELATION_FILTER = re.compile(r"(.+)([<>])([0-9]{1,9})", re.DOTALL)


class RelationFilter(NamedTuple):
    """A filter on a resource's number of relations, as in `cites:in>5`."""

    end: End | None
    """None stands for relations of any kind."""
    comparison: str
    number: int

    @classmethod
    def parse(cls, text: str) -> "RelationFilter":
        found = _RELATION_FILTER.fullmatch(text)
        if not found:
            raise SearchError(
                f"{text[:80]!r} is no filter on relations. Write it like `cites:in>5` or `any<1`."
            )
        return cls(None if found[1] == ANY else End.parse(found[1]), found[2], int(found[3]))

    @property
    def label(self) -> str:
        amount = {">0": "any", "<1": "none"}.get(
            f"{self.comparison}{self.number}",
            f"{'more' if self.comparison == '>' else 'fewer'} than {self.number:,}",
        )
        return f"{self.end.label if self.end else 'Relations'}: {amount}"

    @property
    def sql(self) -> str:
        if self.end is None:
            counted = "relations"
        elif self.end == End("cites", "in"):
            counted = "citations"
        else:
            function = "incoming" if self.end.direction == "in" else "outgoing"
            counted = f"{function}({_quoted(self.end.relation)})"
        return f"{counted} {self.comparison} {self.number}"


def conditions_of(search: Search) -> str:
    """Return the search's conditions as SQL: the edited ones, or else those of its filters."""
    return search.where.strip() or "\nAND ".join(_conditions(search))


def _conditions(search: Search) -> Iterator[str]:
    if search.source:
        yield f"stated_by({', '.join(map(_quoted, search.source))})"
    for source in search.also_source:
        yield f"stated_by({_quoted(source)})"
    for column, values in (("kind", search.kind), ("language", search.language)):
        if values:
            yield f"{column} IN ({', '.join(map(_quoted, values))})"
    if search.year_from is not None or search.year_to is not None:
        # An unknown year is stored as 0, and is not before any other.
        first = min(1, search.year_to or 0) if search.year_from is None else search.year_from
        yield f"year BETWEEN {first} AND {9999 if search.year_to is None else search.year_to}"
    for text in search.relations:
        yield RelationFilter.parse(text).sql


def _quoted(text: str) -> str:
    return "'" + text.replace("'", "''") + "'"
