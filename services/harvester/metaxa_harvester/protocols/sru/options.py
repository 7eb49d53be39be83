"""An SRU source's options: their defaults, and how they are read from a pasted request."""

from msgspec.structs import replace

from metaxa_core.sources.specs import SourceOptions
from metaxa_harvester.locations import arguments_of, without_arguments

# The versions are tried in this order.
VERSIONS = ("1.2", "1.1", "2.0")
ALL_RECORDS = "cql.allRecords=1"
PAGE_SIZE = 100

OPTIONS = {
    "query": f"A CQL query. By default {ALL_RECORDS}.",
    "page-size": f"How many records to ask for at a time ({PAGE_SIZE}).",
    "version": "1.1, 1.2 or 2.0. By default the first that the server takes.",
}
_ONLY_IN_SRU = {
    "recordSchema",
    "maximumRecords",
    "startRecord",
    "recordPacking",
    "recordXMLEscaping",
}
_ARGUMENTS = _ONLY_IN_SRU | {"operation", "version", "query"}


def is_pasted_request(location: str) -> bool:
    """Tell whether a URL is a whole SRU request, and not just a server's address."""
    pasted = arguments_of(location)
    return pasted.get("operation") in ("searchRetrieve", "explain") or (
        "query" in pasted
        and (pasted.get("version") in VERSIONS or bool(_ONLY_IN_SRU & set(pasted)))
    )


def base_and_options(location: str, options: SourceOptions) -> tuple[str, SourceOptions]:
    """Return the server's address, and the options with a pasted request's arguments added.

    The request's start and page size are dropped, since all pages are wanted.
    """
    pasted = arguments_of(location)
    return without_arguments(location, _ARGUMENTS), replace(
        options,
        prefix=options.prefix or pasted.get("recordSchema", ""),
        own={name: pasted[name] for name in ("query", "version") if name in pasted} | options.own,
    )
