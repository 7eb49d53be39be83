"""Defines the messages that pass between a process and its sandbox."""

from typing import IO, TypeVar

import msgspec

from metaxa_formats.xslt.bundle import Bundle

T = TypeVar("T")


class Limits(msgspec.Struct, frozen=True):
    """The time and memory that a sandbox may use."""

    seconds: float = 5
    """Of processor time for one record."""
    megabytes: int = 512


class Orders(msgspec.Struct, frozen=True):
    """What a sandbox is told at its start: the stylesheet or XPath to run, and its limits."""

    program: Bundle | str
    limits: Limits


class Result(msgspec.Struct, frozen=True, array_like=True):
    """What became of one document: its output, or else the reason."""

    output: bytes = b""
    error: str = ""


def send(stream: IO[bytes], value: object) -> None:
    data = msgspec.msgpack.encode(value)
    stream.write(len(data).to_bytes(8) + data)
    stream.flush()


def receive(stream: IO[bytes], kind: type[T]) -> T | None:
    """Return the next message, or None when the other side has gone."""
    size = int.from_bytes(stream.read(8))
    data = stream.read(size)
    return msgspec.msgpack.decode(data, type=kind) if size and len(data) == size else None
