"""Writes sources' raw records as a zip: in their original formats, or as a bundle.

A bundle is the form that another installation imports.
"""

import io
import re
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from typing import Any, Literal

import msgspec
import sqlalchemy as sa

from metaxa_core.db.transaction import Transaction
from metaxa_core.records import chunks
from metaxa_core.schema.transformer import DELETED, statements
from metaxa_core.sources.listing import get_source
from metaxa_core.sources.raw import Arrival, arrivals
from metaxa_formats import reading, registry

BUNDLE_SUFFIX = ".metaxa"
MANIFEST = "manifest.json"

_PAGE = 5000
_LONGEST_FOLDER = 200

Member = tuple[str, Iterable[bytes]]


class Bundled(msgspec.Struct, frozen=True):
    """One source in a bundle."""

    name: str
    parts: list[tuple[str, str]]
    """Each member, which is a chunk, with the file or request that its records came from."""


class Manifest(msgspec.Struct, frozen=True):
    """A bundle's table of contents."""

    version: Literal[1]
    sources: list[Bundled]


def originals(tx: Transaction, source_ids: Sequence[int]) -> Iterator[bytes]:
    """Yield a zip of each record's newest version, rejects too, in its original format.

    Consecutive records of one format share a file.
    """

    def members() -> Iterator[Member]:
        for source_id in source_ids:
            folder = _folder_name(get_source(tx, source_id).name, source_id)
            raws = (each.raw for each in _newest(tx, source_id, statements.c.state != DELETED))
            for number, (format, stretch) in enumerate(groupby(raws, lambda raw: raw.format), 1):
                name = f"{folder}/records-{number}.{registry.get(format).extension}"
                yield name, reading.join(format, stretch)

    return _zipped(members(), zipfile.ZIP_DEFLATED)


def bundle(tx: Transaction, source_ids: Sequence[int]) -> Iterator[bytes]:
    """Yield a bundle of each record's newest version, with identifiers, lines and deletions."""

    def members() -> Iterator[Member]:
        manifest = Manifest(1, [Bundled(get_source(tx, each).name, []) for each in source_ids])
        for source_id, bundled in zip(source_ids, manifest.sources, strict=True):
            found = _newest(tx, source_id, sa.true())
            for (_, origin), group in groupby(
                found, lambda a: (chunks.chunk_of(a.version), a.origin)
            ):
                bundled.parts.append((f"{source_id}/{len(bundled.parts)}.zst", origin))
                yield bundled.parts[-1][0], [chunks.pack([each.raw for each in group])]
        yield MANIFEST, [msgspec.json.encode(manifest)]

    return _zipped(members(), zipfile.ZIP_STORED)


def _folder_name(source: str, source_id: int) -> str:
    """Return a name that file systems take, and that cannot lead out of the unpacked zip."""
    name = re.sub(r"[^\w\x80-\U0010ffff -]", lambda found: f"%{ord(found[0]):02X}", source).encode()
    if len(name) > _LONGEST_FOLDER:
        name = name[:_LONGEST_FOLDER] + b"~%d" % source_id
    return name.decode(errors="ignore")


def _newest(tx: Transaction, source_id: int, wanted: sa.ColumnElement[bool]) -> Iterator[Arrival]:
    position = statements.c.position
    query = sa.select(position, statements.c.version).filter_by(source_id=source_id).where(wanted)
    query, after = query.order_by(position).limit(_PAGE), 0
    while rows := tx.execute(query.where(position > after)).all():
        yield from arrivals(tx, sorted(row.version for row in rows))
        after = rows[-1].position


class _Pipe(io.RawIOBase):
    """Holds what is written until it is taken. It cannot seek, so the zip is written in order."""

    def __init__(self) -> None:
        self.pieces: list[bytes] = []

    def write(self, data: Any) -> int:
        self.pieces.append(bytes(data))
        return len(data)

    def take(self) -> Iterator[bytes]:
        if self.pieces:
            taken, self.pieces = b"".join(self.pieces), []
            yield taken


def _zipped(members: Iterable[Member], compression: int) -> Iterator[bytes]:
    pipe = _Pipe()
    with zipfile.ZipFile(pipe, "w", compression, compresslevel=1) as archive:
        for name, pieces in members:
            with archive.open(name, "w", force_zip64=True) as member:
                for piece in pieces:
                    member.write(piece)
                    yield from pipe.take()
    yield from pipe.take()
