"""The texts by which a document mentions keywords, funders, countries and other declared types."""

from collections.abc import Callable, Sequence

from metaxa_formats.model import Record
from metaxa_graph.model import TYPES
from metaxa_integrator.matching.institutions.record_addresses import country_names
from metaxa_integrator.matching.keywords.funders import funder_names

MENTION_FORMS = {
    **{term: each.kinds["unknown"] for each in TYPES.values() for term in each.mentioned_under},
    "country": TYPES["country"].kinds["unknown"],
}
"""Each term of such mentions, with the number under which they are stored."""

_READERS: dict[str, Callable[[Record], Sequence[str]]] = {
    "country": country_names,
    "funder": funder_names,
}


def mentioned(record: Record, term: str) -> Sequence[str]:
    """Return the texts of a record's mentions under one of the terms of `MENTION_FORMS`."""
    if record.describes != "document":
        return ()
    read = _READERS.get(term)
    return read(record) if read else record.statements.get(term, ())
