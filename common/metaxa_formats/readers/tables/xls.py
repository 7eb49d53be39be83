"""Reads workbooks of Excel 97 to 2003, which Web of Science exports, in the same way as xlsx."""

from dataclasses import replace
from functools import partial

from metaxa_formats.format import Sample
from metaxa_formats.input.workbooks import OLD_OFFICE_SIGNATURE
from metaxa_formats.readers.tables import xlsx


def detect(sample: Sample) -> int:
    return 95 if sample.data.startswith(OLD_OFFICE_SIGNATURE) else 0


# Its raw records are joined into an xlsx file, so it keeps that extension and media type.
FORMAT = replace(
    xlsx.FORMAT,
    name="xls",
    title="Excel 97-2003 workbook",
    detect=detect,
    split=partial(xlsx.split, format="xls"),
)
