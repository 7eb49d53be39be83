"""Funders' names, freed from the grant numbers and notes that databases give with them."""

import re
from functools import lru_cache

from metaxa_formats.model import Record
from metaxa_graph.text.keywords import stated_acronym

_LONGEST = 1000
_NOTE = re.compile(r" ?\[[^\[\]]*\]?| Funding Source:.*")
_BRACKETS = re.compile(r" ?\(([^()]*)\)")
_GRANT = re.compile(
    r"(?:[,:] ?| )(?:under )?(?:[Gg]rants?|[Aa]wards?|[Cc]ontract|[Pp]roject|[Nn]o\.|#)"
    r"[^,\d]{0,16}\d.*|[,:] ?(?:[A-Z]+ )?[^\s,]*\d[^\s,]*\d.*"
)
_TRAILING_ACRONYM = re.compile(r"(.{8,}), ([^\s,]{2,12})")
# MEDLINE writes the grant, the funder's code, its name and its country between slashes.
_MEDLINE = re.compile(r"(?:[^/]*\d[^/]*/)+(?:[A-Z_]{2,8}/)?([^/]*[A-Za-z]{3}[^/]*)/[A-Z][^/\d]+")
_ANY_NAME = re.compile(r"[^\W\d_]{2}")


def funder_names(record: Record) -> list[str]:
    """Return the names of a record's funders, each once."""
    if "funder" not in record.statements:
        return []
    return list(dict.fromkeys(filter(None, map(funder_name, record.statements["funder"]))))


@lru_cache(maxsize=1 << 14)
def funder_name(text: str) -> str:
    """Return the funder in a statement, with its acronym in brackets, or "" for a mere number."""
    text = text[:_LONGEST]
    if text.startswith("10.13039/"):
        return text
    if medline := _MEDLINE.fullmatch(text):
        return medline[1]
    name = _BRACKETS.sub(_unless_grant, _NOTE.sub("", text))
    name = _GRANT.sub("", name).strip(" ,;:")
    # Scopus writes "National Science Foundation, NSF".
    if found := _TRAILING_ACRONYM.fullmatch(name):
        bracketed = f"{found[1]} ({found[2]})"
        if stated_acronym(bracketed)[1]:
            return bracketed
        if sum(map(str.isupper, found[2])) > 1:
            name = found[1]
    is_number = " " not in name and sum(map(str.isdigit, name)) > 4
    return name if _ANY_NAME.search(name) and not is_number else ""


def _unless_grant(brackets: re.Match[str]) -> str:
    return "" if sum(map(str.isdigit, brackets[1])) > 2 else brackets[0]
