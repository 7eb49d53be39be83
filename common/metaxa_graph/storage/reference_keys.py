"""The numbers by which a reference finds the record that it cites."""

import re
from functools import lru_cache

from metaxa_formats.model import Record
from metaxa_formats.terms import IDENTIFIER_TERMS
from metaxa_formats.values.identifiers import as_reference
from metaxa_formats.values.work_types import work_type
from metaxa_graph.storage.mentions import hashed

_GLOBAL = re.compile(r"10\.\d{4}[\d.]*+/|(?:oai|urn|info|arXiv|pmid|isbn|hdl|ark):|[\w+.-]++://")
# An ISSN names a channel, and never one of its documents.
_CITABLE = frozenset((*IDENTIFIER_TERMS, "citation")) - {"issn"}
_PARTS_OF_BOOKS = ("incollection", "inproceedings")

_hashed = lru_cache(maxsize=4096)(hashed)


def is_string(reference: str) -> bool:
    """Tell whether a reference is written out, and is not an identifier."""
    return reference.count(" ") >= 3


def reference_key(source_id: int, reference: str) -> int:
    """Return a reference's hash. A local identifier has a different one in each source."""
    if not (_GLOBAL.match(reference) or is_string(reference)):
        reference = f"{source_id}\n{reference}"
    data = reference.encode(errors="surrogatepass")
    # Adding the last bytes, unhashed, keeps consecutive identifiers on one page of an index.
    return (_hashed(data[:-2]) >> 1) + int.from_bytes(data[-2:])


def citable_keys(source_id: int, record: Record) -> list[int]:
    """Return the keys of all the references that lead to a record."""
    references = {record.id}
    statements = record.statements
    for term in _CITABLE.intersection(statements):
        if term != "isbn" or work_type(statements.get("type", ())).name not in _PARTS_OF_BOOKS:
            references.update([as_reference((term, value)) for value in statements[term]])
    return sorted([reference_key(source_id, reference) for reference in references])
