"""Computes the digests and keys that tell whether two raw records are the same one."""

from hashlib import sha256

from msgspec.structs import replace

from metaxa_formats import column_mapping, registry
from metaxa_formats.format import ReadOptions
from metaxa_formats.model import RawRecord
from metaxa_formats.xml.header import HEADER, datestamp_span

_LONGEST_KEY = 200


def digest(raw: RawRecord) -> bytes:
    """Return 16 bytes that change when the record does, and not when it is merely served again."""
    hasher = sha256(b"%d %d " % (raw.deleted, len(raw.context)) + raw.context)
    data = memoryview(raw.data)
    if header := HEADER.match(raw.data):
        # The record's start tag holds only what it took over from its envelope.
        start, end = datestamp_span(header)
        hasher.update(data[header.start("attributes") : start])
        data = data[end:]
    hasher.update(data)
    return hasher.digest()[:16]


def content_id(raw: RawRecord) -> str:
    """Return a hash of an entry's content, as the id of one that has no key.

    Spaces at the ends of lines do not count, since editors trim them.
    """
    raw = column_mapping.detach(raw)
    if b" \n" in raw.data or b"\t\n" in raw.data:
        raw = replace(raw, data=b"\n".join([line.rstrip(b" \t") for line in raw.data.split(b"\n")]))
    return digest(raw)[:10].hex()


def fallback_key(raw: RawRecord, options: ReadOptions | None = None) -> str:
    """Return the database's identifier, else the DOI, of an entry with no key; or else "".

    This is the id of a record that version 0.1 stored under `content_id`, unless a different
    entry of its source has the same: each then has a suffix, as in `10.1000/x~5d41402a`.
    """
    find = registry.get(raw.format).fallback_key
    if find is None or raw.problem or raw.deleted:
        return ""
    key = find(column_mapping.detach(raw), options or ReadOptions())
    return key if len(key) <= _LONGEST_KEY and key.isprintable() else ""


def first_release_id(raw: RawRecord, options: ReadOptions | None = None) -> str:
    """Return the id that version 0.1 gave a raw record, which knew no `fallback_key`."""
    key = fallback_key(raw, options)
    return content_id(raw) if key and raw.id.startswith(key) else raw.id
