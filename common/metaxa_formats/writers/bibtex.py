"""Writes records as BibTeX, in UTF-8."""

import re
from collections.abc import Callable, Iterable, Iterator
from typing import Literal

from anyascii import anyascii

from metaxa_formats.model import Name, Record
from metaxa_formats.readers.bibtex.fields import FURTHER_PREFIX
from metaxa_formats.readers.bibtex.spelling import ENTRY_TYPE, STANDARD_TYPES
from metaxa_formats.readers.fields import MONTHS
from metaxa_formats.values.latex import encode_latex
from metaxa_formats.writers.entry import UnwrittenStatements

_PUBLISHER_FIELDS = {"phdthesis": "school", "mastersthesis": "school", "techreport": "institution"}
# fmt: off
_PLAIN = {
    "volume": "volume", "eid": "article_number", "chapter": "chapter", "edition": "edition",
    "address": "place", "language": "language", "abstract": "description",
}
# fmt: on
_VERBATIM = ("doi", "url", "isbn", "issn", "pmid")
_NOT_IN_KEY = re.compile(r"[^A-Za-z0-9_:./+-]+")
_NOT_CITABLE = re.compile(r"[\s,{}\\#%~=]+")
_NOT_IN_NAME = re.compile(r"^(?=\d|$)|[^A-Za-z0-9_:./+-]+")
_ENTRY_TYPE = re.compile(r"(?!(?:comment|preamble|string|xdata)$)[a-z][a-z0-9_-]{0,40}")
_AND = re.compile(r"(?<!\S)and(?!\S)", re.IGNORECASE)
_BRACE = re.compile("[{}]")
_ENTRY_LINE = re.compile(r"\n\s*(?=@)")
# Styles print a note, and these are not for print.
_DATABASE_NOTE = re.compile(r"Export Date:|Cited By|Times Cited|Accession Number:", re.IGNORECASE)
_UNSAFE_IN_ADDRESS = str.maketrans({"{": "%7B", "}": "%7D", "\\": "%5C"})


class Keys:
    """Hands out citation keys, each once. BibTeX compares them without regard to letter case."""

    def __init__(self) -> None:
        self._used: dict[str, int] = {}

    def __contains__(self, key: str) -> bool:
        return key.lower() in self._used

    def take(self, wanted: str, *, is_original: bool = False) -> str:
        """Return a free key like the wanted one. An original loses only what cannot be cited."""
        safe = (
            _NOT_CITABLE.sub("_", wanted) if is_original else _NOT_IN_KEY.sub("_", anyascii(wanted))
        )
        key = stem = safe or "entry"
        while key in self:
            self._used[stem.lower()] += 1
            key = f"{stem}-{self._used[stem.lower()]}"
        self._used[key.lower()] = 1
        return key


def write(
    records: Iterable[Record],
    *,
    keys: Literal["id", "original"] = "id",
    warn: Callable[[str], None] = lambda message: None,
) -> Iterator[bytes]:
    """Yield an entry for each record, under its id or under its source's own citation key.

    With `keys="original"`, a record's further keys are its `ids`, and `warn` is told of each key
    that could not be kept.
    """
    taken = Keys()
    for record in records:
        own = record.statements.get("citation_key", []) if keys == "original" else []
        free = [key for key in own if key not in taken]
        key = taken.take((free or own or [record.id])[0], is_original=bool(own))
        ids = [other for other in free[1:] if not _NOT_CITABLE.search(other)]
        for lost in (other for other in own if other != key and other not in ids):
            warn(f"The key {lost!r} is another entry's or cannot be cited; this entry is {key!r}.")
        yield encode_record(record, key, ids)


def encode_record(record: Record, key: str, ids: Iterable[str] = ()) -> bytes:
    """Return one entry. `key` comes from `Keys.take`, and `ids` are its other keys."""
    entry = UnwrittenStatements(record, "bibtex")
    entry_type = record.statements.get("type", [""])[0]
    if entry_type not in STANDARD_TYPES:
        entry_type = entry.kind.bibtex
    written: dict[str, str] = {}
    for field in entry.as_written:
        name = _NOT_IN_NAME.sub("_", field.name).lower()
        if field.name == ENTRY_TYPE:
            entry_type = field.text if _ENTRY_TYPE.fullmatch(field.text) else entry_type
        elif name not in written:
            written[name] = field.text
        elif written[name] != field.text:  # BibTeX reads only the first of a repeated field.
            written[name] += (" and " if name in ("author", "editor") else "; ") + field.text
    aliases = [alias for alias in ids if alias != key and not _NOT_CITABLE.search(alias)]
    others = [each for each in entry.all("citation_key") if each not in (key, *aliases)]
    fields = _fields(entry, entry_type, written)
    for name, text in written.items():
        fields[name] = text if name == "month" and text in MONTHS else f"{{{_balanced(text)}}}"
    if aliases:
        fields["ids"] = f"{{{', '.join(aliases)}}}"
    further = entry.further(entry_type) | ({"citation_key": others} if others else {})
    for term, values in further.items():
        items = " and ".join(f"{{{encode_latex(value)}}}" for value in values)
        fields[FURTHER_PREFIX + term] = f"{{{items}}}"
    lines = [f"  {name} = {value},\n" for name, value in fields.items() if value]
    return f"@{entry_type}{{{key},\n{''.join(lines)}}}\n\n".encode()


def _fields(entry: UnwrittenStatements, entry_type: str, written: dict[str, str]) -> dict[str, str]:
    """Return the usual fields in their order, each with its delimiters, or empty."""

    def one(name: str, term: str) -> str:
        return "" if name in written else entry.one(term)

    year, month, day = (*entry.one("published").split("-"), "", "")[:3]
    container, kind, series = entry.channels(has_container=entry.kind.ris != "BOOK")
    in_journal = entry_type == "article" or kind == "journal"
    is_report = entry.kind.ris == "RPRT"
    publisher = _PUBLISHER_FIELDS.get(entry_type, "publisher")
    arxiv = entry.one("arxiv")
    values = {
        "author": " and ".join(_name(*name) for name in entry.names("author")),
        "editor": " and ".join(_name(*name) for name in entry.names("editor")),
        "title": " ".join(map(_keep_capitals, encode_latex(entry.one("title")).split(" "))),
        "journal" if in_journal else "booktitle": encode_latex(container),
        "series": encode_latex(series),
        publisher: encode_latex(one(publisher, "publisher")),
        "type": encode_latex(one("type", "thesis_kind")) if entry.kind.ris == "THES" else "",
        "year": encode_latex(year),
        "month": "",
        "day": encode_latex(day.lstrip("0")),
        "pages": encode_latex(entry.one("pages")).replace("-", "--"),
        "number": encode_latex(one("number", "report_number" if is_report else "issue")),
        "issue": encode_latex(entry.one("issue")) if is_report else "",
        **{name: encode_latex(entry.one(term)) for name, term in _PLAIN.items()},
        "note": "" if _DATABASE_NOTE.match(entry.peek("note")) else encode_latex(entry.one("note")),
        "keywords": ", ".join(map(_keyword, entry.all("keyword"))),
        **{term: entry.one(term).translate(_UNSAFE_IN_ADDRESS) for term in _VERBATIM},
        "eprint": arxiv.translate(_UNSAFE_IN_ADDRESS),
        "archiveprefix": "arXiv" if arxiv else "",
        "file": entry.one("file") if _is_verbatim(entry.peek("file")) else "",
    }
    fields = {name: value and f"{{{value}}}" for name, value in values.items()}
    if month.isdecimal() and 1 <= int(month) <= len(MONTHS):
        fields["month"] = MONTHS[int(month) - 1]
    return fields


def _is_verbatim(text: str) -> bool:
    return _balanced(text) == text


def _balanced(text: str) -> str:
    """Return LaTeX that cannot end its field: BibTeX counts braces even after a backslash."""
    text = _ENTRY_LINE.sub(" ", text)
    spelled = text.replace("\\{", "\\textbraceleft{}").replace("\\}", "\\textbraceright{}")
    for candidate in (text, spelled):
        depth = 0
        for brace in _BRACE.findall(candidate):
            if (depth := depth + (1 if brace == "{" else -1)) < 0:
                break
        if depth == 0:
            return candidate + " " * candidate.endswith("\\")
    return encode_latex(text)


def _name(text: str, name: Name) -> str:
    """Write a name as given, unless BibTeX would then find other parts, as in `Smith JA`."""
    if name.kind == "organization" or _AND.search(text) or "=" in text:
        return f"{{{encode_latex(text)}}}"
    is_plain = text == f"{name.given} {name.family}" and " " not in name.family
    if is_plain or not (name.family and name.given):
        return f"{{{encode_latex(text)}}}" if text.count(",") > 1 else encode_latex(text)
    return encode_latex(", ".join(filter(None, (name.family, name.suffix, name.given))))


def _keep_capitals(word: str) -> str:
    """Put braces round words such as DNA, since styles put a title in lower case."""
    has_inner_capital = any(part[1:] != part[1:].lower() for part in word.split("-"))
    return f"{{{word}}}" if has_inner_capital else word


def _keyword(text: str) -> str:
    return encode_latex(text).replace(",", "{,}").replace(";", "{;}")
