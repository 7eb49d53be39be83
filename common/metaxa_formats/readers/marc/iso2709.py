"""Reads MARC 21 or UNIMARC in ISO 2709.

A raw record keeps its bytes, and its context names their encoding.
"""

from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from metaxa_formats.errors import InputError, NoRecordsError, RecordError
from metaxa_formats.format import Format, Input, Reading, Sample
from metaxa_formats.input.decoding import ISO_5426, MARC_8, byte_blocks, codec_name, is_mostly_utf8
from metaxa_formats.marc import iso2709
from metaxa_formats.marc.character_sets import decode, guess_character_set
from metaxa_formats.marc.record import MarcRecord, is_holdings
from metaxa_formats.marc.statements import read_statements
from metaxa_formats.marc.xml import to_marcxchange
from metaxa_formats.model import RawRecord, Record

_ESCAPE = b"\x1b"
_RECORDS_AS_EVIDENCE = 200
_RECORDS_TO_SEARCH = 5000


def detect(sample: Sample) -> int:
    if iso2709.FIELD_END not in sample.data:
        return 0
    starts = islice(iso2709.split_records([sample.data]), 20)
    return 95 if any(map(iso2709.RECORD_START.match, starts)) else 0


def split(source: Input, reading: Reading) -> Iterator[RawRecord]:
    legacy_set = codec_name(reading.options.encoding) if reading.options.encoding else ""
    number = holdings = 0
    data = b""
    for number, data in enumerate(iso2709.split_records(byte_blocks(source)), 1):
        if is_holdings(data[:7].decode("latin-1")) and iso2709.RECORD_START.match(data):
            holdings += 1
            continue
        character_set = ""
        if _ESCAPE in data and data.isascii() and data[9:10] != b"a":
            character_set = MARC_8
        elif not is_mostly_utf8(data):
            legacy_set = legacy_set or _guess_legacy_set(source, reading, data)
            character_set = legacy_set
        key = decode(iso2709.control_number(data), character_set or "utf-8")
        yield RawRecord(key, "iso2709", data, number, number, context=character_set.encode())
    if not data.endswith(iso2709.RECORD_END):
        reading.cut_short.append(source.name)
    if number == holdings:
        kind = "only holdings records, which are not documents" if holdings else "no records"
        raise NoRecordsError(f"{source.name} holds {kind}.")
    if holdings:
        reading.warn(f"{source.name}: passed over {holdings:,} holdings records")


def parse(raw: RawRecord) -> Record:
    record, notes = _read(raw)
    return read_statements(record, raw.id, "iso2709", notes)


def join(raws: Iterator[RawRecord]) -> Iterator[bytes]:
    return (raw.data.removesuffix(iso2709.RECORD_END) + iso2709.RECORD_END for raw in raws)


def _read(raw: RawRecord) -> tuple[MarcRecord, tuple[str, ...]]:
    return iso2709.read_record(raw.data, raw.context.decode() or "utf-8")


def _guess_legacy_set(source: Input, reading: Reading, first: bytes) -> str:
    """Guess the character set from the records that are not UTF-8, as leaders often misstate it."""
    try:
        native = ISO_5426 if iso2709.read_record(first, "latin-1")[0].is_unimarc else MARC_8
    except RecordError:
        native = MARC_8
    records = islice(iso2709.split_records(_blocks_until_damage(source)), _RECORDS_TO_SEARCH)
    legacy = (data for data in records if not is_mostly_utf8(data))
    guess = guess_character_set(b"".join(islice(legacy, _RECORDS_AS_EVIDENCE)) or first, native)
    if guess != native:
        reading.warn(
            f"{source.name}: the records are neither UTF-8 nor {native}, and were read as "
            f"{guess}; if letters look wrong, state their encoding"
        )
    return guess


def _blocks_until_damage(source: Input) -> Iterator[bytes]:
    # The main pass reports the damage when it gets there.
    with suppress(InputError):
        yield from byte_blocks(source)


FORMAT = Format(
    name="iso2709",
    title="MARC 21 and UNIMARC (ISO 2709)",
    detect=detect,
    split=split,
    parse=parse,
    media_type="application/marc",
    extension="mrc",
    join=join,
    as_xml=lambda raw: to_marcxchange(_read(raw)[0]),
)
