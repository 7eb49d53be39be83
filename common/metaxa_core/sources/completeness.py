"""How much of what a source's records say was understood: its main fields, and what had no term."""

from collections import Counter
from collections.abc import Iterator

import msgspec

from metaxa_core.db.transaction import Transaction
from metaxa_core.records import statements
from metaxa_formats import registry
from metaxa_formats.model import Record

MAIN_FIELDS = {
    "title": ("title",),
    "authors": ("author", "editor"),
    "year": ("published",),
    "venue": ("channel",),
    "identifier": ("doi", "pmid", "arxiv", "isbn", "handle", "urn"),
    "abstract": ("description",),
    "affiliations": ("address",),
    "references": ("cites",),
}
"""Each field, with the terms of which a record needs one. Affiliations also stand beside names."""

_WELL_FILLED = 0.1
_WINDOWS, _WINDOW_RECORDS = 20, 100


class Completeness(msgspec.Struct, frozen=True):
    """Shares from 0 to 1 of a source's documents. Of a large source, a sample is counted.

    `passed_over` has the columns or fields that have no term and that a tenth or more fill.
    """

    counted: int
    is_sample: bool
    fields: dict[str, float]
    passed_over: dict[str, float]


def completeness_of(tx: Transaction, source_id: int) -> Completeness:
    head = statements.heads(tx, [source_id])[source_id]
    is_sample = head.live + head.deleted + head.rejected > _WINDOWS * _WINDOW_RECORDS
    found = (
        _sample(tx, source_id, head.position)
        if is_sample
        else statements.live_records(tx, source_id)
    )
    records = [record for record in dict(found).values() if record.describes == "document"]
    present = Counter(field for record in records for field in main_fields_of(record))
    unread = Counter(name for record in records for name in record.passed_over)
    total = len(records) or 1
    return Completeness(
        len(records),
        is_sample,
        {field: present[field] / total for field in MAIN_FIELDS},
        {
            name: count / total
            for name, count in unread.most_common()
            if count >= _WELL_FILLED * total
        },
    )


def main_fields_of(record: Record) -> set[str]:
    """Return which of MAIN_FIELDS a record has."""
    stated = record.statements.keys()
    fields = {field for field, terms in MAIN_FIELDS.items() if not stated.isdisjoint(terms)}
    if any(name.affiliations for names in record.names.values() for name in names):
        fields.add("affiliations")
    return fields


def can_map_columns(format: str) -> bool:
    """Tell whether a user can give terms to the fields that this format passes over."""
    return format in registry.BUILT_IN and registry.get(format).takes_columns


def percent(share: float) -> str:
    """Return a share as a percentage that is 0% only for none, and 100% only for all."""
    least, most = (1 if share > 0 else 0), (99 if share < 1 else 100)
    return f"{min(max(round(share * 100), least), most)}%"


def _sample(tx: Transaction, source_id: int, last_position: int) -> Iterator[tuple[int, Record]]:
    """Yield runs of records from all over the source, since its files may differ."""
    for window in range(_WINDOWS):
        after = last_position * window // _WINDOWS
        for change in statements.changes(tx, source_id, after, _WINDOW_RECORDS):
            if change.record:
                yield change.record_id, change.record
