"""Keeps the identifiers of the records that the first release stored under a hash of their content.

Readers now identify such a record by its database's identifier or its DOI. Decisions, visible ids
and OAI identifiers all name the record by its hash, so it keeps that: the new key becomes an alias,
and whatever arrives under the alias is stored as a version of the old record.
"""

import re
from collections.abc import Iterator, Sequence

import msgspec
import sqlalchemy as sa

from metaxa_core.db.transaction import Transaction
from metaxa_core.records.chunks import raw_records
from metaxa_core.schema.base import digest
from metaxa_core.schema.harvester import (
    HAS_HASHED_IDS,
    NO_HASHED_IDS,
    NOT_SURVEYED,
    record_aliases,
    records,
    sources,
)
from metaxa_formats import reading, registry
from metaxa_formats.format import ReadOptions
from metaxa_formats.model import RawRecord
from metaxa_formats.record_ids.fallback_ids import fallback_ids
from metaxa_formats.record_ids.identity import content_id
from metaxa_harvester.storage.pieces import Entry

_HASH_LENGTH = 20
_HASH = re.compile(f"[0-9a-f]{{{_HASH_LENGTH}}}")


def under_stored_ids(tx: Transaction, source_id: int, entries: Sequence[Entry]) -> Sequence[Entry]:
    """Return the entries, each with the identifier under which its source already holds it."""
    state = tx.scalar(sa.select(sources.c.hashed_ids).filter_by(id=source_id))
    if state == NOT_SURVEYED and entries:
        state = HAS_HASHED_IDS if _note_aliases(tx, source_id) else NO_HASHED_IDS
        tx.execute(sources.update().filter_by(id=source_id).values(hashed_ids=state))
    if state != HAS_HASHED_IDS:
        return entries
    raws = [raw for _, raw in entries]
    columns = record_aliases.c
    query = sa.select(columns.key_digest, columns.identifier).filter_by(source_id=source_id)
    rows = tx.select_in(query, columns.key_digest, {digest(raw.id) for raw in raws})
    aliases = {row[0]: row[1] for row in rows}
    aliases |= _same_content(tx, source_id, [raw for raw in raws if digest(raw.id) not in aliases])
    return [
        (origin, msgspec.structs.replace(raw, id=aliases.get(digest(raw.id), raw.id)))
        for origin, raw in entries
    ]


def _note_aliases(tx: Transaction, source_id: int) -> bool:
    """Work out the present key of each record that has a hash. Tell whether there is such a one."""
    query = sa.select(records.c.version, records.c.identifier)
    query = query.filter_by(source_id=source_id, deleted=False)
    rows = tx.execute(query.where(sa.func.length(records.c.identifier) == _HASH_LENGTH))
    versions = sorted(version for version, identifier in rows if _HASH.fullmatch(identifier))
    installed = set(registry.names())

    def stored() -> Iterator[RawRecord]:
        return (raw for _, raw in raw_records(tx, versions) if raw.format in installed)

    options = tx.scalar(sa.select(sources.c.options).filter_by(id=source_id))
    ids = fallback_ids(stored, msgspec.json.decode(options, type=ReadOptions), reading.parse)
    _save(tx, source_id, {digest(present): raw.id for raw, present in ids})
    return bool(versions)


def _same_content(tx: Transaction, source_id: int, raws: Sequence[RawRecord]) -> dict[bytes, str]:
    """Find unchanged records by their hashes: one that is read as another format has a new key."""
    keys = {digest(content_id(raw)): digest(raw.id) for raw in raws}
    held = records.c.identifier_digest
    query = sa.select(held, records.c.identifier).filter_by(source_id=source_id, deleted=False)
    found = {keys[row[0]]: row[1] for row in tx.select_in(query, held, keys)}
    _save(tx, source_id, found)
    return found


def _save(tx: Transaction, source_id: int, aliases: dict[bytes, str]) -> None:
    rows = [(source_id, key, hashed) for key, hashed in aliases.items() if key != digest(hashed)]
    tx.upsert_rows(record_aliases, record_aliases.c.keys(), rows)
