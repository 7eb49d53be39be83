"""Takes ISO 2709 records apart. It trusts the terminators over the lengths in a leader.

pymarc goes by the lengths, so that one wrong length loses the rest of the file.
"""

import re
from collections.abc import Iterable, Iterator

from metaxa_formats.errors import RecordError
from metaxa_formats.input import limits
from metaxa_formats.marc.character_sets import decode
from metaxa_formats.marc.record import Field, MarcRecord

RECORD_END = b"\x1d"
FIELD_END = b"\x1e"
LEADER_BYTES = 24
RECORD_START = re.compile(
    rb"[\d ]{5}[ -~]{5}[\d ]{7}[ -~]{3}[\d ]{2}[ -~]{2}(?:[ -~]{3}\d{9})++\x1e"
)

_SURE_START = re.compile(
    rb"\d{5}[A-Za-z ]{3}[ -~]{2}22\d{5}[ -~]{3}45[ -~]{2}(?:[ -~]{3}\d{9}){1,9999}+\x1e"
)
_ENTRY = re.compile(rb"([ -~]{3})(\d{4})(\d{5})")
_PADDING = b" \t\r\n\x00\x1a\xef\xbb\xbf"


def split_records(blocks: Iterable[bytes]) -> Iterator[bytes]:
    """Yield each record with its terminator. An oversized one is cut to just over the limit."""
    rest = b""
    for block in blocks:
        *whole, last = block.split(RECORD_END)
        for piece in whole:
            yield from _separated((rest + piece).lstrip(_PADDING) + RECORD_END)
            rest = b""
        if len(rest) <= limits.MAX_RECORD_BYTES:
            rest += last
    if rest.strip(_PADDING):
        yield from _separated(rest.lstrip(_PADDING))


def _separated(data: bytes) -> Iterator[bytes]:
    """Find the records that follow one which has lost its terminator."""
    start = 0
    if data[:5] != b"%05d" % len(data) or data.count(FIELD_END) > data.find(FIELD_END) // 12:
        for match in _SURE_START.finditer(data, 1):
            yield data[start : match.start()]
            start = match.start()
    if data != RECORD_END:
        yield data[start:]


def fields_of(data: bytes) -> tuple[list[tuple[bytes, bytes]], tuple[str, ...]]:
    """Return each field's tag and content, and the repairs that finding them needed."""
    base = data.find(FIELD_END, LEADER_BYTES) + 1
    if not base:
        raise RecordError("it has no directory: it is cut short, or is not a MARC record")
    directory = data[LEADER_BYTES : base - 1]
    entries = _ENTRY.findall(directory)
    if len(entries) * 12 != len(directory):
        raise RecordError("its directory is damaged")
    if not entries:
        raise RecordError("it has no fields")
    body = data[base:].removesuffix(RECORD_END)
    notes: tuple[str, ...] = ()
    if data[:5] != b"%05d" % len(data) or data[12:17] != b"%05d" % base:
        notes = ("ignored wrong lengths in the leader",)
    if fields := _by_directory(entries, body):
        return fields, notes
    # Lengths counted in characters, or in another encoding, still leave the fields in order.
    *contents, last = body.split(FIELD_END)
    if last.strip() and data.endswith(RECORD_END):
        contents.append(last)
    if len(contents) != len(entries):
        state = "it is damaged" if data.endswith(RECORD_END) else "it is cut short"
        raise RecordError(
            f"{state}: its directory lists {len(entries)} fields, and it has {len(contents)}"
        )
    tags = (tag for tag, _, _ in entries)
    return list(zip(tags, contents, strict=True)), (
        *notes,
        "ignored wrong lengths in the directory",
    )


def _by_directory(
    entries: list[tuple[bytes, bytes, bytes]], body: bytes
) -> list[tuple[bytes, bytes]]:
    """Empty unless each entry covers exactly one field."""
    fields = []
    room = len(body)
    for tag, digits, offset in entries:
        start, size = int(offset), int(digits)
        end = start + size - 1
        room -= size
        if room < 0 or not size or body.find(FIELD_END, start) != end:
            return []
        fields.append((tag, body[start:end]))
    return fields


def read_record(data: bytes, character_set: str) -> tuple[MarcRecord, tuple[str, ...]]:
    raw_fields, notes = fields_of(data)
    fields = [Field(tag.decode(), decode(content, character_set)) for tag, content in raw_fields]
    if any("\ufffd" in field.text for field in fields):
        notes += (f"replaced bytes that are not {character_set} with U+FFFD",)
    return MarcRecord(data[:LEADER_BYTES].decode("latin-1"), fields), notes


def control_number(data: bytes) -> bytes:
    """Return field 001, without reading the other fields."""
    base = data.find(FIELD_END, LEADER_BYTES) + 1
    for index, place in enumerate(range(LEADER_BYTES, base - 12, 12)):
        if data.startswith(b"001", place):
            offset = data[place + 7 : place + 12]
            start = base + int(offset) if offset.isdigit() else 0
            if data[start - 1 : start] == FIELD_END:
                return data[start : data.find(FIELD_END, start)].strip()
            return b"".join(data[base:].split(FIELD_END)[index : index + 1]).strip()
    return b""
