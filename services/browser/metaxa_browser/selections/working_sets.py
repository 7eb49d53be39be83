"""Stores working sets, the lists in which a user gathers resources. They never change the graph."""

import json
from collections.abc import Collection, Iterable, Sequence
from itertools import chain, count
from typing import NamedTuple

import sqlalchemy as sa

from metaxa_browser.selections.ownership import checked_name, tidied, visible_to
from metaxa_core.db.transaction import Transaction
from metaxa_core.errors import ConflictError, MetaxaError, NotFoundError
from metaxa_core.schema.browsing import set_members, working_sets
from metaxa_graph.graphs import Graph
from metaxa_graph.reading.relation_ends import End
from metaxa_graph.reading.resources import Resource, find_resources
from metaxa_graph.tables import former_ids, relations, resources

MOST_MEMBERS = 100_000
_COLUMNS = ("set_id", "visible_id", "position", "expanded")


class WorkingSet(NamedTuple):
    id: int
    name: str
    changed_at: float


class Member(NamedTuple):
    """A resource in a working set, with its position in the order of adding."""

    position: int
    resource: Resource
    expanded: list[str]
    """The keys of the relation ends along which it has been expanded."""


def list_sets(tx: Transaction, graph: Graph, owner: str) -> list[WorkingSet]:
    """Return the owner's working sets, with the one that was changed last first."""
    query = sa.select(*working_sets.c[*WorkingSet._fields])
    query = query.where(*visible_to(working_sets, graph, owner))
    return [WorkingSet(*row) for row in tx.execute(query.order_by(sa.desc("changed_at")))]


def get_set(tx: Transaction, graph: Graph, owner: str, key: int | str) -> WorkingSet:
    for each in list_sets(tx, graph, owner):
        if str(each.id) == str(key):
            return each
    raise NotFoundError(f"You have no working set {key} in the graph {graph.name}.")


def anyones_set(tx: Transaction, graph: Graph, key: str) -> WorkingSet:
    """Return a working set by its name or number, for commands, which have every user's rights."""
    query = sa.select(*working_sets.c[*WorkingSet._fields]).filter_by(graph=graph.name)
    sets = [WorkingSet(*row) for row in tx.execute(query.order_by(working_sets.c.id))]
    found = [each for each in sets if each.name == tidied(key)]
    found = found or [each for each in sets if str(each.id) == key]
    if len(found) == 1:
        return found[0]
    if found:
        numbers = ", ".join(str(each.id) for each in found)
        raise MetaxaError(f"Several working sets are called {key!r}. Give a number: {numbers}.")
    names = ", ".join(each.name for each in sets) or "none"
    raise NotFoundError(f"The graph {graph.name} has no working set {key!r}. It has: {names}.")


def check_unused(tx: Transaction, graph: Graph, owner: str, name: str, set_id: int = 0) -> None:
    """Refuse a name that one of the owner's sets has, other than the set `set_id`."""
    named = [each.id for each in list_sets(tx, graph, owner) if each.name == tidied(name)]
    if named and set_id not in named:
        raise ConflictError(
            f"You have a working set called “{tidied(name)}” already. Choose another name."
        )


def unused_name(sets: Iterable[WorkingSet], wanted: str) -> str:
    """Return the name, with a number after it if one of the sets has it."""
    taken = {each.name for each in sets}
    names = chain([wanted], (f"{wanted} {number}" for number in count(2)))
    return next(name for name in names if name not in taken)


def create(tx: Transaction, graph: Graph, owner: str, name: str) -> WorkingSet:
    name, now = checked_name(name, "working set"), tx.now()
    id_ = tx.insert(working_sets, graph=graph.name, owner=owner, name=name, changed_at=now)
    return WorkingSet(id_, name, now)


def rename(tx: Transaction, chosen: WorkingSet, name: str) -> None:
    named = working_sets.update().values(name=checked_name(name, "working set"))
    tx.execute(named.filter_by(id=chosen.id))


def remove(tx: Transaction, chosen: WorkingSet) -> None:
    tx.execute(working_sets.delete().filter_by(id=chosen.id))
    tx.execute(set_members.delete().filter_by(set_id=chosen.id))


def size(tx: Transaction, graph: Graph, chosen: WorkingSet) -> int:
    """Count a set's members that are in the graph at present. Merged ones count once."""
    listed = sa.select(set_members.c.visible_id).filter_by(set_id=chosen.id)
    present = sa.select(resources.c.id).filter_by(graph_id=graph.id)
    merged = (
        sa.select(resources.c.id)
        .join(former_ids, former_ids.c.resource_id == resources.c.id)
        .where(former_ids.c.graph_id == graph.id, resources.c.graph_id + 0 == graph.id)
    )
    held = sa.union(
        present.where(resources.c.visible_id.in_(listed)),
        merged.where(former_ids.c.visible_id.in_(listed)),
    )
    return int(tx.scalar(sa.select(sa.func.count()).select_from(held.subquery())))


def members(
    tx: Transaction, graph: Graph, chosen: WorkingSet, after: int = 0, limit: int = MOST_MEMBERS
) -> list[Member]:
    """Return a set's members after a position, in the order in which they were added.

    Merged resources appear once. Deleted ones are left out, but stay stored in case they return.
    """
    position = set_members.c.position
    query = sa.select(set_members).filter_by(set_id=chosen.id).order_by(position).limit(limit)
    found: dict[int, Member] = {}
    while len(found) < limit and (rows := tx.execute(query.where(position > after)).all()):
        resources_now = find_resources(tx, graph, [row.visible_id for row in rows])
        for row in rows:
            if resource := resources_now.get(row.visible_id):
                member = Member(row.position, resource, json.loads(row.expanded))
                found.setdefault(resource.id, member)
        after = rows[-1].position
    return list(found.values())[:limit]


def add(tx: Transaction, graph: Graph, chosen: WorkingSet, rows: Sequence[int]) -> int:
    """Add the resources with these row ids to a set, and return how many were new to it."""
    held = _begin_change(tx, graph, chosen)
    taken = {each.id for each in held.values()}
    wanted = [row for row in dict.fromkeys(rows) if row not in taken]
    if len(taken) + len(wanted) > MOST_MEMBERS:
        raise MetaxaError(
            f"A working set holds at most {MOST_MEMBERS:,} resources, and this one would have "
            f"{len(taken) + len(wanted):,}. Choose fewer, or export the search itself."
        )
    query = sa.select(resources.c.id, resources.c.visible_id)
    ids = {row[0]: row[1] for row in tx.select_in(query, resources.c.id, wanted)}
    last = sa.select(sa.func.max(set_members.c.position)).filter_by(set_id=chosen.id)
    new = enumerate((ids[row] for row in wanted if row in ids), (tx.scalar(last) or 0) + 1)
    tx.upsert_rows(set_members, _COLUMNS, [(chosen.id, id_, place, "[]") for place, id_ in new])
    return len(ids)


def drop(tx: Transaction, graph: Graph, chosen: WorkingSet, rows: Collection[int]) -> int:
    """Take the resources with these row ids out of a set, and return how many it held."""
    dropped = _among(_begin_change(tx, graph, chosen), rows)
    statement = set_members.delete().filter_by(set_id=chosen.id)
    tx.execute_in(statement, set_members.c.visible_id, dropped)
    return len(set(dropped.values()))


def expand(
    tx: Transaction, graph: Graph, chosen: WorkingSet, rows: Collection[int], end: End
) -> int:
    """Add what these members are related to, mark them as expanded, and return how many are new."""
    expanded = _among(_begin_change(tx, graph, chosen), rows)
    near, far = end.columns()
    query = sa.select(far).where(relations.c.relation == end.relation).distinct()
    others = tx.select_in(query, near, {each.id for each in expanded.values()})
    added = add(tx, graph, chosen, sorted(row[0] for row in others))
    query = sa.select(set_members.c.visible_id, set_members.c.expanded).filter_by(set_id=chosen.id)
    marked = [
        (chosen.id, visible_id, json.dumps(sorted({*json.loads(marks), end.key})))
        for visible_id, marks in tx.select_in(query, set_members.c.visible_id, expanded)
    ]
    tx.update_rows(set_members, ("set_id", "visible_id", "expanded"), marked)
    return added


def _begin_change(tx: Transaction, graph: Graph, chosen: WorkingSet) -> dict[str, Resource]:
    """Lock the set against other changes, and give the resource for each id that it holds."""
    tx.execute(working_sets.update().filter_by(id=chosen.id).values(changed_at=tx.now()))
    query = sa.select(set_members.c.visible_id).filter_by(set_id=chosen.id)
    return find_resources(tx, graph, tx.execute(query).scalars().all())


def _among(held: dict[str, Resource], rows: Iterable[int]) -> dict[str, Resource]:
    wanted = set(rows)
    return {visible_id: each for visible_id, each in held.items() if each.id in wanted}
