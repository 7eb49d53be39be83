"""The tables of resources and of links that CSV and xlsx share."""

from collections.abc import Callable, Generator, Iterator, Sequence
from datetime import UTC, datetime

from metaxa_browser.exports.extract import Extract
from metaxa_browser.exports.options import Options, check_choice
from metaxa_browser.networks.parts import Rows, ignore, pages
from metaxa_browser.selections.criteria import Selection
from metaxa_core.db.database import Database
from metaxa_formats.terms import TERMS, Value
from metaxa_graph.model import TYPES
from metaxa_graph.reading.records import source_names_of
from metaxa_graph.reading.resources import Resource
from metaxa_graph.reading.summaries import retracted_among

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
COLUMNS = (*OWN, "sources", "retracted", *_TERMS)

_MOST_DIGITS = 15
"""A spreadsheet would round a longer number."""
_WORK = ("authors", "year", "venue", "volume", "issue", "pages", "doi")
_NAMED = ("id", "kind", "name", "other_names", "records", "relations")
USUAL: dict[str, tuple[str, ...]] = {
    **dict.fromkeys(TYPES, _NAMED),
    "": ("id", "type", "kind", "name", *_WORK, "citations", "relations", "placeholder"),
    "document": ("id", "title", *_WORK, "document_type", "citations", "placeholder"),
}


def resource_table(extract: Extract, rows: Rows) -> Table:
    """Yield the header, and then the chosen columns of each of these resources."""
    columns = extract.options.columns or USUAL[extract.options.type]
    for column in columns:
        check_choice("column", column, COLUMNS)
    yield [*columns, *weight_headings(extract)]
    described: Iterator[tuple[Resource, dict[str, list[str]]]]
    if _TERMS.keys().isdisjoint(columns):
        described = ((resource, {}) for resource in extract.resources(rows))
    else:
        described = ((resource, record.statements) for resource, record in extract.merged(rows))
    for page in pages(described, 500):
        found = [resource for resource, _ in page]
        retracted = retracted_among(extract.tx, extract.graph, found)
        if retracted and "retracted" not in columns:
            extract.say("Some of these works are retracted. The column `retracted` tells which.")
        asked = [each.id for each in found] if "sources" in columns else []
        sources = source_names_of(extract.tx, extract.graph, asked)
        for resource, statements in page:
            further: dict[str, Cell] = {
                "sources": "; ".join(sources.get(resource.id, ())),
                "retracted": int(resource.id in retracted),
            }
            cells = [
                further[column] if column in further else _cell(column, resource, statements)
                for column in columns
            ]
            yield [*cells, *weight_cells(extract, resource.id)]


def stream_resource_rows(
    database: Database, graph: str, options: Options, selection: Selection | None
) -> Generator[dict[str, Cell], None, None]:
    """Yield the rows of `resource_table` as dicts, from one snapshot of the database."""
    with database.snapshot() as tx:
        extract = Extract(tx, graph, (), options, selection, ignore)
        table = resource_table(extract, extract.listed())
        header = list(map(str, next(table)))
        yield from (dict(zip(header, cells, strict=True)) for cells in table)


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
    text = "; ".join(statements.get(_TERMS[column], ()))
    if TERMS[_TERMS[column]].value is Value.COUNT and len(text) <= _MOST_DIGITS:
        return int(text) if text.isdecimal() else text or None
    return text
