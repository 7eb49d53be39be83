"""Writes records as RIS, in UTF-8 with the CRLF line ends that the format prescribes."""

from collections.abc import Callable, Iterable, Iterator, Sequence

from metaxa_formats.model import Name, Record
from metaxa_formats.readers.tagged.ris import USUAL_TAGS
from metaxa_formats.readers.tagged.ris_fields import FURTHER_PREFIX, FURTHER_TAG, type_name
from metaxa_formats.writers.entry import UnwrittenStatements, inverted

_SINGLE = ("publisher", "place", "issue", "article_number", "language", "doi")
_REPEATED = (
    *("description", "alternative_title", "url", "issn"),
    *("address", "note", "accession", "database", "file"),
)
# A2 is the editors' tag in most types, but it is a series' editor in these.
_EDITOR_TAGS = {"BOOK": "A3", "EDBOOK": "A3", "JOUR": "ED", "RPRT": "ED", "THES": "ED"}
_OF_ONE_TYPE = {
    "THES": ("M3", "thesis_kind"),
    "RPRT": ("M1", "report_number"),
    "CHAP": ("SE", "chapter"),
}
# In these tags, each line is a value.
_LISTS = frozenset(
    {"AU", "A1", "A2", "A3", "A4", "ED", "KW", "UR", "AD", "L1", "CR", "C3", "DB", "AN"}
)


def write(
    records: Iterable[Record], *, sources: Callable[[Record], Sequence[str]] = lambda record: ()
) -> Iterator[bytes]:
    """Yield each record. `sources` gives the names of the sources that found it."""
    return (encode_record(record, sources(record)) for record in records)


def encode_record(record: Record, sources: Sequence[str] = ()) -> bytes:
    """Return one record. The sources' names go in a note, which screening tools show."""
    tags = [*_tags(record), ("N1", f"Found in: {'; '.join(sources)}" if sources else "")]
    # Folding white space keeps a line end in a value from starting a tag.
    lines = (f"{tag}  - {' '.join(value.split())}\r\n" for tag, value in tags if value)
    return f"{''.join(lines)}ER  - \r\n\r\n".encode()


def _tags(record: Record) -> Iterator[tuple[str, str]]:
    entry = UnwrittenStatements(record, "ris")
    written = [(field.name, field.text) for field in entry.as_written if _is_tag(field.name)]
    code = next((text for tag, text in written if tag == "TY"), entry.kind.ris)
    if code == "EDBOOK" and "author" in record.statements:  # Its AU are editors.
        code = "BOOK"
        editors = {(field.name, field.text) for field in entry.as_written if field.term == "editor"}
        written = [("A3" if (tag, text) in editors else tag, text) for tag, text in written]
    yield "TY", code
    yield "ID", record.id
    yield "TI", entry.one("title")
    yield from _people(entry, entry.kind.ris)
    yield from _place_in_print(entry, entry.kind.ris)
    yield from ((USUAL_TAGS[term], entry.one(term)) for term in _SINGLE)
    yield from ((USUAL_TAGS[term], value) for term in _REPEATED for value in entry.all(term))
    if not any(tag == "SN" for tag, _ in written):
        yield from (("SN", isbn) for isbn in entry.all("isbn"))
    if not any("; " in keyword for keyword in record.statements.get("keyword", ())):
        yield from (("KW", keyword) for keyword in entry.all("keyword"))
    for tag, text in written:
        if tag != "TY":
            yield from ((tag, line) for line in (text.split("\n") if tag in _LISTS else [text]))
    for term, values in entry.further(type_name(code)).items():
        yield from ((FURTHER_TAG, f"{FURTHER_PREFIX}{term} {value}") for value in values or [""])


def _is_tag(name: str) -> bool:
    is_shaped = len(name) == 2 and name.isascii() and name.isalnum() and name[0].isupper()
    return is_shaped and name not in ("ID", "ER")


def _people(entry: UnwrittenStatements, code: str) -> Iterator[tuple[str, str]]:
    tags = {
        "author": "AU",
        "editor": _EDITOR_TAGS.get(code, "A2"),
        "contributor": "A3" if code == "THES" else "A4",
    }
    return ((tag, _name(*name)) for term, tag in tags.items() for name in entry.names(term))


def _place_in_print(entry: UnwrittenStatements, code: str) -> Iterator[tuple[str, str]]:
    container, _, series = entry.channels()
    is_thesis = code == "THES"  # Its T2 is the department, and its VL the degree.
    yield "JF" if is_thesis else "T2", container
    yield "T3" if container or is_thesis else "T2", series
    date = entry.one("published").split("-")
    yield "PY", date[0]
    yield "DA", "/".join([*date, "", ""][:4]) if len(date) > 1 else ""
    # One number in the SP of a book or a thesis is read as its number of pages.
    if code not in ("BOOK", "THES") or "-" in entry.peek("pages"):
        yield from zip(("SP", "EP"), _pages(entry.one("pages")), strict=False)
    yield "VL", "" if is_thesis else entry.one("volume")
    yield "ET", "" if code == "JOUR" else entry.one("edition")
    if entry.kind.name == "mastersthesis" and not entry.peek("thesis_kind"):
        is_written = any(field.name == "M3" for field in entry.as_written)
        yield "M3", "" if is_written else "Master's thesis"
    elif code in _OF_ONE_TYPE:
        tag, term = _OF_ONE_TYPE[code]
        yield tag, entry.one(term)


def _name(text: str, name: Name) -> str:
    return text + "," if name.kind == "organization" else inverted(text, name)


def _pages(pages: str) -> list[str]:
    ends = pages.split("-")
    is_range = len(ends) == 2 and ends[0] != ends[1] and all(map(str.isalnum, ends))
    return ends if is_range else [pages]
