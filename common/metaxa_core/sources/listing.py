"""Lists and looks up sources, with their size and their last run."""

import difflib
import unicodedata
from collections.abc import Iterable
from typing import Any

import msgspec
import sqlalchemy as sa
from msgspec import Struct

from metaxa_core.db.transaction import Transaction
from metaxa_core.errors import NotFoundError
from metaxa_core.records.statements import heads
from metaxa_core.schema.harvester import sources
from metaxa_core.sources.held_deletions import held_deletions
from metaxa_core.sources.runs import Run, runs_by_id
from metaxa_core.sources.specs import UPLOAD, SourceOptions


class Source(Struct, frozen=True, kw_only=True):
    """A source, with its counts of records and its last run. Times are seconds since 1970."""

    id: int
    name: str
    location: str
    protocol: str
    format: str
    options: SourceOptions
    has_credentials: bool
    trusted: bool
    records: int
    """The number of its live records."""
    deleted: int
    rejected: int
    stored_bytes: int
    created_at: float
    harvested_at: float | None
    changed_at: float | None
    last_run: Run | None
    held: int = 0
    """Live records that the source no longer lists, kept until their deletion is confirmed."""

    @property
    def is_upload(self) -> bool:
        """Tell whether it is an uploaded file. `protocol` tells that only once it was read."""
        return self.location.startswith(UPLOAD)


def list_sources(tx: Transaction, *, limit: int | None = None, offset: int = 0) -> list[Source]:
    """Return the sources in the order of their names."""
    return _described(tx, sources.select().order_by(sources.c.name).limit(limit).offset(offset))


def get_source(tx: Transaction, source_id: int) -> Source:
    found = _described(tx, sources.select().filter_by(id=source_id))
    if not found:
        raise NotFoundError(f"There is no source {source_id}; it may have been removed.")
    return found[0]


def source_id_of(tx: Transaction, name: str) -> int:
    """Return the named source's id, or raise a NotFoundError that suggests a similar name."""
    name = tidy_name(name)
    found: int | None = tx.scalar(sa.select(sources.c.id).filter_by(name=name))
    if found is None:
        near = difflib.get_close_matches(name, tx.execute(sa.select(sources.c.name)).scalars(), 1)
        hint = f"Did you mean {near[0]!r}?" if near else "`metaxa sources` lists them."
        raise NotFoundError(f"There is no source named {name!r}. {hint}")
    return found


def source_ids_of(tx: Transaction, names: Iterable[str]) -> list[int]:
    """Return the ids of the named sources, or of all sources if none is named."""
    named = list(dict.fromkeys(source_id_of(tx, name) for name in names))
    return named or list(tx.execute(sa.select(sources.c.id).order_by(sources.c.name)).scalars())


def tidy_name(name: str) -> str:
    """Return a name as it is stored: on one line, with single spaces, in Unicode's form NFC."""
    return " ".join(unicodedata.normalize("NFC", name.encode(errors="replace").decode()).split())


def _described(tx: Transaction, query: sa.Select[*tuple[Any, ...]]) -> list[Source]:
    rows = tx.execute(query).all()
    counts = heads(tx, [row.id for row in rows])
    last_runs = runs_by_id(tx, [row.last_run_id for row in rows])
    held = held_deletions(tx, [row.id for row in rows])
    return [
        Source(
            id=row.id,
            name=row.name,
            location=row.location,
            protocol=row.protocol,
            format=row.format,
            options=msgspec.json.decode(row.options, type=SourceOptions),
            has_credentials=bool(row.credentials),
            trusted=row.trusted,
            records=counts[row.id].live,
            deleted=counts[row.id].deleted,
            rejected=counts[row.id].rejected,
            stored_bytes=row.stored_bytes,
            created_at=row.created_at,
            harvested_at=row.harvested_at or None,
            changed_at=counts[row.id].changed_at or None,
            last_run=last_runs.get(row.last_run_id),
            held=held.get(row.id, 0),
        )
        for row in rows
    ]
