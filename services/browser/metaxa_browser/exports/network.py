"""A network as Python objects, which can be handed to networkx or igraph."""

from dataclasses import dataclass
from importlib import import_module
from types import ModuleType
from typing import Any

from metaxa_browser.exports import attributes
from metaxa_browser.exports.extract import Extract
from metaxa_core.errors import MetaxaError


@dataclass(frozen=True, repr=False)
class Network:
    """A network or a map, as `Graph.network` returns it. `pandas.DataFrame` takes either list."""

    vertices: list[dict[str, Any]]
    """Each has `id`, `name`, and those attributes of a GEXF export for which it has a value."""
    links: list[dict[str, Any]]
    """Each has `source` and `target`, which are ids, and `relation` and `weight`."""
    directed: bool
    notes: list[str]
    """What was left out, in sentences."""

    def __repr__(self) -> str:
        return f"<Network of {len(self.vertices):,} vertices and {len(self.links):,} links>"

    def to_networkx(self) -> Any:
        """Return a networkx graph whose nodes are the ids.

        It is a `Graph`, a `DiGraph` or, if several links join one pair, a `MultiDiGraph`.
        """
        networkx = _optional("networkx")
        pairs = {(link["source"], link["target"]) for link in self.links}
        kind = networkx.DiGraph if self.directed else networkx.Graph
        graph = networkx.MultiDiGraph() if len(pairs) < len(self.links) else kind()
        graph.add_nodes_from((each["id"], _without(each, "id")) for each in self.vertices)
        graph.add_edges_from(
            (each["source"], each["target"], _without(each, "source", "target"))
            for each in self.links
        )
        return graph

    def to_igraph(self) -> Any:
        """Return an igraph graph. As igraph expects, `name` is the id, and `label` the name."""
        vertices = [
            {**_without(each, "id"), "name": each["id"], "label": each["name"]}
            for each in self.vertices
        ]
        igraph = _optional("igraph")
        if not vertices:
            return igraph.Graph(directed=self.directed)
        return igraph.Graph.DictList(vertices, self.links, directed=self.directed)


def network_of(extract: Extract, notes: list[str]) -> Network:
    """Read an extract's network. `notes` is the list to which the extract reports."""
    names = [name for name, _ in attributes.declared(extract)]
    vertices, ids = [], {}
    for each in extract.resources(extract.vertices):
        values = {names[number]: value for number, value in attributes.values(extract, each)}
        vertices.append({"id": each.visible_id, "name": each.name, **values})
        ids[each.id] = each.visible_id
    links = [
        {"source": ids[one], "target": ids[other], "relation": relation, "weight": weight}
        for one, relation, other, weight in extract.links(both_ways=extract.directed)
    ]
    return Network(vertices, links, extract.directed, notes)


def _without(values: dict[str, Any], *names: str) -> dict[str, Any]:
    return {name: value for name, value in values.items() if name not in names}


def _optional(package: str) -> ModuleType:
    try:
        return import_module(package)
    except ImportError:
        raise MetaxaError(f"This needs the package {package}: pip install {package}") from None
