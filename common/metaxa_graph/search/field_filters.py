"""Filters on the fields of merged resources. Those are stored packed, so Python tests them."""

import time
from collections.abc import Collection, Sequence
from typing import NamedTuple

from metaxa_core.db.transaction import Transaction
from metaxa_formats.model import Record
from metaxa_formats.terms import IDENTIFIER_TERMS, SEARCHED_TERMS
from metaxa_formats.values.identifiers import identify
from metaxa_graph.curation.edits import editable_terms
from metaxa_graph.graphs import Graph
from metaxa_graph.model import plural_of
from metaxa_graph.reading.merged import canonical, merged_records
from metaxa_graph.reading.resources import Resource
from metaxa_graph.search.request import SearchError
from metaxa_graph.text.words import indexed_words, wanted_words


class FieldFilter(NamedTuple):
    """A filter such as `author:John Smith`, from a search's `has`."""

    term: str
    text: str

    @classmethod
    def parse(cls, given: str, type_: str) -> "FieldFilter":
        term, _, text = given.partition(":")
        if term not in terms_of(type_):
            raise SearchError(
                f"{term[:80]!r} is no field of {plural_of(type_)}. "
                f"Choose from: {', '.join(terms_of(type_))}."
            )
        return cls(term, text.strip())

    @property
    def label(self) -> str:
        return f"{self.term.replace('_', ' ').capitalize()}: {self.text or 'any'}"

    @property
    def indexed_text(self) -> str:
        """Words by which the index can narrow down the candidates."""
        return self.text if self.term in SEARCHED_TERMS else ""

    def holds(self, graph: Graph, resource: Resource, record: Record) -> bool:
        """Tell whether one value has all the words: `author:John Smith` means one person."""
        text = self.text
        if self.term in IDENTIFIER_TERMS and (identified := identify(text)):
            text = identified[1] if identified[0] == self.term else text
        wanted = [f" {word}{'' if prefix else ' '}" for word, prefix in wanted_words(text)]
        values = (f" {' '.join(indexed_words(v))} " for v in self._values(graph, resource, record))
        return any(all(word in value for word in wanted) for value in values)

    def _values(self, graph: Graph, resource: Resource, record: Record) -> Sequence[str]:
        match self.term:
            case "id":
                return [resource.visible_id]
            case "canonical_name":
                return [canonical(graph, resource)]
            case "created":
                return [time.strftime("%Y-%m-%d", time.gmtime(resource.created))]
        return record.statements.get(self.term, ())


def terms_of(type_: str) -> list[str]:
    """Return the fields by which resources of a type can be filtered."""
    stated = [term for term in editable_terms(type_) if term != "kind"]
    return [*stated, "id", "canonical_name", "created"]


def sift(
    tx: Transaction, graph: Graph, field_filters: Sequence[FieldFilter], found: Collection[Resource]
) -> list[Resource]:
    """Return the resources that pass all the filters."""
    records = merged_records(tx, graph, found)
    return [
        each
        for each in found
        if all(wanted.holds(graph, each, records[each.id]) for wanted in field_filters)
    ]
