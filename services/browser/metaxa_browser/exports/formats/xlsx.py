"""Tables as an Excel workbook."""

import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from metaxa_browser.exports.columns import Cell, Table, link_table, resource_table
from metaxa_browser.exports.exporter import NETWORK_OPTIONS, Exporter
from metaxa_browser.exports.extract import Extract

MOST_ROWS = 1_048_575
"""Below a sheet's header. A longer table goes on in further sheets."""
LONGEST_CELL = 32_767
_WIDTHS = {
    **dict.fromkeys(("name", "title", "abstract", "source_name", "target_name"), 50),
    **dict.fromkeys(("id", "authors", "venue", "other_names", "doi", "source", "target"), 28),
}


def write(extract: Extract) -> Iterator[bytes]:
    import xlsxwriter

    rows = extract.vertices if extract.wants_links else extract.listed()
    # A workbook is a zip of whole sheets, so it is put together on disk.
    with tempfile.TemporaryDirectory(prefix="metaxa-") as folder:
        path = Path(folder, "export.xlsx")
        settings = {"constant_memory": True, "tmpdir": folder, "use_zip64": True}
        with xlsxwriter.Workbook(path, settings) as workbook:
            cut = add_table(workbook, "Resources", resource_table(extract, rows))
            if extract.wants_links:
                cut += add_table(workbook, "Links", link_table(extract))
        if cut:
            extract.say(
                f"Cells cut to Excel's {LONGEST_CELL:,} characters: {cut:,}. CSV keeps them whole."
            )
        with path.open("rb") as stream:
            yield from iter(lambda: stream.read(1 << 16), b"")


def add_table(workbook: Any, title: str, table: Table) -> int:
    """Write a table to as many sheets as it needs, and return the number of cells that were cut."""
    header, cut = next(table), 0
    sheet = _add_sheet(workbook, title, header)
    for index, cells in enumerate(table):
        full_sheets, row = divmod(index, MOST_ROWS)
        if full_sheets and not row:
            sheet = _add_sheet(workbook, f"{title} {full_sheets + 1}", header)
        cut += sum(_write_cell(sheet, row + 1, column, cell) for column, cell in enumerate(cells))
    return cut


def _add_sheet(workbook: Any, title: str, header: Sequence[Cell]) -> Any:
    sheet = workbook.add_worksheet(title)
    sheet.freeze_panes(1, 0)
    bold = workbook.add_format({"bold": True})
    for column, heading in enumerate(map(str, header)):
        sheet.set_column(column, column, _WIDTHS.get(heading, 13))
        sheet.write_string(0, column, heading, bold)
    return sheet


def _write_cell(sheet: Any, row: int, column: int, cell: Cell) -> bool:
    if not isinstance(cell, str):
        if cell is not None:
            sheet.write_number(row, column, cell)
        return False
    text = cell[:LONGEST_CELL]
    if text.startswith("<r>") and text.endswith("</r>"):
        # XlsxWriter would take this for its own rich text, and write it as XML.
        sheet.write_rich_string(row, column, text[0], text[1], text[2:])
    elif text:
        sheet.write_string(row, column, text)
    return text != cell


XLSX = Exporter(
    "xlsx",
    "Excel",
    "A sheet of resources and, with relations, a sheet of links.",
    ".xlsx",
    "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    write,
    (*NETWORK_OPTIONS, "type", "columns"),
)
