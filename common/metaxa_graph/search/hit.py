"""A resource as a search shows it, in Python, in `--json` and in the API."""

from dataclasses import dataclass

from metaxa_graph.reading.resources import Resource


@dataclass(frozen=True)
class Hit:
    """A resource in brief. `records` counts a document's records, and any other's mentions."""

    id: str
    type: str
    name: str
    kind: str
    year: int | None
    placeholder: bool
    records: int
    citations: int
    relations: int


def hit_of(resource: Resource) -> Hit:
    return Hit(
        id=resource.visible_id,
        type=resource.type,
        name=resource.name,
        kind=resource.kind,
        year=resource.year or None,
        placeholder=resource.placeholder,
        records=resource.records,
        citations=resource.citations,
        relations=resource.relations,
    )
