"""How much a name says by itself, in bits: one more bit is half as many people who bear it."""

from collections.abc import Collection
from functools import lru_cache
from itertools import combinations
from math import inf, log2

from msgspec import Struct

from metaxa_integrator.matching.actors.forms import NameForm
from metaxa_integrator.matching.actors.people.names import (
    INITIAL_BITS,
    could_be_one,
    given_bits,
    is_initial,
    listed_family_bits,
)

EVEN_BITS = 20
"""With this much evidence, two mentions are as likely to be one person as two."""

LARGE_FAMILY = 64
"""With more given names than this, each initial stands for several."""

# By the most given names that the graph has with the family name. The steps are few and far
# apart, because the keys of all who bear it are made anew at each one.
_FAMILY_BITS = ((8, 16), (LARGE_FAMILY, 12), (512, 10), (inf, 8))
_FAIRLY_COMMON = 10
_SELDOM_SEEN = 2
_SELDOM_SEEN_BITS = 3


class GivenNamePart(Struct, frozen=True, order=True, gc=False):
    """A part of the given names, such as `j`, `j a`, `john` or `john a`, with its rarity."""

    bits: int
    text: str


def needed_bits(percent: int) -> float:
    """Return the bits of evidence that a threshold asks for."""
    if 0 < percent < 100:
        return EVEN_BITS + log2(percent / (100 - percent))
    return inf if percent >= 100 else 0


def percent_of(bits: float) -> int:
    """Return bits of evidence as a percentage, in which each bit doubles the odds."""
    return min(99, round(100 / (1 + 2 ** (EVEN_BITS - bits))))


def family_bits(family: str, given_names: int) -> int:
    """Return a family name's rarity, given how many given names it has in the graph."""
    seen = next(bits for most, bits in _FAMILY_BITS if given_names <= most)
    listed = listed_family_bits(family)
    if listed is None:
        return seen
    if listed >= _FAIRLY_COMMON and given_names <= _SELDOM_SEEN:
        # Common in some country, but not among these authors. An initial is still not enough.
        return min(listed + _SELDOM_SEEN_BITS, EVEN_BITS - INITIAL_BITS - 1)
    return min(seen, listed)


@lru_cache(maxsize=16384)
def scopes(words: str) -> list[GivenNamePart]:
    """Return the parts of the given names that other forms may share, the least telling first."""
    first, _, rest = words.partition(" ")
    found = [GivenNamePart(INITIAL_BITS if first else 0, first[:1] + ".")]
    if rest:
        found.append(GivenNamePart(2 * INITIAL_BITS, f"{first[0]}. {rest[0]}."))
    if not is_initial(first):
        found.append(GivenNamePart(given_bits(first), first))
        if rest:
            found.append(GivenNamePart(given_bits(first) + INITIAL_BITS, f"{first} {rest[0]}."))
    return sorted(found)


def agree(forms: Collection[NameForm]) -> bool:
    """Return whether all the forms could be one person's."""
    return all(could_be_one(a, b) for a, b in combinations(forms, 2))
