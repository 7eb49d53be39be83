"""Defines a name's form, and the integer keys under which it is found.

A form is a name reduced to one spelling, with its identifiers. Two mentions that share a key are
linked. A key's strength is the evidence for that link, in bits.
"""

from collections.abc import Sequence
from enum import IntEnum
from functools import lru_cache
from hashlib import blake2b
from zlib import crc32

from msgspec import Struct


class NameForm(Struct, frozen=True, array_like=True, omit_defaults=True, gc=False, cache_hash=True):
    """A name as it is matched. Mentions of one form differ only in their records' clues."""

    family: str
    """Empty for an organization."""
    words: str
    """A person's given names or the words of an organization's name, between spaces."""
    suffix: str = ""
    orcid: str = ""
    homonym: str = ""
    twin: int = 0
    """How many authors who could bear this name are listed before it, on the same document."""
    listed: bool = False
    """It stands in a name list."""
    ties: tuple[int, ...] = ()
    """Keys that join it to other forms, however those are spelled."""
    bans: tuple[int, ...] = ()
    """It is never joined to a form that has the negative of one of these."""

    def __str__(self) -> str:
        return "|".join((self.family, self.words, self.suffix, self.orcid, self.homonym))


class NameKeys(Struct, gc=False):
    """The keys that a form has whatever its records say."""

    whole: bool
    """All mentions of the form are one actor."""
    posted: Sequence[int]
    """Under these it can be found."""
    sought: Sequence[int]
    """Under these it finds others."""


class KeyKind(IntEnum):
    """What a key stands for."""

    NAME = 0
    COAUTHOR = 1
    AFFILIATION = 2
    CHANNEL = 3
    TITLE = 4
    DOCUMENT = 5
    IDENTIFIER = 6
    LISTED = 7


# The strengths of keys that join names even when these differ.
CERTAIN = 61
IDENTIFIED = 62
CURATED = 63

# From the low end a key holds its kind, its strength in bits, and a hash. The key of a clue is
# the sum of a name's key and the clue's own, so the keys of one name are stored side by side.
_KIND_BITS = 3
_HASH_SHIFT = 9
_CLUE_HASH = (1 << 32) - 1
_SCATTER = 0x9E3779B1
"""Any large odd number would do."""


def digest(text: str) -> int:
    return int.from_bytes(blake2b(text.encode(errors="surrogatepass"), digest_size=7).digest())


@lru_cache(maxsize=16384)
def name_key(form: NameForm) -> int:
    """Return a hash that is equal for forms with the same name and identifiers."""
    return digest(str(form))


def form_key(form: NameForm) -> int:
    """Return a hash of the whole form, including what lists and curators have added."""
    if form.twin or form.listed or form.ties or form.bans:
        return digest(f"{form} {form.twin} {form.listed} {form.ties} {form.bans}")
    return name_key(form)


def whole_key(text: str, strength: int, kind: KeyKind = KeyKind.NAME) -> int:
    """Return a key that links by itself, or to which a clue's key can be added."""
    return digest(text) >> 3 << _HASH_SHIFT | strength << _KIND_BITS | kind


def clue_key(text: str, strength: int, kind: KeyKind) -> int:
    """Return a clue's key. Adding it to the key of a name adds up their strengths."""
    return crc32(text.encode(errors="replace")) << _HASH_SHIFT | strength << _KIND_BITS | kind


def pair_key(first: int, second: int, strength: int, kind: KeyKind) -> int:
    """Return the key of two clues together, from their own keys."""
    mixed = (first >> _HASH_SHIFT) * _SCATTER + (second >> _HASH_SHIFT) & _CLUE_HASH
    return mixed << _HASH_SHIFT | strength << _KIND_BITS | kind


def strength_of(key: int) -> int:
    return (key & (1 << _HASH_SHIFT) - 1) >> _KIND_BITS


def kind_of(key: int) -> KeyKind:
    return KeyKind(key & (1 << _KIND_BITS) - 1)


def has_kind(key: int, kind: KeyKind) -> bool:
    """Return whether a key is of this kind. It is faster than `kind_of`."""
    return key & (1 << _KIND_BITS) - 1 == kind
