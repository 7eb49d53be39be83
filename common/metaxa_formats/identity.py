"""What makes two raw records the same one."""

from hashlib import sha256

from msgspec.structs import replace

from metaxa_formats.model import RawRecord
from metaxa_formats.xml.header import HEADER, datestamp_span


def digest(raw: RawRecord) -> bytes:
    """16 bytes that change when the record does, and not when it is merely served again."""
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
    """The identifier of an entry that has no key of its own. An editor's trimming keeps it."""
    if b" \n" in raw.data or b"\t\n" in raw.data:
        raw = replace(raw, data=b"\n".join([line.rstrip(b" \t") for line in raw.data.split(b"\n")]))
    return digest(raw)[:10].hex()
