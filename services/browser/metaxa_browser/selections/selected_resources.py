"""Gives the resources of a search result or a working set to whatever acts on several at once."""

from metaxa_browser.search.query_strings import parse_search
from metaxa_browser.selections import working_sets
from metaxa_core.db.database import Database
from metaxa_core.db.transaction import Transaction
from metaxa_graph.graphs import Graph
from metaxa_graph.search import results
from metaxa_web import visitor


def result_ids(tx: Transaction, graph: Graph, search: str) -> list[int]:
    """Return the row ids of all hits of a search's query string, from a snapshot of its own."""
    return results.all_rows(Database.of(tx), graph, parse_search(search))


def working_set_ids(tx: Transaction, graph: Graph, key: str) -> list[int]:
    """Return the row ids of the members of one of the visitor's working sets."""
    chosen = working_sets.get_set(tx, graph, visitor().name, key)
    return [member.resource.id for member in working_sets.members(tx, graph, chosen)]
