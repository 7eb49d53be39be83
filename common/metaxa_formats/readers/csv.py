"""Tables in text, with any usual separator.

A raw record holds its row as plain CSV and its header as context, so that a record without an
id column keeps its identity however the table is saved.
"""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import compress, groupby, zip_longest

from metaxa_formats.builder import RecordBuilder
from metaxa_formats.decoding import lines
from metaxa_formats.errors import InputError, RecordError
from metaxa_formats.format import Format, Input, Reading, Sample
from metaxa_formats.model import RawRecord, Record
from metaxa_formats.readers.columns import is_column, layout_of
from metaxa_formats.readers.rows import read_row
from metaxa_formats.tables import (
    HEADER_SEARCH_ROWS,
    Header,
    Row,
    find_header,
    join_cells,
    naming_file,
    read_text_table,
    split_cells,
    unguard,
)


def detect(sample: Sample) -> int:
    top = sample.text.replace("\r\n", "\n").replace("\r", "\n").split("\n", HEADER_SEARCH_ROWS)
    known, position, header = find_header(top[:HEADER_SEARCH_ROWS], is_column)
    if sample.text.lstrip().startswith(("<", "{", "[")) or not known:
        return 0
    if known > 1:
        return 70 if position == 0 else 45
    return 20 if position == 0 or len(header.names) > 1 else 0


def split(source: Input, reading: Reading) -> Iterator[RawRecord]:
    rows = read_text_table((line for _, line in lines(source, reading)), is_column)
    return raw_records(rows, "csv", source, reading)


def raw_records(
    rows: Iterable[Row], format: str, source: Input, reading: Reading
) -> Iterator[RawRecord]:
    for header, table in groupby(naming_file(rows, source.name), lambda row: row.header):
        place = _id_place(header, source, reading.options.id_column)
        for row in table:
            has_key = place is not None and place < len(row.cells)
            key = unguard(row.cells[place or 0]) if has_key else ""
            text, own_header = (row.text, header) if row.problem else _as_plain_csv(row)
            data, context = (text + "\n").encode(), _context(own_header)
            yield RawRecord(
                key, format, data, row.first_line, row.last_line, False, context, row.problem
            )


def parse(raw: RawRecord) -> Record:
    names, cells = header_names(raw.context), split_cells(raw.data.decode().removesuffix("\n"))
    if cells is None:
        raise RecordError("a quote in the row is not closed")
    builder = RecordBuilder(raw.id, raw.format)
    if len(cells) < len(names):
        builder.note(f"the row has only {len(cells)} of the header's {len(names)} cells")
    return read_row(builder, layout_of(names), cells)


def join(raws: Iterator[RawRecord]) -> Iterator[bytes]:
    for number, (context, table) in enumerate(groupby(raws, lambda raw: raw.context)):
        # Only a later table needs the sep= line, which marks its start.
        yield context if number else context.partition(b"\n")[2]
        yield from (raw.data for raw in table)


@lru_cache(maxsize=64)
def header_names(context: bytes) -> tuple[str, ...]:
    separator_line, _, names = context.decode().removesuffix("\n").partition("\n")
    return tuple(split_cells(names, separator_line[-1:] or ",") or ())


def _as_plain_csv(row: Row) -> tuple[str, Header]:
    """Without the empty, unnamed columns that spreadsheets leave around a table."""
    names, cells = row.header.names, row.cells
    if "" in names:
        used = [bool(name or cell) for name, cell in zip_longest(names, cells)]
        names, cells = tuple(compress(names, used)), list(compress(cells, used))
    return join_cells(cells), Header(names)


@lru_cache(maxsize=64)
def _context(header: Header) -> bytes:
    return f"sep={header.separator}\n{join_cells(header.names, header.separator)}\n".encode()


def _id_place(header: Header, source: Input, id_column: str) -> int | None:
    if not id_column:
        return next((place for place, meaning in layout_of(header.names) if meaning == "id"), None)
    names = [name.casefold() for name in header.names]
    if id_column.casefold() not in names:
        raise InputError(
            f"{source.name} has no column named {id_column!r}. "
            f"Choose from: {', '.join(filter(None, header.names))}."
        )
    return names.index(id_column.casefold())


FORMAT = Format("csv", "CSV or TSV", detect, split, parse, "text/csv", "csv", join)
