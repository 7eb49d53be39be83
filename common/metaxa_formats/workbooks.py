"""The sheets of an xlsx file, as rows of text."""

import re
import warnings
from collections.abc import Callable, Iterator
from datetime import date, datetime
from itertools import islice
from typing import TYPE_CHECKING, Any, BinaryIO

from metaxa_formats.errors import TableError

if TYPE_CHECKING:
    from zipfile import ZipFile

# A cell whose formula came to an empty text says t="str".
_UNCALCULATED = re.compile(rb'<c (?![^<>]*t="str")[^<>]*+><f>[^<]*+</f>(?:<v ?/>|<v></v>)?</c>')
_TOP_BYTES = 1 << 18


def sheets(file: BinaryIO, warn: Callable[[str], None]) -> Iterator[Iterator[list[str]]]:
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
    """A program writes a formula with no value. It fills a column, so a sheet's top shows it."""
    for name in archive.namelist():
        if name.startswith("xl/worksheets/"):
            with archive.open(name) as part:
                if _UNCALCULATED.search(part.read(_TOP_BYTES)):
                    return True
    return False


def _sheet_rows(rows: Iterator[tuple[object, ...]]) -> Iterator[list[str]]:
    while batch := _guarded(lambda: list(islice(rows, 100))):
        for values in batch:
            yield [_cell_text(value) for value in values]


def _guarded(read: Callable[[], Any]) -> Any:
    """openpyxl warns of styles that it drops, and fails with whatever its parsers raise."""
    try:
        with warnings.catch_warnings(action="ignore"):
            return read()
    except Exception as error:
        raise _damaged(error) from error


def _damaged(cause: object) -> TableError:
    return TableError(
        f"the workbook is damaged or is not xlsx ({cause}); save it again as xlsx or CSV"
    )


def _cell_text(value: object) -> str:
    if value is None:
        return ""
    if isinstance(value, datetime):
        value = value.date()
    if isinstance(value, date):
        return value.isoformat()
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    return str(value).replace("_x000D_", "").strip()
