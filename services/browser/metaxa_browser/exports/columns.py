"""The tables of resources and of links that CSV and xlsx share."""

from collections.abc import Callable, Iterator, Sequence
from datetime import UTC, datetime

from metaxa_browser.exports.extract import Extract
from metaxa_browser.exports.options import check_choice
from metaxa_browser.networks.parts import Rows
from metaxa_formats.terms import TERMS
from metaxa_graph.model import TYPES
from metaxa_graph.reading.resources import Resource

Cell = str | float | None
Table = Iterator[Sequence[Cell]]
"""A header, and then the rows."""

OWN: dict[str, Callable[[Resource], Cell]] = {
    "id": lambda resource: resource.visible_id,
    "type": lambda resource: resource.type,
    "kind": lambda resource: resource.kind,
    "name": lambda resource: resource.name,
    "year": lambda resource: resource.year or None,
    "placeholder": lambda resource: int(resource.placeholder),
    "records": lambda resource: resource.records,
    "citations": lambda resource: resource.citations,
    "relations": lambda resource: resource.relations,
    "created": lambda resource: f"{datetime.fromtimestamp(resource.created, UTC):%Y-%m-%dT%TZ}",
}
# A term's column has the term's name, unless spreadsheets know it by another.
_RENAMED = {
    "author": "authors",
    "editor": "editors",
    "contributor": "contributors",
    "channel": "venue",
    "description": "abstract",
    "keyword": "keywords",
    "subject": "subjects",
    "type": "document_type",
    "alias": "other_names",
}
_TERMS = {_RENAMED.get(term, term): term for term in TERMS if term not in OWN or term in _RENAMED}
COLUMNS = (*OWN, *_TERMS)

_WORK = ("authors", "year", "venue", "volume", "issue", "pages", "doi")
_NAMED = ("id", "kind", "name", "other_names", "records", "relations")
USUAL: dict[str, tuple[str, ...]] = {
    **dict.fromkeys(TYPES, _NAMED),
    "": ("id", "type", "kind", "name", *_WORK, "citations", "relations", "placeholder"),
    "document": ("id", "title", *_WORK, "document_type", "citations", "placeholder"),
}


def resource_table(extract: Extract, rows: Rows) -> Table:
    columns = extract.options.columns or USUAL[extract.options.type]
    for column in columns:
        check_choice("column", column, COLUMNS)
    yield [*columns, *weight_headings(extract)]
    described: Iterator[tuple[Resource, dict[str, list[str]]]]
    if OWN.keys() >= set(columns):
        described = ((resource, {}) for resource in extract.resources(rows))
    else:
        described = ((resource, record.statements) for resource, record in extract.merged(rows))
    for resource, statements in described:
        cells = [_cell(column, resource, statements) for column in columns]
        yield [*cells, *weight_cells(extract, resource.id)]


def link_table(extract: Extract) -> Table:
    """With the headings that Gephi and most other network tools look for."""
    yield ["source", "target", "relation", "weight", "source_name", "target_name"]
    for link, one, other in extract.joined():
        yield one.visible_id, other.visible_id, link.relation, link.weight, one.name, other.name


def weight_headings(extract: Extract) -> list[str]:
    return [f"weight:{name}" for name in extract.weight_names]


def weight_cells(extract: Extract, row: int) -> list[float | None]:
    return [extract.weights(row).get(name) for name in extract.weight_names]


def _cell(column: str, resource: Resource, statements: dict[str, list[str]]) -> Cell:
    if column in OWN:
        return OWN[column](resource)
    return "; ".join(statements.get(_TERMS[column], ()))
