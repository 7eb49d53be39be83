"""Reads the works that a table's row cites, and the addresses by which other rows cite it."""

import re

from metaxa_formats.builder import RecordBuilder
from metaxa_formats.model import Reference
from metaxa_formats.readers.databases import scopus, web_of_science
from metaxa_formats.readers.fields import add_each

# A database's id for a work, and the address that is both the work's `url` and a reference to it.
_DATABASE_ID = re.compile(
    r"(?:https?://openalex\.org/(?:works/)?)(?P<openalex>[Ww]\d+)"
    r"|(?P<lens>(?:\d{3}-){4}\d\d[\dX])|(?P<dimensions>pub\.\d{6,})"
)
_ADDRESSES = {
    "openalex": "https://openalex.org/",
    "lens": "https://lens.org/",
    "dimensions": "https://app.dimensions.ai/details/publication/",
}
_ID_BREAK = re.compile(r"[|;,\s]+")
_LIST_BREAK = re.compile(r"(?<!&amp);\s+|\n")
_DIMENSIONS_BREAK = re.compile(r";\s*(?=\[)")
_DIMENSIONS_PARTS = 9


def address_of(identifier: str) -> str:
    """Return the address of the work that has this id in OpenAlex, Lens or Dimensions, or ""."""
    found = _DATABASE_ID.fullmatch(identifier)
    if not found or not (database := found.lastgroup):
        return ""
    return _ADDRESSES[database] + found[database].replace("w", "W")


def add_references(builder: RecordBuilder, cell: str) -> None:
    """Add a list of ids or of reference strings, in whichever database's style it is."""
    if _DATABASE_ID.match(cell):
        addresses = [address_of(each) for each in _ID_BREAK.split(cell) if each]
        if all(addresses):
            add_each(builder, "cites", addresses)
            return
    if ", DOI " in cell:
        add_wos_references(builder, cell)
    elif cell[:1] == "[" and "]|" in cell:
        add_dimensions_references(builder, cell)
    else:
        add_each(builder, "cites", scopus.split_references(cell))


def add_wos_references(builder: RecordBuilder, cell: str) -> None:
    web_of_science.add_references(builder, _LIST_BREAK.split(cell))


def add_dimensions_references(builder: RecordBuilder, cell: str) -> None:
    """Add Dimensions' references.

    Each is `[authors]|[their ids]|source|year|volume|issue|pages|DOI|id|times cited`.
    """
    for text in _DIMENSIONS_BREAK.split(cell):
        parts = text.split("|")
        if len(parts) < _DIMENSIONS_PARTS:
            add_each(builder, "cites", _LIST_BREAK.split(text))
            continue
        names, _, channel, year, volume, issue, pages, doi, own_id = parts[:_DIMENSIONS_PARTS]
        authors = tuple(names.strip("[]").split(";"))
        identifiers = (doi, address_of(own_id))
        builder.add_cited_work(
            Reference("", authors, year, "", channel, volume, issue, pages, identifiers)
        )
