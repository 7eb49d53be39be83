"""Encodes and decodes resumption tokens.

A token holds the whole request and the position reached, so the server keeps nothing and no token
expires.
"""

import base64
import zlib
from typing import Annotated

import msgspec

from metaxa_publisher.oai.arguments import OaiError

_Number = Annotated[int, msgspec.Meta(ge=-(2**53), le=2**53)]


class ListPosition(msgspec.Struct, frozen=True, array_like=True):
    """A list request, and how far it has been answered.

    `first` and `last` are its period, `batch` and `sequence` name the last item sent, `cursor`
    counts the items sent, and `size` is the size of the complete list.
    """

    prefix: str
    set: str
    first: _Number | None
    last: _Number | None
    batch: _Number = 0
    sequence: _Number = 0
    cursor: Annotated[int, msgspec.Meta(ge=0, le=2**53)] = 0
    size: _Number = 0


def token_of(place: ListPosition) -> str:
    """Return the resumption token for a position."""
    packed = msgspec.msgpack.encode(place)
    return base64.urlsafe_b64encode(packed + _checksum(packed)).decode().rstrip("=")


def place_of(token: str) -> ListPosition:
    """Return the position in a resumption token, or raise badResumptionToken."""
    try:
        data = base64.urlsafe_b64decode(token + "==")
        place = msgspec.msgpack.decode(data[:-4], type=ListPosition)
        if token_of(place) == token:
            return place
    except (ValueError, msgspec.MsgspecError, RecursionError):
        pass
    raise OaiError("badResumptionToken", "This token was not given out here, or is damaged.")


def _checksum(packed: bytes) -> bytes:
    """Return a checksum, so that a damaged token is refused and not read as another position."""
    return zlib.crc32(packed).to_bytes(4)
