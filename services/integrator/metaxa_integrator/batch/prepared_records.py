"""What a batch needs of a record that depends on nothing but that record."""

from collections.abc import Mapping, Sequence
from itertools import repeat
from typing import Any

from msgspec import Struct

from metaxa_formats.model import Record
from metaxa_graph.reading.merge_rules import precedence
from metaxa_graph.storage.mentions import (
    Names,
    actor_names,
    channel_names,
    identity,
    organization_names,
)
from metaxa_graph.storage.record_links import LinkedAddress
from metaxa_graph.storage.reference_keys import citable_keys
from metaxa_integrator.batch.descriptions import DescribedResource, describe_alone
from metaxa_integrator.matching.contract import Derivation, SourcedRecord
from metaxa_integrator.matching.institutions.record_addresses import AddressReader
from metaxa_integrator.matching.references.parsing import describe_references


class PreparedRecord(Struct, gc=False):
    """A record with all that can be worked out from it alone."""

    source_id: int
    entry: SourcedRecord
    names: Names
    channels: Sequence[str]
    identity: int
    precedence: int
    citable_keys: list[int]
    alone: DescribedResource | None
    """The description of its document, for use if that has no other record."""
    cited_works: dict[str, list[str]]
    """Its references taken apart, as its links keep them."""
    derived: list[Any]
    """The results of the rules' derivations, in their order."""
    matched_position: int = 0
    """The change in which what matchers read of it last changed, or 0 if that is not known."""
    addresses: list[LinkedAddress] = []


class RecordPreparer(Struct, frozen=True):
    """Prepares the records of one source, under one set of rules."""

    source_id: int
    source: str
    derivations: Sequence[Derivation[Any]]
    read_addresses: AddressReader
    abstracts: bool = False
    """The graph's search index has the words of abstracts."""

    def prepare(self, records: Mapping[int, Record | None]) -> dict[int, PreparedRecord | None]:
        """Prepare records a step at a time, so that each step's code stays in the CPU's cache."""
        ids = [record_id for record_id, record in records.items() if record]
        live = [record for record in records.values() if record]
        source_id, source = self.source_id, self.source
        numbers = [identity(source, record.id) for record in live]
        derived = [list(map(derive, ids, live)) for derive in self.derivations]
        prepared = map(
            PreparedRecord,
            repeat(source_id),
            [SourcedRecord(source, record) for record in live],
            list(map(actor_names, live)),
            list(map(channel_names, live)),
            numbers,
            list(map(precedence, live, numbers)),
            [citable_keys(source_id, each) if _is_document(each) else [] for each in live],
            [describe_alone(each, self.abstracts) if _is_document(each) else None for each in live],
            list(map(describe_references, live)),
            [[column[index] for column in derived] for index in range(len(live))],
        )
        return dict.fromkeys(records) | dict(zip(ids, map(self._placed, prepared), strict=True))

    def _placed(self, prepared: PreparedRecord) -> PreparedRecord:
        """Add the record's addresses, and the institutions that they name."""
        institutions, prepared.addresses, _ = self.read_addresses(prepared.entry.record)
        if institutions:
            prepared.names["affiliation"] = organization_names([each.name for each in institutions])
        return prepared


def _is_document(record: Record) -> bool:
    return record.describes == "document"
