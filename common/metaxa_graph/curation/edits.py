"""Checks and cleans what a curator types."""

from collections.abc import Mapping, Sequence
from typing import get_args

import sqlalchemy as sa

from metaxa_core.db.transaction import Transaction
from metaxa_core.errors import MetaxaError
from metaxa_core.schema.base import NAME_LENGTH
from metaxa_formats.builder import RecordBuilder
from metaxa_formats.model import Record
from metaxa_formats.model import ResourceType as DescribedType
from metaxa_graph.graphs import Graph
from metaxa_graph.model import RELATIONS, TYPES, plural_of, relation_named, role_relation
from metaxa_graph.reading.resources import Resource
from metaxa_graph.storage.mentions import REFERENCE_TERMS
from metaxa_graph.tables import resources

MOST_CHARACTERS = 100_000
CREATED_TYPES = get_args(DescribedType)
"""The types that a record can describe, and so that a curator can create."""


class CurationError(MetaxaError):
    """A decision cannot be made as it was asked for."""


def editable_terms(type_: str) -> list[str]:
    return list(TYPES[type_].terms)


def kinds_of(type_: str) -> list[str]:
    return ["unknown"] if type_ == "document" else list(TYPES[type_].kinds)


def cleaned_values(type_: str, term: str, values: Sequence[str]) -> list[str]:
    """Check an edit's values, and return them as a reader would have cleaned them."""
    _check_choice(f"field of {plural_of(type_)}", term, editable_terms(type_))
    values = [value for value in values if value.strip()]
    if term in ("name", "kind") and len(values) != 1:
        raise CurationError(f"Give exactly one {term}.")
    if term == "kind":
        _check_choice(f"kind of {type_}", values[0], kinds_of(type_))
        return values
    return _build(type_, {term: values}, "unknown").statements.get(term, [])


def new_record(type_: str, statements: Mapping[str, Sequence[str]], kind: str) -> Record:
    """Check what a curator gives for a new resource, and return it as a record."""
    _check_choice("type of resource", type_, CREATED_TYPES)
    _check_choice(f"kind of {type_}", kind, kinds_of(type_))
    further = REFERENCE_TERMS if type_ == "document" else ("manager",)
    for term in statements:
        allowed = [each for each in (*editable_terms(type_), *further) if each != "kind"]
        _check_choice(f"field of {plural_of(type_)}", term, allowed)
    record = _build(type_, statements, kind)
    needed = "title" if type_ == "document" else "name"
    if needed not in record.statements:
        raise CurationError(f"A new {type_} needs a {needed}.")
    return record


def relations_between(
    tx: Transaction, graph: Graph, subject_type: str, object_type: str
) -> list[str]:
    """Return the names that a relation from one type to another can have."""
    declared = [
        name
        for name, each in RELATIONS.items()
        if subject_type in each.subjects and object_type in each.objects
    ]
    by_role = role_relation("")
    if subject_type not in by_role.subjects or object_type not in by_role.objects:
        return declared
    query = sa.select(resources.c.name).filter_by(graph_id=graph.id, type="role")
    names = {_relation_name(name) for name in tx.execute(query).scalars()}
    taken = {name for name, each in RELATIONS.items() if name not in each.stated_as_subject}
    return sorted(name for name in names - taken if len(name) <= NAME_LENGTH)


def checked_relation(
    tx: Transaction, graph: Graph, subject: Resource, relation: str, object: Resource
) -> str:
    """Return a relation's stored name. Raise CurationError if its ends cannot have it."""
    allowed = relations_between(tx, graph, subject.type, object.type)
    name = _relation_name(relation)
    # Someone who names a document before its author needs the order, and not a list of choices.
    is_meant = name in allowed or not all(relation_named(each).on_request for each in allowed)
    if not is_meant or subject.id == object.id:
        raise CurationError(
            f"No relation leads from {subject.visible_id} to {object.visible_id}. They lead from "
            "an actor to a document, a channel or another actor, and from a channel or another "
            "document to a document. `has_institution`, `has_country`, `has_keyword` and "
            "`funded_by` lead from a document."
        )
    _check_choice(f"relation from {subject.type} to {object.type}", name, allowed)
    return name


def _relation_name(role: str) -> str:
    return "_".join(role.lower().split())


def _build(type_: str, statements: Mapping[str, Sequence[str]], kind: str) -> Record:
    if sum(len(value) for values in statements.values() for value in values) > MOST_CHARACTERS:
        raise CurationError(f"A decision takes at most {MOST_CHARACTERS:,} characters.")
    builder = RecordBuilder("", "curation", describes=type_, kind=kind)  # type: ignore[arg-type]
    if len({value.strip() for value in statements.get("published", ())} - {""}) > 1:
        raise CurationError("A document has one date of publication. Give only one.")
    for term, values in statements.items():
        for value in filter(str.strip, values):
            trial = RecordBuilder("", "curation")
            trial.add(term, value)
            if term not in trial.build().statements:
                raise CurationError(f"{value[:80]!r} cannot be read as a value of {term}.")
            builder.add(term, value)
    return builder.build()


def _check_choice(what: str, given: str, allowed: Sequence[str]) -> None:
    if given not in allowed:
        raise CurationError(f"{given[:80]!r} is no {what}. Choose from: {', '.join(allowed)}.")
