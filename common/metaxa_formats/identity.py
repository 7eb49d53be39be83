"""What makes two raw records the same one."""

from hashlib import sha256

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
    """The identifier of an entry that has no key of its own."""
    return digest(raw)[:10].hex()
