"""A report as HTML: the sections that the Report page shows, and a whole self-contained file."""

from collections.abc import Sequence
from functools import cache
from importlib.resources import files
from typing import Any, NamedTuple
from urllib.parse import quote

import jinja2
from markupsafe import Markup

from metaxa_browser.reports.charts.canvas import Canvas
from metaxa_browser.reports.charts.choosing import charts_of
from metaxa_browser.reports.drill_down import Number, number_of
from metaxa_browser.reports.report import METHODS, Report
from metaxa_browser.reports.tables import TABLES, Sheet, Table, sheets_of, table_named
from metaxa_core.sources.completeness import percent

SHOWN_ROWS = 15
"""How many rows of each ranking a whole report shows, unless it is told otherwise."""

_HEADINGS = {
    "h_index": "h-index",
    "only_here": "Only here",
    "with_country": "With a country",
    "works": "Cited works",
}


class Links:
    """Where a report's numbers, names and charts lead. In a file, only a chart leads anywhere."""

    def number(self, number: Number) -> str:
        """Return the URL that lists the documents behind a number."""
        return ""

    def resource(self, visible_id: str) -> str:
        return ""

    def citing(self, visible_id: str) -> str:
        """Return the URL that lists what cites a document in the whole graph."""
        return ""

    def table(self, name: str, suffix: str) -> str:
        """Return the URL of a whole table: as a file with this suffix, or else as a page."""
        return ""

    def chart(self, table: str, name: str, drawn: Canvas) -> str:
        """Return the URL from which a chart is saved."""
        return f"data:image/svg+xml;charset=utf-8,{quote(drawn.svg(), safe=' =/:,;')}"


class _Section(NamedTuple):
    table: Table
    value: Any
    charts: dict[str, Canvas]
    sheets: list[Sheet]
    is_cut: bool


def sections(report: Report, table: str | None, top: int | None, links: Links) -> Markup:
    """Return one table or all, each with its charts, and then the methods."""
    chosen = [] if table == METHODS else [table_named(table)] if table else TABLES.values()
    shown = []
    for each in chosen:
        value = report.for_display(each.name, top)
        is_cut = each.is_ranked and len({row["id"] for row in value}) == top
        charts = charts_of(each.name, value, links.number)
        # Each of the sources' two tables stands under its chart, which shows the totals.
        sheets = sheets_of(each, value)[:2][::-1]
        shown.append(_Section(each, value, charts, sheets, is_cut))
    template = _environment().get_template("sections.html")
    return Markup(
        template.render(report=report, sections=shown, top=top, links=links, is_whole=not table)
    )


def whole_file(report: Report, table: str | None, top: int | None) -> str:
    """Return a page that needs no other file, no script and no network."""
    style = files("metaxa_browser").joinpath("static", "report.css").read_text("utf-8")
    body = sections(report, table, top or (None if table else SHOWN_ROWS), Links())
    template = _environment().get_template("file.html")
    return template.render(report=report, style=Markup(style), body=body)


def _cell(value: object, column: str) -> str:
    """Return a value as a table shows it."""
    if value is None:
        return "undated" if column == "year" else ""
    if isinstance(value, float):
        return percent(value) if column == "share" else f"{value:,.2f}"
    if isinstance(value, int) and column != "year":
        return f"{value:,}"
    return " + ".join(value) if isinstance(value, list) else str(value)


def _headings(columns: Sequence[str]) -> dict[str, str]:
    """Return the headings of the columns that a page shows as such."""
    shown = (each for each in columns if each not in ("id", "retracted", "collected"))
    return {each: _HEADINGS.get(each, each.replace("_", " ").capitalize()) for each in shown}


@cache
def _environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("metaxa_browser.reports"),
        autoescape=True,
        trim_blocks=True,
        lstrip_blocks=True,
        undefined=jinja2.StrictUndefined,
    )
    environment.globals.update(Number=Number, number_of=number_of)
    environment.filters.update(cell=_cell, headings=_headings)
    return environment
