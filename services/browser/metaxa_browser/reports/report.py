"""A report on a graph or a selection: what the command, the pages, the API and Python call."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from typing import Any

from metaxa_browser.reports.methods import OWN_CITATIONS, methods_of
from metaxa_browser.reports.short_citations import with_short_citations
from metaxa_browser.reports.study import Study
from metaxa_browser.reports.tables import TABLES, Sheet, sheets_of, table_named
from metaxa_browser.selections.criteria import Criteria
from metaxa_core.db.database import Database
from metaxa_core.errors import MetaxaError
from metaxa_graph.graphs import get_graph

METHODS = "methods"
"""The name under which the methods are asked for, as if they were a table."""
MOST_TOP = 10**9


class Report:
    """The tables of a study. Each is counted when it is asked for."""

    def __init__(self, study: Study, selection: str) -> None:
        self.study = study
        self.selection = selection
        """Which documents were chosen, in words."""

    @cached_property
    def methods(self) -> dict[str, str]:
        return methods_of(self.study, self.selection)

    @property
    def notes(self) -> list[str]:
        """What the reader of a single table must be told beside it."""
        if not self.study.documents:
            return ["No collected document is selected, so the tables are empty."]
        return [] if self.study.with_times_cited else [OWN_CITATIONS]

    def json(self, table: str | None = None, top: int | None = None) -> Any:
        """Return a table, or else all by their names. `top` cuts the tables that are rankings."""
        if top is not None and not 1 <= top <= MOST_TOP:
            raise MetaxaError(f"`top` is a number of rows from 1 to {MOST_TOP:,}, not {top}.")
        if table is None:
            return {name: self.json(name, top) for name in (*TABLES, METHODS)}
        return self.methods if table == METHODS else table_named(table).compute(self.study, top)

    def for_display(self, table: str, top: int | None = None) -> Any:
        """Return a table's JSON, with works named by their authors, year and title."""
        value = self.json(table, top)
        is_of_works = table in ("documents", "references")
        return with_short_citations(self.study, value) if is_of_works else value

    def sheets(self, table: str, top: int | None = None) -> list[Sheet]:
        """Return a table as plain rows and columns."""
        if table == METHODS:
            rows = [{"topic": topic, "text": text} for topic, text in self.methods.items()]
            return [Sheet(METHODS, ("topic", "text"), rows)]
        return sheets_of(table_named(table), self.json(table, top))


@contextmanager
def open_report(
    database: Database, graph: str, criteria: Criteria, sources: Sequence[str] = ()
) -> Iterator[Report]:
    """Give the report on the documents that the criteria choose, in a snapshot of the database."""
    with database.snapshot() as tx:
        chosen, selection = get_graph(tx, graph), criteria.selection()
        study = Study(tx, chosen, selection(tx, chosen) if selection else None, sources)
        yield Report(study, _described(criteria))


def _described(criteria: Criteria) -> str:
    parts = [
        f"The working set {criteria.working_set}" if criteria.working_set else "The whole graph"
    ]
    limits = (
        ("searched for", f"“{criteria.search}”" if criteria.search else None),
        ("from", criteria.year_from),
        ("up to", criteria.year_to),
        ("added since", f"run {criteria.since}" if criteria.since.isdecimal() else criteria.since),
    )
    return ", ".join(parts + [f"{words} {value}" for words, value in limits if value])
