"""Which charts show each table of a report."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterator
from typing import Any

from metaxa_browser.reports.charts import plots, reviews
from metaxa_browser.reports.charts.canvas import Canvas
from metaxa_browser.reports.charts.plots import Mark
from metaxa_browser.reports.drill_down import Number, number_of
from metaxa_browser.reports.indicators import UNIT_RELATIONS
from metaxa_browser.reports.study import Row
from metaxa_core.sources.completeness import percent

MOST_BARS = 50
_MOST_YEARS, _MOST_YEARS_OF_BUBBLES = 100, 40
_STRAY_SHARE = 0.01
_LEGEND = ("one country", "international")

NumberUrl = Callable[[Number], str]


def charts_of(table: str, value: Any, url_of: NumberUrl = lambda _: "") -> dict[str, Canvas]:
    """Return the charts of a table's JSON by their names. The first has the table's own name."""
    return dict(_Charts(table, url_of).draw(value)) if value else {}


class _Charts:
    def __init__(self, table: str, url_of: NumberUrl) -> None:
        self._table, self._url_of = table, url_of

    def draw(self, value: Any) -> Iterator[tuple[str, Canvas]]:
        table = self._table
        if table == "overview":
            yield table, self._completeness(value["completeness"])
        elif table == "sources":
            yield from self._sources(value)
        elif table == "years":
            yield from self._by_year(table, "Documents per year", value, "documents")
            if any(row["times_cited"] for row in value):
                title = "Times cited, by year of publication"
                yield from self._by_year("times-cited", title, value, "times_cited")
        elif table == "reference-years":
            yield from self._by_year(
                table, "Citations, by the cited work's year", value, "citations"
            )
        elif table == "collaboration":
            yield from self._by_year(table, "International documents", value, "share")
        elif table == "keyword-years":
            yield from self._keyword_years(value)
        elif table in UNIT_RELATIONS:
            marks = [self._mark(row, "documents", row["name"]) for row in value[:MOST_BARS]]
            legend = None
            if table == "countries":
                legend = _LEGEND
                shares = zip(marks, value, strict=False)
                marks = [mark._replace(part=row["international"]) for mark, row in shares]
            yield table, plots.bars(f"{table.title()}, by number of documents", marks, legend)
        else:
            column = "times_cited" if table == "documents" else "citations"
            marks = [self._mark(row, column, _work_label(row)) for row in value[:MOST_BARS]]
            if marks[0].value:
                yield table, plots.bars(f"Most cited {table}", marks)

    def _mark(self, row: Row, column: str, label: str = "", sheet: str = "") -> Mark:
        number = number_of(sheet or self._table, row, column)
        url, value = self._url_of(number) if number else "", row[column]
        if column == "share":
            # The share stands above the counts, so that 100% of one document does not tower.
            shown = f"{row['international']:,} of {row['with_country']:,} are international"
            return Mark(percent(value), row["with_country"], shown, url, row["international"])
        return Mark(label, value, f"{value:,}", url)

    def _completeness(self, shares: dict[str, float]) -> Canvas:
        marks = [
            Mark(field.title(), share, percent(share), self._url_of(Number(field=field)))
            for field, share in shares.items()
        ]
        return plots.bars("Documents that have each field", marks)

    def _by_year(
        self, name: str, title: str, rows: list[Row], column: str
    ) -> Iterator[tuple[str, Canvas]]:
        weight = {"share": "with_country", "times_cited": "documents"}.get(column, column)
        years, note = _drawn_years(rows, weight, _MOST_YEARS)
        if marks := {row["year"]: self._mark(row, column) for row in rows if row["year"] in years}:
            yield name, plots.columns(title, marks, note, _LEGEND if column == "share" else None)

    def _keyword_years(self, rows: list[Row]) -> Iterator[tuple[str, Canvas]]:
        leading = list(dict.fromkeys(row["id"] for row in rows))[:MOST_BARS]
        rows = [row for row in rows if row["id"] in leading]
        years, note = _drawn_years(rows, "documents", _MOST_YEARS_OF_BUBBLES)
        series: dict[tuple[str, str], dict[int, Mark]] = defaultdict(dict)
        for row in rows:
            if row["year"] in years:
                series[row["id"], row["name"]][row["year"]] = self._mark(row, "documents")
        if series:
            named = [(name, marks) for (_, name), marks in series.items()]
            yield self._table, plots.bubbles("Keywords over time", named, note)

    def _sources(self, value: Row) -> Iterator[tuple[str, Canvas]]:
        def total(label: str, key: str, number: Number) -> Mark:
            return Mark(label, value[key], f"{value[key]:,}", self._url_of(number))

        found = [row for row in value["sources"] if row["records"]]
        if len(found) > 1:
            combinations = [
                (
                    row["sources"],
                    self._mark(row, "documents", " + ".join(row["sources"]), "overlap"),
                )
                for row in value["overlap"]
            ]
            sizes = [self._mark(row, "documents", row["name"]) for row in found]
            yield "sources", reviews.overlap(sizes, combinations)
        flow = reviews.identification(
            [self._mark(row, "records", row["name"]) for row in found],
            total("Records identified", "records", Number()),
            total("Duplicate records removed", "duplicates", Number(part="duplicates")),
            total("Records to screen", "documents", Number()),
        )
        yield "prisma", flow


def _drawn_years(rows: list[Row], weight: str, most: int) -> tuple[Collection[int], str]:
    """Return the years to draw, and a note on what they leave out.

    One mistyped or ancient year would squeeze all others. So where the years span more than
    `most`, those at either end that hold under a hundredth of the weight are left out.
    """
    weights: dict[int, float] = defaultdict(float)
    for row in rows:
        weights[row["year"] or 0] += row[weight]
    years = sorted(weights.keys() - {0})
    spare = _STRAY_SHARE * sum(weights.values())
    peak = max(years, key=weights.__getitem__, default=0)
    while years and years[-1] - years[0] >= most:
        end = 0 if peak - years[0] > years[-1] - peak else -1
        if (spare := spare - weights[years[end]]) < 0:
            break
        years.pop(end)
    dated = weights.keys() - {0}
    missing = [f"years before {years[0]}"] if years and min(dated) < years[0] else []
    missing += [f"years after {years[-1]}"] if years and max(dated) > years[-1] else []
    missing += ["the undated"] if 0 in weights else []
    return set(years), f"without {' and '.join(missing)}" if missing else ""


def _work_label(row: Row) -> str:
    return f"{'[retracted] ' if row['retracted'] else ''}{row['name']}"
