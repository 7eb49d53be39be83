"""The relations that a network can be made of."""

from collections.abc import Iterable

from metaxa_browser.networks.derived import DERIVED
from metaxa_browser.networks.maps.options import MAP_RELATIONS
from metaxa_browser.networks.parts import NetworkError
from metaxa_core.db.transaction import Transaction
from metaxa_graph.curation.edits import relations_between
from metaxa_graph.graphs import Graph
from metaxa_graph.model import RELATIONS, relation_named
from metaxa_graph.reading.relations import relation_names

ALL = "all"
"""Stands for every direct relation, except those that are given only on request."""


def direct_names(tx: Transaction, graph: Graph) -> list[str]:
    """Return the direct relations that the graph can have, without reading its links."""
    names = dict.fromkeys([*RELATIONS, *relations_between(tx, graph, "actor", "document")])
    return [name for name in names if name not in DERIVED]


def checked_names(tx: Transaction, graph: Graph, asked: Iterable[str]) -> list[str]:
    """Return the relations that are asked for, and refuse unknown ones. No name means `all`."""
    direct = direct_names(tx, graph)
    usual = [name for name in direct if not relation_named(name).on_request]
    names = [each for name in [*asked] or [ALL] for each in (usual if name == ALL else [name])]
    if unknown := [name for name in names if name not in direct and name not in DERIVED]:
        present = relation_names(tx, graph)
        if unknown := [name for name in unknown if name not in present]:
            raise NetworkError(
                f"The graph {graph.name} has no relation called {unknown[0]!r}. "
                f"Choose from: {', '.join([*present, *MAP_RELATIONS, ALL])}."
            )
    return list(dict.fromkeys(names))


def joins_type(name: str, type_: str) -> bool:
    """Return whether a resource of this type is usual at an end of the relation."""
    if name in DERIVED:
        return type_ == DERIVED[name].member_type
    declared = relation_named(name)
    # A curator may give a channel an editor, but that draws no channel that has none.
    objects = declared.objects[:1] if "document" in declared.objects else declared.objects
    return type_ in (*declared.subjects, *objects)
