"""Undoes what spreadsheets and other programs do to the values in cells."""

import re

from metaxa_formats.builder import RecordBuilder
from metaxa_formats.input.tables import day_of_serial
from metaxa_formats.readers.fields import MONTHS
from metaxa_formats.values.dates import read_date

# What R, SQL, pandas and Scopus write in a cell that has no value.
# fmt: off
NOTHING = frozenset({
    "", "NA", "N/A", "#N/A", "NULL", "NaN", "nan", "\\N", "[No abstract available]",
    "[No author name available]", "[No title available]",
})
# fmt: on
FAILED_FORMULAS = frozenset({"#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!", "#ERROR!"})
_WHOLE_NUMBER = re.compile(r"(\d+)[.,]0+|(\d{1,3}(?:[,. \xa0\u202f]\d{3})+)")
# A larger power means that digits have been lost.
_EXPONENT = re.compile(r"\d[.,]\d{1,9}[Ee]\+0?[0-3]")
_RANGE_AS_DATE = re.compile(r"(\d\d?)[-. ]+([A-Za-z]{3})|([A-Za-z]{3})[-. ]+(\d\d)")
_ISO_DAY = re.compile(r"\d{4}-(\d\d)-(\d\d)")


def date_in(cell: str) -> str:
    """Return the date in a cell, which may be a spreadsheet's number for a day, or ""."""
    if len(cell) == 4 and cell.isdecimal():
        return read_date(cell)
    number = whole_number(cell)
    return day_of_serial(number) or read_date(number)


def numbering(builder: RecordBuilder, cell: str) -> str:
    """Undo what a spreadsheet does to the number 12 (12.0) and to the range 3-12 (12-Mar)."""
    if cell.isdecimal() or not cell:
        return cell
    if (match := _RANGE_AS_DATE.fullmatch(cell)) and (
        month := (match[2] or match[3]).lower()
    ) in MONTHS:
        ends = [int(match[1] or match[4]), MONTHS.index(month) + 1]
    elif match := _ISO_DAY.fullmatch(cell):
        number, day = map(int, match.groups())
        if day == 1:
            builder.note(f"left out {cell}, a range that a spreadsheet had made into a date")
            return ""
        ends = [number, day]
    else:
        return whole_number(cell)
    restored = f"{min(ends)}-{max(ends)}"
    builder.note(f"read {cell} as {restored}, which a spreadsheet had made into a date")
    return restored


def whole_number(cell: str) -> str:
    """Return `1998` for `1998.0`, `1,998` or `1.998E+03`, and any other cell as it is."""
    if cell.isalnum():
        return cell
    if _EXPONENT.fullmatch(cell):
        return f"{float(cell.replace(',', '.')):.0f}"
    match = _WHOLE_NUMBER.fullmatch(cell)
    return "".join(filter(str.isdecimal, match[1] or match[2])) if match else cell


def with_leading_zeros(cell: str) -> str:
    """Restore the leading zeros of an ISSN or ISBN that was stored as a number."""
    number = whole_number(cell)
    return number.zfill(8 if len(number) <= 8 else 10) if number.isdecimal() else number
