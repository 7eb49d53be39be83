"""Reading curators' decisions, and finding the mentions that they were made on."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from typing import NamedTuple

import msgspec
import sqlalchemy as sa

from metaxa_core.db.transaction import Transaction
from metaxa_core.schema.base import digest
from metaxa_core.schema.curation import decision_anchors, decisions
from metaxa_core.schema.harvester import records, sources
from metaxa_formats.model import Record
from metaxa_graph.storage.mentions import CURATORS, Anchor
from metaxa_graph.tables import applied_decisions

JOINING = ("merge", "split", "never merge")
RELATING = ("relate", "unrelate")
MARKING = ("edit", "delete")
ROLES = ("author", "editor", "publisher", "contributor", "rights holder", "manager")
"""Every graph has these, as records of the curators' source with the ids -1, -2 and so on."""
_FIRST_CREATED = 1000

IS_ACTIVE = sa.and_(decisions.c.undone_at == 0, decisions.c.overruled_by == 0)


class DecisionDetails(msgspec.Struct, frozen=True, omit_defaults=True):
    """What an edit, a decision on a relation or a creation stores beside its anchors."""

    term: str = ""
    values: list[str] = []
    relation: str = ""
    record: Record | None = None


class Decision(NamedTuple):
    """A curator's decision, without the mentions that it is tied to."""

    id: int
    action: str
    type: str
    details: DecisionDetails


def created_id(decision_id: int) -> int:
    """Return the id of the record that a decision creates. As text, it is its identifier."""
    return -_FIRST_CREATED - decision_id


def load_decisions(tx: Transaction, decision_ids: Collection[int]) -> dict[int, Decision]:
    query = sa.select(decisions.c.id, decisions.c.action, decisions.c.type, decisions.c.details)
    return {
        id_: Decision(id_, action, type_, msgspec.json.decode(details, type=DecisionDetails))
        for id_, action, type_, details in tx.select_in(query, decisions.c.id, decision_ids)
    }


def anchors_of(tx: Transaction, decision_ids: Collection[int]) -> dict[int, list[list[Anchor]]]:
    """Return each decision's anchors, as a list for each resource that it concerns."""
    columns = decision_anchors.c
    query = sa.select(columns.decision_id, columns.part, *columns[*Anchor._fields])
    query = query.order_by(columns.decision_id, columns.part, columns.number)
    found: dict[int, dict[int, list[Anchor]]] = {id_: defaultdict(list) for id_ in decision_ids}
    for decision_id, part, *anchor in tx.select_in(query, columns.decision_id, decision_ids):
        found[decision_id][part].append(Anchor(*anchor))
    return {decision_id: list(parts.values()) for decision_id, parts in found.items()}


def without_split_off(
    decision_id: int, anchors: list[Anchor], splits: Mapping[int, Collection[Anchor]]
) -> list[Anchor]:
    """Return a decision's anchors for one resource, less those that later splits took out of it.

    `splits` has what each took, by its id. If a split took all the anchors, the decision was made
    on that part alone, and goes with it.
    """
    for split_id in sorted(splits):
        if split_id > decision_id:
            anchors = [each for each in anchors if each not in splits[split_id]] or anchors
    return anchors


def unapplied(tx: Transaction, graph_id: int, name: str) -> dict[int, bool]:
    """Return the decisions that the graph has yet to apply or undo, and whether each is active."""
    applied = applied_decisions.c
    ours = sa.and_(applied.graph_id == graph_id, applied.decision_id == decisions.c.id)
    active = sa.case((IS_ACTIVE, 1), else_=0)
    query = (
        sa.select(decisions.c.id, active)
        .outerjoin(applied_decisions, ours)
        .where(decisions.c.graph == name, active != sa.case((applied.active, 1), else_=0))
        .order_by(decisions.c.id)
    )
    return {decision_id: bool(state) for decision_id, state in tx.execute(query)}


def record_ids(tx: Transaction, anchors: Iterable[Anchor]) -> dict[tuple[str, str], int]:
    """Return the ids that the anchors' records have, by source name and identifier."""
    wanted = {(anchor.source, anchor.record) for anchor in anchors}
    found = {place: int(place[1]) for place in wanted if place[0] == CURATORS}
    names = {source for source, _ in wanted} - {CURATORS}
    named = dict(tx.select_in(sa.select(sources.c.id, sources.c.name), sources.c.name, names))
    query = sa.select(records.c.source_id, records.c.identifier, records.c.id)
    digests = {digest(identifier) for _, identifier in wanted} if named else set()
    query = query.where(records.c.source_id.in_(named))
    for source_id, identifier, id_ in tx.select_in(query, records.c.identifier_digest, digests):
        if (named[source_id], identifier) in wanted:
            found[named[source_id], identifier] = id_
    return found


def curators_records(tx: Transaction, ids: Collection[int]) -> dict[int, Record]:
    """Return the records of the built-in roles and of what curators have created."""
    found = {
        -number: Record(str(-number), {"name": [role]}, describes="role")
        for number, role in enumerate(ROLES, 1)
        if -number in ids
    }
    wanted = [-_FIRST_CREATED - id_ for id_ in ids if id_ < -_FIRST_CREATED]
    query = sa.select(decisions.c.id, decisions.c.details).where(IS_ACTIVE)
    for decision_id, details in tx.select_in(query, decisions.c.id, wanted):
        if record := msgspec.json.decode(details, type=DecisionDetails).record:
            id_ = created_id(decision_id)
            found[id_] = msgspec.structs.replace(record, id=str(id_))
    return found
