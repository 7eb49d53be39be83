"""Says why two things were or were not joined."""

from collections.abc import Iterator
from itertools import islice
from typing import Any, NamedTuple

import sqlalchemy as sa

from metaxa_core.db.transaction import Transaction
from metaxa_core.errors import MetaxaError, NotFoundError
from metaxa_core.messages.graphs import ExplanationRequested
from metaxa_core.schema.curation import decision_anchors, decisions
from metaxa_graph.curation.decisions import IS_ACTIVE, JOINING
from metaxa_graph.graphs import get_graph
from metaxa_graph.reading.lookup import record_named
from metaxa_graph.reading.records import LinkedRecord, linked_records, mentioning_records
from metaxa_graph.reading.resources import Resource, by_identifier, find_resources
from metaxa_graph.storage.mentions import OWN, REFERENCE_TERMS
from metaxa_graph.storage.record_links import CITED
from metaxa_integrator.batch.graph_batch import GraphBatch
from metaxa_integrator.matching.contract import Explanation, Mention
from metaxa_integrator.matching.rules import rules_named

_SHOWN = 20
_COMPARED = 3
_SEARCHED = 1000


class ComparedMention(NamedTuple):
    """One side of a comparison: a mention, with its record and its resource."""

    resource: Resource
    linked: LinkedRecord
    mention: Mention


def explain(tx: Transaction, message: ExplanationRequested) -> list[dict[str, Any]]:
    """Return a comparison of two resources or records, or of the mentions within one resource."""
    batch = GraphBatch(tx, get_graph(tx, message.graph), 0)
    first = _sides(batch, message.first)
    if not message.second:
        sides = _sides_of(batch, first[0].resource)
        if first[0].mention[1] in REFERENCE_TERMS and not first[0].resource.placeholder:
            return [_compare(batch, first[0], sides[0])]
        return [_compare(batch, *pair) for pair in _joins(sides)]
    second = _sides(batch, message.second)
    if first[0].resource.type != second[0].resource.type:
        raise MetaxaError("Only resources of one type are ever joined. Name two such.")
    compared = [_compare(batch, a, b) for a in first[:_COMPARED] for b in second[:_COMPARED]]
    return [max(compared, key=lambda each: each["percent"] or 0)]


def _joins(sides: list[ComparedMention]) -> Iterator[tuple[ComparedMention, ComparedMention]]:
    """Pair each mention with the record that it was joined to, if known, or else with the first."""
    by_record = {side.mention[0]: side for side in sides}
    told = [side for side in sides if side.mention[1] == OWN and side.linked.links.evidence]
    seen = set()
    for side in told or sides[1:]:
        evidence = side.linked.links.evidence if told else None
        partner = by_record.get(evidence[0], sides[0]) if evidence else sides[0]
        pair = frozenset((partner.mention, side.mention))
        if len(pair) == 2 and pair not in seen:
            seen.add(pair)
            yield partner, side


def _sides(batch: GraphBatch, name: str) -> list[ComparedMention]:
    tx, graph = batch.tx, batch.graph
    if resource := find_resources(tx, graph, [name]).get(name):
        return _sides_of(batch, resource)
    if references := _references_reading(batch, name):
        return references
    linked, resource = record_named(tx, graph, name)
    return [ComparedMention(resource, linked, (linked.record_id, linked.links.own_term, 0))]


def _references_reading(batch: GraphBatch, text: str) -> list[ComparedMention]:
    """Return a mention of the reference that has this text or identifier, if any has."""
    found = (
        ComparedMention(resource, linked, (linked.record_id, term, position))
        for resource in by_identifier(batch.tx, batch.graph, text)
        for linked in mentioning_records(batch.tx, resource.id, _SEARCHED)
        for term in REFERENCE_TERMS
        for position, slot in enumerate(linked.links.slots.get(term, ()))
        if slot[0] == text and slot[2] == resource.id
    )
    return list(islice(found, 1))


def _sides_of(batch: GraphBatch, resource: Resource) -> list[ComparedMention]:
    if resource.type == "document" and not resource.placeholder:
        records = linked_records(batch.tx, [resource.id], _SHOWN)
    else:
        records = mentioning_records(batch.tx, resource.id, _SHOWN)
    sides = [
        ComparedMention(resource, linked, (linked.record_id, term, position))
        for linked in records
        for term, slots in linked.links.slots.items()
        for position, (_, form, target) in enumerate(slots)
        if target == resource.id and form != CITED
    ]
    if not sides:
        raise NotFoundError(f"{resource.visible_id} is being changed. Try again in a moment.")
    return sides


def _compare(batch: GraphBatch, first: ComparedMention, second: ComparedMention) -> dict[str, Any]:
    verdict = _verdict(batch, first, second)
    return {
        "first": _label(batch, first),
        "second": _label(batch, second),
        "joined": first.resource.id == second.resource.id,
        "percent": verdict.percent,
        "lines": [*verdict.lines, *_decisions(batch, first, second)],
    }


def _verdict(batch: GraphBatch, first: ComparedMention, second: ComparedMention) -> Explanation:
    rules, type_ = rules_named(batch.graph.rules), first.resource.type
    cited = [side for side in (first, second) if side.mention[1] in REFERENCE_TERMS]
    if cited and rules.references is None:
        return Explanation(None, ["A placeholder stands for references that match no document."])
    if cited and rules.references:
        other = second if cited[0] is first else first
        compared = _text(other) if other in cited else other.mention[0]
        return rules.references.explain(batch, _text(cited[0]), compared)
    ids = {first.mention[0], second.mention[0]}
    if len(batch.load(ids)) < len(ids):
        raise NotFoundError("One of the records has just been deleted. Try again in a moment.")
    if type_ == "document":
        return rules.documents.explain(batch, first.mention[0], second.mention[0])
    return rules.mentions[type_].explain(batch, first.mention, second.mention)


def _label(batch: GraphBatch, side: ComparedMention) -> str:
    source = batch.sources[side.linked.source_id]
    record = f"{source}:{side.linked.links.identifier}" if source else "a curator's record"
    return f"{text} in {record}" if (text := _text(side)) else record


def _text(side: ComparedMention) -> str:
    _, term, position = side.mention
    return side.linked.links.slots[term][position][0]


def _decisions(batch: GraphBatch, first: ComparedMention, second: ComparedMention) -> list[str]:
    anchored = [
        decisions.c.id.in_(
            sa.select(decision_anchors.c.decision_id).filter_by(
                identity=side.linked.links.identity, term=side.mention[1]
            )
        )
        for side in (first, second)
    ]
    query = decisions.select().filter_by(graph=batch.graph.name)
    rows = batch.tx.execute(query.where(IS_ACTIVE, decisions.c.action.in_(JOINING), *anchored))
    return [f"A curator's decision {row.id}: {row.action} {row.summary}" for row in rows]
