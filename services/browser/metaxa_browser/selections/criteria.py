"""The criteria by which reports, exports, pages and Python all choose a part of a graph."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from datetime import UTC, date, datetime, time

import sqlalchemy as sa

from metaxa_browser.selections import working_sets
from metaxa_core.db.transaction import Transaction
from metaxa_core.errors import MetaxaError, NotFoundError
from metaxa_core.records.chunks import version_of
from metaxa_core.schema.harvester import chunks, runs
from metaxa_graph.graphs import Graph
from metaxa_graph.reading.resources import select_by_row
from metaxa_graph.search import matching_rows
from metaxa_graph.tables import graph_records, id_range, resources

Selection = Callable[[Transaction, Graph], Iterable[int]]
"""Returns the rows of the chosen resources, in the order in which they are listed."""

_RUN_NUMBER = re.compile(r"[0-9]{1,18}")


@dataclass(frozen=True, kw_only=True)
class Criteria:
    """Each criterion that is given must hold. Years and `since` choose collected documents."""

    search: str = ""
    searched_type: str = ""
    """The type among which `search` looks. By default, those that a search with no type lists."""
    working_set: str = ""
    """The name or number of anyone's working set."""
    year_from: int | None = None
    year_to: int | None = None
    since: str = ""
    """A date or a run's number: only documents none of whose records was there by its end."""

    def __post_init__(self) -> None:
        if (
            self.year_from is not None
            and self.year_to is not None
            and self.year_from > self.year_to
        ):
            raise MetaxaError(f"The years {self.year_from} to {self.year_to} run backwards.")

    def selection(self, within: Selection | None = None) -> Selection | None:
        """Return what chooses by these criteria, within another selection. None stands for all."""
        if self == Criteria(searched_type=self.searched_type):
            return within
        return lambda tx, graph: self._rows(tx, graph, within)

    def _rows(self, tx: Transaction, graph: Graph, within: Selection | None) -> list[int]:
        parts: list[Sequence[int]] = [list(within(tx, graph))] if within else []
        if self.working_set:
            chosen = working_sets.anyones_set(tx, graph, self.working_set)
            parts.append([each.resource.id for each in working_sets.members(tx, graph, chosen)])
        if self.search:
            parts.append(matching_rows(tx, graph, self.search, self.searched_type or None))
        if self.since or self.year_from is not None or self.year_to is not None:
            parts.append(self._documents(tx, graph))
        others = [set(part) for part in parts[1:]]
        return [row for row in parts[0] if all(row in other for other in others)]

    def _documents(self, tx: Transaction, graph: Graph) -> Sequence[int]:
        row, year = resources.c.id, resources.c.year
        query = select_by_row(graph).with_only_columns(row).where(row.between(*id_range(graph.id)))
        query = query.where(resources.c.type == "document", ~resources.c.placeholder)
        if self.year_from is not None or self.year_to is not None:
            # A document whose year is not known has the year 0, and is in no range.
            query = query.where(year >= max(self.year_from or 1, 1))
        if self.year_to is not None:
            query = query.where(year <= self.year_to)
        if self.since:
            is_old = graph_records.c.record_id < _first_record_after(tx, self.since)
            query = query.where(~sa.exists().where(graph_records.c.resource_id == row, is_old))
        return tx.execute(query.order_by(row)).scalars().all()


def _first_record_after(tx: Transaction, since: str) -> int:
    """Return the least id that a record can have if it first came after that date or run.

    A record's id is the place of its first version, so it grows with the time of its arrival.
    """
    by_then = chunks.c.harvested_at <= _end_of(tx, since.strip())
    return version_of((tx.scalar(sa.select(sa.func.max(chunks.c.id)).where(by_then)) or 0) + 1, 0)


def _end_of(tx: Transaction, since: str) -> float:
    if _RUN_NUMBER.fullmatch(since):
        finished_at = tx.scalar(sa.select(runs.c.finished_at).filter_by(id=int(since)))
        if finished_at is None:
            raise NotFoundError(
                f"There is no run {since}. Give a run's number, or a whole date such as 2024-01-31."
            )
        return float(finished_at or tx.now())
    try:
        is_day = len(since) <= len("2024-01-31")
        end = (
            datetime.combine(date.fromisoformat(since), time.max)
            if is_day
            else datetime.fromisoformat(since)
        )
    except ValueError:
        raise MetaxaError(
            f"{since[:80]!r} is neither a run's number nor a date such as 2024-01-31."
        ) from None
    return end.replace(tzinfo=end.tzinfo or UTC).timestamp()
