"""What a batch needs of a record that depends on nothing but that record."""

from collections.abc import Sequence
from typing import Any

from msgspec import Struct

from metaxa_core.graph.fields import precedence
from metaxa_core.graph.keys import citable_keys
from metaxa_core.graph.mentions import Names, actor_names, identity
from metaxa_formats.model import Record
from metaxa_integrator.describing import Described, describe_alone
from metaxa_integrator.matching import Derivation, Entry


class Prepared(Struct, gc=False):
    source_id: int
    entry: Entry
    names: Names
    identity: int
    precedence: int
    citable_keys: list[int]
    alone: Described | None
    """Its document, should that have no other record."""
    derived: dict[Derivation[Any], Any]


class Preparer(Struct, frozen=True):
    """For the records of one source, under one set of rules."""

    source_id: int
    source: str
    derivations: Sequence[Derivation[Any]]

    def prepare(self, record_id: int, record: Record) -> Prepared:
        number = identity(self.source, record.id)
        is_document = record.describes == "document"
        return Prepared(
            self.source_id,
            Entry(self.source, record),
            actor_names(record),
            number,
            precedence(record, number),
            citable_keys(self.source_id, record) if is_document else [],
            describe_alone(record) if is_document else None,
            {derive: derive(record_id, record) for derive in self.derivations},
        )
