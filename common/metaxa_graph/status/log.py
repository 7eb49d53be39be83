"""The log of each integration: a stretch of work from falling behind to catching up."""

import time
from collections.abc import Iterator
from typing import Any

import sqlalchemy as sa

from metaxa_core.db.transaction import Transaction
from metaxa_core.errors import NotFoundError
from metaxa_graph import tables
from metaxa_graph.curation.review import stream_near_misses
from metaxa_graph.graphs import Graph, counts_of
from metaxa_graph.model import TYPES, count_names, default_types
from metaxa_graph.reading.merged import canonical
from metaxa_graph.reading.resources import Resource, select_by_row, select_resources
from metaxa_graph.tables import resources

_PAGE = 2000
_SORTED = 20_000


def integrations(tx: Transaction, graph: Graph, limit: int = 100) -> list[dict[str, Any]]:
    """Return the integrations, the latest first, with what each created.

    `finished_at` is 0 while one goes on.
    """
    table = tables.integrations
    query = table.select().filter_by(graph_id=graph.id).order_by(table.c.id.desc()).limit(limit)
    return [_with_counts(row) for row in tx.execute(query).mappings()]


def _with_counts(row: sa.RowMapping) -> dict[str, Any]:
    return {name: row[name] for name in row if name != "counts"} | counts_of(row["counts"])


def log_lines(tx: Transaction, graph: Graph, integration_id: int | None = None) -> Iterator[str]:
    """Return the log of one integration, by default the latest, as lines of text."""
    table = tables.integrations
    query = table.select().filter_by(graph_id=graph.id).order_by(table.c.id.desc()).limit(1)
    if integration_id is not None:
        query = query.filter_by(id=integration_id)
    run = tx.execute(query).mappings().first()
    if run is None:
        raise NotFoundError(
            f"The graph {graph.name} has had no such integration. `metaxa log --list` shows them."
        )
    return _lines(tx, graph, _with_counts(run))


def _lines(tx: Transaction, graph: Graph, run: dict[str, Any]) -> Iterator[str]:
    started = time.strftime("%Y-%m-%d %H:%M:%S UTC", time.gmtime(run["started_at"]))
    yield f"Integration {run['id']} of {graph.name}, by the {run['rules']} rules"
    yield f"Started {started}; {run['seconds']:.1f} s" + ("" if run["finished_at"] else " so far")
    yield "Records: " + ", ".join(f"{run[n]:,} {n}" for n in ("added", "changed", "removed"))
    unasked = {each.plural for each in TYPES.values() if each.on_request}
    yield "Created: " + ", ".join(f"{n} {run[n]:,}" for n in count_names() if n not in unasked)
    first, last = run["first_resource"], run["last_resource"]
    for type_ in default_types():
        declared = TYPES[type_]
        for number, each in enumerate(_created(tx, graph, type_, first, last)):
            if number == 0:
                yield ""
                yield f"Created {declared.plural} that still exist (* has no relations)"
            mark = " " if each.relations or not declared.has_relations else "*"
            yield f"{mark} {canonical(graph, each) or each.name}\t{each.visible_id}"
    undecided = (
        pair
        for pair in stream_near_misses(tx, graph)
        if first <= pair.first.id <= last or first <= pair.second.id <= last
    )
    for number, pair in enumerate(undecided):
        if number == 0:
            yield ""
            yield "Undecided pairs"
        yield f"{pair.percent}%\t{pair.first.visible_id}\t{pair.second.visible_id}\t{pair.text}"


def _created(
    tx: Transaction, graph: Graph, type_: str, first: int, last: int
) -> Iterator[Resource]:
    key, id_ = resources.c.sort_key, resources.c.id
    if last - first < _SORTED:
        query = select_by_row(graph).where(id_.between(first, last))
    else:  # the sum makes the planner walk the index of names
        query = select_resources(graph).where((id_ + 0).between(first, last))
    query = query.add_columns(key).filter_by(type=type_).order_by(key, id_).limit(_PAGE)
    page = tx.execute(query).all()
    while page:
        yield from (Resource(*row[:-1]) for row in page)
        end = page[-1]
        after = (key >= end.sort_key, (key > end.sort_key) | (id_ > end.id))
        page = tx.execute(query.where(*after)).all()
