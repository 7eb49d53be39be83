"""Presents stored rows for pages, commands and files: with labels for ids, and without secrets."""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any

import sqlalchemy as sa

from metaxa_resolver.errors import KnowledgeError
from metaxa_resolver.knowledge import checks, recipes, secrets
from metaxa_resolver.knowledge.entities import CREDENTIALS, ENTITIES, SERVICES
from metaxa_resolver.knowledge.fields import Entity, Field, Values
from metaxa_resolver.knowledge.store import KnowledgeStore


def listing(
    store: KnowledgeStore, entity: Entity, text: str = "", after: int = 0, limit: int | None = None
) -> list[Values]:
    """Return an entity's rows with ids above `after`, or only those that mention `text`."""
    query = store.select(entity).where(entity.table.c.id > after).limit(limit)
    if text.strip():
        with suppress(KnowledgeError):
            text = text if " " in text.strip() else checks.standard_number(text)
        query = query.where(_mentions(entity, text.strip(), follow=True))
    return shown(store, entity, [dict(row) for row in store.tx.execute(query).mappings()])


def one(store: KnowledgeStore, entity: Entity, row_id: int) -> Values:
    """Return one row as `shown` presents it."""
    return shown(store, entity, [store.get(entity, row_id)])[0]


def shown(store: KnowledgeStore, entity: Entity, rows: Sequence[Values]) -> list[Values]:
    """Return rows with labels for ids, and `secrets_state` (none, set or locked) for `secrets`."""
    targets = {
        field.name: store.by_ids(ENTITIES[field.target], {i for r in rows for i in _ids(field, r)})
        for field in entity.fields
        if field.target
    }

    def item(field: Field, row: Values) -> tuple[str, Any]:
        if field.target:
            known, label = targets[field.name], ENTITIES[field.target].label
            labels = [label(known[id_]) for id_ in _ids(field, row) if id_ in known]
            return field.name, labels if field.kind == "references" else "".join(labels)
        if field.kind == "secrets":
            pairs = secrets.opened(store.tx.settings, row, targets["service"][row["service_id"]])
            return "secrets_state", "locked" if pairs is None else "set" if pairs else "none"
        value = row[field.name]
        return field.name, value.splitlines() if field.kind == "lines" else value

    return [{"id": row["id"]} | dict(item(field, row) for field in entity.fields) for row in rows]


def lacking_secrets(store: KnowledgeStore, *where: sa.ColumnElement[bool]) -> int:
    """Count the credentials that give no link, as their secrets are locked or missing."""
    rows = store.rows(CREDENTIALS, *where)
    services = store.by_ids(SERVICES, {row["service_id"] for row in rows})
    count = 0
    for row in rows:
        service = services[row["service_id"]]
        pairs = secrets.opened(store.tx.settings, row, service)
        needs_some = any(
            recipes.uses(service[name], recipes.SECRET) for name in ("url_recipe", "auth_recipe")
        )
        count += pairs is None or (needs_some and not pairs)
    return count


def _ids(field: Field, row: Values) -> list[int]:
    return [int(id_) for id_ in str(row[field.column]).split()]


def _mentions(entity: Entity, text: str, follow: bool) -> sa.ColumnElement[bool]:
    conditions = []
    for field in entity.fields:
        column = entity.table.c[field.column]
        if field.kind in ("line", "lines") and field.listed:
            conditions.append(column.icontains(text, autoescape=True))
        elif field.kind == "reference" and follow and field.target != entity.name:
            target = ENTITIES[field.target]
            named = sa.select(target.table.c.id).where(_mentions(target, text, follow=False))
            conditions.append(column.in_(named))
    return sa.or_(*conditions)
