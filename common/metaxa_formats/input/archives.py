"""Looks inside compressed files and archives, which are told by their content."""

import io
import re
import shutil
import tempfile
import weakref
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass, replace
from functools import partial
from typing import TYPE_CHECKING, BinaryIO

from metaxa_formats.errors import InputError
from metaxa_formats.format import Input
from metaxa_formats.input import limits
from metaxa_formats.input.decompression import CODECS, decompress

if TYPE_CHECKING:
    from zipfile import ZipInfo

    from _typeshed import WriteableBuffer

_PIECE_BYTES = 1 << 16
_IDLE_CURSORS = 8
_ZIP = re.compile(rb"PK(?:\x03\x04|\x05\x06)")
_TAR = re.compile(rb"(?s:.{257})ustar[\x00 ]")
# Any one will do: a damaged workbook that lacks the others is still no archive of records.
_OFFICE_PARTS = {
    "[Content_Types].xml",
    "mimetype",
    "_rels/.rels",
    "docProps/app.xml",
    "docProps/core.xml",
}


@dataclass
class Budget:
    """Counts the bytes that one file on disk unpacks to, so that an archive bomb is stopped."""

    name: str
    allowed_bytes: int
    members: int = 0
    member_bytes: int = 0
    spent: bool = False

    def admit(self, size: int) -> None:
        self.members += 1
        self.member_bytes += size
        if self.members > limits.MAX_ARCHIVE_MEMBERS:
            raise self._refusal(f"{limits.MAX_ARCHIVE_MEMBERS:,} files")
        self.check(self.member_bytes)

    def check(self, size: int) -> None:
        if size > self.allowed_bytes:
            raise self._refusal(f"{self.allowed_bytes // limits.MIB:,} MiB for a file of its size")

    def _refusal(self, limit: str) -> InputError:
        self.spent = True
        return InputError(
            f"{self.name} unpacks to more than the limit of {limit}. "
            "If you trust it, unpack it yourself and add the result."
        )


def contents(source: Input, budget: Budget) -> Iterator[Input] | None:
    """Return the inputs directly inside a packed input, or None when it is not packed."""
    with source.open() as stream:
        start = stream.read(512)
    for codec, signature in CODECS.items():
        if signature.match(start):
            opener = partial(_stream, partial(_decompressed, source, codec, budget))
            return iter([replace(source, open=opener)])
    if _TAR.match(start):
        return _Tar(source).members(budget)
    if _ZIP.match(start):
        archive = _Zip(source)
        return None if archive.is_office_file else archive.members(budget)
    return None


@contextmanager
def _explained(name: str, kind: str) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    # Each library has errors of its own for damaged data, and lets those of others through.
    except Exception as error:
        raise InputError(
            f"{name} is a cut or corrupt {kind} file ({error}). Fetch or pack it again."
        ) from error


def _decompressed(source: Input, codec: str, budget: Budget) -> Iterator[bytes]:
    size = 0
    with source.open() as stream, _explained(source.name, codec):
        for piece in decompress(stream, codec):
            size += len(piece)
            budget.check(size)
            yield piece


def _stream(pieces: Callable[[], Iterator[bytes]]) -> BinaryIO:
    return io.BufferedReader(_PieceReader(pieces()), 512)


class _PieceReader(io.RawIOBase):
    """Presents an iterator of byte strings as a readable stream."""

    def __init__(self, pieces: Iterator[bytes]) -> None:
        self._pieces = pieces
        self._piece = memoryview(b"")

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: "WriteableBuffer") -> int:
        while not self._piece:
            if (piece := next(self._pieces, None)) is None:
                return 0
            self._piece = memoryview(piece)
        target = memoryview(buffer)
        size = min(len(target), len(self._piece))
        target[:size] = self._piece[:size]
        self._piece = self._piece[size:]
        return size

    def close(self) -> None:
        # Dropping the generator closes the streams that it holds.
        self._pieces = iter(())
        super().close()


class _Opened:
    """Open files, which are closed when the last reader lets go of them."""

    def __init__(self) -> None:
        self.resources = ExitStack()
        weakref.finalize(self, self.resources.close)


class _OpenedZip(_Opened):
    def __init__(self, source: Input) -> None:
        from zipfile import ZipFile

        super().__init__()
        stream = self.resources.enter_context(source.open())
        if not stream.seekable():
            # A zip's directory is at its end, so one that is packed again needs a copy.
            copy = self.resources.enter_context(tempfile.TemporaryFile())  # noqa: SIM115
            shutil.copyfileobj(stream, copy)
            stream = copy
        with _explained(source.name, "zip"):
            self.zip = self.resources.enter_context(ZipFile(stream))


class _Zip:
    """Stays open from one member to the next, but not after the last: a folder may hold many."""

    def __init__(self, source: Input) -> None:
        self._source = source
        opened = _OpenedZip(source)
        self._opened: _OpenedZip | None = opened
        self.is_office_file = not _OFFICE_PARTS.isdisjoint(opened.zip.namelist())
        files = (member for member in opened.zip.infolist() if not member.is_dir())
        self._members = sorted(
            (member for member in files if not is_hidden(member.filename)),
            key=lambda member: member.filename,
        )

    def members(self, budget: Budget) -> Iterator[Input]:
        for member in self._members:
            budget.admit(member.file_size)
            yield _member(self._source, member.filename, partial(self._pieces, member))
        self._opened = None

    def _pieces(self, member: "ZipInfo") -> Iterator[bytes]:
        if member.flag_bits & 1:
            raise InputError(f"{self._source.name} needs a password. Unpack it first.")
        opened = self._opened or _OpenedZip(self._source)
        self._opened = None if member is self._members[-1] else opened
        with _explained(self._source.name, "zip"), opened.zip.open(member) as stream:
            yield from iter(partial(stream.read, _PIECE_BYTES), b"")


class _Cursor(_Opened):
    def __init__(self, source: Input) -> None:
        super().__init__()
        self.stream = self.resources.enter_context(source.open())
        self.position = 0


class _Tar:
    """Keeps its streams where they stopped, so that reading members in order is linear."""

    def __init__(self, source: Input) -> None:
        self._source = source
        self._idle: list[_Cursor] = []
        self._last_offset = -1

    def members(self, budget: Budget) -> Iterator[Input]:
        import tarfile

        offset = -1
        with (
            self._source.open() as stream,
            _explained(self._source.name, "tar"),
            tarfile.open(fileobj=stream, mode="r|", errors="replace") as archive,
        ):
            for member in archive:
                if member.isfile() and not is_hidden(member.name):
                    budget.admit(member.size)
                    offset = member.offset_data
                    pieces = partial(self._pieces, offset, member.size)
                    yield _member(self._source, member.name, pieces)
            # tarfile takes a cut or damaged header for the end, which is two blocks of zeros.
            if archive.fileobj.read(512) != bytes(512):
                raise EOFError("its end marker is missing")
            # Compression's checksum comes last.
            while stream.read(_PIECE_BYTES):
                pass
        self._last_offset = offset
        self._idle.clear()

    def _pieces(self, offset: int, size: int) -> Iterator[bytes]:
        cursor = self._cursor_before(offset)
        with suppress(GeneratorExit):
            while cursor.position < offset + size:
                goal = offset if cursor.position < offset else offset + size
                piece = cursor.stream.read(min(goal - cursor.position, _PIECE_BYTES))
                if not piece:
                    raise InputError(f"{self._source.name} is a cut tar file. Fetch it again.")
                cursor.position += len(piece)
                if cursor.position > offset:
                    yield piece
        if offset == self._last_offset:
            self._idle.clear()
        else:
            self._idle = [*self._idle[-_IDLE_CURSORS:], cursor]

    def _cursor_before(self, offset: int) -> _Cursor:
        if usable := [cursor for cursor in self._idle if cursor.position <= offset]:
            nearest = max(usable, key=lambda cursor: cursor.position)
            self._idle.remove(nearest)
            return nearest
        return _Cursor(self._source)


def is_hidden(name: str) -> bool:
    """Tell whether a path is or lies in something that a system or an editor left behind."""
    return any(
        part.startswith((".", "~$")) or part == "__MACOSX"
        for part in name.split("/")
        if part not in (".", "..")
    )


def _member(archive: Input, name: str, pieces: Callable[[], Iterator[bytes]]) -> Input:
    name = f"{archive.name}/{name.removeprefix('./')}"
    return replace(archive, name=name, open=partial(_stream, pieces))
