"""Decompresses gzip, bzip2, xz and zstd in pieces of a bounded size."""

import re
from collections.abc import Iterator
from functools import partial
from typing import BinaryIO

CODECS = {
    "gzip": re.compile(rb"\x1f\x8b\x08"),
    "bzip2": re.compile(rb"BZh[1-9](?:1AY&SY|\x17rE8P\x90)"),
    "xz": re.compile(rb"\xfd7zXZ\x00"),
    "zstd": re.compile(rb"\x28\xb5\x2f\xfd|[\x50-\x5f]\x2a\x4d\x18"),
}

_PIECE_BYTES = 1 << 16
# zstd cannot bound its output, but four bytes in give at most 128 KiB out.
_ZSTD_STEP = 1024


def decompress(stream: BinaryIO, codec: str) -> Iterator[bytes]:
    """Yield the data in pieces. Cut or corrupt data raises the library's own error."""
    if codec == "zstd":
        yield from _zstd(stream)
        return
    import bz2
    import gzip
    import lzma

    with (
        gzip.GzipFile(fileobj=stream)
        if codec == "gzip"
        else bz2.BZ2File(stream)
        if codec == "bzip2"
        else lzma.LZMAFile(stream)
    ) as reader:
        yield from iter(partial(reader.read1, _PIECE_BYTES), b"")


def _zstd(stream: BinaryIO) -> Iterator[bytes]:
    """Read frame by frame, because the library's stream reader takes a cut file for a whole one."""
    from zstandard import ZstdDecompressor

    frame = ZstdDecompressor().decompressobj()
    while data := stream.read(_ZSTD_STEP):
        while data:
            if frame.eof:
                frame = ZstdDecompressor().decompressobj()
            yield frame.decompress(data)
            data = frame.unused_data
    if not frame.eof:
        raise EOFError("it ends in the middle of a frame")
