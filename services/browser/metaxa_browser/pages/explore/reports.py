"""The Report page, its tables and files in the API, and the documents behind each number."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Annotated, Any, Literal

from flask import render_template, url_for
from msgspec import Meta, Struct
from werkzeug.wrappers import Response

from metaxa_browser.display.entries import Entry, rows_of
from metaxa_browser.networks.scope import Scope, graph_or_first
from metaxa_browser.reports import files, html
from metaxa_browser.reports.charts.canvas import Canvas
from metaxa_browser.reports.drill_down import Number, Part, documents_behind
from metaxa_browser.reports.report import MOST_TOP, Report
from metaxa_browser.reports.study import Study
from metaxa_browser.search import refinements
from metaxa_browser.search.query_strings import parse_search
from metaxa_graph.graphs import MAIN, get_graph
from metaxa_graph.reading.records import source_names_of
from metaxa_graph.reading.resources import by_ids
from metaxa_graph.search.request import Year
from metaxa_web import Group, Nav, Role, Routes, database, download, reading
from metaxa_web.responses import as_json

routes = Routes("reports", __name__)

_MOST_ROWS_ON_A_PAGE = 1000


class ReportScope(Scope):
    """`source` keeps the documents that any of these sources states."""

    source: tuple[str, ...] = ()

    def passed_on(self) -> dict[str, Any]:
        """Return the fields that choose the same documents in a link."""
        return {**self.fields(), "source": self.source}


class TableQuery(ReportScope):
    """`top` cuts the tables that are rankings. `chart` chooses among a table's charts, in SVG."""

    top: Annotated[int, Meta(ge=1, le=MOST_TOP)] | None = None
    format: Literal["json", "csv", "xlsx", "html", "svg"] = "json"
    chart: str = ""


class ReportPageQuery(ReportScope):
    graph: str = ""
    table: str | None = None
    top: Annotated[int, Meta(ge=1, le=_MOST_ROWS_ON_A_PAGE)] | None = None


class NumberQuery(ReportScope):
    """Each field that is given must hold.

    `table` and `key` name a row of `references`, `authors` or the like by its id. With the table
    `reference-years`, the cited works of a `year` are listed. The year 0 stands for the undated.
    """

    table: str = ""
    key: str = ""
    year: Year | None = None
    found_by: tuple[str, ...] = ()
    field: str = ""
    part: Part = ""
    after: Annotated[int, Meta(ge=0, le=10**9)] = 0
    limit: Annotated[int, Meta(ge=1, le=500)] = 50


class NumberPageQuery(NumberQuery):
    graph: str = MAIN


class CountedWork(Struct):
    resource: Entry
    sources: list[str]
    count: int


class CountedWorks(Struct):
    """`counted` says what each work's `count` is, and `sum` adds those of all pages."""

    title: str
    total: int
    counted: str
    sum: int
    items: list[CountedWork]
    next: int | None


@routes.api("GET", "/graphs/<graph>/report", Role.READER, produces="application/octet-stream")
def whole(graph: str, query: TableQuery) -> Response:
    """Give every table of a report and its methods: as JSON, as a workbook or as one web page."""
    return _answer(graph, None, query)


@routes.api("GET", "/graphs/<graph>/report/<table>", Role.READER, produces="application/json")
def one_table(graph: str, table: str, query: TableQuery) -> Response:
    """Give one table of `metaxa report`, such as `authors`: as JSON, as a file or as a chart."""
    return _answer(graph, table, query)


@routes.api("GET", "/graphs/<graph>/report-documents", Role.READER)
def counted_works(graph: str, query: NumberQuery) -> CountedWorks:
    """List the documents behind a number of a report, the most cited first."""
    number = Number(query.table, query.key, query.year, query.found_by, query.field, query.part)
    with _report(graph, query) as report:
        tx, chosen = report.study.tx, report.study.graph
        title, counted, works = documents_behind(report.study, number)
        end = query.after + query.limit
        counts = dict(works[query.after : end])
        found, sources = by_ids(tx, chosen, counts), source_names_of(tx, chosen, counts)
        rows = rows_of(tx, chosen, [found[row] for row in counts])
    items = [CountedWork(entry, sources[each.id], counts[each.id]) for each, entry in rows]
    total = sum(count for _, count in works)
    return CountedWorks(title, len(works), counted, total, items, end if works[end:] else None)


@routes.page("/report", Role.READER, nav=Nav(Group.EXPLORE, "Report", 45, keep=("graph",)))
def page(query: ReportPageQuery) -> str:
    graph, graphs = graph_or_first(reading(), query.graph)
    if graph is None:
        return render_template("browse/no_graph.html", heading="Report")
    top = query.top or html.SHOWN_ROWS
    links = _PageLinks(graph.name, query, top)
    with _report(graph.name, query) as report:
        return render_template(
            "report/report.html",
            graph=graph,
            graphs=graphs,
            asked=query,
            top=top,
            most_rows=_MOST_ROWS_ON_A_PAGE,
            report=report,
            links=links,
            sections=html.sections(report, query.table, top, links),
        )


@routes.page("/report/documents", Role.READER)
def documents_page(query: NumberPageQuery) -> str:
    return render_template(
        "report/documents.html",
        graph=get_graph(reading(), query.graph),
        found=counted_works(query.graph, query),
        start=query.after,
        selection=f"Chosen among: {_described(query)}." if query.selects else "",
        back=url_for(".page", graph=query.graph, **query.passed_on()),
    )


@contextmanager
def _report(name: str, scope: ReportScope) -> Iterator[Report]:
    with database().snapshot() as tx:
        graph = get_graph(tx, name)
        rows = scope.rows(tx, graph) if scope.selects else None
        study = Study(tx, graph, rows, [source for source in scope.source if source])
        yield Report(study, _described(scope))


def _described(scope: Scope) -> str:
    """Return the choice in words. A search's own words and filters belong in the methods."""
    if scope.id or scope.set or not scope.search:
        return scope.described()
    search = parse_search(scope.search)
    asked = [f"“{search.q}”"] if search.q else []
    asked += [step.label for step in refinements.widenings(search)]
    return f"{scope.described()} ({'; '.join(asked)})" if asked else scope.described()


def _answer(graph: str, table: str | None, query: TableQuery) -> Response:
    with _report(graph, query) as report:
        if query.format == "json":
            return as_json(report.json(table, query.top))
        content = files.render(report, query.format, table, query.top, query.chart)
    name = f"{graph}-{query.chart or table or 'report'}.{query.format}"
    return download([content], name, files.MEDIA_TYPES[query.format])


class _PageLinks(html.Links):
    def __init__(self, graph: str, scope: ReportScope, top: int) -> None:
        self._graph, self._top = graph, top
        self._scope = {"graph": graph, **scope.passed_on()}

    def number(self, number: Number) -> str:
        given = {name: value for name, value in number._asdict().items() if value != ""}
        return url_for(".documents_page", **self._scope, **given)

    def resource(self, visible_id: str) -> str:
        return url_for("browser.resources.page", graph=self._graph, id=visible_id)

    def citing(self, visible_id: str) -> str:
        return url_for("browser.search.page", graph=self._graph, related=visible_id, via="cites:in")

    def table(self, name: str, suffix: str) -> str:
        if suffix:
            return self.file(name, suffix)
        if self._top == _MOST_ROWS_ON_A_PAGE:
            return self.file(name, "html")
        more = min(max(5 * self._top, 100), _MOST_ROWS_ON_A_PAGE)
        return url_for(".page", **self._scope, table=name, top=more)

    def chart(self, table: str, name: str, drawn: Canvas) -> str:
        return self.file(table, "svg", chart=name, top=self._top)

    def file(self, table: str | None, format: str, **more: Any) -> str:
        """Return the URL of the file of one table, or of all."""
        endpoint = ".one_table" if table else ".whole"
        return url_for(endpoint, **self._scope, table=table, format=format, **more)
