"""A resource as one record, and which sources state each of its facts."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from typing import NamedTuple

import sqlalchemy as sa
from msgspec.structs import replace

from metaxa_core.db.transaction import Transaction
from metaxa_formats.model import Record
from metaxa_formats.terms import TERMS
from metaxa_graph.curation.decisions import load_decisions
from metaxa_graph.graphs import Graph
from metaxa_graph.reading import merge_rules
from metaxa_graph.reading.cited_records import placeholder_record
from metaxa_graph.reading.records import (
    MERGED_RECORDS,
    best_record_ids,
    load_records,
    mentioning_records,
    records_of,
    sources_of,
)
from metaxa_graph.reading.resources import Resource
from metaxa_graph.storage.mentions import CURATORS, REFERENCE_TERMS, actor_names
from metaxa_graph.storage.record_links import DECIDED, Tally, unpack_tally
from metaxa_graph.tables import resources
from metaxa_graph.text.canonical import canonical_name, canonical_title
from metaxa_graph.text.words import folded_words

_ORDER = {term: place for place, term in enumerate(dict.fromkeys(("name", "alias", *TERMS)))}


class Fact(NamedTuple):
    term: str
    value: str
    sources: list[str]
    """An empty name stands for a curator."""
    chosen: bool
    """It is part of the merged resource."""


def merged_records(
    tx: Transaction, graph: Graph, wanted: Collection[Resource]
) -> dict[int, Record]:
    """By the resources' rows. A record's `id` is the visible id, and edits are applied."""
    tallies = _tallies(tx, graph, [each.id for each in wanted])
    best = best_record_ids(tx, {each.id: each.records for each in wanted})
    records = load_records(tx, [record_id for ranked in best.values() for _, record_id in ranked])
    marks = {id_: merge_rules.decision_ids(tally) for id_, tally in tallies.items()}
    decisions = load_decisions(tx, {id_ for ids in marks.values() for id_ in ids})
    return {
        each.id: replace(
            merge_rules.merge(
                tallies[each.id],
                [records[id_] for _, id_ in best.get(each.id, ()) if id_ in records],
                [decisions[id_] for id_ in marks[each.id]],
            ),
            id=each.visible_id,
        )
        for each in wanted
        if each.id in tallies
    }


def attributes(tx: Transaction, graph: Graph, resource: Resource) -> list[Fact]:
    """What the merged resource says, and then what its records say otherwise, term by term."""
    merged = merged_records(tx, graph, [resource]).get(resource.id)
    if merged is None:
        return []
    stating = _stating(tx, graph, resource, merged)
    chosen = [(term, value) for term, values in merged.statements.items() for value in values]
    chosen += [fact for fact in stating if fact[0] == "orcid"]
    others = sorted(stating.keys() - set(chosen))
    facts = [
        Fact(term, value, sorted(stating.get((term, value), [CURATORS])), index < len(chosen))
        for index, (term, value) in enumerate([*chosen, *others])
        if term not in REFERENCE_TERMS
    ]
    return sorted(facts, key=lambda fact: _ORDER.get(fact.term, len(_ORDER)))


def canonical(graph: Graph, resource: Resource) -> str:
    """The resource's name in the form in which the graph's rules compare it."""
    if graph.rules != "classic":
        return " ".join(folded_words(resource.name))
    if resource.type == "document" and not resource.placeholder:
        return canonical_title(resource.name)
    return canonical_name(resource.name, resource.kind)


def _stating(
    tx: Transaction, graph: Graph, resource: Resource, merged: Record
) -> dict[tuple[str, str], set[str]]:
    stating = defaultdict(set)
    for member in records_of(tx, graph, resource, MERGED_RECORDS):
        for term, values in member.record.statements.items():
            for value in values:
                stating[term, value].add(member.source)
    names = sources_of(tx, graph.id)
    tally = _tallies(tx, graph, [resource.id]).get(resource.id, {})
    for source_id, form, text in tally:
        if not text or form == DECIDED:
            continue
        if resource.placeholder:
            told = placeholder_record({(source_id, form, text): 1}).statements
        else:
            told = {"name" if text == merge_rules.name_of(merged) else "alias": [text]}
        for term, values in told.items():
            for value in values:
                stating[term, value].add(names[source_id])
    if resource.kind == "person":
        for source_id, orcid in _orcids(tx, resource):
            stating["orcid", orcid].add(names[source_id])
    return stating


def _orcids(tx: Transaction, person: Resource) -> Iterator[tuple[int, str]]:
    linked = mentioning_records(tx, person.id, MERGED_RECORDS)
    records = load_records(tx, [each.record_id for each in linked])
    for each in linked:
        names = actor_names(records[each.record_id]) if each.record_id in records else {}
        for term, (_, known) in names.items():
            for position, name in enumerate(known):
                if name.orcid and each.links.resource(term, position) == person.id:
                    yield each.source_id, name.orcid


def _tallies(tx: Transaction, graph: Graph, ids: Collection[int]) -> dict[int, Tally]:
    query = sa.select(resources.c.id, resources.c.graph_id, resources.c.tally)
    rows = tx.select_in(query, resources.c.id, ids)
    return {id_: unpack_tally(tally) for id_, graph_id, tally in rows if graph_id == graph.id}
