"""Reading a search from the query string that saved searches and selections keep."""

from urllib.parse import parse_qsl

from werkzeug.datastructures import MultiDict

from metaxa_graph.search.request import Search
from metaxa_web.inputs import from_fields


def parse_search(query_string: str) -> Search:
    """Return the search of a query string. Paging and unknown fields are passed over."""
    return from_fields(Search, MultiDict(parse_qsl(query_string.removeprefix("?"))))
