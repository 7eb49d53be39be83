"""Finds the identifiers that a record states only inside other values, such as a DOI in a URL."""

import re
from urllib.parse import unquote

from metaxa_formats.values.identifiers import read_identifiers

_NUMBER = r"(\d{4}\.\d{4,5}|[a-z.-]{2,20}/\d{7})"
# For each identifier, the terms whose values can hold it, and where in such a value it stands.
_DISGUISES = {
    "arxiv": {
        "doi": re.compile(rf"10\.48550/arxiv\.{_NUMBER}"),
        "oai": re.compile(rf"oai:arxiv\.org:{_NUMBER}", re.I),
        # Google Scholar's journal "arXiv preprint arXiv:2002.01235", and DBLP's volume of CoRR.
        "channel": re.compile(
            rf"arxiv(?: (?:preprint|e-?prints?),?)?(?: arxiv)?:? ?{_NUMBER}", re.I
        ),
        "volume": re.compile(rf"abs/{_NUMBER}"),
    },
    "doi": {
        # Only the layouts of publishers' sites in which nothing else follows the DOI.
        "url": re.compile(
            # The ACM's library numbers the works that have no DOI under a prefix for tests.
            r"https?://(?!dl\.acm\.org/doi/(?:\w+/)?10\.5555/)"
            r"(?:[^/]++/doi/(?:(?:abs|full|e?pdf|pdfdirect|book)/)?"
            r"|link\.springer\.com/(?:article/|chapter/|book/)?)"
            r"(10\.\d{4,9}(?:/|%2[Ff])[^?#]+?)(?:/(?:abstract|full|e?pdf|summary|fulltext\.html))?"
            r"/?(?:[?#]|;jsessionid|$)"
        ),
    },
    "pmid": {"url": re.compile(r"https?://europepmc\.org/(?:abstract|article)/med/(\d+)", re.I)},
}


def add_implied_identifiers(statements: dict[str, list[str]]) -> None:
    """Add each identifier that the record lacks and that one of its other values holds."""
    for term, disguises in _DISGUISES.items():
        if term in statements:
            continue
        for holder, pattern in disguises.items():
            for value in statements.get(holder, ()):
                if found := pattern.match(value):
                    for kind, identifier in read_identifiers(term, unquote(found[1])):
                        statements.setdefault(kind, [identifier])
