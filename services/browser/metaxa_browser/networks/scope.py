"""How a request names a graph, and the part of it that is to be drawn or exported."""

from collections.abc import Sequence

from metaxa_browser.selections import selected_resources
from metaxa_core.db.transaction import Transaction
from metaxa_graph.graphs import MAIN, Graph, get_graph, list_graphs
from metaxa_graph.reading.resources import find_resources, get_resource
from metaxa_web import Input


class Scope(Input):
    """Visible ids, a search page's query string, or a working set. None means the whole graph."""

    id: tuple[str, ...] = ()
    search: str | None = None
    set: str = ""

    @property
    def selects(self) -> bool:
        return bool(self.id or self.set) or self.search is not None

    def rows(self, tx: Transaction, graph: Graph) -> list[int]:
        if self.id:
            return rows_of(tx, graph, self.id)
        if self.set:
            return list(selected_resources.working_set_ids(tx, graph, self.set))
        return list(selected_resources.result_ids(tx, graph, self.search or ""))

    def fields(self) -> dict[str, Sequence[str] | None]:
        """To pass it on in a link or a form."""
        return {"id": self.id, "search": self.search, "set": self.set or None}

    def described(self) -> str:
        if self.id:
            return self.id[0] if len(self.id) == 1 else f"{len(self.id):,} chosen resources"
        if self.set:
            return "A working set"
        return "A search result" if self.selects else "The whole graph"


def rows_of(tx: Transaction, graph: Graph, ids: Sequence[str]) -> list[int]:
    """Ids that lead nowhere any more are passed over, unless all of them do."""
    found = find_resources(tx, graph, ids)
    if ids and not found:
        get_resource(tx, graph, ids[0])
    return list(dict.fromkeys(each.id for each in found.values()))


def graph_or_first(tx: Transaction, name: str) -> tuple[Graph | None, list[str]]:
    """The graph that a page is about, if there is any yet, and the names of all."""
    graphs = {each.name: each for each in list_graphs(tx)}
    names = list(graphs)
    name = name or (MAIN if MAIN in names else next(iter(names), ""))
    return (graphs.get(name) or get_graph(tx, name) if name else None), names
