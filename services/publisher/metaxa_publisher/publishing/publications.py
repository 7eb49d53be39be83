"""A publication is a source or a graph as harvesters see it. This module reads and changes them.

It outlives its source or graph, so that deleted records can still be reported.
"""

from typing import Any, NamedTuple, Self

import msgspec
import sqlalchemy as sa

from metaxa_core.db.transaction import Transaction
from metaxa_core.errors import NotFoundError
from metaxa_core.schema.publisher import GRAPH, SOURCE, publications

GRAPH_MARK = "graph:"


class Original(msgspec.Struct, frozen=True, array_like=True):
    """How records of one format are served as they came.

    The prefix is empty unless they are XML.
    """

    prefix: str = ""
    namespace: str = ""
    schema: str = ""


class Publication(NamedTuple):
    """A source or a graph as harvesters see it. The fields are the columns of `publications`."""

    id: int
    kind: str
    name: str
    origin_id: int
    """The id of its source or graph, or 0 once that has been removed."""
    withheld: bool
    sequence: int
    """The sequence number that its items have reached."""
    buried: int
    """Items up to this number are tombstones, because their source or graph was removed."""
    sets: dict[str, str]
    originals: dict[str, Original]
    created_at: float
    delivers: bool
    delivery_prefix: str

    @classmethod
    def from_row(cls, row: Any) -> Self:
        decoded = {
            "sets": msgspec.json.decode(row.sets),
            "originals": msgspec.json.decode(row.originals, type=dict[str, Original]),
        }
        return cls(**row._asdict() | decoded)

    @property
    def label(self) -> str:
        """Its name in commands and addresses: the source's name, or `graph:NAME`."""
        return self.name if self.is_source else GRAPH_MARK + self.name

    @property
    def is_source(self) -> bool:
        return self.kind == SOURCE

    @property
    def state(self) -> str:
        if not self.origin_id:
            return "removed"
        return "withheld" if self.withheld else "published"


def list_publications(tx: Transaction, **where: object) -> list[Publication]:
    query = publications.select().filter_by(**where)
    query = query.order_by(publications.c.kind.desc(), publications.c.name)
    return [Publication.from_row(row) for row in tx.execute(query)]


def find_publication(tx: Transaction, kind: str, name: str) -> Publication | None:
    # MySQL compares with no regard to spaces at the end.
    found = list_publications(tx, kind=kind, name=name)
    return next((each for each in found if each.name == name), None)


def by_id(tx: Transaction, publication_id: int) -> Publication:
    return list_publications(tx, id=publication_id)[0]


def by_label(tx: Transaction, label: str) -> Publication:
    """Return the publication with a source's name or `graph:NAME`, or raise NotFoundError."""
    found = find_publication(tx, SOURCE, label)
    if found is None and label.startswith(GRAPH_MARK):
        found = find_publication(tx, GRAPH, label.removeprefix(GRAPH_MARK))
    if found is None:
        raise NotFoundError(
            f"There is no source or published graph called {label!r}. "
            "Look at the list of publications."
        )
    return found


def source_id_of(publication: Publication) -> int:
    """Return the id of a publication's source. Raise NotFoundError for a graph or a removed one."""
    if not (publication.is_source and publication.origin_id):
        what = "has been removed" if publication.is_source else "is a graph"
        raise NotFoundError(f"This needs a source, and {publication.label} {what}.")
    return publication.origin_id


def change(tx: Transaction, publication_id: int, **values: object) -> None:
    """Set columns of a publication. Dictionaries are stored as JSON."""
    encoded = {
        name: msgspec.json.encode(value).decode() if isinstance(value, dict) else value
        for name, value in values.items()
    }
    tx.execute(sa.update(publications).filter_by(id=publication_id).values(encoded))
