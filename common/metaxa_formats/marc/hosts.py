"""Reads a part's volume, issue, pages and year in its host, as catalogues spell them.

The host is the journal or book that holds the part.
"""

import re
from collections.abc import Iterable

from metaxa_formats.builder import DateRank, RecordBuilder
from metaxa_formats.marc.values import plain
from metaxa_formats.values.channels import read_source

Numbering = dict[str, str]
"""Values under `volume`, `issue`, `pages`, `article_number` and `date`."""

# German union catalogues repeat the numbering in a second 773, as `$g volume:24 $g number:3`.
_LABELS = {
    "volume": "volume",
    "number": "issue",
    "issue": "issue",
    "pages": "pages",
    "year": "date",
    "elocationid": "article_number",
}
_ENUMERATION = re.compile(r"(?P<volume>[^:<]*)(?::(?P<issue>[^:<]*))?[^<]*(?:<(?P<pages>.*))?")


def labelled_numbering(parts: Iterable[str]) -> Numbering:
    """Return the numbering in parts such as `volume:24`."""
    pairs = (part.partition(":") for part in parts)
    return {_LABELS[label]: value for label, _, value in pairs if label in _LABELS and value}


def written_numbering(parts: Iterable[str]) -> Numbering:
    """Return the numbering in parts such as `Vol. 3, no. 2 (1998)` and `p. 1-9`."""
    texts = [plain(part) for part in parts if part.strip() and not labelled_numbering([part])]
    if not texts:
        return {}
    place = read_source(", ".join(["Host", *texts]))
    if place and place.channel == "Host":
        return {
            term: value for term, value in place._asdict().items() if value and term != "channel"
        }
    found: Numbering = {}
    for text in texts if len(texts) > 1 else ():
        found = written_numbering([text]) | found
    return found


def coded_numbering(text: str) -> Numbering:
    """Return the numbering in 773 $q, where `24:3<101` is volume, issue and first page."""
    found = _ENUMERATION.match(text)
    return {term: value for term, value in found.groupdict().items() if value} if found else {}


def add_numbering(builder: RecordBuilder, numbering: Numbering) -> None:
    for term in ("volume", "issue", "pages", "article_number"):
        builder.add(term, numbering.get(term))
    builder.add_date(numbering.get("date"), DateRank.OTHER)
