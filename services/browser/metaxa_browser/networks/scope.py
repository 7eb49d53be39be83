"""How a request names a graph, and the part of it that is to be drawn or exported."""

from collections.abc import Sequence
from typing import Any, Literal

from metaxa_browser.networks.maps.options import MAP_OPTIONS
from metaxa_browser.selections import selected_resources
from metaxa_browser.selections.criteria import Criteria, Selection
from metaxa_core.db.transaction import Transaction
from metaxa_graph.graphs import MAIN, Graph, get_graph, list_graphs
from metaxa_graph.reading.resources import find_resources, get_resource
from metaxa_graph.search.request import Year
from metaxa_web import Input


class Scope(Input):
    """Chooses by visible ids, a search page's query string or a working set, or else everything.

    The years and `since`, a date or a run's number, keep only such collected documents.
    """

    id: tuple[str, ...] = ()
    search: str | None = None
    set: str = ""
    year_from: Year | None = None
    year_to: Year | None = None
    since: str = ""

    @property
    def selects(self) -> bool:
        return self._names_resources or self.criteria != Criteria()

    def rows(self, tx: Transaction, graph: Graph) -> list[int]:
        """Return the rows of the chosen resources."""
        narrowed = self.criteria.selection(self.named)
        return list((narrowed or self._named_rows)(tx, graph))

    @property
    def named(self) -> Selection | None:
        """What the ids, the search or the working set choose, before `criteria` narrow it."""
        return self._named_rows if self._names_resources else None

    @property
    def _names_resources(self) -> bool:
        return bool(self.id or self.set) or self.search is not None

    @property
    def criteria(self) -> Criteria:
        return Criteria(year_from=self.year_from, year_to=self.year_to, since=self.since.strip())

    def _named_rows(self, tx: Transaction, graph: Graph) -> list[int]:
        if self.id:
            return rows_of(tx, graph, self.id)
        if self.set:
            return list(selected_resources.working_set_ids(tx, graph, self.set))
        return list(selected_resources.result_ids(tx, graph, self.search or ""))

    def fields(self) -> dict[str, Sequence[str] | int | None]:
        """Return the fields that pass this scope on in a link or a form."""
        years = {"year_from": self.year_from, "year_to": self.year_to}
        named = {"id": self.id, "search": self.search, "set": self.set or None}
        return {**named, **years, "since": self.since or None}

    def described(self) -> str:
        """Return the choice in words, such as "A working set, from 2015"."""
        limits = (("from", self.year_from), ("up to", self.year_to), ("added since", self.since))
        given = (f"{words} {value}" for words, value in limits if value not in (None, ""))
        return ", ".join([self._named(), *given])

    def _named(self) -> str:
        if self.id:
            return self.id[0] if len(self.id) == 1 else f"{len(self.id):,} chosen resources"
        if self.set:
            return "A working set"
        return "A search result" if self._names_resources else "The whole graph"


class MapScope(Scope):
    """A scope with the options of maps, which the picture and the exports share."""

    unit: str = ""
    """What a vertex of a map is, such as `country`. By default, the relation's first unit."""
    top: int | None = None
    min_count: int | None = None
    counting: Literal["full", "fractional"] = "full"
    resolution: float = 1.0
    max_links: int | None = None
    key_routes: int = 10
    hide: tuple[str, ...] = ()
    drop_isolated: bool = False

    def map_options(self) -> dict[str, Any]:
        """Return the fields of `MapOptions`."""
        return {name: getattr(self, name) for name in MAP_OPTIONS}


def rows_of(tx: Transaction, graph: Graph, ids: Sequence[str]) -> list[int]:
    """Return the rows of visible ids. Unknown ids are passed over, unless all are unknown."""
    found = find_resources(tx, graph, ids)
    if ids and not found:
        get_resource(tx, graph, ids[0])
    return list(dict.fromkeys(each.id for each in found.values()))


def graph_or_first(tx: Transaction, name: str) -> tuple[Graph | None, list[str]]:
    """Return the graph that a page is about, if there is any yet, and the names of all graphs."""
    graphs = {each.name: each for each in list_graphs(tx)}
    names = list(graphs)
    name = name or (MAIN if MAIN in names else next(iter(names), ""))
    return (graphs.get(name) or get_graph(tx, name) if name else None), names
