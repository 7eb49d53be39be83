"""Gives each source a publication, and publishes the changes to its records."""

from typing import Any, NamedTuple

import sqlalchemy as sa

from metaxa_core.db.transaction import Transaction
from metaxa_core.records.crosswalks import UNKNOWN_XML, steps_to_dublin_core
from metaxa_core.registry.entries import Placement
from metaxa_core.registry.listing import placements
from metaxa_core.schema.harvester import sources
from metaxa_core.schema.publisher import SOURCE, items, publications
from metaxa_core.schema.transformer import LIVE, REJECTED, source_heads, statements
from metaxa_core.settings.publisher import WITHHOLD_NEW_SOURCES
from metaxa_publisher.formats.originals import with_originals
from metaxa_publisher.publishing import contents, journal
from metaxa_publisher.publishing.journal import Item
from metaxa_publisher.publishing.naming import source_sets
from metaxa_publisher.publishing.publications import Publication, by_id, change, list_publications

SLICE = 10_000

_Changes = sa.Select[*tuple[Any, ...]]


class _Source(NamedTuple):
    id: int
    name: str
    head: int
    sets: dict[str, str]


class _SourceAndPublication(NamedTuple):
    """The source and the publication that have the same name. Either may be missing."""

    source: _Source | None
    publication: Publication | None

    @property
    def is_outdated(self) -> bool:
        """Whether the publication is missing, or has an outdated source or outdated sets."""
        source, publication = self
        if source is None or publication is None:
            return source is not None or bool(publication and publication.origin_id)
        return (source.id, source.sets) != (publication.origin_id, publication.sets)

    @property
    def is_behind(self) -> bool:
        """Whether the source has changes that wait to be published."""
        source, publication = self
        if source is None or publication is None or publication.withheld:
            return False
        return source.head > publication.sequence - publication.buried


def sync_sources(tx: Transaction) -> bool:
    """Update the publications of sources that were added, removed or moved to other sets.

    Return whether there were any.
    """
    if not any(pair.is_outdated for pair in _pairs(tx)):
        return False
    journal.lock(tx)
    for pair in _pairs(tx):
        if pair.is_outdated:
            _sync(tx, *pair)
    return True


def publish_changes(tx: Transaction) -> bool:
    """Publish up to `SLICE` of the sources' new changes, and return whether there were any."""
    if not any(pair.is_behind for pair in _pairs(tx)):
        return False
    journal.lock(tx)
    room = SLICE
    for pair in sorted(_pairs(tx), key=_backlog):
        if room > 0 and pair.source and pair.publication and pair.is_behind:
            room -= 0 if pair.is_outdated else _publish(tx, pair.publication, pair.source.head)
    return True


def backlog(tx: Transaction, source_id: int) -> int:
    """Return an upper bound on the number of a source's changes that wait to be published."""
    head = tx.scalar(sa.select(source_heads.c.position).filter_by(source_id=source_id))
    done = sa.select(publications.c.sequence - publications.c.buried)
    return int((head or 0) - (tx.scalar(done.filter_by(kind=SOURCE, origin_id=source_id)) or 0))


def _pairs(tx: Transaction) -> list[_SourceAndPublication]:
    published = {each.name: each for each in list_publications(tx, kind=SOURCE)}
    query = sa.select(sources.c.id, sources.c.name, source_heads.c.position).outerjoin(
        source_heads, source_heads.c.source_id == sources.c.id
    )
    placed = placements(tx)
    present = {
        name: _Source(
            source_id, name, head or 0, source_sets(name, placed.get(source_id, Placement()))
        )
        for source_id, name, head in tx.execute(query)
    }
    return [
        _SourceAndPublication(present.get(name), published.get(name))
        for name in present | published
    ]


def _backlog(pair: _SourceAndPublication) -> int:
    """Return the sort key that puts small backlogs first, so that a large one delays no other."""
    source, publication = pair
    return source.head - publication.sequence + publication.buried if source and publication else 0


def _sync(tx: Transaction, source: _Source | None, publication: Publication | None) -> None:
    if publication and publication.origin_id not in (0, source and source.id):
        journal.bury(tx, publication)
    if source is None:
        return
    publication = publication or by_id(
        tx,
        tx.insert(
            publications,
            kind=SOURCE,
            name=source.name,
            origin_id=source.id,
            withheld=tx.settings[WITHHOLD_NEW_SOURCES],
            created_at=tx.now(),
        ),
    )
    change(tx, publication.id, origin_id=source.id, sets=source.sets)
    if source.sets.keys() != publication.sets.keys():
        journal.republish(tx, publication)


def _publish(tx: Transaction, publication: Publication, head: int) -> int:
    """Publish a source's next changes, and return how many positions that covered.

    Every ingested record passes through here, so the database copies the rows itself.
    """
    # A source that was added again counts from 1, and its items follow the tombstones.
    offset = publication.buried
    after = publication.sequence - offset
    reached = min(head, after + SLICE)
    changes = contents.select_changes(offset).where(
        statements.c.source_id == publication.origin_id,
        statements.c.position.between(after + 1, reached),
    )
    _note_formats(tx, publication, changes)
    readable = changes.where(statements.c.state != REJECTED)
    row = (sa.literal(publication.id), *readable.selected_columns, sa.literal(b"", sa.LargeBinary))
    count = journal.put_selected(tx, readable.with_only_columns(*row))
    count += journal.put(tx, publication, _published_rejects(tx, publication, changes))
    journal.append(tx, publication, reached + offset, count)
    return reached - after


def _note_formats(tx: Transaction, publication: Publication, changes: _Changes) -> None:
    live = changes.where(statements.c.state == LIVE)
    while example := tx.execute(
        live.where(statements.c.format.not_in([*publication.originals, ""])).limit(1)
    ).first():
        publication = with_originals(tx, publication, [Item(*example)])
        change(tx, publication.id, originals=publication.originals)


def _published_rejects(tx: Transaction, publication: Publication, changes: _Changes) -> list[Item]:
    """Return new items for the rejects of which an earlier version was published.

    Each is a tombstone, unless the source's own crosswalk may be what has failed on it. Such a
    record stays, and is left out of the formats that cannot be made from it.
    """
    rows = tx.execute(changes.where(statements.c.state == REJECTED))
    rejected = {row.identifier_digest: Item(*row) for row in rows}
    query = sa.select(items.c.identifier_digest).filter_by(publication_id=publication.id)
    found = [rejected[key] for (key,) in tx.select_in(query, items.c.identifier_digest, rejected)]
    if not (found and steps_to_dublin_core(tx, publication.origin_id)):
        return found
    return [item._replace(deleted=item.format != UNKNOWN_XML, repaired=True) for item in found]
