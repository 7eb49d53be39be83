"""Finding the documents behind a number of a report."""

from collections.abc import Iterable
from typing import Literal, NamedTuple

from metaxa_browser.exports.options import check_choice
from metaxa_browser.reports import indicators, overlap, references
from metaxa_browser.reports.indicators import UNIT_RELATIONS
from metaxa_browser.reports.study import Study
from metaxa_graph.reading.resources import get_resource
from metaxa_graph.storage.document_summaries import FIELD_BITS

Part = Literal["", "retracted", "with_country", "international", "h_index", "duplicates", "only"]

_RELATIONS = UNIT_RELATIONS | {"references": "cites"}
_PART_OF_COLUMN: dict[str, Part] = {
    "h_index": "h_index",
    "with_country": "with_country",
    "international": "international",
    "share": "international",
}
_LINK_WORDS = {
    "references": "that cite",
    "authors": "by",
    "channels": "in",
    "keywords": "on",
    "funders": "funded by",
}
_PARTS = {
    "retracted": "that are retracted",
    "with_country": "that name a country",
    "international": "that name several countries",
    "h_index": "that make up the h-index",
    "duplicates": "that have several records",
    "only": "and by no other source",
}


class Number(NamedTuple):
    """Which of a study's documents a number counts. Each field that is given must hold."""

    table: str = ""
    """With `key`, a table of units or `references`. `reference-years` counts cited works."""
    key: str = ""
    """The `id` in that table's row."""
    year: int | None = None
    """0 stands for the undated."""
    found_by: tuple[str, ...] = ()
    """Sources that each have a record of the document."""
    field: str = ""
    """A main field that the document has."""
    part: Part = ""


class Listing(NamedTuple):
    title: str
    counted: Literal["times_cited", "citations"]
    works: list[tuple[int, int]]
    """The row of each work, with its count, the highest first."""


def documents_behind(study: Study, number: Number) -> Listing:
    """Return the works that a number counts, with words that say which they are."""
    when = f"of {number.year}" if number.year else "with no year"
    if number.table == "reference-years":
        works = references.cited_works_of_year(study, number.year or 0)
        return Listing(f"Cited works {when}", "citations", works)
    found, words = study.documents, ["Documents"]
    rows = list(found)
    if number.table or number.key:
        check_choice("table", number.table, [*_RELATIONS])
        other = get_resource(study.tx, study.graph, number.key)
        rows = study.linked_to(_RELATIONS[number.table], other.id)
        words.append(f"{_LINK_WORDS.get(number.table, 'from')} {other.name}")
    if number.year is not None:
        rows = [row for row in rows if found[row].year == number.year]
        words.append(when)
    if number.field:
        check_choice("field", number.field, [*FIELD_BITS])
        rows = [row for row in rows if found[row].fields & FIELD_BITS[number.field]]
        words.append(f"with the field “{number.field}”")
    if number.found_by:
        records, wanted = overlap.records_by_document(study), set(number.found_by)
        rows = [row for row in rows if wanted <= records[row].keys()]
        words.append(f"found by {' and '.join(number.found_by)}")
    rows.sort(key=lambda row: (-found[row].times_cited, row))
    works = [(row, found[row].times_cited) for row in _part(study, number, rows)]
    return Listing(" ".join([*words, _PARTS.get(number.part, "")]).strip(), "times_cited", works)


def _part(study: Study, number: Number, rows: list[int]) -> Iterable[int]:
    """Return those of the rows, which have the most cited first, that are in the number's part."""
    match number.part:
        case "retracted":
            return (row for row in rows if study.documents[row].retracted)
        case "with_country" | "international":
            countries = indicators.countries_per_document(study)
            least = 2 if number.part == "international" else 1
            return (row for row in rows if countries[row] >= least)
        case "h_index":
            return rows[: indicators.h_index(study.documents[row].times_cited for row in rows)]
        case "duplicates":
            records = overlap.records_by_document(study)
            return (row for row in rows if sum(records[row].values()) > 1)
        case "only":
            records = overlap.records_by_document(study)
            return (row for row in rows if records[row].keys() == set(number.found_by))
    return rows


def number_of(sheet: str, row: dict[str, object], column: str) -> Number | None:
    """Return what the number in a sheet's row and column counts, if that is a list of works."""
    year = row.get("year")
    year = year if isinstance(year, int) else 0
    part = _PART_OF_COLUMN.get(column, "")
    if column in ("id", "name", "year", "sources") or sheet == "documents":
        return None
    if sheet in _RELATIONS:
        return Number(sheet, str(row["id"]), part=part)
    if sheet == "keyword-years":
        return Number("keywords", str(row["id"]), year)
    if sheet == "reference-years":
        return Number(sheet, year=year)
    if sheet == "sources":
        return Number(found_by=(str(row["name"]),), part="only" if column == "only_here" else "")
    if isinstance(names := row.get("sources"), list):
        return Number(found_by=tuple(names), part="only")
    return Number(year=year, part=part)
