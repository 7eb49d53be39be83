"""What linking needs to be told about its members."""

from collections.abc import Collection, Iterable
from hashlib import blake2b
from typing import NamedTuple, Protocol
from zlib import crc32

FORCED = 1000
"""The points of a link that a person has made, which no conflict refuses."""


class Keys(NamedTuple):
    keys: set[int]
    variant: int
    """15 bits, equal for members that read alike. They count as one when a block is measured."""

    @classmethod
    def of(cls, texts: Iterable[str], variant: str) -> "Keys":
        """48 bits a key: SQLite stores them in six bytes, and a collision costs one comparison."""
        digests = (blake2b(text.encode(errors="replace"), digest_size=6).digest() for text in texts)
        keys = {int.from_bytes(digest, signed=True) for digest in digests}
        return cls(keys, crc32(variant.encode(errors="replace")) & 0x7FFF)


class Link(NamedTuple):
    a: int
    b: int
    points: int


class Rank(NamedTuple):
    """The least speak for a cluster. It breaks all ties, so it must not hold a row number."""

    doubtful: bool
    gaps: int
    identity: tuple[str, ...]


class Judge(Protocol):
    def fetch(self, members: Collection[int]) -> set[int]:
        """Get ready to judge these members, and tell which of them exist."""

    def rank(self, member: int) -> Rank: ...

    def accept(self, a: int, b: int) -> int:
        """The pair's points, or 0 if it is not to be linked."""

    def in_conflict(self, a: int, b: int) -> bool: ...

    def vet(self, links: list[Link]) -> list[Link]:
        """Those of a connected set's links that may be followed."""
