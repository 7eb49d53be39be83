"""Reads the current records behind a publication, whether or not they are published yet."""

from collections.abc import Collection, Iterator
from typing import Any

import sqlalchemy as sa

from metaxa_core.db.transaction import Transaction
from metaxa_core.schema.harvester import records
from metaxa_core.schema.publisher import items
from metaxa_core.schema.transformer import LIVE, statements
from metaxa_publisher.publishing.journal import Item
from metaxa_publisher.publishing.publications import Publication
from metaxa_publisher.publishing.screening import screened

_PAGE = 1000


def source_changes(tx: Transaction, source_id: int, after: int, limit: int) -> list[Item]:
    """Return a source's changed records after a position, as items.

    An item's `sequence` is its position. A reject counts as deleted but keeps its format, which a
    record that was really deleted does not.
    """
    query = select_changes().where(
        statements.c.source_id == source_id, statements.c.position > after
    )
    return _items(tx.execute(query.order_by(statements.c.position).limit(limit)).all())


def source_items(tx: Transaction, record_ids: Collection[int]) -> list[Item]:
    """Return the records with these ids as items, in the order of their changes."""
    return sorted(_items(tx.select_in(select_changes(), statements.c.record_id, record_ids)))


def with_raw_content(found: Collection[Item]) -> list[Item]:
    """Return the items that have a raw record: the live ones, and the rejects marked as live."""
    return [item._replace(deleted=False, repaired=True) for item in found if item.format]


def stored_items(tx: Transaction, publication: Publication, after: int, limit: int) -> list[Item]:
    """Return a publication's stored items whose sequence numbers are above `after`."""
    query = sa.select(*items.c[*Item._fields]).filter_by(publication_id=publication.id)
    query = query.where(items.c.sequence > max(after, publication.buried))
    return [*map(Item._make, tx.execute(query.order_by(items.c.sequence).limit(limit)))]


def pages(tx: Transaction, publication: Publication) -> Iterator[list[Item]]:
    """Yield all the records of a source, or all the published documents of a graph."""
    after = 0
    while page := (
        source_changes(tx, publication.origin_id, after, _PAGE)
        if publication.is_source
        else screened(tx, publication, stored_items(tx, publication, after, _PAGE))
    ):
        yield page
        after = page[-1].sequence


def select_changes(offset: int = 0) -> sa.Select[*tuple[Any, ...]]:
    """Select the first fields of an Item for each record, adding `offset` to its position."""
    return sa.select(
        statements.c.position + offset,
        *records.c["identifier_digest", "identifier"],
        statements.c.state != LIVE,
        *statements.c["format", "record_id", "version", "repaired"],
    ).join_from(statements, records, records.c.id == statements.c.record_id)


def _items(rows: Collection[Any]) -> list[Item]:
    return [Item(*row) for row in rows]
