"""A list's question and how far it is answered. The token is all of this, so none expires."""

import base64
import zlib
from typing import Annotated

import msgspec

from metaxa_publisher.oai.arguments import OaiError

_Number = Annotated[int, msgspec.Meta(ge=-(2**53), le=2**53)]


class ListPosition(msgspec.Struct, frozen=True, array_like=True):
    prefix: str
    set: str
    first: _Number | None
    last: _Number | None
    batch: _Number = 0
    sequence: _Number = 0
    cursor: Annotated[int, msgspec.Meta(ge=0, le=2**53)] = 0
    size: _Number = 0


def token_of(place: ListPosition) -> str:
    packed = msgspec.msgpack.encode(place)
    return base64.urlsafe_b64encode(packed + _checksum(packed)).decode().rstrip("=")


def place_of(token: str) -> ListPosition:
    try:
        data = base64.urlsafe_b64decode(token + "==")
        place = msgspec.msgpack.decode(data[:-4], type=ListPosition)
        if token_of(place) == token:
            return place
    except (ValueError, msgspec.MsgspecError, RecursionError):
        pass
    raise OaiError("badResumptionToken", "This token was not given out here, or is damaged.")


def _checksum(packed: bytes) -> bytes:
    """A token that lost a character must not quietly mean another place."""
    return zlib.crc32(packed).to_bytes(4)
