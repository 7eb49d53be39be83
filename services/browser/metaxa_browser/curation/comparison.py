"""Lays records or resources side by side, term by term, so that a curator can compare them."""

from collections.abc import Sequence
from typing import NamedTuple

from metaxa_browser.display.entries import Row, rows_of
from metaxa_browser.display.neighbourhood import groups_of
from metaxa_core.db.transaction import Transaction
from metaxa_formats.model import Record
from metaxa_formats.terms import TERMS
from metaxa_graph.graphs import Graph
from metaxa_graph.reading.merged import merged_records
from metaxa_graph.reading.resources import Resource
from metaxa_graph.text.words import folded_words

_FIRST = ("name", "alias", "title", "author", "published", "channel", "volume", "issue", "pages")
_ORDER = tuple(dict.fromkeys((*_FIRST, "doi", *TERMS)))
_WORKS = 5


class Line(NamedTuple):
    """One row of a comparison: a term, and the values that each record has for it."""

    term: str
    cells: list[list[str]]
    differs: bool
    """Whether the values differ in more than case, accents, punctuation or order."""


class Comparison(NamedTuple):
    """Several resources, with the rows of the table that compares them."""

    resources: Sequence[Resource]
    lines: list[Line]
    works: list[list[Row]]
    """A few documents of each resource, since those tell two people or venues apart."""


def lines_of(records: Sequence[Record]) -> list[Line]:
    """Return a row for each term that any of the records states."""
    lines = []
    for term in _ORDER:
        cells = [record.statements.get(term, []) for record in records]
        readings = {frozenset(folded_words(" ".join(cell))) for cell in cells if cell}
        if readings:
            lines.append(Line(term, cells, len(readings) > 1))
    return lines


def compare(tx: Transaction, graph: Graph, resources: Sequence[Resource]) -> Comparison:
    merged = merged_records(tx, graph, resources)
    records = [merged.get(each.id) or Record(each.visible_id, {}) for each in resources]
    return Comparison(resources, lines_of(records), [_works(tx, graph, r) for r in resources])


def _works(tx: Transaction, graph: Graph, resource: Resource) -> list[Row]:
    if resource.type == "document":
        return []
    others = (each for group in groups_of(tx, graph, resource) for each in group.shown)
    documents = dict.fromkeys(each for each in others if each.type == "document")
    return rows_of(tx, graph, list(documents)[:_WORKS])
