"""The tables of a report, each declared once with its title, its columns and what counts it."""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

from metaxa_browser.exports.options import check_choice
from metaxa_browser.reports import indicators, overlap, references
from metaxa_browser.reports.study import Row, Study


class Table(NamedTuple):
    name: str
    title: str
    compute: Callable[[Study, int | None], Any]
    """Returns its JSON. A ranked table is cut to the number given."""
    columns: tuple[str, ...]
    """The keys of its rows."""
    explanation: str
    is_ranked: bool = False


class Sheet(NamedTuple):
    """Plain rows and columns, as a terminal, a spreadsheet or a page shows a table."""

    name: str
    columns: tuple[str, ...]
    rows: list[Row]


def _units(name: str, explanation: str, *further: str) -> Table:
    columns = ("id", "name", "documents", "fractional", "times_cited", "h_index", *further)
    return Table(name, name.title(), partial(indicators.units, name), columns, explanation, True)


# fmt: off
_DECLARED = (
    Table(
        "overview", "Overview", indicators.overview, ("measure", "value"),
        "The share of documents that have each main field tells how far the other tables reach.",
    ),
    Table(
        "sources", "Sources and their overlap", overlap.sources,
        ("name", "records", "documents", "only_here"),
        "Records that describe the same work are one document; the others are its duplicates.",
    ),
    Table(
        "years", "Years", indicators.years, ("year", "documents", "times_cited"),
        "Documents by their year of publication, and how often they have been cited since.",
    ),
    Table(
        "documents", "Most cited documents", indicators.most_cited_documents,
        ("id", "name", "year", "times_cited", "citations", "retracted"),
        "Times cited in all, and the citations from documents in the graph.", is_ranked=True,
    ),
    Table(
        "references", "Most cited references", references.most_cited_references,
        ("id", "name", "year", "citations", "collected", "retracted"),
        "The works that these documents cite, by the number of documents that cite each.",
        is_ranked=True,
    ),
    Table(
        "reference-years", "References by year of publication", references.reference_years,
        ("year", "works", "citations"),
        "Citations from these documents, by the year in which the cited work was published.",
    ),
    _units("authors", "A fractional count shares each document equally among its authors."),
    _units("institutions", "From the authors' addresses. Each counts once for a document."),
    _units(
        "countries", "From the authors' addresses. An international document has several.",
        "international",
    ),
    Table(
        "collaboration", "International collaboration", indicators.collaboration,
        ("year", "with_country", "international", "share"),
        "Of the documents whose addresses name a country, the share that name more than one.",
    ),
    _units("channels", "The journals, conferences and series in which the documents appeared."),
    _units("keywords", "Authors' and index keywords, with their spellings joined."),
    Table(
        "keyword-years", "Keywords over time", indicators.keyword_years,
        ("id", "name", "year", "documents"),
        "The documents of the most frequent keywords in each year.", is_ranked=True,
    ),
    _units("funders", "As the sources name them."),
)
# fmt: on
TABLES = {table.name: table for table in _DECLARED}


def table_named(name: str) -> Table:
    check_choice("table", name, [*TABLES])
    return TABLES[name]


def sheets_of(table: Table, value: Any) -> list[Sheet]:
    """Return a table's JSON as plain rows. The sources make three sheets, and the others one."""
    if table.name == "overview":
        shares = {f"completeness.{field}": each for field, each in value["completeness"].items()}
        return [_measures(table.name, value | shares)]
    if table.name == "sources":
        return [
            Sheet("sources", table.columns, value["sources"]),
            Sheet("overlap", ("sources", "documents"), value["overlap"]),
            _measures("identification", value),
        ]
    return [Sheet(table.name, table.columns, value)]


def _measures(name: str, value: Row) -> Sheet:
    plain = {key: each for key, each in value.items() if not isinstance(each, dict | list)}
    return Sheet(name, ("measure", "value"), [{"measure": k, "value": v} for k, v in plain.items()])
