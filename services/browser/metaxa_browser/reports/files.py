"""Writing a report, or one of its tables, as a file."""

import io
from collections.abc import Iterator, Sequence

import msgspec

from metaxa_browser.exports.columns import Cell
from metaxa_browser.exports.formats import csv, xlsx
from metaxa_browser.exports.options import check_choice
from metaxa_browser.reports.charts.choosing import charts_of
from metaxa_browser.reports.report import METHODS, Report
from metaxa_browser.reports.tables import TABLES, Sheet
from metaxa_core.errors import MetaxaError, NotFoundError

MEDIA_TYPES = {
    "html": "text/html; charset=utf-8",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "json": "application/json",
    "csv": csv.MEDIA_TYPE,
    "svg": "image/svg+xml",
}
"""The formats of a report, which are also the suffixes of its files."""

_SUGGESTED_BARS = 15


def render(
    report: Report, format: str, table: str | None = None, top: int | None = None, chart: str = ""
) -> bytes:
    """Return the file of one table, or of all. `chart` chooses among a table's charts, in SVG."""
    check_choice("format of a report", format, [*MEDIA_TYPES])
    if format == "html":
        from metaxa_browser.reports.html import whole_file

        return whole_file(report, table, top).encode()
    if format == "json":
        return msgspec.json.format(msgspec.json.encode(report.json(table, top))) + b"\n"
    if format == "xlsx":
        return _workbook(report, [*dict.fromkeys([*([table] if table else TABLES), METHODS])], top)
    if table is None:
        raise MetaxaError(
            f"A file in {format.upper()} holds one table: name it, or save all as html or xlsx."
        )
    if format == "svg":
        return _chart(report, table, top or _SUGGESTED_BARS, chart)
    rows = _cells(report.sheets(table, top)[0])
    return b"".join(csv.for_spreadsheets([*map(csv.guarded, row)] for row in rows))


def _chart(report: Report, table: str, top: int, name: str) -> bytes:
    charts = {} if table == METHODS else charts_of(table, report.for_display(table, top))
    if not charts:
        raise NotFoundError(f"The table {table} has nothing to draw.")
    name = name or next(iter(charts))
    check_choice(f"chart of {table}", name, [*charts])
    return f"{charts[name].svg()}\n".encode()


def _workbook(report: Report, tables: Sequence[str], top: int | None) -> bytes:
    import xlsxwriter

    saved, cut = io.BytesIO(), 0
    with xlsxwriter.Workbook(saved, {"constant_memory": True, "use_zip64": True}) as workbook:
        for table in tables:
            for sheet in report.sheets(table, top):
                if table == METHODS and cut:
                    note = f"Cells cut to Excel's {xlsx.LONGEST_CELL:,} characters: {cut:,}."
                    sheet.rows.append({"topic": "cut", "text": note})
                cut += xlsx.add_table(workbook, sheet.name, _cells(sheet))
                if sheet.columns[0] in ("measure", "sources", "topic"):
                    workbook.worksheets()[-1].set_column(0, 0, 30)
        workbook.get_worksheet_by_name(METHODS).set_column(1, 1, 160)
    return saved.getvalue()


def _cells(sheet: Sheet) -> Iterator[Sequence[Cell]]:
    yield sheet.columns
    for row in sheet.rows:
        yield [_cell(row[column]) for column in sheet.columns]


def _cell(value: Cell | list[str]) -> Cell:
    if isinstance(value, list):
        return "; ".join(value)
    return int(value) if isinstance(value, bool) else value
