"""Finds an address's institution among a database's unified names, such as Web of Science's C3.

The database lists them for the whole record, without saying which address each belongs to.
"""

from collections.abc import Sequence
from functools import lru_cache

from metaxa_integrator.matching.text.organization_words import (
    GENERAL_WORDS,
    standard_words,
    system_length,
)


def unified_name(name: str, address: str, unified: Sequence[str]) -> str:
    """Return the one unified name that fits an institution of an address best, or ""."""
    words, around = standard_words(name), set(standard_words(address))
    fits = sorted(
        (fit, each)
        for each in unified
        if not each.endswith(" System") and (fit := _fit(words, around, each)) is not None
    )
    if not fits and ", " in name:
        # A system's first campus may be known by the system's name alone.
        bare = standard_words(name.partition(", ")[0])
        is_system = system_length(bare) == len(bare)
        return next((each for each in unified if is_system and _read(each)[0] == bare), "")
    is_tied = len(fits) > 1 and fits[0][0] == fits[1][0]
    return fits[0][1] if fits and not is_tied else ""


def adds_place(name: str, address: str, unified: str) -> bool:
    """Tell whether a unified name adds words from elsewhere in the address, such as a campus."""
    added = set(standard_words(unified)).difference(standard_words(name))
    return not added.isdisjoint(standard_words(address))


def _fit(words: tuple[str, ...], around: set[str], unified: str) -> tuple[int, int] | None:
    """Return how many words the unified name adds to the address and to the name, if it fits."""
    full, acronym = _read(unified)
    if words[:1] == (acronym,) or (len(full) > 2 and words == ("".join(w[0] for w in full),)):
        return 0, 0
    left = list(full)
    for word in words:
        match = word if word in left else next((w for w in left if _abbreviates(word, w)), None)
        if match is None:
            return None
        left.remove(match)
    # "Beijing Normal University" is not the full name of "Beijing University".
    if not words or any(word in GENERAL_WORDS and word not in around for word in left):
        return None
    return sum(word not in around for word in left), len(left)


@lru_cache(maxsize=4096)
def _read(unified: str) -> tuple[tuple[str, ...], str]:
    """Return a unified name's words, and the acronym that it has in brackets."""
    name, _, acronym = unified.partition(" (")
    return standard_words(name), acronym.rstrip(")").lower()


def _abbreviates(short: str, full: str) -> bool:
    return len(short) > 2 and full.startswith(short)
