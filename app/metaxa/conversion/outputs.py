"""Writes converted records to a stream, or to files that are valid once they have their name."""

import hashlib
import os
from pathlib import Path
from typing import BinaryIO

from msgspec import Struct

from metaxa.conversion.targets import Item, Target
from metaxa_formats.errors import MetaxaError

_TAIL_BYTES = 1 << 16


class OutputPosition(Struct):
    """Where the last whole record ends: in which file, at which byte, with which `Target.chain`."""

    part: int = 1
    offset: int = 0
    chain: str = ""


class Stream:
    """Writes records to standard output, a pipe or a device."""

    def __init__(self, target: Target, stream: BinaryIO) -> None:
        self._target = target
        self._stream = stream
        self._is_started = False

    def write(self, item: Item) -> None:
        if not self._is_started:
            self._is_started = True
            self._stream.write(self._target.start())
        self._stream.write(item if isinstance(item, bytes) else item())

    def close(self) -> None:
        if self._is_started:
            self._stream.write(self._target.end())


class Files:
    """Writes records to one file or, with a limit on their size, to `NAME-0001.EXT` and so on.

    A file is called `NAME.part` until it has its end, so a kill leaves none that is broken.
    """

    def __init__(
        self, target: Target, path: Path, max_bytes: int | None, place: OutputPosition
    ) -> None:
        self._target = target
        self._path = path
        self._max_bytes = max_bytes
        self._end_size = len(target.end())
        self._stream: BinaryIO | None = None
        self.place = place

    def can_go_on(self, tail: str) -> bool:
        """Tell whether the files still hold what was written up to our position."""
        earlier = all(self.named(part).exists() for part in range(1, self.place.part))
        return earlier and self.tail() == tail

    def tail(self) -> str:
        """Return a digest of the last bytes before our position."""
        size, data = min(self.place.offset, _TAIL_BYTES), b""
        if last := next((path for path in (self._draft(), self.named()) if path.exists()), None):
            with last.open("rb") as stream:
                stream.seek(self.place.offset - size)
                data = stream.read(size)
        return hashlib.sha256(data).hexdigest()

    def named(self, part: int = 0) -> Path:
        """Return the final path of a numbered part, by default of the one being written."""
        if self._max_bytes is None:
            return self._path
        return self._path.with_stem(f"{self._path.stem}-{part or self.place.part:04}")

    def write(self, item: Item) -> None:
        stream, is_new = self._stream or self._open(), False
        while not self._fits(data := item if isinstance(item, bytes) else item()):
            self._target.chain = self.place.chain
            if is_new:
                raise MetaxaError(
                    f"A record needs a file of {self.place.offset + len(data) + self._end_size:,} "
                    "bytes. Raise --max-bytes."
                )
            self.close()
            self.place = OutputPosition(self.place.part + 1)
            stream, is_new = self._open(), True
        stream.write(data)
        self.place.offset += len(data)
        self.place.chain = self._target.chain

    def sync(self) -> None:
        if self._stream is not None:
            self._stream.flush()
            os.fsync(self._stream.fileno())

    def close(self) -> None:
        """End the current file, and give it its final name."""
        if self._stream is None and self.place.offset:
            self._open()
        if self._stream is not None:
            with self._stream as stream:
                stream.write(self._target.end())
                self.sync()
            self._stream = None
            self._draft().replace(self.named())

    def _fits(self, data: bytes) -> bool:
        size = self.place.offset + len(data) + self._end_size
        return self._max_bytes is None or size <= self._max_bytes

    def _draft(self) -> Path:
        return self.named().with_name(f"{self.named().name}.part")

    def _open(self) -> BinaryIO:
        if self.place.offset:
            if not self._draft().exists():
                self.named().replace(self._draft())
            os.truncate(self._draft(), self.place.offset)
            stream = self._draft().open("ab")
            self._target.chain = self.place.chain
        else:
            stream = self._draft().open("wb")
            self.place.offset = stream.write(self._target.start())
            self.place.chain = self._target.chain
        self._stream = stream
        return stream
