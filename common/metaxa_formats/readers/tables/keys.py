"""Finds the identifier by which a row with no key is recognised in a later export."""

import re
from collections.abc import Callable, Sequence
from functools import lru_cache
from urllib.parse import parse_qs

from metaxa_formats.input.tables import unguard
from metaxa_formats.readers.databases.scopus import eid_in
from metaxa_formats.readers.tables.cells import FAILED_FORMULAS, NOTHING, whole_number
from metaxa_formats.readers.tables.columns import layout_of
from metaxa_formats.values.identifiers import find_doi

# Publish or Perish cuts a DOI out of a page's address, and leaves the rest of that on it.
_AFTER_DOI = re.compile(r"(?:[./](?:short|abstract|full|pdf|html?|meta|summary))+$")
_SCHOLAR_ID = re.compile(r"q=related:([\w-]+):")


def key_in_row(names: tuple[str, ...], cells: Sequence[str]) -> str:
    """Return the identifier that a row's database gave it, else its DOI, else ""."""
    for place, read in _key_columns(names):
        cell = unguard(cells[place]) if place < len(cells) else ""
        if cell not in NOTHING and cell not in FAILED_FORMULAS and (key := read(cell)):
            return key
    return ""


@lru_cache(maxsize=64)
def _key_columns(names: tuple[str, ...]) -> list[tuple[int, Callable[[str], str]]]:
    layout = layout_of(names)
    # A PubMed number is PubMed's own. Other databases add one some time after publication.
    others = ["accession", "url", "doi", "scholar_doi", "openurl"]
    order = ["pmid", *others] if "Journal/Book" in names else [*others, "pmid"]
    readers: dict[str, Callable[[str], str]] = {
        "accession": whole_number,
        "url": _id_in_link,
        "doi": find_doi,
        "scholar_doi": scholar_doi,
        "openurl": doi_in_openurl,
        "pmid": lambda cell: f"pmid:{number}" if (number := whole_number(cell)).isdecimal() else "",
    }
    related = [(n, _id_in_link) for n, name in layout.unknown if name == "RelatedURL"]
    return related + [(n, readers[m]) for m in order for n, meaning in layout.known if meaning == m]


def _id_in_link(link: str) -> str:
    if "scholar.google" in link:
        return f"scholar:{found[1]}" if (found := _SCHOLAR_ID.search(link)) else ""
    if "ieeexplore" in link and (number := link.partition("arnumber=")[2]).isdecimal():
        return f"ieee:{number}"
    return eid_in(link) if "scopus" in link else ""


def scholar_doi(cell: str) -> str:
    """Return the DOI in what Publish or Perish gives as one."""
    doi = find_doi(cell)
    return _AFTER_DOI.sub("", doi) if doi[-1:].isalpha() else doi


def doi_in_openurl(link: str) -> str:
    """Return the DOI that an OpenURL names as its work's id, or ""."""
    query = parse_qs(link.partition("?")[2])
    return find_doi(" ".join(query.get("id", []) + query.get("rft_id", [])))
