"""What a statement source keeps between runs, in a folder: its key, its maker, its numbers."""

import os
from collections.abc import Generator, Iterator
from contextlib import contextmanager
from pathlib import Path

import msgspec
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey
from filelock import FileLock

from metaxa_formats.errors import MetaxaError
from metaxa_formats.qs.model import Resource

BOOKS_FILE = "qs.json"

_BLOCK = 100_000


class _Books(msgspec.Struct):
    key: bytes
    maker: Resource | None = None
    numbers: dict[str, int] = {}
    """The next free one for each maker's QID, and under "" for the statement source."""


class Office:
    """Several processes may use one folder at once."""

    def __init__(self, folder: Path) -> None:
        folder.mkdir(parents=True, exist_ok=True)
        self._path = folder / BOOKS_FILE
        with self._books() as books:
            self.key = Ed25519PrivateKey.from_private_bytes(books.key)
            self.maker = books.maker

    def remember(self, maker: Resource) -> None:
        with self._books() as books:
            self.maker = books.maker = maker

    def numbers(self, owner: str) -> Generator[int, None, None]:
        """They are set aside in blocks before use, so a kill leaves a gap and never a clash."""
        end = number = 0
        try:
            while True:
                with self._books() as books:
                    first = books.numbers.get(owner, 1)
                    end = books.numbers[owner] = first + _BLOCK
                for number in range(first, end):
                    yield number
        finally:
            with self._books() as books:
                if books.numbers.get(owner) == end and end - _BLOCK <= number:
                    books.numbers[owner] = number + 1

    @contextmanager
    def _books(self) -> Iterator[_Books]:
        with FileLock(f"{self._path}.lock"):
            stored = self._path.read_bytes() if self._path.exists() else None
            books = self._decode(stored)
            yield books
            if (changed := msgspec.json.encode(books)) != stored:
                draft = self._path.with_suffix(".new")
                with open(draft, "wb", opener=lambda p, flags: os.open(p, flags, 0o600)) as stream:
                    stream.write(changed)
                    stream.flush()
                    os.fsync(stream.fileno())
                draft.replace(self._path)

    def _decode(self, stored: bytes | None) -> _Books:
        if stored is None:
            return _Books(Ed25519PrivateKey.generate().private_bytes_raw())
        try:
            return msgspec.json.decode(stored, type=_Books)
        except msgspec.MsgspecError as error:
            raise MetaxaError(
                f"{self._path} is damaged ({error}). Restore it, or remove it to get a new key."
            ) from error
