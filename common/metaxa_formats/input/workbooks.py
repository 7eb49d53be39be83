"""Reads the sheets of an xlsx or xls file as rows of text."""

import io
import re
import warnings
from collections.abc import Callable, Iterator
from datetime import date, datetime
from functools import partial
from itertools import islice
from typing import TYPE_CHECKING, Any, BinaryIO

from metaxa_formats.errors import TableError, UnknownFormatError

if TYPE_CHECKING:
    from zipfile import ZipFile

Cells = dict[int, str]
"""The filled cells of a row, in order, by their position from 0."""

OLD_OFFICE_SIGNATURE = b"\xd0\xcf\x11\xe0"
MAX_SHEET_ROWS = 1 << 20

# A cell whose formula came to an empty text says t="str".
_UNCALCULATED = re.compile(rb'<c (?![^<>]*t="str")[^<>]*+><f>[^<]*+</f>(?:<v ?/>|<v></v>)?</c>')
_TOP_BYTES = 1 << 18


def sheets(file: BinaryIO, warn: Callable[[str], None]) -> Iterator[Iterator[Cells]]:
    """Yield the rows of each sheet, the empty ones included."""
    file.seek(0)
    is_old = file.read(4) == OLD_OFFICE_SIGNATURE
    file.seek(0)
    return _xls_sheets(file) if is_old else _xlsx_sheets(file, warn)


def _xls_sheets(file: BinaryIO) -> Iterator[Iterator[Cells]]:
    """Yield the sheets, with one in memory at a time. The format allows a sheet 65,536 rows."""
    import xlrd

    content = file.read()
    if not any(name.encode("utf-16-le") in content for name in ("Workbook", "WORKBOOK", "Book")):
        raise UnknownFormatError(
            "it is an old Office file that holds no workbook, or one with a password; "
            "save it as xlsx or CSV"
        )
    book = _guarded(
        lambda: xlrd.open_workbook(
            file_contents=content, logfile=io.StringIO(), on_demand=True, ragged_rows=True
        )
    )

    def value(kind: int, stored: Any) -> object:
        if kind == xlrd.XL_CELL_DATE and 0 <= stored < 2_900_000:
            return xlrd.xldate_as_datetime(stored, book.datemode)
        if kind == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code.get(stored)
        return bool(stored) if kind == xlrd.XL_CELL_BOOLEAN else stored

    with book:
        for number in range(book.nsheets):
            sheet = _guarded(partial(book.sheet_by_index, number))
            yield _sheet_rows(
                tuple(map(value, sheet.row_types(row), sheet.row_values(row)))
                for row in range(sheet.nrows)
            )
            book.unload_sheet(number)


def _xlsx_sheets(file: BinaryIO, warn: Callable[[str], None]) -> Iterator[Iterator[Cells]]:
    from openpyxl.reader.excel import ExcelReader

    reader = _guarded(lambda: ExcelReader(file, read_only=True, data_only=True))
    with reader.archive:
        _guarded(reader.read)
        # openpyxl passes over a sheet whose part is missing.
        for listed in reader.parser.sheets:
            if listed.name not in reader.wb.sheetnames:
                raise _damaged(f"the sheet {listed.name!r} is missing")
        if _guarded(lambda: _has_uncalculated(reader.archive)):
            warn(
                "some formulas were never calculated, and their cells were read as empty; "
                "open the workbook in a spreadsheet, and save it"
            )
        for sheet in reader.wb.worksheets:
            sheet.reset_dimensions()  # Some writers state too small a size.
            yield _sheet_rows(sheet.iter_rows(values_only=True))


def _has_uncalculated(archive: "ZipFile") -> bool:
    """Tell whether a sheet has formulas with no value, as programs write them.

    Such formulas fill a column, so the sheet's top shows them.
    """
    for name in archive.namelist():
        if name.startswith("xl/worksheets/"):
            with archive.open(name) as part:
                if _UNCALCULATED.search(part.read(_TOP_BYTES)):
                    return True
    return False


def _sheet_rows(rows: Iterator[tuple[object, ...]]) -> Iterator[Cells]:
    count = 0
    while batch := _guarded(lambda: list(islice(rows, 100))):
        if (count := count + len(batch)) > MAX_SHEET_ROWS:
            raise _damaged(f"a sheet has more than {MAX_SHEET_ROWS:,} rows")
        for values in batch:
            yield {
                place: text
                for place, value in enumerate(values)
                if value is not None and (text := _cell_text(value))
            }


def _guarded(read: Callable[[], Any]) -> Any:
    """Silence openpyxl's warnings about styles, and turn its many kinds of error into ours."""
    try:
        with warnings.catch_warnings(action="ignore"):
            return read()
    except Exception as error:
        raise _damaged(error) from error


def _damaged(cause: object) -> TableError:
    return TableError(
        f"the workbook is damaged or is not Excel's ({cause}); save it again as xlsx or CSV"
    )


def _cell_text(value: object) -> str:
    if isinstance(value, datetime):
        value = value.date()
    if isinstance(value, date):
        return value.isoformat()
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    return str(value).replace("_x000D_", "").strip()
