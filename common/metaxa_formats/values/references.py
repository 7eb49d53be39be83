"""Cleans a reference that a format gives with an identifier, in parts, or both."""

from metaxa_formats.model import Reference
from metaxa_formats.values.identifiers import as_reference, identify
from metaxa_formats.values.text import clean_text

NO_DETAILS = Reference()


def read_reference(given: Reference) -> tuple[str, Reference]:
    """Return the value of `cites` for a reference, and what is to be kept beside that value."""
    found = filter(None, map(identify, given.identifiers or (given.text,)))
    identifiers = list(dict.fromkeys(map(as_reference, found)))
    text = clean_text(given.text) if given.identifiers or not identifiers else ""
    parts = (given.year, given.title, given.channel, given.volume, given.issue, given.pages)
    year, title, channel, volume, issue, pages = [
        part if not part or (part.isascii() and part.isalnum()) else clean_text(part)
        for part in parts
    ]
    beside = Reference(
        text if identifiers else "",
        tuple(filter(None, map(clean_text, given.authors))),
        *(year, title, channel, volume, issue, pages),
        tuple(identifiers[1:]),
    )
    return identifiers[0] if identifiers else text or written_out(beside), beside


def written_out(parts: Reference) -> str:
    """Return a reference string such as `Lund, A. (2001). Moths. Insect Notes, 3(2), 1-9`."""
    byline = " ".join(filter(None, ("; ".join(parts.authors), parts.year and f"({parts.year})")))
    numbering = parts.volume + (parts.issue and f"({parts.issue})")
    host = ", ".join(filter(None, (parts.channel, numbering, parts.pages)))
    return ". ".join(part.rstrip(".") for part in (byline, parts.title, host) if part)
