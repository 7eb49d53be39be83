"""Selects the items of an OAI-PMH list, in the order in which they were published.

A changed item moves to the end of that order, so a list that is under way meets it again.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

import sqlalchemy as sa

from metaxa_core.db.transaction import Transaction
from metaxa_core.schema.base import digest
from metaxa_core.schema.publisher import batches, items
from metaxa_publisher.formats.offers import Offers
from metaxa_publisher.oai.tokens import ListPosition
from metaxa_publisher.publishing.journal import Item, in_batch
from metaxa_publisher.publishing.publications import Publication
from metaxa_publisher.publishing.screening import screened

_BATCHES_AT_ONCE = 100


class DatedItems(NamedTuple):
    """Items that were published in one batch, and so share a datestamp."""

    batch: int
    publication_id: int
    datestamp: int
    items: list[Item]


class Selection:
    """The items that fit a list request's prefix, set and period."""

    def __init__(self, offers: Mapping[int, Offers], place: ListPosition, now: int) -> None:
        self._offers = offers
        self._place = place
        self._now = now
        # For each publication in the list, the formats that are wanted; None stands for all.
        self._formats = {
            key: None if each.reaches_all(place.prefix) else each.formats_reaching(place.prefix)
            for key, each in offers.items()
            if each.has(place.prefix) and (not place.set or place.set in each.publication.sets)
        }

    def count(self, tx: Transaction) -> int:
        """Return the number of items in the whole list."""
        groups = defaultdict(list)
        for publication_id, formats in self._formats.items():
            groups[formats].append(publication_id)
        counting = sa.select(sa.func.count()).select_from(batches.join(items, in_batch()))
        return sum(
            tx.scalar(counting.where(batches.c.publication_id.in_(ids), *conditions))
            for formats, ids in groups.items()
            for conditions in [(*self._period(), _in_formats(formats))]
        )

    def following(self, tx: Transaction, limit: int) -> Iterator[DatedItems]:
        """Yield up to `limit` items after the position reached, grouped by batch."""
        for batch in self._batches(tx):
            after = self._place.sequence if batch.id == self._place.batch else 0
            query = (
                sa.select(*items.c[*Item._fields])
                .filter_by(publication_id=batch.publication_id)
                .where(
                    items.c.sequence.between(
                        max(batch.first_sequence, after + 1), batch.last_sequence
                    ),
                    _in_formats(self._formats[batch.publication_id]),
                )
            )
            rows = tx.execute(query.order_by(items.c.sequence).limit(limit)).all()
            publication = self._offers[batch.publication_id].publication
            found = _as_shown(tx, publication, [*map(Item._make, rows)])
            if found:
                yield DatedItems(
                    batch.id, publication.id, batch.datestamp or self._unstamped(), found
                )
            limit -= len(found)
            if not limit:
                return

    def _batches(self, tx: Transaction) -> Iterator[Any]:
        first = self._place.batch
        query = batches.select().where(batches.c.publication_id.in_(self._formats), *self._period())
        query = query.order_by(batches.c.id).limit(_BATCHES_AT_ONCE)
        while rows := tx.execute(query.where(batches.c.id >= first)).all():
            yield from rows
            first = rows[-1].id + 1

    def _period(self) -> Iterator[sa.ColumnElement[bool]]:
        """Yield the conditions for `from` and `until`.

        A batch with no datestamp yet may turn out to have any from its opening until now.
        """
        stamp, is_open = batches.c.datestamp, batches.c.datestamp == 0
        if self._place.first is not None:
            yield sa.case((is_open, self._now), else_=stamp) >= self._place.first
        if self._place.last is not None:
            yield sa.case((is_open, batches.c.opened_at), else_=stamp) <= self._place.last

    def _unstamped(self) -> int:
        return self._now if self._place.last is None else min(self._now, self._place.last)


def find_item(
    tx: Transaction, publication: Publication, identifier: str, now: int
) -> DatedItems | None:
    """Return the item with an identifier together with its datestamp, or None."""
    query = sa.select(batches.c.id, batches.c.datestamp, *items.c[*Item._fields]).where(
        items.c.publication_id == publication.id, items.c.identifier_digest == digest(identifier)
    )
    row = tx.execute(query.join_from(items, batches, in_batch())).first()
    if row is None:
        return None
    return DatedItems(
        row[0], publication.id, row[1] or now, _as_shown(tx, publication, [Item(*row[2:])])
    )


def _in_formats(formats: tuple[str, ...] | None) -> sa.ColumnElement[bool]:
    return sa.true() if formats is None else sa.or_(items.c.deleted, items.c.format.in_(formats))


def _as_shown(tx: Transaction, publication: Publication, stored: list[Item]) -> list[Item]:
    """Return the items with tombstones for those that are withheld or whose origin is gone."""
    shown = [
        item._replace(deleted=True)
        if publication.withheld or item.sequence <= publication.buried
        else item
        for item in stored
    ]
    return screened(tx, publication, shown)
