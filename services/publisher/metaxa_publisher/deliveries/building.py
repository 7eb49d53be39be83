"""Builds deliveries by copying a harvest's records, up to `SLICE` in each transaction."""

from collections.abc import Sequence
from typing import Any

import sqlalchemy as sa

from metaxa_core.db.transaction import Transaction
from metaxa_core.errors import BusyError, MetaxaError, NotFoundError
from metaxa_core.messages.publisher import DeliveryCompleted, PublisherBehind
from metaxa_core.records import statements
from metaxa_core.schema.harvester import COMPLETE, IN_PROGRESS, chunks, runs, sources
from metaxa_core.schema.publisher import SOURCE, deliveries, publications
from metaxa_formats import reading
from metaxa_publisher.deliveries import copies, states
from metaxa_publisher.deliveries.states import IMPORT_COMPLETED, UNDER_CONSTRUCTION
from metaxa_publisher.errors import StateError
from metaxa_publisher.formats.offers import offers_of, sampled_offers
from metaxa_publisher.formats.rendering import ORIGINAL, Rendered, render
from metaxa_publisher.publishing import contents
from metaxa_publisher.publishing.publications import (
    Publication,
    by_id,
    change,
    list_publications,
    source_id_of,
)

SLICE = 1000


def deliver_latest(
    tx: Transaction, publication: Publication, prefix: str, actor: str = "", *, again: bool = True
) -> int:
    """Begin a delivery of the source's last harvest, or of the one that is under way.

    If the same delivery is being made already, its id is returned. If it has been made, a second
    one raises StateError unless `again` is set.
    """
    source_id = source_id_of(publication)
    _check_prefix(tx, publication, prefix)
    run_id = tx.scalar(sa.select(sources.c.last_run_id).filter_by(id=source_id))
    if not run_id:
        raise MetaxaError(f"{publication.name} has not been harvested yet. Update it first.")
    tx.lock(publications, id=publication.id)
    same = sa.select(deliveries.c.id, deliveries.c.state).where(
        deliveries.c.state != states.ABORTED
    )
    same = same.filter_by(publication_id=publication.id, run_id=run_id, prefix=prefix)
    last = tx.execute(same.order_by(deliveries.c.id.desc()).limit(1)).first()
    if last and last.state == UNDER_CONSTRUCTION:
        return int(last.id)
    if last and not again:
        raise StateError(
            f"Delivery {last.id} holds this harvest in this format already. "
            "Choose “deliver it again” if its receiver is to get it a second time."
        )
    tx.emit(PublisherBehind())
    return _begin(tx, publication, run_id, prefix, actor)


def deliver_each_harvest(
    tx: Transaction, publication: Publication, wanted: bool, prefix: str = ORIGINAL
) -> None:
    """Set whether every later harvest of a source is delivered, and in which format."""
    source_id_of(publication)
    _check_prefix(tx, publication, prefix)
    change(tx, publication.id, delivers=wanted, delivery_prefix=prefix)


def deliver_run(tx: Transaction, run_id: int) -> None:
    """Begin a delivery of a run that has ended, if its source is delivered automatically."""
    run = tx.execute(sa.select(runs.c.source_id, runs.c.state).filter_by(id=run_id)).first()
    if run is None:
        return
    for each in list_publications(tx, kind=SOURCE, origin_id=run.source_id, delivers=True):
        tx.lock(publications, id=each.id)
        made = sa.select(deliveries.c.id).filter_by(
            publication_id=each.id, run_id=run_id, prefix=each.delivery_prefix
        )
        if run.state == COMPLETE:  # it may have failed before, and been taken up again
            made = made.where(deliveries.c.state != states.ABORTED)
        if not tx.scalar(made):
            _begin(tx, each, run_id, each.delivery_prefix, "")


def build_some(tx: Transaction) -> bool:
    """Copy the next records of one delivery whose harvest has ended.

    Return whether there was one.
    """
    query = (
        sa.select(deliveries, runs.c.state.label("run_state"))
        .outerjoin(runs, runs.c.id == deliveries.c.run_id)
        .where(deliveries.c.state == UNDER_CONSTRUCTION)
        .order_by(deliveries.c.id)
    )
    row = next((row for row in tx.execute(query).all() if row.run_state not in IN_PROGRESS), None)
    if row is None:
        return False
    try:
        with tx.database.snapshot() as snapshot:
            head, position, found = _next_slice(snapshot, row)
    except BusyError:
        return True
    except MetaxaError as error:
        if _lock_if_unchanged(tx, row):
            states.abort(tx, row.id, str(error))
        return True
    if _lock_if_unchanged(tx, row):
        _store(tx, row, head, position, found)
    return True


def _check_prefix(tx: Transaction, publication: Publication, prefix: str) -> None:
    if prefix != ORIGINAL:
        sampled_offers(tx, publication).demand(prefix)


def _begin(tx: Transaction, publication: Publication, run_id: int, prefix: str, actor: str) -> int:
    delivery_id = tx.insert(
        deliveries,
        publication_id=publication.id,
        source_id=publication.origin_id,
        run_id=run_id,
        prefix=prefix,
        state=UNDER_CONSTRUCTION,
        created_at=tx.now(),
    )
    states.enter(tx, delivery_id, UNDER_CONSTRUCTION, actor)
    return delivery_id


def _next_slice(tx: Transaction, row: Any) -> tuple[int, int, list[tuple[str, bytes, str]]]:
    """Read the next records of a delivery, or raise if it cannot be completed.

    Return the source's latest position, the position reached, and each record's identifier, text
    and error.
    """
    head = statements.heads(tx, [row.source_id])[row.source_id].position
    later = sa.select(chunks.c.id).filter_by(source_id=row.source_id)
    if row.run_state is None:
        raise MetaxaError("The source was removed.")
    if row.run_state != COMPLETE:
        raise MetaxaError(f"The harvest was not complete: it ended as {row.run_state}.")
    if row.head not in (0, head) or tx.scalar(later.where(chunks.c.run_id > row.run_id).limit(1)):
        raise MetaxaError("The source changed before this harvest had been copied.")
    changes = contents.source_changes(tx, row.source_id, row.position, SLICE)
    offered = offers_of(tx, by_id(tx, row.publication_id))
    found = [
        (each.item.identifier, _text(each, row.prefix), each.error)
        for each in render(tx, offered, changes, row.prefix)
        if not each.item.deleted
    ]
    return head, changes[-1].sequence if changes else head, found


def _text(rendered: Rendered, prefix: str) -> bytes:
    """Return a record's text. One that did not come as XML is a file of its own format."""
    material = rendered.material
    if prefix != ORIGINAL or rendered.error or material is None or not material.is_altered:
        return rendered.xml
    raw = material.arrival.raw
    return b"".join(reading.join(raw.format, [raw])).decode(errors="replace").encode()


def _lock_if_unchanged(tx: Transaction, row: Any) -> bool:
    """Lock a delivery, and tell whether it is still as it was when `row` was read."""
    try:
        state = states.locked(tx, row.id).state
    except NotFoundError:
        return False
    position = tx.scalar(sa.select(deliveries.c.position).filter_by(id=row.id))
    return bool(state == UNDER_CONSTRUCTION and position == row.position)


def _store(
    tx: Transaction, row: Any, head: int, position: int, found: Sequence[tuple[str, bytes, str]]
) -> None:
    texts = [(identifier, text) for identifier, text, error in found if not error]
    errors = [f"{identifier}: {error}" for identifier, _, error in found if error]
    progress = {
        "head": head,
        "position": position,
        "records": row.records + len(texts),
        "shared": row.shared + copies.link(tx, row.id, row.publication_id, texts, row.records + 1),
        "failures": row.failures + len(errors),
        "error": errors[-1] if errors else row.error,
    }
    tx.execute(deliveries.update().filter_by(id=row.id).values(progress))
    if position >= head:
        states.enter(tx, row.id, IMPORT_COMPLETED)
        done = states.get_delivery(tx, row.id)
        tx.emit(
            DeliveryCompleted(
                delivery_id=done.id, source=done.source, run_id=done.run_id, records=done.records
            )
        )
