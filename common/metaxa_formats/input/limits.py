"""Sets the limits on what is read. Each is far above real use; docs/formats.md lists them."""

MIB = 1 << 20

# A record must fit in a MySQL packet of 16 MiB even when every byte is escaped.
MAX_RECORD_BYTES = 6 * MIB
MAX_LINE_BYTES = 256 * MIB
MAX_ARCHIVE_NESTING = 5
MAX_ARCHIVE_MEMBERS = 2_000_000
MAX_XML_NESTING = 256
MAX_ENTITY_BYTES = 4096

# Decompressed content may be this many times its file's size, or the allowance if that is more.
MAX_EXPANSION = 500
EXPANSION_ALLOWANCE = 256 * MIB

# Files up to this size are searched for entries that share a DOI before any gets its id.
MAX_SURVEYED_BYTES = 32 * MIB

TOO_LARGE = f"the record is larger than the limit of {MAX_RECORD_BYTES // MIB} MiB"


def start_of(oversized: bytes) -> bytes:
    """Return the part of an oversized record that is kept, so that people can recognise it."""
    return oversized[: 1 << 16].decode(errors="ignore").encode()
