"""Reads Excel workbooks. Their rows become the same raw records as those of CSV."""

import io
from collections.abc import Iterator
from itertools import groupby

from metaxa_formats.format import Format, Input, Reading, Sample
from metaxa_formats.input.tables import read_workbook, split_cells
from metaxa_formats.model import RawRecord
from metaxa_formats.readers.tables.csv import (
    column_test,
    fallback_key,
    header_names,
    parse,
    raw_records,
)

MEDIA_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


def detect(sample: Sample) -> int:
    if not sample.data.startswith(b"PK\x03\x04"):
        return 0
    return 95 if b"xl/" in sample.data else 10


def split(source: Input, reading: Reading, format: str = "xlsx") -> Iterator[RawRecord]:
    with source.open() as stream:
        is_column = column_test(reading.options)
        rows = read_workbook(stream, is_column, lambda text: reading.warn(f"{source.name}: {text}"))
        yield from raw_records(rows, format, source, reading)


def join(raws: Iterator[RawRecord]) -> Iterator[bytes]:
    from xlsxwriter import Workbook

    content = io.BytesIO()
    as_text = {"strings_to_formulas": False, "strings_to_urls": False, "in_memory": True}
    with Workbook(content, as_text) as workbook:
        for context, table in groupby(raws, lambda raw: raw.context):
            sheet = workbook.add_worksheet()
            sheet.write_row(0, 0, header_names(context))
            for number, raw in enumerate(table, 1):
                text = raw.data.decode().removesuffix("\n")
                sheet.write_row(number, 0, split_cells(text) or [text])
    yield content.getvalue()


FORMAT = Format(
    "xlsx",
    "Excel workbook",
    detect,
    split,
    parse,
    MEDIA_TYPE,
    "xlsx",
    join,
    fallback_key=fallback_key,
    takes_columns=True,
)
