"""Detects, splits and parses BibTeX and BibLaTeX files."""

import re
from collections.abc import Iterator
from functools import lru_cache

from metaxa_formats import column_mapping
from metaxa_formats.builder import RecordBuilder
from metaxa_formats.errors import RecordError
from metaxa_formats.format import Format, Input, Reading, ReadOptions, Sample
from metaxa_formats.input.decoding import text_blocks
from metaxa_formats.model import RawRecord, Record
from metaxa_formats.readers.bibtex.context import MAX_ANCESTORS, ContextFinder
from metaxa_formats.readers.bibtex.entries import find_entries
from metaxa_formats.readers.bibtex.fields import add_fields
from metaxa_formats.readers.bibtex.spelling import keep_spelling
from metaxa_formats.readers.bibtex.syntax import HEAD, ParsedEntry, expand, read_entry
from metaxa_formats.readers.databases.scopus import eid_in
from metaxa_formats.readers.fields import MONTHS, first
from metaxa_formats.readers.mapped_fields import add_mapped, take_mapped
from metaxa_formats.values.identifiers import find_doi
from metaxa_formats.values.latex import decode_latex

_ENTRY = re.compile(rf"(?:^|\}})[ \t]{{0,40}}+{HEAD}(?P<field>[^=]{{0,600}}+=)?", re.MULTILINE)
# What a part has in common with its whole. The whole's DOI, address or abstract is its own.
# fmt: off
_INHERITED = frozenset({
    "author", "editor", "booktitle", "booksubtitle", "eventtitle", "journal", "journaltitle",
    "series", "publisher", "organization", "institution", "school", "volume", "number", "isbn",
    "issn", "language", "langid",
})
# fmt: on
_DATE_FIELDS = ("year", "month", "day", "date")


def detect(sample: Sample) -> int:
    entries = list(_ENTRY.finditer(sample.text))
    if not entries:
        return 0
    preface = sample.text[: entries[0].start()].splitlines()
    is_first = all(line.lstrip()[:1] in "%" for line in preface)
    if any(entry["field"] for entry in entries):
        return 93 if is_first else 55
    return 40 if is_first else 0


def split(source: Input, reading: Reading) -> Iterator[RawRecord]:
    finder = ContextFinder(source, reading)
    is_cut = False
    for piece in find_entries(text_blocks(source, reading)):
        is_cut = bool(piece.problem) and not piece.block.text.endswith(("\n}", "}}", ")"))
        try:
            if piece.type == "string" and not piece.problem:
                finder.define(piece)
            elif piece.type != "xdata" or piece.problem:
                yield piece.block.raw(piece.key, "bibtex", piece.problem, finder.context(piece))
        except RecordError as error:
            yield piece.block.raw(piece.key, "bibtex", str(error))
    if is_cut:
        reading.cut_short.append(source.name)


def parse(raw: RawRecord) -> Record:
    builder = RecordBuilder(raw.id, "bibtex")
    columns, context = column_mapping.unpack(raw.context)
    macros, parents = _read_context(context)
    undefined: dict[str, None] = {}

    def macro(name: str) -> str:
        if name.lower() in macros:
            return macros[name.lower()]
        if name[:3].lower() not in MONTHS:
            undefined[name] = None
        return name

    def values(entry: ParsedEntry) -> dict[str, list[str]]:
        fields: dict[str, list[str]] = {}
        for name, value in entry.fields:
            if (text := expand(value, macro).strip()) or name == "metaxa-type":
                fields.setdefault(name, []).append(text)
        return fields

    entry = read_entry(raw.data.decode())
    if entry.repair:
        builder.note(entry.repair)
    fields = values(entry)
    wanted = _parent_keys(fields)
    for _ in range(MAX_ANCESTORS):
        if not wanted:
            break
        key = wanted.pop(0)
        if key.lower() in parents:
            inherited = values(parents[key.lower()])
            _inherit(fields, inherited, entry.type)
            wanted += _parent_keys(inherited)
        else:
            builder.note(f"the entry {key!r} that it refers to is missing or broken")
    for name in undefined:
        builder.note(f"the macro {name!r} is not defined, and was read as text")
    mapped = take_mapped(fields, {"-".join(name.split()): term for name, term in columns.items()})
    builder.add("citation_key", entry.key)
    add_fields(builder, entry.type, fields)
    keep_spelling(builder, entry.type, fields)
    add_mapped(builder, {term: [*map(decode_latex, texts)] for term, texts in mapped.items()})
    return builder.build()


def fallback_key(raw: RawRecord, options: ReadOptions) -> str:
    try:
        entry = read_entry(raw.data.decode())
    except RecordError:
        return ""
    texts = {name: value.strip('{}" ') for name, value in entry.fields}
    own = texts.get("unique-id") or eid_in(texts.get("url", ""))
    return "" if entry.key else own or find_doi(texts.get("doi", "").replace("\\_", "_"))


def join(raws: Iterator[RawRecord]) -> Iterator[bytes]:
    return (raw.context + raw.data + b"\n" for raw in raws)


@lru_cache(maxsize=256)
def _read_context(context: bytes) -> tuple[dict[str, str], dict[str, ParsedEntry]]:
    macros, parents = {}, {}
    for piece in find_entries([context.decode()]):
        try:
            entry = read_entry(piece.block.text)
        except RecordError:
            continue  # A broken parent is a reject of its own, and does not take its parts along.
        if entry.type == "string":
            macros.update({name: value[1:-1] for name, value in entry.fields})
        else:
            parents[entry.key.lower()] = entry
    return macros, parents


def _parent_keys(fields: dict[str, list[str]]) -> list[str]:
    keys = f"{first(fields, 'xdata')},{first(fields, 'crossref')}".split(",")
    return [key.strip() for key in keys if key.strip()]


def _inherit(fields: dict[str, list[str]], parent: dict[str, list[str]], entry_type: str) -> None:
    for name in _INHERITED & parent.keys():
        fields.setdefault(name, parent[name])
    if "date" not in fields and first(fields, "year") in ("", first(parent, "year")):
        for name in parent.keys() & _DATE_FIELDS:
            fields.setdefault(name, parent[name])
    if "title" in parent:
        container = "journal" if entry_type == "article" else "booktitle"
        fields.setdefault(container if "title" in fields else "title", parent["title"])


FORMAT = Format(
    "bibtex",
    "BibTeX",
    detect,
    split,
    parse,
    "application/x-bibtex",
    "bib",
    join,
    fallback_key=fallback_key,
    takes_columns=True,
)
