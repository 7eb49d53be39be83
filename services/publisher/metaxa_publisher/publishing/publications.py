"""Sources and graphs as others see them."""

from typing import Any, NamedTuple, Self

import msgspec
import sqlalchemy as sa

from metaxa_core.db.transaction import Transaction
from metaxa_core.errors import NotFoundError
from metaxa_core.schema.publisher import GRAPH, SOURCE, publications

GRAPH_MARK = "graph:"


class Original(msgspec.Struct, frozen=True, array_like=True):
    """How the records of one format are offered as they came. No prefix: they are not XML."""

    prefix: str = ""
    namespace: str = ""
    schema: str = ""


class Publication(NamedTuple):
    """The fields are the columns of `publications`."""

    id: int
    kind: str
    name: str
    origin_id: int
    withheld: bool
    sequence: int
    buried: int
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
        """What people call it in commands and addresses."""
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
    """For what only a source that is still there can have."""
    if not (publication.is_source and publication.origin_id):
        what = "has been removed" if publication.is_source else "is a graph"
        raise NotFoundError(f"This needs a source, and {publication.label} {what}.")
    return publication.origin_id


def change(tx: Transaction, publication_id: int, **values: object) -> None:
    encoded = {
        name: msgspec.json.encode(value).decode() if isinstance(value, dict) else value
        for name, value in values.items()
    }
    tx.execute(sa.update(publications).filter_by(id=publication_id).values(encoded))
