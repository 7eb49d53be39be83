"""A network as a square adjacency matrix, in CSV."""

from collections import defaultdict
from collections.abc import Iterator

from metaxa_browser.exports.columns import Cell, Table, weight_cells, weight_headings
from metaxa_browser.exports.exporter import NETWORK_OPTIONS, Exporter
from metaxa_browser.exports.extract import Extract
from metaxa_browser.exports.formats import csv
from metaxa_browser.networks.parts import NetworkError

MOST_VERTICES = 10_000
"""Its file is then 200 MB, nearly all of it zeros."""


def write(extract: Extract) -> Iterator[bytes]:
    if (size := len(extract.vertices)) > MOST_VERTICES:
        raise NetworkError(
            f"A matrix takes at most {MOST_VERTICES:,} resources, and this network has {size:,}. "
            "Choose fewer relations or resources, or export csv or pajek, which have no limit."
        )
    return csv.for_spreadsheets(_table(extract))


def _table(extract: Extract) -> Table:
    rows, by_id = extract.vertices, extract.options.labels == "id"
    labels = [
        csv.guarded(each.visible_id if by_id else each.name)
        for each in extract.resources(rows.ascending)
    ]
    filled = _cells(extract)
    yield ["", *labels, *weight_headings(extract)]
    for row, label in zip(rows.ascending, labels, strict=True):
        cells: list[Cell] = ["0"] * len(rows)
        for column, weight in filled.pop(row, {}).items():
            cells[rows.place(column)] = weight
        yield [label, *cells, *weight_cells(extract, row)]


def _cells(extract: Extract) -> dict[int, dict[int, float]]:
    """Return the sum of the weights from one resource to another, by row and column."""
    cells: dict[int, dict[int, float]] = defaultdict(lambda: defaultdict(int))
    for row, _, column, weight in extract.links(both_ways=True):
        if extract.options.transpose:
            row, column = column, row
        cells[row][column] += weight
    return cells


MATRIX = Exporter(
    "matrix",
    "Matrix",
    f"An adjacency matrix as CSV, for up to {MOST_VERTICES:,} resources.",
    ".csv",
    csv.MEDIA_TYPE,
    write,
    (*NETWORK_OPTIONS, "labels", "transpose"),
)
