"""Making and undoing decisions. Each function returns the id of its decision.

The integrator applies a decision afterwards.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import islice
from typing import Any

import msgspec
import sqlalchemy as sa

from metaxa_core.db.transaction import Transaction
from metaxa_core.errors import NotFoundError
from metaxa_core.messages.graphs import CurationDecided
from metaxa_core.schema.curation import decision_anchors, decisions
from metaxa_graph.curation.decisions import IS_ACTIVE, DecisionDetails, anchors_of
from metaxa_graph.curation.edits import CurationError, checked_relation, cleaned_values, new_record
from metaxa_graph.curation.review import kept_apart
from metaxa_graph.graphs import Graph
from metaxa_graph.reading.records import linked_records, mentions_of, neighbours, sources_of
from metaxa_graph.reading.resources import Resource
from metaxa_graph.storage.mentions import Anchor, identity
from metaxa_graph.storage.record_links import CITED
from metaxa_graph.tables import relations

ANCHORS = 20
"""A decision lasts while any of so many of its resource's mentions does."""
SPLIT_MENTIONS = 5000
_LEFT_BEHIND = 200
_SPLIT_PAIRS = 50_000
_SLICE = 500


def merge(tx: Transaction, graph: Graph, resources: Sequence[Resource], curator: str = "") -> int:
    """Merge resources. Until undone, this overrules earlier decisions that keep them apart."""
    resources = _comparable(resources, "merge")
    ids = {each.id for each in resources}
    overruled = [
        decision_id
        for decision_id, pairs in kept_apart(tx, graph).items()
        if any(ids.issuperset(pair) for pair in pairs)
    ]
    parts = _parts(tx, graph, resources)
    made = _decide(tx, graph, "merge", resources[0].type, _listed(resources), parts, curator)
    tx.execute_in(decisions.update().values(overruled_by=made), decisions.c.id, overruled)
    return made


def never_merge(
    tx: Transaction, graph: Graph, first: Resource, second: Resource, curator: str = ""
) -> int:
    """Keep two resources apart, whatever records come."""
    pair = _comparable([first, second], "keep apart")
    if first.placeholder or second.placeholder:
        raise CurationError("A placeholder cannot be kept apart. Split it, or remove the citation.")
    parts = _parts(tx, graph, pair)
    return _decide(tx, graph, "never merge", first.type, _listed(pair), parts, curator)


def split(
    tx: Transaction,
    graph: Graph,
    resource: Resource,
    anchors: Collection[Anchor],
    curator: str = "",
) -> int:
    """Make a new resource of some of the mentions that `mentions_of` gives.

    Earlier edits, and relations that a curator added or removed, stay with the rest.
    """
    mentions = mentions_of(tx, graph, resource, SPLIT_MENTIONS)
    chosen = set(anchors)
    if not chosen or not chosen.issubset(mentions):
        raise CurationError(
            f"Choose what to split off among the mentions of {resource.visible_id}."
        )
    if resource.placeholder or (resource.type == "channel" and graph.rules != "classic"):
        # These are matched by their text, so equal texts stay together.
        texts = {anchor.value for anchor in chosen}
        taken = list({each.value: each for each in mentions if each.value in texts}.values())
        taken += sorted(_anchored(tx, graph, mentions, texts).difference(taken))
        left = list({each.value: each for each in mentions if each.value not in texts}.values())
    else:
        taken, left = sorted(chosen), [each for each in mentions if each not in chosen]
    if not left:
        raise CurationError(f"Nothing would be left of {resource.visible_id}. Split off less.")
    left = _varied(left)[: min(_LEFT_BEHIND, _SPLIT_PAIRS // len(taken))]
    names = _first_few([each.value or f"{each.source}:{each.record}" for each in taken])
    summary = f"{names} from {resource.visible_id}"
    return _decide(tx, graph, "split", resource.type, summary, [taken, left], curator)


def edit(
    tx: Transaction,
    graph: Graph,
    resource: Resource,
    term: str,
    values: Sequence[str],
    curator: str = "",
) -> int:
    """Set a field of a resource, or its `kind`. An empty list of values empties the field."""
    details = DecisionDetails(term=term, values=cleaned_values(resource.type, term, values))
    summary = f"{term} of {resource.visible_id}: {'; '.join(details.values) or 'none'}"
    parts = _parts(tx, graph, [resource])
    return _decide(tx, graph, "edit", resource.type, summary, parts, curator, details)


def relate(
    tx: Transaction,
    graph: Graph,
    subject: Resource,
    relation: str,
    object: Resource,
    curator: str = "",
) -> int:
    """Add a relation that no record needs to state."""
    relation = checked_relation(tx, graph, subject, relation, object)
    return _decide_relation(tx, graph, "relate", subject, relation, object, curator)


def unrelate(
    tx: Transaction,
    graph: Graph,
    subject: Resource,
    relation: str,
    object: Resource,
    curator: str = "",
) -> int:
    """Remove a relation, and keep it out even if more records state it."""
    row = relations.select().filter_by(
        subject_id=subject.id, relation=relation, object_id=object.id
    )
    if tx.execute(row).first() is None:
        raise CurationError(
            f"There is no relation {relation!r} from {subject.visible_id} to {object.visible_id}. "
            "An actor or a channel comes before its document."
        )
    return _decide_relation(tx, graph, "unrelate", subject, relation, object, curator)


def create(
    tx: Transaction,
    graph: Graph,
    type: str,
    statements: Mapping[str, Sequence[str]],
    kind: str = "unknown",
    curator: str = "",
) -> int:
    """Create a record, which is matched like any other. `decisions.created_id` gives its id."""
    record = new_record(type, statements, kind)
    summary = f"{type} {record.statements['title' if type == 'document' else 'name'][0]}"
    return _decide(tx, graph, "create", type, summary, [], curator, DecisionDetails(record=record))


def delete(tx: Transaction, graph: Graph, resources: Iterable[Resource], curator: str = "") -> int:
    """Delete resources and their relations in one decision. Their records stay."""
    parts: list[list[Anchor]] = []
    first: list[Resource] = []
    stream = iter(resources)
    while some := list(islice(stream, _SLICE)):
        first = first or some
        parts += _parts(tx, graph, some)
    if not parts:
        raise CurationError("There is nothing to delete.")
    summary = _listed(first) if len(parts) <= 3 else f"{len(parts):,} resources: {_listed(first)}"
    return _decide(tx, graph, "delete", first[0].type, summary, parts, curator)


def undo(tx: Transaction, graph: Graph, decision_id: int) -> int:
    """Take a decision back, and restore those that it overruled."""
    standing = decisions.update().filter_by(id=decision_id, graph=graph.name, undone_at=0)
    if not 0 < decision_id < 2**63 or not tx.execute(standing.values(undone_at=tx.now())).rowcount:
        raise NotFoundError(
            f"The graph {graph.name} has no decision {decision_id} to undo. "
            "The list of decisions shows which still stand."
        )
    tx.execute(decisions.update().filter_by(overruled_by=decision_id).values(overruled_by=0))
    tx.emit(CurationDecided(graph=graph.name, decision_id=decision_id))
    return decision_id


def history(tx: Transaction, graph: Graph, limit: int | None = None) -> list[dict[str, Any]]:
    """Return a graph's decisions, the latest first."""
    columns = [column for column in decisions.c if column.name not in ("graph", "details")]
    query = decisions.select().with_only_columns(*columns).filter_by(graph=graph.name)
    rows = tx.execute(query.order_by(decisions.c.id.desc()).limit(limit)).mappings()
    return [dict(row) for row in rows]


def _comparable(resources: Sequence[Resource], verb: str) -> list[Resource]:
    distinct = list({each.id: each for each in resources}.values())
    if len(distinct) < 2:
        raise CurationError(f"It takes two different resources to {verb}; these are one already.")
    if len({each.type for each in distinct}) > 1:
        raise CurationError(f"Only resources of one type can be chosen to {verb}.")
    return distinct


def _anchored(
    tx: Transaction, graph: Graph, mentions: Sequence[Anchor], texts: Collection[str]
) -> set[Anchor]:
    """Return the mentions with one of these texts that a standing decision is tied to."""
    chosen = {each for each in mentions if each.value in texts}
    anchors = decision_anchors.c
    query = sa.select(*anchors[*Anchor._fields]).where(
        anchors.decision_id == decisions.c.id, decisions.c.graph == graph.name, IS_ACTIVE
    )
    identities = {identity(each.source, each.record) for each in chosen}
    return chosen & {Anchor(*row) for row in tx.select_in(query, anchors.identity, identities)}


def _parts(tx: Transaction, graph: Graph, resources: Sequence[Resource]) -> list[list[Anchor]]:
    """Return each resource's anchors: the mentions to which a decision on it is tied."""
    small = [each for each in resources if max(each.records, each.relations) <= 5 * ANCHORS]
    named = [each.id for each in small if each.type != "document" or each.placeholder]
    wanted = {each.id for each in small}
    names = sources_of(tx, graph.id)
    found: dict[int, list[Anchor]] = defaultdict(list)
    for each in linked_records(tx, wanted | {other for _, other in neighbours(tx, named)}):
        for anchor, (_, form, target) in each.links.anchors(names[each.source_id]):
            if target in wanted and form != CITED:
                found[target].append(anchor)
    parts = [found[each.id] or mentions_of(tx, graph, each, 5 * ANCHORS) for each in resources]
    if not all(parts):
        raise CurationError("The graph has changed meanwhile. Look the resources up again.")
    return [_varied(part)[:ANCHORS] for part in parts]


def _varied(anchors: list[Anchor]) -> list[Anchor]:
    """Put one anchor of each source and spelling first, so that those kept last longest."""
    unlike = {(anchor.source, anchor.value): anchor for anchor in reversed(anchors)}
    return list(dict.fromkeys([*reversed(unlike.values()), *anchors]))


def _decide_relation(
    tx: Transaction,
    graph: Graph,
    action: str,
    subject: Resource,
    relation: str,
    object: Resource,
    curator: str,
) -> int:
    summary = f"{subject.visible_id} {relation} {object.visible_id}"
    parts = _parts(tx, graph, [subject, object])
    return _decide(
        tx, graph, action, subject.type, summary, parts, curator, DecisionDetails(relation=relation)
    )


def _decide(
    tx: Transaction,
    graph: Graph,
    action: str,
    type_: str,
    summary: str,
    parts: Sequence[Sequence[Anchor]],
    curator: str,
    details: DecisionDetails | None = None,
) -> int:
    """Store a decision and return its id. One that repeats the graph's last is not stored again.

    Otherwise a form that was sent twice would leave its effect in place when it is undone.
    """
    stated = {
        "graph": graph.name,
        "action": action,
        "type": type_,
        "details": msgspec.json.encode(details or DecisionDetails()).decode(),
        "curator": curator,
    }
    last = tx.scalar(sa.select(sa.func.max(decisions.c.id)).filter_by(graph=graph.name))
    alike = sa.select(decisions.c.id).filter_by(id=last, **stated).where(IS_ACTIVE)
    if tx.scalar(alike) and anchors_of(tx, [last])[last] == [list(part) for part in parts]:
        return int(last)
    decision_id = tx.insert(decisions, **stated, summary=summary, decided_at=tx.now())
    rows = [
        (decision_id, part, number, identity(anchor.source, anchor.record), *anchor)
        for part, anchors in enumerate(parts)
        for number, anchor in enumerate(anchors)
    ]
    columns = ("decision_id", "part", "number", "identity", *Anchor._fields)
    tx.insert_rows(decision_anchors, columns, rows)
    tx.emit(CurationDecided(graph=graph.name, decision_id=decision_id))
    return decision_id


def _listed(resources: Sequence[Resource]) -> str:
    return _first_few([each.visible_id for each in resources])


def _first_few(names: Sequence[str]) -> str:
    return "; ".join(names[:3]) + ("; …" if len(names) > 3 else "")
