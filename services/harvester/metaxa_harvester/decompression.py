"""Unpacks responses that are compressed although no header says so.

Some servers compress every answer themselves, and some proxies drop Content-Encoding.
"""

import re
import zlib
from collections.abc import Iterator
from itertools import chain

from metaxa_core.security.guarded_http import PIECE_BYTES, NetworkError, WebError

# gzip, or zlib, which HTTP calls deflate. No text begins in either way.
_COMPRESSED = re.compile(rb"\x1f\x8b|\x78[\x01\x9c\xda]")
_SIGNATURE_BYTES = 2
_EITHER_HEADER = zlib.MAX_WBITS + 32


def unpacked(pieces: Iterator[bytes], limit: int, host: str) -> Iterator[bytes]:
    """Yield a response's content, decompressed if its first bytes show that it is compressed."""
    start = b""
    while len(start) < _SIGNATURE_BYTES and (piece := next(pieces, b"")):
        start += piece
    whole = chain([start], pieces)
    if not _COMPRESSED.match(start):
        yield from whole
        return
    size = 0
    try:
        for piece in _decompressed(whole):
            size += len(piece)
            if size > limit:
                raise WebError(f"{host} sends more than the limit of {limit >> 20:,} MiB.")
            yield piece
    except zlib.error as error:
        raise NetworkError(f"The compressed response of {host} is damaged: {error}.") from error


def _decompressed(pieces: Iterator[bytes]) -> Iterator[bytes]:
    """Text after the compressed data, such as a timing that the server prints, is ignored."""
    member, data = zlib.decompressobj(_EITHER_HEADER), b""
    for piece in pieces:
        data += piece
        while data:
            if member.eof:
                if len(data) < _SIGNATURE_BYTES:
                    break
                if not _COMPRESSED.match(data):
                    return
                member = zlib.decompressobj(_EITHER_HEADER)
            yield member.decompress(data, PIECE_BYTES)
            data = member.unused_data if member.eof else member.unconsumed_tail
    if not member.eof:
        raise zlib.error("it is cut short")
