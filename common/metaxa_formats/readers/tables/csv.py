"""Reads tables in text, with any usual separator.

A raw record holds its row as plain CSV and its header as context, so that a record without an
id column keeps its identity however the table is saved.
"""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import groupby

from metaxa_formats import column_mapping
from metaxa_formats.builder import RecordBuilder
from metaxa_formats.errors import InputError, RecordError
from metaxa_formats.format import Format, Input, Reading, ReadOptions, Sample
from metaxa_formats.input.decoding import lines
from metaxa_formats.input.tables import (
    HEADER_SEARCH_ROWS,
    Header,
    IsColumn,
    Row,
    find_header,
    has_fields_in_rows,
    join_cells,
    naming_file,
    read_text_table,
    split_cells,
    unguard,
)
from metaxa_formats.model import RawRecord, Record
from metaxa_formats.readers.tables.columns import is_column, layout_of
from metaxa_formats.readers.tables.keys import key_in_row
from metaxa_formats.readers.tables.rows import read_row

# A table with one of these lists works, whatever else it holds.
_NAMING_A_WORK = frozenset(
    {"title", "author", "one_author", "author_list", "doi", "pmid", "arxiv", "citation"}
)


def detect(sample: Sample) -> int:
    top = sample.text.replace("\r\n", "\n").replace("\r", "\n").split("\n", HEADER_SEARCH_ROWS)
    if has_fields_in_rows(top[:HEADER_SEARCH_ROWS]):
        return 70  # Splitting refuses it, and says why.
    known, position, header = find_header(top[:HEADER_SEARCH_ROWS], is_column)
    if sample.text.lstrip().startswith(("<", "{", "[")) or not known:
        return 0
    meanings = [meaning for _, meaning in layout_of(header.names).known if meaning != "id"]
    if _NAMING_A_WORK.isdisjoint(meanings) and 2 * len(meanings) < len(set(header.names) - {""}):
        return 0
    if known > 1:
        return 70 if position == 0 else 45
    return 20 if position == 0 or len(header.names) > 1 else 0


def split(source: Input, reading: Reading) -> Iterator[RawRecord]:
    rows = read_text_table(
        (line for _, line in lines(source, reading)), column_test(reading.options)
    )
    return raw_records(rows, "csv", source, reading)


def column_test(options: ReadOptions) -> IsColumn:
    """Return the test for the name of a column that is known, or that the user has mapped."""
    mapped = {name.strip().casefold() for name in options.columns}
    return lambda name: name.casefold() in mapped or is_column(name)


def raw_records(
    rows: Iterable[Row], format: str, source: Input, reading: Reading
) -> Iterator[RawRecord]:
    for header, table in groupby(naming_file(rows, source.name), lambda row: row.header):
        place = _id_place(header, source, reading.options.id_column)
        if len(reading.inputs) == 1 and format == "csv":
            for name in reading.options.columns:
                _place_of(name.strip(), header, source)
        named = [place for place, name in enumerate(header.names) if name]
        has_unnamed, usual_context = len(named) < len(header.names), _context(header.names)
        for _, cells, first_line, last_line, problem, text in table:
            key = unguard(cells[place]) if place is not None and place < len(cells) else ""
            if problem:
                context = _context(header.names, header.separator)
            elif has_unnamed:
                names, cells = _without_unused_columns(header.names, cells, named)
                text, context = join_cells(cells), _context(names)
            else:
                text, context = join_cells(cells), usual_context
            data = (text + "\n").encode()
            yield RawRecord(key, format, data, first_line, last_line, False, context, problem)


def parse(raw: RawRecord) -> Record:
    columns, context = column_mapping.unpack(raw.context)
    names, cells = header_names(context), _cells(raw)
    if cells is None:
        raise RecordError("a quote in the row is not closed")
    builder = RecordBuilder(raw.id, raw.format)
    if len(cells) < len(names):
        builder.note(f"the row has only {len(cells)} of the header's {len(names)} cells")
    return read_row(builder, names, cells, columns)


def fallback_key(raw: RawRecord, options: ReadOptions) -> str:
    names, cells = header_names(raw.context), _cells(raw) or []
    place = layout_of(names).key
    if options.id_column:
        wanted = options.id_column.casefold()
        place = next((n for n, name in enumerate(names) if name.casefold() == wanted), None)
    if place is not None and place < len(cells) and unguard(cells[place]):
        return ""
    return key_in_row(names, cells)


def join(raws: Iterator[RawRecord]) -> Iterator[bytes]:
    for number, (context, table) in enumerate(groupby(raws, lambda raw: raw.context)):
        # Only a later table needs the sep= line, which marks its start.
        yield context if number else context.partition(b"\n")[2]
        yield from (raw.data for raw in table)


@lru_cache(maxsize=64)
def header_names(context: bytes) -> tuple[str, ...]:
    separator_line, _, names = context.decode().removesuffix("\n").partition("\n")
    return tuple(split_cells(names, separator_line[-1:] or ",") or ())


def _cells(raw: RawRecord) -> list[str] | None:
    return split_cells(raw.data.decode().removesuffix("\n"))


def _without_unused_columns(
    names: tuple[str, ...], cells: list[str], named: list[int]
) -> tuple[tuple[str, ...], list[str]]:
    """Return a header and a row without the empty, unnamed columns that spreadsheets leave."""
    used = sorted({*named, *(place for place, cell in enumerate(cells) if cell)})
    return tuple([names[n] for n in used]), [cells[n] for n in used if n < len(cells)]


@lru_cache(maxsize=64)
def _context(names: tuple[str, ...], separator: str = ",") -> bytes:
    return f"sep={separator}\n{join_cells(names, separator)}\n".encode()


def _id_place(header: Header, source: Input, id_column: str) -> int | None:
    return _place_of(id_column, header, source) if id_column else layout_of(header.names).key


def _place_of(column: str, header: Header, source: Input) -> int:
    names = [name.casefold() for name in header.names]
    if column.casefold() not in names:
        raise InputError(
            f"{source.name} has no column named {column!r}. "
            f"Choose from: {', '.join(filter(None, header.names))}."
        )
    return names.index(column.casefold())


FORMAT = Format(
    "csv",
    "CSV or TSV",
    detect,
    split,
    parse,
    "text/csv",
    "csv",
    join,
    fallback_key=fallback_key,
    takes_columns=True,
)
