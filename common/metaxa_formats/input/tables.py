"""Reads the rows of tables as people save them.

It copes with any usual separator, title rows, empty rows and Excel's numbers.
"""

import csv
import re
import shutil
import tempfile
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from itertools import chain, islice
from typing import BinaryIO, NamedTuple

from metaxa_formats.errors import TableError, UnknownFormatError
from metaxa_formats.input.workbooks import Cells, sheets

IsColumn = Callable[[str], bool]
"""Whether a cell's text is the name of a column that the caller knows."""

SEPARATORS = ",;\t|"
HEADER_SEARCH_ROWS = 50
MAX_ROW_CHARACTERS = 16_000_000

_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?[,;\t]*\s*', re.IGNORECASE)
_EMBASE_FIELD = re.compile(
    r'"?(TITLE|AUTHOR NAMES|SOURCE|SOURCE TITLE|PUBLICATION YEAR|ABSTRACT|DOI)"?[,;\t]'
)
_FORMULA_GUARD = re.compile(r"'+[=+\-@\t\r]")
# From this length on, cutting a row at its quotes is faster than the csv module.
_LONG_ROW = 300
_EXCEL_EPOCH = date(1899, 12, 30)


class NoHeaderError(TableError):
    """No row near the top names a column that the caller knows."""


@dataclass(frozen=True)
class Header:
    """The names of a table's columns, and the character that separates its cells."""

    names: tuple[str, ...]
    separator: str = ","


class Row(NamedTuple):
    """One row of a table, with its header and its lines in the file."""

    header: Header
    cells: list[str]
    """Trimmed. Never more than the header has names, and none if the row has a problem."""
    first_line: int
    last_line: int
    problem: str = ""
    text: str = ""
    """The row as it was written, when it has a problem."""


def read_text_table(lines: Iterable[str], is_column: IsColumn) -> Iterator[Row]:
    """Yield the rows under the header. A `sep=` line further down starts another table."""
    csv.field_size_limit(MAX_ROW_CHARACTERS)
    pending = _Lines(lines)
    header = _take_header(pending, is_column)
    for line in pending:
        if "=" in line[:5] and _SEPARATOR_LINE.fullmatch(line):
            pending.put_back([line])
            header = _take_header(pending, is_column)
        elif row := _take_row(line, pending, header):
            yield row


def read_workbook(
    stream: BinaryIO, is_column: IsColumn, warn: Callable[[str], None]
) -> Iterator[Row]:
    """Yield the rows of every sheet that has a header. Their lines are Excel's row numbers."""
    with tempfile.TemporaryFile() as seekable:
        shutil.copyfileobj(stream, seekable)
        found = False
        for sheet in sheets(seekable, warn):
            top = list(islice(sheet, HEADER_SEARCH_ROWS))
            known, position = _best_header([list(cells.values()) for cells in top], is_column)
            if known:
                found = True
                rows = enumerate(chain(top[position + 1 :], sheet), position + 2)
                yield from _sheet_rows(top[position], rows, warn)
    if not found:
        raise _no_header()


def _sheet_rows(
    names: Cells, rows: Iterable[tuple[int, Cells]], warn: Callable[[str], None]
) -> Iterator[Row]:
    """Yield a sheet's rows.

    A row costs only its filled cells and the named columns, however far apart they are.
    """
    usual, last, has_warned = Header(tuple(names.values())), max(names), False
    for number, cells in rows:
        if not cells:
            continue
        header, places = usual, list(names)
        if unnamed := cells.keys() - names.keys():
            if max(unnamed) > last and not has_warned:
                has_warned = True
                warn(f"cells to the right of the header were passed over, first in row {number}")
            places = sorted([*names, *(place for place in unnamed if place < last)])
            header = Header(tuple(names.get(place, "") for place in places))
        if row := _row(header, [cells.get(place, "") for place in places], number, number):
            yield row


def columns_in(start: str) -> list[str]:
    """Return the first line's cells if the text is plainly a table, whatever its columns are."""
    first, *others = start.lstrip().splitlines()[:2] or [""]
    if not others or first.startswith(("<", "{", "[")) or not first.replace("\t", "").isprintable():
        return []
    for separator in SEPARATORS:
        names = _loose_cells(first, separator)
        is_even = len(_loose_cells(others[0], separator)) == len(names)
        if len(names) > 1 and is_even and all(len(name) < 60 for name in names):
            return names
    return []


def has_fields_in_rows(lines: Sequence[str]) -> bool:
    """Tell whether the lines start with the names of fields, as in Embase's export by column."""
    names = {found[1] for line in lines if (found := _EMBASE_FIELD.match(line))}
    return "TITLE" in names and len(names) > 2


def naming_file(rows: Iterable[Row], name: str) -> Iterator[Row]:
    """Yield the rows, and put the file's name before the message of any error in them."""
    try:
        yield from rows
    except (TableError, UnknownFormatError) as error:
        raise type(error)(f"{name}: {error}.") from error


def find_header(lines: Sequence[str], is_column: IsColumn) -> tuple[int, int, Header]:
    """Find the likeliest header. Return its count of known columns, its line and itself."""
    stated = _SEPARATOR_LINE.fullmatch(lines[0]) if lines else None
    best = (0, 0, Header(()))
    for separator in stated[1].replace('"', ",") if stated else SEPARATORS:
        rows = [_loose_cells(line, separator) for line in lines]
        known, position = _best_header(rows, is_column)
        if known > best[0]:
            best = (known, position, Header(tuple(rows[position]), separator))
    return best


def join_cells(cells: Iterable[str], separator: str = ",") -> str:
    """Return the cells as one row of CSV, with no line end."""
    return separator.join(
        [
            '"' + cell.replace('"', '""') + '"'
            if "," in cell or '"' in cell or separator in cell or "\n" in cell or "\r" in cell
            else cell
            for cell in cells
        ]
    )


def split_cells(text: str, separator: str = ",") -> list[str] | None:
    """Return the cells of one row, or None if its quotes are not in order."""
    if '"' not in text:
        return text.split(separator)
    if _LONG_ROW < len(text) < MAX_ROW_CHARACTERS and (cells := _split_at_quotes(text, separator)):
        return cells
    csv.field_size_limit(MAX_ROW_CHARACTERS)
    try:
        return next(csv.reader([text], delimiter=separator, strict=True, skipinitialspace=True))
    except csv.Error:
        return None


def _split_at_quotes(text: str, separator: str) -> list[str] | None:
    """Return the cells of a row that is quoted in the standard way, or None for any other."""
    pieces = text.split('"')
    # In the outline, one quote stands for each quoted run. A doubled quote joins two runs.
    outline = '"'.join(pieces[::2])
    has_padding = outline[:1] == " " or separator + " " in outline
    if len(pieces) % 2 == 0 or has_padding or "\n" in outline or "\r" in outline:
        return None
    cells, runs = outline.split(separator), iter(pieces[1::2])
    for place, cell in enumerate(cells):
        if cell == '"':
            cells[place] = next(runs)
        elif '"' in cell:
            if cell.strip('"'):
                return None
            cells[place] = '"'.join(islice(runs, len(cell)))
    return cells


def day_of_serial(number: str) -> str:
    """Return the date that a spreadsheet has stored as a number of five digits, or ""."""
    is_serial = len(number) == 5 and number.isdecimal()
    return (_EXCEL_EPOCH + timedelta(int(number))).isoformat() if is_serial else ""


def unguard(cell: str) -> str:
    """Remove what keeps a spreadsheet from taking text for a formula or a number."""
    if cell[:1] == "'" and _FORMULA_GUARD.match(cell):
        return cell[1:]
    if cell[:2] == '="' and cell[-1] == '"' and cell.count('"') == 2:
        return cell[2:-1]
    return cell


class _Lines:
    """Counted lines that can be put back after looking ahead."""

    def __init__(self, lines: Iterable[str]) -> None:
        self._lines = iter(lines)
        self._returned: deque[str] = deque()
        self.number = 0

    def __iter__(self) -> "_Lines":
        return self

    def __next__(self) -> str:
        line = self._returned.popleft() if self._returned else next(self._lines).rstrip("\r\n")
        self.number += 1
        return line

    def put_back(self, lines: Sequence[str]) -> None:
        self._returned.extendleft(reversed(lines))
        self.number -= len(lines)


def _no_header() -> NoHeaderError:
    return NoHeaderError(
        f"none of the first {HEADER_SEARCH_ROWS} rows names a known column; "
        "put a row of column names, such as title, above the data"
    )


def _best_header(rows: Sequence[list[str]], is_column: IsColumn) -> tuple[int, int]:
    """Return the count of known names in the header, and its position.

    The header is the first row with two known names, since a title row may happen to hold one.
    """
    counts = [sum(map(is_column, set(cells))) for cells in rows]
    enough = min(2, max(counts, default=0))
    return next(((n, place) for place, n in enumerate(counts) if n >= enough), (0, 0))


def _take_header(pending: _Lines, is_column: IsColumn) -> Header:
    top = list(islice(pending, HEADER_SEARCH_ROWS))
    if not any(map(str.strip, top)):
        raise TableError("the table is empty")
    if has_fields_in_rows(top):
        raise TableError(
            "it has a field on each line and no row for each record, as in Embase's export by "
            "column; export it again with the fields by row, or as RIS"
        )
    end = next((n for n, line in enumerate(top) if n and _SEPARATOR_LINE.fullmatch(line)), None)
    known, position, header = find_header(top[:end], is_column)
    if not known:
        raise _no_header()
    pending.put_back(top[position + 1 :])
    return header


def _loose_cells(line: str, separator: str) -> list[str]:
    cells = split_cells(line.strip("\r\n "), separator) or line.split(separator)
    return [cell.strip().strip('"') for cell in cells]


def _take_row(line: str, pending: _Lines, header: Header) -> Row | None:
    first = pending.number
    text, cells = line, split_cells(line, header.separator)
    if cells is None and line.count('"') % 2:
        text, cells = _take_continued(line, pending, header)
    if cells is None:
        cells = _cells_with_stray_quotes(line, header)
    width = len(header.names)
    if cells is None:
        problem = 'a quote is not closed; close it, and write "" for a quote inside a cell'
    elif len(cells) > width and any(map(str.strip, cells[width:])):
        problem = (
            f"the row has {len(cells)} cells but the header has {width}; "
            f"put quotes around a cell that holds {header.separator!r}"
        )
    elif len(cells) == 1 and width > 2 and cells[0].strip():
        problem = f"the row has 1 cell but the header has {width}; complete or remove it"
    else:
        return _row(header, cells[:width], first, pending.number)
    return Row(header, [], first, pending.number, problem, text)


def _row(header: Header, cells: list[str], first_line: int, last_line: int) -> Row | None:
    """Return a row, or None if it is empty or repeats the header, as in joined files."""
    cells = list(map(str.strip, cells))
    if not any(cells) or (cells[-1] == header.names[-1] and tuple(cells) == header.names):
        return None
    return Row(header, cells, first_line, last_line)


def _take_continued(line: str, pending: _Lines, header: Header) -> tuple[str, list[str] | None]:
    """Follow a quoted cell over line ends, unless that would swallow other rows."""
    taken, size = [], 0
    for following in pending:
        taken.append(following)
        size += len(following) + 100
        if following.count('"') % 2 or size > MAX_ROW_CHARACTERS:
            break
    text = "\n".join([line, *taken])
    cells = split_cells(text, header.separator)
    if cells is None or _are_rows([line, *taken], header):
        pending.put_back(taken)
        return line, None
    return text, cells


def _are_rows(lines: list[str], header: Header) -> bool:
    """Tell whether each line is as wide as the table, so that two stray quotes met by chance."""
    separators = len(header.names) - 1
    return separators > 1 and all(
        line.count(header.separator) >= separators for line in lines if line
    )


def _cells_with_stray_quotes(line: str, header: Header) -> list[str] | None:
    """Read a row whose writer did not double its quotes, if it then fits the header."""
    separator, width = header.separator, len(header.names)
    cells: list[str] = []
    pieces: list[str] = []
    quotes = 0
    for piece in line.split(separator):
        pieces.append(piece)
        quotes += piece.count('"')
        if quotes % 2 == 0:
            cell = separator.join(pieces).strip()
            is_quoted = cell[:1] == cell[-1:] == '"'
            cells.append(cell[1:-1].replace('""', '"') if is_quoted else cell)
            pieces = []
    if not pieces and len(cells) == width:
        return cells
    # Tab-separated exports, such as Web of Science's, never quote.
    if separator == "\t" and line.count("\t") >= width - 1:
        return line.split("\t")
    return None
