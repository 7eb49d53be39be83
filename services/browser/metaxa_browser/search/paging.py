"""Finding the next hits in a result's order, at a cost that does not grow with the graph.

Few hits are sorted. Of many, a page is soon met by walking the order's index and testing each row.
"""

from collections.abc import Iterator, Sequence

from metaxa_browser.search.order import Key
from metaxa_browser.search.plan import LISTED, Plan, Query
from metaxa_core.graph.resources import Resource

FEW = 3_000
WALKED = 5_000
"""Hits can huddle at the far end of an order, as names do. Then they are sorted after all."""
_SIFTED_AT_ONCE = 500

Keyed = dict[Resource, Key]


def hits_after(
    plan: Plan, after: Key | None, wanted: int, rows: Sequence[int] | None
) -> Iterator[tuple[Resource, Key]]:
    """`rows` are all the hits, if counting has seen them."""
    if rows is not None and len(rows) <= FEW:
        yield from _fetch(plan, plan.sort(plan.among(rows), after), wanted).items()
        return
    batch = _SIFTED_AT_ONCE if plan.attributes else wanted
    while True:
        found = None if plan.anchor else _walk(plan, after, batch)
        if found is None:
            found = _fetch(plan, whole_query(plan, after), batch)
        kept = set(plan.sifted([each.id for each in found]))
        yield from (hit for hit in found.items() if hit[0].id in kept)
        if len(found) < batch:
            return
        after = next(reversed(found.values()))


def whole_query(plan: Plan, after: Key | None) -> Query:
    """The search as one query. The other ways here give the same rows."""
    return plan.sort(plan.unordered(*LISTED), after)


def _walk(plan: Plan, after: Key | None, wanted: int) -> Keyed | None:
    """None if the words have not turned up often enough."""
    order, found = plan.order, Keyed()
    for stretch in order.stretches(after):
        query = plan.along(order, *LISTED).where(*stretch, *plan.filters)
        furthest = None
        if plan.words:
            values = plan.along(order, order.column, exactly=False).where(*stretch)
            furthest = plan.tx.scalar(values.offset(WALKED).limit(1))
            query = query.where(plan.words.probe(), order.up_to(furthest))
        found |= _fetch(plan, query, wanted - len(found))
        if len(found) == wanted:
            break
        if furthest is not None:
            return None
    return found


def _fetch(plan: Plan, query: Query, limit: int) -> Keyed:
    rows = plan.tx.execute(query.add_columns(plan.order.column.label("sorted_by")).limit(limit))
    return {Resource(*row[:-1]): (row[-1], row[0]) for row in rows}
