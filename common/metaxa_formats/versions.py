"""Holds the version of the code that turns a raw record into statements."""

from metaxa_formats import registry
from metaxa_formats.errors import InputError

READERS_VERSION = 2
"""Raise it when a built-in reader, or the cleaning of any value, would give other statements.

Sources that another version has read are read again, from their raw records, at their next update.
"""


def reader_version(format: str) -> str | None:
    """Return the version that reads a format now, or None if no reader for it is installed."""
    if not format or format in registry.BUILT_IN:
        return f"{READERS_VERSION}.0"
    try:
        return f"{READERS_VERSION}.{registry.get(format).version}"
    except InputError:
        return None
