"""Reads and changes the rows of any entity, within one site's knowledge base.

A row's label is the text by which people name it, which is usually its name or its tag.
"""

import secrets as randomness
from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from typing import Any

import sqlalchemy as sa

from metaxa_core.db.transaction import Transaction
from metaxa_core.errors import NotFoundError
from metaxa_core.schema.base import digest
from metaxa_core.schema.resolver import bases, title_keys
from metaxa_resolver.errors import KnowledgeError
from metaxa_resolver.knowledge import checks, secrets, titles
from metaxa_resolver.knowledge.entities import (
    CREDENTIALS,
    ENTITIES,
    HOLDINGS,
    IDENTITIES,
    LISTED_BY_KBART,
    SERVICES,
    SITES,
    TITLES,
    entities_of,
)
from metaxa_resolver.knowledge.fields import Entity, Field, Values
from metaxa_web.accounts import users

# These have no meaning without what they refer to, and so go with it.
_DEPENDENT = (HOLDINGS, CREDENTIALS)


class KnowledgeStore:
    """One site's knowledge base, within one transaction.

    Rows are returned as they are stored, with ids. Values that are given name other rows by label.
    """

    def __init__(self, tx: Transaction, site_id: int) -> None:
        self.tx, self.site_id = tx, site_id
        self._ids: dict[tuple[str, bytes], int] = {}

    def begin_change(self) -> None:
        """Wait for other changes to this base, and make every process reload it afterwards."""
        revised = bases.update().filter_by(site_id=self.site_id)
        self.tx.execute(revised.values(revision=randomness.randbits(62)))

    def select(self, entity: Entity) -> sa.Select[*tuple[Any, ...]]:
        return entity.table.select().filter_by(site_id=self.site_id).order_by(entity.table.c.id)

    def rows(self, entity: Entity, *conditions: sa.ColumnElement[bool]) -> list[Values]:
        found = self.tx.execute(self.select(entity).where(*conditions))
        return [dict(row) for row in found.mappings()]

    def by_ids(self, entity: Entity, ids: Collection[int]) -> dict[int, Values]:
        found = self.tx.select_in(entity.table.select(), entity.table.c.id, ids)
        return {row.id: row._asdict() for row in found if row.site_id == self.site_id}

    def get(self, entity: Entity, row_id: int) -> Values:
        if found := self.by_ids(entity, [row_id]):
            return found[row_id]
        raise NotFoundError(f"There is no {entity.singular} with the id {row_id} here.")

    def count(self, entity: Entity, **where: object) -> int:
        query = sa.select(sa.func.count()).select_from(entity.table)
        return int(self.tx.scalar(query.filter_by(site_id=self.site_id, **where)))

    def find(self, entity: Entity, label: str) -> int | None:
        """Return the id of the row with a label, or None."""
        key = (entity.name, label_key(label))
        if key not in self._ids:
            for row in self.rows(entity, entity.table.c.label_key == key[1]):
                self._ids[key] = row["id"]
        return self._ids.get(key)

    def id_of(self, entity: Entity, label: str) -> int:
        """Return the id of the row with a label, or raise.

        A title may also be named by its number.
        """
        found = self.find(entity, label)
        if found is None and entity is TITLES:
            found = self._title_id(label)
        if found is None:
            raise KnowledgeError(f"There is no {entity.singular} {label[:100]!r}. Add it first.")
        return found

    def named(self, entity: Entity, text: str) -> int:
        """Return the id of the row that a user names by its id or, if it has one, its label."""
        # A title's longer numbers are ISSNs and ISBNs.
        if text.isdecimal() and len(text) < (8 if entity is TITLES else 18):
            return int(text)
        if entity in _DEPENDENT:
            raise KnowledgeError(f"Name a {entity.singular} by its id.")
        return self.id_of(entity, text)

    def row_of(self, entity: Entity, given: Mapping[str, Any], old: Values | None = None) -> Values:
        """Check given values and return the row. Other fields keep their old or default value."""
        names = [field.name for field in entity.fields]
        if unknown := sorted(given.keys() - {"id", "secrets_state", *names}):
            raise KnowledgeError(f"There is no field {unknown[0]!r}. Use {', '.join(names)}.")
        row = dict(old or {"site_id": self.site_id})
        for field in entity.fields:
            if field.kind != "secrets" and (old is None or field.name in given):
                row[field.column] = self._stored(field, field.read(given.get(field.name)))
        if entity is CREDENTIALS:
            row["secrets"] = self._sealed(row, given.get("secrets")) or row.get("secrets", "")
        entity.check(row)
        if "label_key" in entity.table.c:
            row["label_key"] = label_key(entity.label(row))
        return row

    def save(self, entity: Entity, given: Mapping[str, Any], row_id: int | None = None) -> int:
        """Add a row, or change the given fields of one, and return its id."""
        self.begin_change()
        old = None if row_id is None else self.get(entity, row_id)
        row = self.row_of(entity, given, old)
        if entity is HOLDINGS:
            self._check_unique_holding(row, old)
            row["by_hand"] = _entered_by_hand(row, old)
        if "label_key" in row and self.find(entity, entity.label(row)) not in (None, row_id):
            name = "for these two" if entity is CREDENTIALS else repr(entity.label(row))
            raise KnowledgeError(f"There is a {entity.singular} {name} already. Change that one.")
        if entity is IDENTITIES:
            self._check_ancestry(row)
        if row_id is None:
            row_id = self.tx.insert(entity.table, **row)
        else:
            self.tx.execute(entity.table.update().filter_by(id=row_id).values(row))
            self._ids.clear()
        if entity is TITLES:
            self.tx.execute(title_keys.delete().filter_by(title_id=row_id))
            titles.index(self.tx, [row | {"id": row_id}])
        return row_id

    def add_titles(self, rows: Sequence[Values]) -> list[int]:
        """Store those of these checked titles that are new, and return the ids of all of them."""
        columns = TITLES.table.c
        known = sa.select(columns.label_key, columns.id).filter_by(site_id=self.site_id)
        ids = dict(self.tx.execute(known).all())
        new = {row["label_key"]: row for row in rows if row["label_key"] not in ids}
        self.insert(TITLES, list(new.values()))
        ids = dict(self.tx.execute(known).all())
        titles.index(self.tx, (row | {"id": ids[key]} for key, row in new.items()))
        self._ids |= {(TITLES.name, key): id_ for key, id_ in ids.items()}
        return [ids[row["label_key"]] for row in rows]

    def insert(self, entity: Entity, rows: Sequence[Values]) -> None:
        """Store many rows that have been checked already."""
        columns = [column.name for column in entity.table.c if column.name != "id"]
        self.tx.insert_rows(entity.table, columns, [tuple(map(r.get, columns)) for r in rows])

    def delete(self, entity: Entity, row_id: int) -> None:
        """Delete a row with its holdings and credentials. Refuse if other rows refer to it."""
        self.begin_change()
        row = self.get(entity, row_id)
        for other in ENTITIES.values():
            for field in other.fields:
                if field.kind != "reference" or field.target != entity.name:
                    continue
                if other in _DEPENDENT:
                    self.tx.execute(other.table.delete().filter_by(**{field.column: row_id}))
                elif using := self.count(other, **{field.column: row_id}):
                    raise KnowledgeError(
                        f"{entity.label(row)} is in use by {using:,} of the "
                        f"{other.heading.lower()}. Change or delete those first."
                    )
        self.tx.execute(entity.table.delete().filter_by(id=row_id))
        if entity is TITLES:
            self.tx.execute(title_keys.delete().filter_by(title_id=row_id))
        elif entity is SITES:
            KnowledgeStore(self.tx, row_id).empty(entities_of(row_id).values())
            self.tx.execute(bases.delete().filter_by(site_id=row_id))
            for user in users.listing(self.tx, row_id):
                users.remove(self.tx, user)

    def empty(self, entities: Collection[Entity]) -> None:
        """Delete all of this site's rows of these entities."""
        self.begin_change()
        for table in (title_keys, *(entity.table for entity in entities)):
            self.tx.execute(table.delete().filter_by(site_id=self.site_id))
        self._ids.clear()

    def _stored(self, field: Field, value: Any) -> Any:
        if field.kind == "reference":
            return self.id_of(ENTITIES[field.target], value) if value else 0
        if field.kind == "references":
            value = [str(self.id_of(ENTITIES[field.target], label)) for label in value]
        return "\n".join(value) if isinstance(value, list) else value

    def _sealed(self, row: Values, given: object) -> str:
        field = next(field for field in CREDENTIALS.fields if field.kind == "secrets")
        parts = (line.partition("=") for line in field.read(given))
        pairs = {key.strip(): value.strip() for key, _, value in parts}
        return secrets.sealed(self.tx.settings, pairs, row, self.get(SERVICES, row["service_id"]))

    def _title_id(self, text: str) -> int | None:
        keys = [titles.key_of(self.site_id, "name", text)]
        with suppress(KnowledgeError):
            keys.append(titles.key_of(self.site_id, "number", checks.standard_number(text)))
        found = self.by_ids(TITLES, titles.ids_by_key(self.tx, keys))
        if len(found) > 1:
            labels = "; ".join(map(TITLES.label, list(found.values())[:5]))
            raise KnowledgeError(f"Several titles fit. Write one of these in full: {labels}")
        return next(iter(found), None)

    def _check_unique_holding(self, row: Values, old: Values | None) -> None:
        columns = ("title_id", "service_id", *(field.name for field in LISTED_BY_KBART))
        if old is None and self.count(HOLDINGS, **{name: row[name] for name in columns}):
            raise KnowledgeError("The service has this very holding already. Change that one.")

    def _check_ancestry(self, row: Values) -> None:
        ancestor = row["parent_id"]
        while ancestor:
            if ancestor == row.get("id"):
                raise KnowledgeError("An identity cannot be part of itself, or of its own parts.")
            ancestor = self.get(IDENTITIES, ancestor)["parent_id"]


def _entered_by_hand(holding: Values, old: Values | None) -> str:
    """Return a holding's `by_hand`, with the fields added that this change has set."""
    before = old or {field.name: field.read(None) for field in LISTED_BY_KBART}
    marked = holding["by_hand"].split()
    names = (field.name for field in LISTED_BY_KBART)
    return "\n".join(name for name in names if name in marked or holding[name] != before[name])


def label_key(label: str) -> bytes:
    """Return the digest by which a label is looked up, whatever its case."""
    return digest(label.casefold())
