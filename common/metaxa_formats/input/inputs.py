"""Turns files, folders and archives into inputs. Content is streamed, and never extracted."""

import io
import os
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import BinaryIO

from metaxa_formats.errors import InputError, UnknownFormatError
from metaxa_formats.format import Input
from metaxa_formats.input import archives, limits


def inputs_of(
    path: str | os.PathLike[str], skip: Callable[[Path], bool] = lambda file: False
) -> list[Input]:
    """Return every input at a path. An unreadable one raises its InputError when it is opened."""
    root = Path(path)
    base = root if root.is_dir() else root.parent
    inputs = []
    for file, is_inside in _entries(root):
        if skip(file):
            continue
        name = file.relative_to(base).as_posix()
        inputs += inputs_of_file(file, name) if is_inside else [_link(_printable(name))]
    return inputs


def inputs_of_file(file: Path, name: str) -> list[Input]:
    disk = _DiskFile(file)
    return _unpack_all(Input(_printable(name), disk.open, disk.size, disk.progress))


def inputs_of_bytes(data: bytes, name: str = "input") -> list[Input]:
    return _unpack_all(input_of(data, name))


def input_of(data: bytes, name: str = "input") -> Input:
    """Return an input for content that is neither compressed nor an archive."""
    return Input(name, partial(io.BytesIO, data), len(data))


def files_of(path: str | os.PathLike[str]) -> list[Path]:
    """List a file itself, or the files under a folder in sorted order, except hidden ones."""
    return [file for file, is_inside in _entries(Path(path)) if is_inside]


def _entries(root: Path) -> list[tuple[Path, bool]]:
    try:
        if root.is_dir():
            return list(_walk(root, root.resolve()))
        if root.is_file():
            return [(root, True)]
        exists = root.exists()
    except OSError as error:
        raise InputError(f"{error.filename} cannot be read: {error.strerror}.") from error
    if exists:
        raise InputError(f"{root} is not a regular file. Save its content to a file first.")
    raise InputError(f"There is no file or folder at {root}. Check the path.")


def _walk(folder: Path, root: Path) -> Iterator[tuple[Path, bool]]:
    """Yield each file, and whether it is inside the root.

    A link must not lead out of the root, nor in a circle.
    """
    for entry in sorted(folder.iterdir()):
        if archives.is_hidden(entry.name):
            continue
        if entry.is_symlink():
            yield entry, entry.is_file() and entry.resolve().is_relative_to(root)
        elif entry.is_dir():
            yield from _walk(entry, root)
        elif entry.is_file():
            yield entry, True


def _link(name: str) -> Input:
    message = f"{name} is a link, and not to a file in the same folder. Add its target instead."
    return Input(name, partial(_refuse, UnknownFormatError, message))


def _printable(name: str) -> str:
    """Return a file's name as valid Unicode, so that it can be stored and shown."""
    return name.encode(errors="replace").decode()


class _DiskFile:
    """Opens a file on disk, and tells how far its open streams have read."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._streams: list[io.BufferedReader] = []
        try:
            self.size = path.stat().st_size
        except OSError:
            self.size = 0

    def open(self) -> BinaryIO:
        try:
            stream = self._path.open("rb")
        except OSError as error:
            raise InputError(f"{self._path} cannot be read: {error.strerror}.") from error
        self._streams = [*(other for other in self._streams if not other.closed), stream]
        return stream

    def progress(self) -> float:
        positions = [stream.tell() for stream in self._streams if not stream.closed]
        if positions and self.size:
            return min(1.0, max(positions) / self.size)
        return 1.0 if self._streams else 0.0


def _unpack_all(source: Input) -> list[Input]:
    allowed = max(limits.EXPANSION_ALLOWANCE, source.size * limits.MAX_EXPANSION)
    return list(_unpack(source, archives.Budget(source.name, allowed), 0))


def _unpack(source: Input, budget: archives.Budget, depth: int) -> Iterator[Input]:
    try:
        contents = archives.contents(source, budget)
        if contents is None:
            yield source
            return
        if depth == limits.MAX_ARCHIVE_NESTING:
            raise InputError(
                f"{source.name} is packed more than {depth} levels deep. Unpack it first."
            )
        for inner in contents:
            yield from _unpack(inner, budget, depth + 1)
    except InputError as error:
        if depth and budget.spent:
            raise
        yield replace(source, open=partial(_refuse, InputError, str(error)))


def _refuse(kind: type[InputError], message: str) -> BinaryIO:
    raise kind(message)
