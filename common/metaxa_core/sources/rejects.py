"""Reads a source's rejects: the records that could not be parsed."""

from collections.abc import Iterator
from itertools import islice

import sqlalchemy as sa
from msgspec import Struct

from metaxa_core.db.transaction import Transaction
from metaxa_core.schema.transformer import rejects
from metaxa_core.sources.raw import Arrival, arrivals

_PAGE = 2000


class Reject(Struct, frozen=True, kw_only=True):
    """A record that could not be parsed, with its place, the cause and its text."""

    record_id: int
    id: str
    file: str
    """A file's name within the source, or a request."""
    line: int
    last_line: int
    format: str
    cause: str
    text: str


def list_rejects(
    tx: Transaction, source_id: int, *, limit: int | None = None, offset: int = 0
) -> Iterator[Reject]:
    """Yield a source's present rejects, in the order of their arrival."""
    for record_id, cause, arrival in islice(_rejected(tx, source_id, offset), limit):
        yield Reject(
            record_id=record_id,
            id=arrival.raw.id,
            file=arrival.origin,
            line=arrival.raw.first_line,
            last_line=arrival.raw.last_line,
            format=arrival.raw.format,
            cause=cause,
            text=arrival.text,
        )


def rejects_file(tx: Transaction, source_id: int) -> Iterator[bytes]:
    """Yield a file of a source's rejects in their own format, to be mended and added."""
    from metaxa_formats import reading

    return reading.join_mixed(arrival.raw for _, _, arrival in _rejected(tx, source_id, 0))


def _rejected(tx: Transaction, source_id: int, offset: int) -> Iterator[tuple[int, str, Arrival]]:
    query = sa.select(rejects).filter_by(source_id=source_id).order_by(rejects.c.version)
    rows = tx.execute(query.offset(offset).limit(_PAGE)).all()
    while rows:
        by_version = {row.version: row for row in rows}
        for arrival in arrivals(tx, by_version):
            row = by_version[arrival.version]
            yield row.record_id, row.cause, arrival
        rows = tx.execute(query.where(rejects.c.version > rows[-1].version).limit(_PAGE)).all()
