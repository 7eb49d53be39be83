"""Writes results to standard output, to a device or pipe, or atomically to a file."""

import os
import secrets
import shutil
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO


def is_stream(path: Path) -> bool:
    """Tell whether a path is a device, a pipe or an open file, which must never be replaced."""
    is_open = str(path) in ("-", "/dev/stdout", "/dev/stderr") or path.parent == Path("/dev/fd")
    return is_open or (path.exists() and not path.is_file())


@contextmanager
def opened(path: Path | None) -> Iterator[BinaryIO]:
    """Open a destination for writing. None or `-` is standard output.

    A regular file appears whole or not at all.
    """
    if path is None or str(path) == "-":
        yield sys.stdout.buffer
    elif is_stream(path):
        with path.open("ab") as device:
            yield device
    else:
        target = path.resolve()
        draft = target.with_name(f".{secrets.token_hex(6)}.part")
        try:
            with draft.open("xb") as stream:
                with suppress(OSError):  # a file that was private stays so
                    shutil.copymode(target, draft)
                yield stream
            draft.replace(target)
        except OSError as error:
            if error.filename == os.fspath(draft):
                error.filename = os.fspath(path)
            raise
        finally:
            with suppress(OSError):
                draft.unlink()


def write(path: Path | None, pieces: Iterable[bytes]) -> None:
    """Write the pieces to a destination, as `opened` opens it."""
    with opened(path) as stream:
        stream.writelines(pieces)
