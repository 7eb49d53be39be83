"""An access point is a named XPath index, by which a source's records can be fetched."""

import re
import unicodedata
from typing import Any

import msgspec
import sqlalchemy as sa

from metaxa_core.db.transaction import Transaction
from metaxa_core.errors import MetaxaError, NotFoundError
from metaxa_core.messages.publisher import PublisherBehind
from metaxa_core.records.crosswalks import limits_of
from metaxa_core.schema.base import digest
from metaxa_core.schema.harvester import sources
from metaxa_core.schema.publisher import SOURCE, access_points, access_values
from metaxa_core.schema.transformer import source_heads
from metaxa_formats.xslt import sandbox
from metaxa_publisher.errors import StateError
from metaxa_publisher.formats.offers import offers_of
from metaxa_publisher.formats.rendering import ORIGINAL, render
from metaxa_publisher.publishing import contents, journal
from metaxa_publisher.publishing.publications import Publication, list_publications, source_id_of

SLICE = 1000
LONGEST_XPATH = 2000

_NAME = re.compile(r"\w[\w.-]{0,79}")


class AccessPoint(msgspec.Struct, frozen=True):
    """An access point, and how far its index has come."""

    name: str
    xpath: str
    pending: int
    """At most this many changes are not indexed yet."""
    failures: int
    """How often the expression has failed on a record."""
    error: str | None


class Match(msgspec.Struct, frozen=True):
    """A record that was found through an access point."""

    id: int
    identifier: str
    xml: str


def define(
    tx: Transaction, publication: Publication, name: str, xpath: str, *, replace: bool = True
) -> None:
    """Add an access point. One of the same name raises StateError unless `replace` is set."""
    source_id = source_id_of(publication)
    if not _NAME.fullmatch(name):
        raise MetaxaError("Name an access point with up to 80 letters, digits and _ . -")
    if not 0 < len(xpath.strip()) <= LONGEST_XPATH:
        raise MetaxaError(f"Give an XPath of up to {LONGEST_XPATH:,} characters.")
    sandbox.check(xpath, limits_of(tx.settings))
    journal.lock(tx)
    old = tx.scalar(sa.select(access_points.c.xpath).filter_by(source_id=source_id, name=name))
    if old and not replace:
        raise StateError(
            f"{publication.label} has an access point {name!r} already, with the XPath {old}. "
            "Choose “replace” to discard it and its index, or choose another name."
        )
    _drop(tx, access_points.c.source_id == source_id, access_points.c.name == name)
    tx.insert(access_points, source_id=source_id, name=name, xpath=xpath)
    tx.emit(PublisherBehind())


def remove(tx: Transaction, publication: Publication, name: str) -> None:
    """Remove an access point and its index."""
    _drop(tx, access_points.c.id == _id_of(tx, publication, name))


def listing(tx: Transaction, publication: Publication) -> list[AccessPoint]:
    """Return a source's access points, ordered by name."""
    query = _select_with_pending().where(access_points.c.source_id == source_id_of(publication))
    return [
        AccessPoint(row.name, row.xpath, row.pending, row.failures, row.error or None)
        for row in tx.execute(query.order_by(access_points.c.name))
    ]


def find(
    tx: Transaction, publication: Publication, name: str, value: str, after: int, limit: int
) -> list[Match]:
    """Return the records that have a value at an access point, with ids above `after`."""
    record_id = access_values.c.record_id
    query = sa.select(record_id).filter_by(
        point_id=_id_of(tx, publication, name), value_digest=_key(value)
    )
    query = query.where(record_id > after).order_by(record_id).limit(limit)
    items = contents.source_items(tx, tx.execute(query).scalars().all())
    matches = [
        Match(each.item.record_id, each.item.identifier, each.xml.decode())
        for each in render(tx, offers_of(tx, publication), items, ORIGINAL)
        if each.xml
    ]
    return sorted(matches, key=lambda match: match.id)


def index_changes(tx: Transaction) -> bool:
    """Index the next changes for one access point that is behind. Return whether there was one."""
    for point in tx.execute(_select_with_pending()).all():
        if point.present is None:
            _drop(tx, access_points.c.id == point.id)
            return True
        if point.pending:
            for publication in list_publications(tx, kind=SOURCE, origin_id=point.source_id):
                _index(tx, publication, point)
                return True
    return False


def _index(tx: Transaction, publication: Publication, point: Any) -> None:
    changes = contents.source_changes(tx, point.source_id, point.position, SLICE)
    live = [r for r in render(tx, offers_of(tx, publication), changes, ORIGINAL) if r.xml]
    results = sandbox.run(point.xpath, [each.xml for each in live], limits_of(tx.settings))
    rows: list[tuple[int, int, bytes]] = []
    errors = []
    for each, result in zip(live, results, strict=True):
        if result.error:
            errors.append(f"{each.item.identifier}: {result.error}")
        else:
            keys = set(map(_key, msgspec.json.decode(result.output)))
            rows += [(point.id, each.item.record_id, key) for key in keys]
    unmoved = access_points.update().filter_by(id=point.id, position=point.position)
    progress = {
        "position": changes[-1].sequence if changes else point.position + point.pending,
        "failures": point.failures + len(errors),
        "error": errors[-1] if errors else point.error,
    }
    if tx.execute(unmoved.values(progress)).rowcount:
        stale = access_values.delete().filter_by(point_id=point.id)
        tx.execute_in(stale, access_values.c.record_id, [item.record_id for item in changes])
        tx.insert_rows(access_values, ("point_id", "record_id", "value_digest"), rows)


def _select_with_pending() -> sa.Select[*tuple[Any, ...]]:
    """Select the access points, each with the number of changes that it has yet to index."""
    pending = sa.func.coalesce(source_heads.c.position, 0) - access_points.c.position
    return (
        sa.select(access_points, pending.label("pending"), sources.c.id.label("present"))
        .outerjoin(sources, sources.c.id == access_points.c.source_id)
        .outerjoin(source_heads, source_heads.c.source_id == access_points.c.source_id)
    )


def _id_of(tx: Transaction, publication: Publication, name: str) -> int:
    query = sa.select(access_points.c.id).filter_by(source_id=source_id_of(publication), name=name)
    found: int | None = tx.scalar(query)
    if found is None:
        raise NotFoundError(
            f"{publication.label} has no access point {name!r}. Check the name's spelling."
        )
    return found


def _drop(tx: Transaction, *where: sa.ColumnElement[bool]) -> None:
    for point_id in tx.execute(sa.select(access_points.c.id).where(*where)).scalars().all():
        tx.execute(access_points.delete().filter_by(id=point_id))
        tx.execute(access_values.delete().filter_by(point_id=point_id))


def _key(value: str) -> bytes:
    return digest(" ".join(unicodedata.normalize("NFC", value).split()))
