"""What linking needs to be told about its members."""

from collections.abc import Collection, Iterable
from typing import NamedTuple, Protocol
from zlib import crc32

from metaxa_graph.storage.mentions import hashed

FORCED = 1000
"""The points of a link that a person has made, which no conflict refuses."""

_KEY_BYTES = 6
_VARIANT_BYTES = 3
_VOLUME_MASK, _PAGE_MASK = 0xF << 19, 0x3F << 13
_READING_MASK = (1 << 13) - 1


class BlockingKeys(NamedTuple):
    keys: set[int]
    """The odd ones stand for identifiers."""
    variant: int
    """Equal for members that read alike. They count as one when a block is measured.

    Its highest bits tell enough of a volume and a page for `may_be_one`.
    """

    @classmethod
    def of(
        cls,
        texts: Iterable[str],
        variant: str,
        identifiers: Iterable[str] = (),
        place: tuple[int, int] | None = None,
    ) -> "BlockingKeys":
        keys = {_key(text) & -2 for text in texts}
        keys.update(_key(text) | 1 for text in identifiers)
        number = crc32(variant.encode(errors="replace")) & _READING_MASK
        if place is not None:
            number |= (place[0] % 15 + 1) << 19 | (place[1] % 61 + 1) << 13
        return cls(keys, number)

    def pack(self) -> bytes:
        keys = [key.to_bytes(_KEY_BYTES, signed=True) for key in self.keys]
        return b"".join([*keys, self.variant.to_bytes(_VARIANT_BYTES)])

    @classmethod
    def unpack(cls, packed: bytes) -> "BlockingKeys":
        starts = range(0, len(packed) - _VARIANT_BYTES, _KEY_BYTES)
        keys = {int.from_bytes(packed[at : at + _KEY_BYTES], signed=True) for at in starts}
        return cls(keys, int.from_bytes(packed[-_VARIANT_BYTES:]))


def member_of(text: str) -> int:
    """The number of a member that is no record."""
    return hashed(text.encode(errors="surrogatepass"))


def may_be_one(key: int, a: int, b: int) -> bool:
    """Of two variants under a key. Only an identifier joins across both volumes and pages.

    Most who share a key by chance are turned down here, before their records are read.
    """
    differing = a ^ b
    both_differ = differing & _VOLUME_MASK and differing & _PAGE_MASK
    return not (both_differ and a & _PAGE_MASK and b & _PAGE_MASK and not key & 1)


def _key(text: str) -> int:
    """48 bits, which SQLite stores in six bytes.

    A collision only costs a comparison, so two checksums do in place of a much slower hash.
    """
    data = text.encode(errors="replace")
    return (crc32(data) << 16 | crc32(data[::-1]) & 0xFFFF) - (1 << 47)


class AcceptedPair(NamedTuple):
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


class PairJudge(Protocol):
    def fetch(self, members: Collection[int]) -> set[int]:
        """Get ready to judge these members, and tell which of them exist."""

    def rank(self, member: int) -> Rank: ...

    def accept(self, a: int, b: int) -> int:
        """The pair's points, or 0 if it is not to be linked."""

    def in_conflict(self, a: int, b: int) -> bool: ...

    def vet(self, links: list[AcceptedPair]) -> list[AcceptedPair]:
        """Those of a connected set's links that may be followed."""
