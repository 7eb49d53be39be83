"""Keeps a statement source's signing key, maker and running numbers in a folder between runs."""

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


class _SavedState(msgspec.Struct):
    """The content of `qs.json`."""

    key: bytes
    maker: Resource | None = None
    numbers: dict[str, int] = {}
    """The next free one for each maker's QID, and under "" for the statement source."""


class Office:
    """The stored key, maker and numbers of a statement source. Several processes may share it."""

    def __init__(self, folder: Path) -> None:
        folder.mkdir(parents=True, exist_ok=True)
        self._path = folder / BOOKS_FILE
        with self._saved_state() as state:
            self.key = Ed25519PrivateKey.from_private_bytes(state.key)
            self.maker = state.maker

    def remember(self, maker: Resource) -> None:
        """Store the maker, who is then the default of later runs."""
        with self._saved_state() as state:
            self.maker = state.maker = maker

    def numbers(self, owner: str) -> Generator[int, None, None]:
        """Yield the running numbers of a maker's QID, or of the statement source for "".

        They are set aside in blocks before use, so a kill leaves a gap and never a clash.
        """
        end = number = 0
        try:
            while True:
                with self._saved_state() as state:
                    first = state.numbers.get(owner, 1)
                    end = state.numbers[owner] = first + _BLOCK
                for number in range(first, end):
                    yield number
        finally:
            with self._saved_state() as state:
                if state.numbers.get(owner) == end and end - _BLOCK <= number:
                    state.numbers[owner] = number + 1

    @contextmanager
    def _saved_state(self) -> Iterator[_SavedState]:
        with FileLock(f"{self._path}.lock"):
            stored = self._path.read_bytes() if self._path.exists() else None
            state = self._decode(stored)
            yield state
            if (changed := msgspec.json.encode(state)) != stored:
                draft = self._path.with_suffix(".new")
                with open(draft, "wb", opener=lambda p, flags: os.open(p, flags, 0o600)) as stream:
                    stream.write(changed)
                    stream.flush()
                    os.fsync(stream.fileno())
                draft.replace(self._path)

    def _decode(self, stored: bytes | None) -> _SavedState:
        if stored is None:
            return _SavedState(Ed25519PrivateKey.generate().private_bytes_raw())
        try:
            return msgspec.json.decode(stored, type=_SavedState)
        except msgspec.MsgspecError as error:
            raise MetaxaError(
                f"{self._path} is damaged ({error}). Restore it, or remove it to get a new key."
            ) from error
