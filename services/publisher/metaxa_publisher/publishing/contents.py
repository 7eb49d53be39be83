"""The records behind a publication as they are now, whether or not they are published."""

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
    """Each has its position as its `sequence`. Only a reject is deleted and has a format."""
    query = select_changes().where(
        statements.c.source_id == source_id, statements.c.position > after
    )
    return _items(tx.execute(query.order_by(statements.c.position).limit(limit)).all())


def source_items(tx: Transaction, record_ids: Collection[int]) -> list[Item]:
    return sorted(_items(tx.select_in(select_changes(), statements.c.record_id, record_ids)))


def with_raw_content(found: Collection[Item]) -> list[Item]:
    """The live items, and the rejects as if they were."""
    return [item._replace(deleted=False, repaired=True) for item in found if item.format]


def stored_items(tx: Transaction, publication: Publication, after: int, limit: int) -> list[Item]:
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
    """The first fields of an Item, for each of the transformer's records."""
    return sa.select(
        statements.c.position + offset,
        *records.c["identifier_digest", "identifier"],
        statements.c.state != LIVE,
        *statements.c["format", "record_id", "version", "repaired"],
    ).join_from(statements, records, records.c.id == statements.c.record_id)


def _items(rows: Collection[Any]) -> list[Item]:
    return [Item(*row) for row in rows]
