"""Makes one page of a ListIdentifiers or ListRecords response."""

import time
from collections.abc import Iterator, Mapping

from msgspec.structs import replace

from metaxa_core.db.transaction import Transaction
from metaxa_core.settings.publisher import OAI_PAGE_SIZE
from metaxa_publisher.formats.offers import Offers
from metaxa_publisher.oai.arguments import OaiError
from metaxa_publisher.oai.records import RecordWriter, served
from metaxa_publisher.oai.selecting import DatedItems, Selection
from metaxa_publisher.oai.tokens import ListPosition, token_of
from metaxa_publisher.publishing.journal import Item

# Large records or a slow crosswalk end a page early, before a harvester would give up.
PAGE_BYTES = 8 * 2**20
PAGE_SECONDS = 20


def list_page(
    tx: Transaction,
    offers: Mapping[int, Offers],
    place: ListPosition,
    now: int,
    with_metadata: bool,
) -> list[bytes]:
    """Return the entries that follow a place, and the resumption token if the list needs one."""
    most = tx.settings[OAI_PAGE_SIZE]
    entries: list[bytes] = []
    size, deadline = 0, time.monotonic() + PAGE_SECONDS
    reached, is_full, has_more = place, False, False
    for following, entry in _entries(tx, offers, place, now, most + 1, with_metadata):
        is_late = time.monotonic() > deadline
        # Looking past records that fail spares the harvester a last page that is empty.
        if is_full and (entry or is_late):
            has_more = True
            break
        if entry:
            entries.append(entry)
        size += len(entry)
        reached, is_full = following, len(entries) >= most or size > PAGE_BYTES or is_late
    if not (entries or has_more):
        raise OaiError("noRecordsMatch", "No record fits these arguments.")
    sent = place.cursor + len(entries)
    if has_more:
        total = max(place.size or Selection(offers, place, now).count(tx), sent + 1)
        token = token_of(replace(reached, cursor=sent, size=total))
        entries.append(_token(token, place.cursor, total))
    elif place.cursor:
        entries.append(_token("", place.cursor, sent))
    return entries


def _entries(
    tx: Transaction,
    offers: Mapping[int, Offers],
    place: ListPosition,
    now: int,
    at_once: int,
    with_metadata: bool,
) -> Iterator[tuple[ListPosition, bytes]]:
    """Yield the place after each item and its entry, which is empty if the item has failed."""
    while found := list(Selection(offers, place, now).following(tx, at_once)):
        for dated in found:
            offered = offers[dated.publication_id]
            for item, entry in _written(tx, offered, dated, place.prefix, with_metadata):
                yield replace(place, batch=dated.batch, sequence=item.sequence), entry
        if sum(len(dated.items) for dated in found) < at_once:
            return
        place = replace(place, batch=found[-1].batch, sequence=found[-1].items[-1].sequence)


def _written(
    tx: Transaction, offered: Offers, dated: DatedItems, prefix: str, with_metadata: bool
) -> Iterator[tuple[Item, bytes]]:
    writer, stamp = RecordWriter(tx, offered.publication), dated.datestamp
    # Only running a crosswalk tells on which records it fails.
    if not (with_metadata or any(walk.to_prefix == prefix for walk in offered.crosswalks)):
        yield from ((item, writer.header(item, stamp)) for item in dated.items)
        return
    for each in served(tx, offered, dated.items, prefix):
        if each.error:
            yield each.item, b""
        elif with_metadata:
            yield each.item, writer.record(each, stamp)
        else:
            yield each.item, writer.header(each.item, stamp)


def _token(token: str, cursor: int, size: int) -> bytes:
    start = f'<resumptionToken completeListSize="{size}" cursor="{cursor}">'
    return f"{start}{token}</resumptionToken>\n".encode()
