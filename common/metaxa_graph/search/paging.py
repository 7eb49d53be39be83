"""Finding the next hits in a result's order, at a cost that does not grow with the graph.

Few hits are sorted. Of many, a page is soon met by walking the order's index and testing each row.
"""

from collections.abc import Iterator, Sequence
from itertools import islice

from metaxa_graph.reading.resources import Resource, by_ids
from metaxa_graph.search.order import Key
from metaxa_graph.search.plan import LISTED, Plan, Query
from metaxa_graph.tables import resources

WALKED = 5_000
"""Hits can huddle at the far end of an order, as names do. Then they are sorted after all."""
_BAD_LUCK = 2
"""A walk may also take so many times the steps that the sample foretells."""
_SIFTED_AT_ONCE = 500


def page_after(
    plan: Plan, after: Key | None, wanted: int, keys: Sequence[Key] | None
) -> dict[Key, Resource]:
    """Return the next hits by their sort keys. `keys` has all hits', if counting has seen them."""
    if keys is None:
        page = list(islice(_keys_after(plan, after, wanted), wanted))
    else:
        page = plan.order.first(keys, after, wanted)
    found = by_ids(plan.tx, plan.graph, [row for _, row in page])
    return {key: found[key[1]] for key in page}


def whole_query(plan: Plan, after: Key | None) -> Query:
    """Return the search as one query, to be shown. It gives the same rows as `page_after`."""
    return plan.sort(plan.unordered(*LISTED), after)


def _keys_after(plan: Plan, after: Key | None, wanted: int) -> Iterator[Key]:
    batch = _SIFTED_AT_ONCE if plan.field_filters else wanted
    walks = not plan.anchor and plan.words.are_worth_walking(batch)
    while True:
        found = _walk(plan, after, batch) if walks else None
        if found is None:
            query = plan.unordered(plan.order.column, resources.c.id)
            found = _keys(plan, plan.sort(query, after).limit(batch))
        kept = set(plan.sifted([row for _, row in found]))
        yield from (key for key in found if key[1] in kept)
        if len(found) < batch:
            return
        after = found[-1]


def _walk(plan: Plan, after: Key | None, wanted: int) -> list[Key] | None:
    """Find hits by testing rows in the result's order, or return None if they are too sparse."""
    order, words = plan.order, plan.words
    found: list[Key] = []
    for stretch in order.stretches(after):
        # The words' marks tell placeholders from documents, so only the index need be read.
        query = plan.along(order, order.column, resources.c.id, exactly=not words).where(*stretch)
        furthest = []
        if words:
            steps = max(WALKED, round(_BAD_LUCK * words.probes_for(wanted)))
            if furthest := _keys(plan, query.offset(steps).limit(1)):
                query = query.where(*order.up_to(furthest[0]))
            query = query.where(words.probe())
        found += _keys(plan, query.where(*plan.filters).limit(wanted - len(found)))
        if len(found) == wanted:
            break
        if furthest:
            return None
    return found


def _keys(plan: Plan, query: Query) -> list[Key]:
    return [(value, row) for value, row in plan.tx.execute(query).all()]
