"""Reads the ids that registries and databases give to people and institutions."""

import re
from collections.abc import Iterable
from functools import lru_cache

_ROR = re.compile(r"(?:(?:https?://)?ror\.org/)?(0[a-hj-km-np-tv-z0-9]{6}\d\d)/?", re.IGNORECASE)
# Each scheme, with the words that name it in a label or an address, and the shape of its ids.
_AUTHOR_IDS = {
    "scopus": (re.compile("scopus"), re.compile(r"(?<!\d)\d{9,12}(?!\d)")),
    "openalex": (re.compile("openalex"), re.compile(r"\bA\d{4,12}\b")),
    "researcherid": (
        re.compile("researcher ?id|webofscience"),
        re.compile(r"\b[A-Z]{1,3}-\d{4}-(?:19|20)\d\d\b"),
    ),
}
# OpenAlex gives these to authors whom it has not identified, or has deleted.
_PLACEHOLDERS = ("A9999999999", "A5317838346")


def author_ids(labelled: Iterable[str]) -> list[str]:
    """Return the values for `Name.ids` among texts that each hold an id and name its scheme."""
    return [found for text in labelled if (found := _author_id(text))]


def with_ror(affiliation: str, identifiers: Iterable[str]) -> str:
    """Return the affiliation, ending in ` (https://ror.org/ID)` if an identifier is a ROR id."""
    for identifier in identifiers:
        if ror := _ror_id(identifier):
            return f"{affiliation.strip()} (https://ror.org/{ror})".lstrip()
    return affiliation


def _author_id(text: str) -> str:
    lowered = text.lower()
    for scheme, (words, shape) in _AUTHOR_IDS.items():
        if words.search(lowered) and (found := shape.search(text)):
            return "" if found[0] in _PLACEHOLDERS else f"{scheme}:{found[0]}"
    return ""


@lru_cache(maxsize=4096)
def _ror_id(identifier: str) -> str:
    found = _ROR.fullmatch(identifier.strip())
    return found[1].lower() if found else ""
