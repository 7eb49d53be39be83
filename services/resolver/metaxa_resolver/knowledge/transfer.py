"""Exports and imports a whole knowledge base as one JSON file."""

from collections.abc import Iterator
from contextlib import contextmanager

import msgspec

from metaxa_core.errors import MetaxaError
from metaxa_formats.input.decoding import to_utf8
from metaxa_resolver.errors import KnowledgeError
from metaxa_resolver.knowledge import secrets, showing
from metaxa_resolver.knowledge.entities import (
    CREDENTIALS,
    HOLDINGS,
    IDENTITIES,
    SERVICES,
    SITES,
    TITLES,
    entities_of,
)
from metaxa_resolver.knowledge.fields import Entity, Values
from metaxa_resolver.knowledge.store import KnowledgeStore

FORMAT = "metaxa-knowledge-base"
VERSION = 1
_PAGE = 2000


class KnowledgeBaseFile(msgspec.Struct):
    """An exported knowledge base: the rows of each entity, by the entity's name."""

    format: str
    version: int
    entities: dict[str, list[Values]]


def export(store: KnowledgeStore, with_secrets: bool = False) -> Iterator[bytes]:
    """Yield the JSON file in pieces. Each row has a line, so that two exports can be compared."""
    yield f'{{"format": "{FORMAT}", "version": {VERSION}, "entities": {{'.encode()
    for number, entity in enumerate(_entities(store)):
        yield f'{"," * bool(number)}\n"{entity.name}": ['.encode()
        after = 0
        while page := showing.listing(store, entity, after=after, limit=_PAGE):
            rows = (_portable(store, entity, item, with_secrets) for item in page)
            yield b"," * bool(after) + b"\n" + b",\n".join(map(msgspec.json.encode, rows))
            after = page[-1]["id"]
        yield b"\n]"
    yield b"\n}}\n"


def replace(store: KnowledgeStore, data: bytes) -> dict[str, int]:
    """Make the base what the file says, and count its rows.

    Secrets that the file lacks are kept, where their identity, service and recipes are unchanged.
    """
    given = _read(data, _entities(store))
    store.begin_change()
    kept = {place: pairs for place, _, pairs in _secrets(store) if pairs}
    store.empty(_entities(store))
    for entity in _entities(store):
        _add(store, entity, given.get(entity.name, []))
    for place, row_id, pairs in list(_secrets(store)):
        if not pairs and place in kept:
            store.save(CREDENTIALS, {"secrets": kept[place]}, row_id)
    return {entity.name: store.count(entity) for entity in _entities(store)}


def _entities(store: KnowledgeStore) -> list[Entity]:
    """Return the entities that a file holds. Sites are left out, as each has users and a base."""
    return [entity for entity in entities_of(store.site_id).values() if entity is not SITES]


def _portable(store: KnowledgeStore, entity: Entity, item: Values, with_secrets: bool) -> Values:
    row = {name: value for name, value in item.items() if name not in ("id", "secrets_state")}
    if with_secrets and entity is CREDENTIALS:
        stored = store.get(entity, item["id"])
        service = store.get(SERVICES, stored["service_id"])
        row["secrets"] = secrets.opened(store.tx.settings, stored, service) or {}
    return row


def _secrets(store: KnowledgeStore) -> Iterator[tuple[tuple[str, ...], int, dict[str, str] | None]]:
    for row in store.rows(CREDENTIALS):
        identity = store.get(IDENTITIES, row["identity_id"])
        service = store.get(SERVICES, row["service_id"])
        place = (identity["name"], service["name"], service["url_recipe"], service["auth_recipe"])
        yield place, row["id"], secrets.opened(store.tx.settings, row, service)


def _read(data: bytes, entities: list[Entity]) -> dict[str, list[Values]]:
    remedy = "Give a file that was exported from a resolver of Metaxa."
    try:
        file = msgspec.json.decode(to_utf8(data), type=KnowledgeBaseFile)
    except (msgspec.DecodeError, RecursionError) as error:
        raise KnowledgeError(f"This is not a knowledge base ({error}). {remedy}") from None
    if (file.format, file.version) != (FORMAT, VERSION):
        raise KnowledgeError(f"This is not a knowledge base of version {VERSION}. {remedy}")
    known = {entity.name for entity in entities}
    if unknown := sorted(
        name for name, rows in file.entities.items() if rows and name not in known
    ):
        raise KnowledgeError(f"This site can have no {unknown[0]!r}. Take those out of the file.")
    return file.entities


def _add(store: KnowledgeStore, entity: Entity, items: list[Values]) -> None:
    if entity.is_large:
        rows = []
        for number, item in enumerate(items, 1):
            with _errors_naming_row(entity, number):
                rows.append(store.row_of(entity, item))
        if entity is TITLES:
            store.add_titles(rows)
        else:
            store.insert(HOLDINGS, rows)
        return
    ids = []
    for number, item in enumerate(items, 1):
        with _errors_naming_row(entity, number):
            ids.append(store.save(entity, item | {"parent": ""} if entity is IDENTITIES else item))
    # A parent may come after its parts.
    for number, (row_id, item) in enumerate(zip(ids, items, strict=True), 1):
        if item.get("parent"):
            with _errors_naming_row(entity, number):
                store.save(entity, {"parent": item["parent"]}, row_id)


@contextmanager
def _errors_naming_row(entity: Entity, number: int) -> Iterator[None]:
    try:
        yield
    except MetaxaError as error:
        raise KnowledgeError(
            f"Nothing is changed. Row {number} of {entity.name}: {error}"
        ) from error
