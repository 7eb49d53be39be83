"""Records as BibTeX, in UTF-8."""

import re
from collections.abc import Iterable, Iterator

from anyascii import anyascii

from metaxa_formats.latex import encode_latex
from metaxa_formats.model import Name, Record
from metaxa_formats.readers.bibtex_fields import FURTHER_PREFIX
from metaxa_formats.readers.fields import MONTHS
from metaxa_formats.writers.entry import Entry

# fmt: off
_STANDARD_TYPES = frozenset({
    "article", "book", "booklet", "inbook", "incollection", "inproceedings", "manual",
    "mastersthesis", "phdthesis", "proceedings", "techreport", "unpublished",
})
# fmt: on
_PUBLISHER_FIELDS = {"phdthesis": "school", "mastersthesis": "school", "techreport": "institution"}
_PLAIN = {"number": "issue", "volume": "volume", "language": "language", "abstract": "description"}
_VERBATIM = ("doi", "url", "isbn", "issn", "pmid")
_NOT_IN_KEY = re.compile(r"[^A-Za-z0-9_:./+-]+")
_AND = re.compile(r"(?<!\S)and(?!\S)", re.IGNORECASE)
_UNSAFE_IN_ADDRESS = str.maketrans({"{": "%7B", "}": "%7D", "\\": "%5C"})


def write(records: Iterable[Record]) -> Iterator[bytes]:
    keys: dict[str, int] = {}
    for record in records:
        types = record.statements.get("type", [""])
        entry = Entry(record)
        entry_type = types[0] if types[0] in _STANDARD_TYPES else entry.kind.bibtex
        lines = [f"  {name} = {value},\n" for name, value in _fields(entry, entry_type)]
        yield f"@{entry_type}{{{_unique_key(record.id, keys)},\n{''.join(lines)}}}\n\n".encode()


def _unique_key(id: str, used: dict[str, int]) -> str:
    """BibTeX compares keys without regard to letter case."""
    key = stem = _NOT_IN_KEY.sub("_", anyascii(id)) or "entry"
    while key.lower() in used:
        used[stem.lower()] += 1
        key = f"{stem}-{used[stem.lower()]}"
    used[key.lower()] = 1
    return key


def _fields(entry: Entry, entry_type: str) -> Iterator[tuple[str, str]]:
    year, month, day = (*entry.one("published").split("-"), "", "")[:3]
    container, kind, series = entry.channels(has_container=entry.kind.ris != "BOOK")
    in_journal = entry_type == "article" or kind == "journal"
    arxiv = entry.one("arxiv")
    values = {
        "author": " and ".join(_name(*name) for name in entry.names("author")),
        "editor": " and ".join(_name(*name) for name in entry.names("editor")),
        "title": " ".join(map(_keep_capitals, encode_latex(entry.one("title")).split(" "))),
        "journal" if in_journal else "booktitle": encode_latex(container),
        "series": encode_latex(series),
        _PUBLISHER_FIELDS.get(entry_type, "publisher"): encode_latex(entry.one("publisher")),
        "year": encode_latex(year),
        "day": encode_latex(day.lstrip("0")),
        "pages": encode_latex(entry.one("pages")).replace("-", "--"),
        **{name: encode_latex(entry.one(term)) for name, term in _PLAIN.items()},
        "keywords": ", ".join(map(_keyword, entry.all("keyword"))),
        **{term: entry.one(term).translate(_UNSAFE_IN_ADDRESS) for term in _VERBATIM},
        "eprint": arxiv.translate(_UNSAFE_IN_ADDRESS),
        "archiveprefix": "arXiv" if arxiv else "",
    }
    for name, value in values.items():
        if value:
            yield name, f"{{{value}}}"
        if name == "year" and month.isdecimal() and 1 <= int(month) <= len(MONTHS):
            yield "month", MONTHS[int(month) - 1]
    for term, further in entry.further(entry_type).items():
        items = " and ".join(f"{{{encode_latex(value)}}}" for value in further)
        yield FURTHER_PREFIX + term, f"{{{items}}}"


def _name(text: str, name: Name) -> str:
    """As given where BibTeX then finds the same parts, which it does not in `Smith JA`."""
    if name.kind == "organization" or _AND.search(text) or "=" in text:
        return f"{{{encode_latex(text)}}}"
    is_plain = text == f"{name.given} {name.family}" and " " not in name.family
    if is_plain or not (name.family and name.given):
        return f"{{{encode_latex(text)}}}" if text.count(",") > 1 else encode_latex(text)
    return encode_latex(", ".join(filter(None, (name.family, name.suffix, name.given))))


def _keep_capitals(word: str) -> str:
    """Styles put a title in lower case, which would spoil DNA and LaTeX."""
    has_inner_capital = any(part[1:] != part[1:].lower() for part in word.split("-"))
    return f"{{{word}}}" if has_inner_capital else word


def _keyword(text: str) -> str:
    return encode_latex(text).replace(",", "{,}").replace(";", "{;}")
