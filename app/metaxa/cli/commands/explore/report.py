"""`metaxa report` prints or saves the tables of a bibliometric study or a systematic review."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from metaxa.cli import selecting
from metaxa.output import destinations, terminal

if TYPE_CHECKING:
    from metaxa_browser.interface import Report

commands = typer.Typer()

_PRINTED_ROWS = 20
_LONGEST_NAME = 90

Table = Annotated[
    str | None,
    typer.Argument(
        metavar="[TABLE]",
        help="overview, sources, years, documents, references, reference-years, authors, "
        "institutions, countries, collaboration, channels, keywords, keyword-years, funders or "
        "methods. With none, -o and --json give all.",
    ),
]
Top = Annotated[
    int | None,
    typer.Option(min=1, max=10**9, help="Only so many rows of a ranking. 20 are printed."),
]
Output = Annotated[
    Path | None,
    typer.Option(
        "--output", "-o", help="Write a file: .html, .xlsx or .json; of one table, .csv or .svg."
    ),
]
Chart = Annotated[str, typer.Option(help="In SVG, a table's other chart: prisma or times-cited.")]


@commands.command()
def report(
    table: Table = None,
    top: Top = None,
    as_json: terminal.AsJson = False,
    output: Output = None,
    graph: terminal.GraphName = "main",
    sources: selecting.Sources = None,
    search: selecting.Search = "",
    working_set: selecting.WorkingSet = "",
    year_from: selecting.YearFrom = None,
    year_to: selecting.YearTo = None,
    since: selecting.Since = "",
    chart: Chart = "",
) -> None:
    """Count documents and citations by year, author, country, keyword, source and more."""
    from metaxa.runtime.installation import opened
    from metaxa_browser.interface import Criteria, open_report, render_report

    suffix = output.suffix.lower().removeprefix(".") if output else ""
    if as_json and suffix in ("html", "xlsx", "csv", "svg"):
        raise typer.BadParameter(f"a .{suffix} file is not JSON; leave out --json.")
    format = (
        "json" if as_json else {"htm": "html", "": "csv" if table else "html"}.get(suffix, suffix)
    )
    if chart and format != "svg":
        raise typer.BadParameter("a chart needs -o FILE.svg.", param_hint="--chart")
    criteria = Criteria(
        search=search,
        searched_type="document",
        working_set=working_set,
        year_from=year_from,
        year_to=year_to,
        since=since,
    )
    with opened() as database, open_report(database, graph, criteria, sources or ()) as found:
        if output or as_json:
            destinations.write(output, [render_report(found, format, table, top, chart)])
        else:
            _print(found, table or "overview", top)
        for note in found.notes:
            terminal.say(note)
    if not (table or output or as_json):
        terminal.say("Name a table, or save them all with `metaxa report -o report.html`.")


def _print(found: "Report", table: str, top: int | None) -> None:
    for place, (_, columns, rows) in enumerate(found.sheets(table, top or _PRINTED_ROWS)):
        if place:
            print()
        # A long name would push the numbers out of sight, so it comes last.
        shown = [each for each in columns if each not in ("retracted", "collected")]
        if "id" in shown:
            shown = [*(each for each in shown if each not in ("id", "name")), "name"]
        lines = [{column: _cell(row, column) for column in shown} for row in rows]
        terminal.print_listing(lines, shown, False, f"The sources give no {table}.")
        if top is None and len({row["id"] for row in rows if "id" in row}) == _PRINTED_ROWS:
            terminal.say(f"These are the first {_PRINTED_ROWS}; --top, --json or -o gives more.")


def _cell(row: dict[str, object], column: str) -> object:
    value = row[column]
    if column == "year" or (column == "value" and row["measure"] in ("first_year", "last_year")):
        return str(value or "undated")
    if isinstance(value, float):
        return f"{value:6.2f}"
    if column == "name" and isinstance(value, str):
        name = value if len(value) <= _LONGEST_NAME else f"{value[: _LONGEST_NAME - 1]}…"
        return f"[retracted] {name}" if row.get("retracted") else name
    return value
