"""A page of ListIdentifiers or ListRecords."""

import time
from collections.abc import Iterator, Mapping

from msgspec.structs import replace

from metaxa_core.settings.publisher import OAI_PAGE_SIZE
from metaxa_core.transaction import Transaction
from metaxa_publisher.journal import Item
from metaxa_publisher.oai.arguments import OaiError
from metaxa_publisher.oai.records import Framer, served
from metaxa_publisher.oai.selecting import Dated, Selection
from metaxa_publisher.oai.tokens import Place, token_of
from metaxa_publisher.offers import Offers

# Large records or a slow crosswalk end a page early, before a harvester would give up.
PAGE_BYTES = 8 * 2**20
PAGE_SECONDS = 20


def list_page(
    tx: Transaction, offers: Mapping[int, Offers], place: Place, now: int, with_metadata: bool
) -> list[bytes]:
    selection, most = Selection(offers, place, now), tx.settings[OAI_PAGE_SIZE]
    found = list(selection.following(tx, most + 1))
    available = sum(len(dated.items) for dated in found)
    if not available:
        raise OaiError("noRecordsMatch", "No record fits these arguments.")
    entries: list[bytes] = []
    size, deadline = 0, time.monotonic() + PAGE_SECONDS
    batch = sequence = 0
    for dated, item, entry in _entries(tx, offers, found, most, place.prefix, with_metadata):
        entries.append(entry)
        size += len(entry)
        batch, sequence = dated.batch, item.sequence
        if size > PAGE_BYTES or time.monotonic() > deadline:
            break
    sent = place.cursor + len(entries)
    if len(entries) < available:
        total = max(place.size or selection.count(tx), sent + 1)
        following = replace(place, batch=batch, sequence=sequence, cursor=sent, size=total)
        entries.append(_token(token_of(following), place.cursor, total))
    elif place.cursor:
        entries.append(_token("", place.cursor, sent))
    return entries


def _entries(
    tx: Transaction,
    offers: Mapping[int, Offers],
    found: list[Dated],
    most: int,
    prefix: str,
    with_metadata: bool,
) -> Iterator[tuple[Dated, Item, bytes]]:
    for dated in found:
        offered, items = offers[dated.publication_id], dated.items[:most]
        most -= len(items)
        framer = Framer(tx, offered.publication)
        stamp = dated.datestamp
        if with_metadata:
            made = served(tx, offered, items, prefix)
            yield from ((dated, each.item, framer.record(each, stamp)) for each in made)
        elif any(walk.to_prefix == prefix for walk in offered.crosswalks):
            # Only running a crosswalk tells on which records it fails.
            made = served(tx, offered, items, prefix)
            yield from ((dated, r.item, framer.header(r.item, stamp, not r.xml)) for r in made)
        else:
            yield from ((dated, item, framer.header(item, stamp, item.deleted)) for item in items)


def _token(token: str, cursor: int, size: int) -> bytes:
    start = f'<resumptionToken completeListSize="{size}" cursor="{cursor}">'
    return f"{start}{token}</resumptionToken>\n".encode()
