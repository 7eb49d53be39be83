"""What linking needs to be told about its members."""

from collections.abc import Collection, Iterable
from typing import NamedTuple, Protocol
from zlib import crc32

FORCED = 1000
"""The points of a link that a person has made, which no conflict refuses."""

_KEY_BYTES = 6


class Keys(NamedTuple):
    keys: set[int]
    variant: int
    """15 bits, equal for members that read alike. They count as one when a block is measured."""

    @classmethod
    def of(cls, texts: Iterable[str], variant: str) -> "Keys":
        return cls(set(map(_key, texts)), crc32(variant.encode(errors="replace")) & 0x7FFF)

    def pack(self) -> bytes:
        keys = [key.to_bytes(_KEY_BYTES, signed=True) for key in self.keys]
        return b"".join([*keys, self.variant.to_bytes(2)])

    @classmethod
    def unpack(cls, packed: bytes) -> "Keys":
        starts = range(0, len(packed) - 2, _KEY_BYTES)
        keys = {int.from_bytes(packed[at : at + _KEY_BYTES], signed=True) for at in starts}
        return cls(keys, int.from_bytes(packed[-2:]))


def _key(text: str) -> int:
    """48 bits, which SQLite stores in six bytes.

    A collision only costs a comparison, so two checksums do in place of a much slower hash.
    """
    data = text.encode(errors="replace")
    return (crc32(data) << 16 | crc32(data[::-1]) & 0xFFFF) - (1 << 47)


class Link(NamedTuple):
    a: int
    b: int
    points: int


class Rank(NamedTuple):
    """The least speak for a cluster. It breaks all ties, so it must not hold a row number."""

    doubtful: bool
    gaps: int
    identity: tuple[str, ...]
    facts: tuple[str | int, ...] = ()
    """What copies should agree on, each empty or 0 where unknown."""


class Judge(Protocol):
    def fetch(self, members: Collection[int]) -> set[int]:
        """Get ready to judge these members, and tell which of them exist."""

    def rank(self, member: int) -> Rank: ...

    def accept(self, a: int, b: int) -> int:
        """The pair's points, or 0 if it is not to be linked."""

    def in_conflict(self, a: int, b: int) -> bool: ...

    def vet(self, links: list[Link]) -> list[Link]:
        """Those of a connected set's links that may be followed."""
