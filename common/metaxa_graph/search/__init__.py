"""The search engine, which the commands, Python, the pages, the API and the resolver all use.

Start with `request.py`, which says what can be asked. `plan.py` turns a request into queries on
`word_index.py`. `results.py` runs them for a page with its counts, and `all_types.py` for a plain
list of the best hits. `exact_matches.py` finds a resource by its id, identifier or whole name.
"""

from metaxa_graph.search.all_types import matching_rows, search
from metaxa_graph.search.hit import Hit

__all__ = ["Hit", "matching_rows", "search"]
