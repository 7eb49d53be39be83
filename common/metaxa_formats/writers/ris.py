"""Records as RIS, in UTF-8 with the CRLF line ends that the format prescribes."""

from collections.abc import Iterable, Iterator

from metaxa_formats.model import Name, Record
from metaxa_formats.readers.ris import FURTHER_PREFIX, FURTHER_TAG, type_name
from metaxa_formats.writers.entry import Entry, inverted

_SINGLE = {"PB": "publisher", "VL": "volume", "IS": "issue", "LA": "language", "DO": "doi"}
_REPEATED = {"AB": "description", "TT": "alternative_title", "UR": "url"}


def write(records: Iterable[Record]) -> Iterator[bytes]:
    for record in records:
        # Folding white space keeps a line end in a value from starting a tag.
        lines = (f"{tag}  - {' '.join(value.split())}\r\n" for tag, value in _tags(record) if value)
        yield f"{''.join(lines)}ER  - \r\n\r\n".encode()


def _tags(record: Record) -> Iterator[tuple[str, str]]:
    entry = Entry(record)
    code = entry.kind.ris
    yield "TY", code
    yield "ID", record.id
    yield "TI", entry.one("title")
    # A2 is the editors' tag in most types, but Zotero and EndNote read a book's from A3.
    editors = {"BOOK": "A3", "JOUR": "ED"}.get(code, "A2")
    for tag, term in (("AU", "author"), (editors, "editor"), ("A4", "contributor")):
        yield from ((tag, _name(*name)) for name in entry.names(term))
    container, _, series = entry.channels()
    yield "T2", container
    yield "T3" if container else "T2", series
    date = entry.one("published").split("-")
    yield "PY", date[0]
    yield "DA", "/".join([*date, "", ""][:4]) if len(date) > 1 else ""
    yield from zip(("SP", "EP"), _pages(entry.one("pages")), strict=False)
    yield from ((tag, entry.one(term)) for tag, term in _SINGLE.items())
    for tag, term in (*_REPEATED.items(), ("SN", "issn"), ("SN", "isbn")):
        yield from ((tag, value) for value in entry.all(term))
    if not any("; " in keyword for keyword in record.statements.get("keyword", ())):
        yield from (("KW", keyword) for keyword in entry.all("keyword"))
    for term, values in entry.further(type_name(code)).items():
        yield from ((FURTHER_TAG, f"{FURTHER_PREFIX}{term} {value}") for value in values or [""])


def _name(text: str, name: Name) -> str:
    return text + "," if name.kind == "organization" else inverted(text, name)


def _pages(pages: str) -> list[str]:
    ends = pages.split("-")
    is_range = len(ends) == 2 and ends[0] != ends[1] and all(map(str.isalnum, ends))
    return ends if is_range else [pages]
