"""A source's live records as they arrived, in a zip that `metaxa add` reads again."""

import io
import zipfile
from collections.abc import Iterator
from itertools import groupby
from typing import Any

import sqlalchemy as sa

from metaxa_core import chunks
from metaxa_core.schema.transformer import LIVE, statements
from metaxa_core.transaction import Transaction
from metaxa_formats import reading, registry
from metaxa_formats.model import RawRecord

_PAGE = 5000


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


def raw_archive(tx: Transaction, source_id: int) -> Iterator[bytes]:
    """A folder's records may be in several formats: each stretch of one format is a file."""
    pipe = _Pipe()
    stretches = groupby(_live_records(tx, source_id), lambda raw: raw.format)
    with zipfile.ZipFile(pipe, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for number, (format_name, raws) in enumerate(stretches, 1):
            name = f"records-{number}.{registry.get(format_name).extension}"
            with archive.open(name, "w", force_zip64=True) as member:
                for piece in reading.join(format_name, raws):
                    member.write(piece)
                    yield from pipe.take()
    yield from pipe.take()


def _live_records(tx: Transaction, source_id: int) -> Iterator[RawRecord]:
    position = statements.c.position
    query = sa.select(position, statements.c.version).filter_by(source_id=source_id, state=LIVE)
    query, after = query.order_by(position).limit(_PAGE), 0
    while rows := tx.execute(query.where(position > after)).all():
        yield from (raw for _, raw in chunks.raw_records(tx, sorted(row.version for row in rows)))
        after = rows[-1].position
