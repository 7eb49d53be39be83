"""The admin pages of a knowledge base. One list and one form serve every entity."""

from contextlib import suppress

from flask import request, url_for
from werkzeug.wrappers import Response

from metaxa_resolver.errors import KnowledgeError
from metaxa_resolver.knowledge import secrets, showing
from metaxa_resolver.knowledge.checks import MAIN_TAG
from metaxa_resolver.knowledge.entities import (
    CREDENTIALS,
    ENTITIES,
    HOLDINGS,
    SERVICES,
    entities_of,
    entity_named,
)
from metaxa_resolver.knowledge.fields import Entity, Values
from metaxa_resolver.knowledge.store import KnowledgeStore
from metaxa_resolver.sites.visitors import admin_page, administered, change
from metaxa_web import Group, Nav, Role, Routes, done
from metaxa_web.paging import Paging, page_of

routes = Routes("admin", __name__)

_LIST = "/resolver/<site>/entities/<entity>"
_ROW = f"{_LIST}/<int:row_id>"


class Search(Paging):
    """The text that listed rows must mention."""

    q: str = ""


@routes.page("/resolver", Role.ADMIN, nav=Nav(Group.RESOLVE, "Knowledge base", 10))
def home() -> str:
    return overview(MAIN_TAG)


@routes.page("/resolver/<site>", Role.MEMBER)
def overview(site: str) -> str:
    store = administered(site)
    counts = {name: store.count(entity) for name, entity in entities_of(store.site_id).items()}
    return admin_page("overview", counts=counts)


@routes.page(_LIST, Role.MEMBER)
def listing(site: str, entity: str, query: Search) -> str:
    store, kind = opened(site, entity)
    found = showing.listing(store, kind, query.q, query.after, query.limit + 1)
    page = page_of(found, query, lambda item: item["id"])
    return admin_page("list", entity=kind, page=page, q=query.q)


@routes.page(f"{_LIST}/new", Role.MEMBER)
def blank(site: str, entity: str) -> str:
    store, kind = opened(site, entity)
    item = {field.name: request.args.get(field.name, field.default) for field in kind.fields}
    return _form(store, kind, item)


@routes.page(_ROW, Role.MEMBER)
def form_page(site: str, entity: str, row_id: int) -> str:
    store, kind = opened(site, entity)
    item = showing.one(store, kind, row_id)
    held = store.count(HOLDINGS, service_id=row_id) if kind is SERVICES else None
    return _form(store, kind, item, held=held)


@routes.action(f"{_LIST}/new", Role.MEMBER, again=blank)
def add(site: str, entity: str) -> Response:
    store, kind = opened(site, entity)
    row_id = change(store, lambda writing: writing.save(kind, _posted(store, kind)))
    return _back(f"The {kind.singular} is added.{_caution(store, kind, row_id)}", site, entity)


@routes.action(_ROW, Role.MEMBER, again=form_page)
def edit(site: str, entity: str, row_id: int) -> Response:
    store, kind = opened(site, entity)
    change(store, lambda writing: writing.save(kind, _posted(store, kind), row_id))
    return _back(f"The {kind.singular} is saved.{_caution(store, kind, row_id)}", site, entity)


@routes.action(f"{_ROW}/delete", Role.MEMBER, again=form_page)
def delete(site: str, entity: str, row_id: int) -> Response:
    store, kind = opened(site, entity)
    change(store, lambda writing: writing.delete(kind, row_id))
    return _back(f"The {kind.singular} is deleted.", site, entity)


def opened(site: str, entity: str) -> tuple[KnowledgeStore, Entity]:
    """Return a site's knowledge base and one of its entities, if the visitor is its admin."""
    store = administered(site)
    return store, entity_named(entity, store.site_id)


def _form(store: KnowledgeStore, entity: Entity, item: Values, **context: object) -> str:
    """Render an entity's form. After a refusal it carries the typed secrets, encrypted."""
    draft = ""
    with suppress(KnowledgeError):  # a damaged draft is what the refusal tells of
        if entity is CREDENTIALS and (typed := _typed_secrets(store)):
            draft = secrets.sealed_draft(store.tx.settings, store.site_id, typed)
    choices = _choices(store, entity)
    return admin_page("form", entity=entity, item=item, choices=choices, draft=draft, **context)


def _posted(store: KnowledgeStore, entity: Entity) -> Values:
    """Return the posted fields. A ticked flag follows its hidden `false`, so the last counts."""
    given: Values = {}
    for field in entity.fields:
        values = request.form.getlist(field.name)
        if field.is_ticked or values:
            given[field.name] = values if field.is_ticked else values[-1]
    return given | {"secrets": _typed_secrets(store)} if entity is CREDENTIALS else given


def _typed_secrets(store: KnowledgeStore) -> str:
    """Return the secrets in the posted form, or else those typed before it was refused."""
    typed, draft = request.form.get("secrets", "").strip(), request.form.get("secrets_draft")
    if typed or not draft:
        return typed
    return secrets.opened_draft(store.tx.settings, store.site_id, draft)


def _caution(store: KnowledgeStore, entity: Entity, row_id: int) -> str:
    """Return a sentence if the saved row leaves subscribers without links, for want of secrets."""
    columns = CREDENTIALS.table.c
    if entity is CREDENTIALS and showing.lacking_secrets(store, columns.id == row_id):
        return " Its readers get no link until you enter its secrets."
    if entity is SERVICES and (
        count := showing.lacking_secrets(store, columns.service_id == row_id)
    ):
        return f" Enter the secrets of {count:,} of its credentials: their readers get no link."
    return ""


def _choices(store: KnowledgeStore, entity: Entity) -> dict[str, list[str]]:
    targets = {field.name: ENTITIES[field.target] for field in entity.fields if field.target}
    return {
        name: [target.label(row) for row in store.rows(target)]
        for name, target in targets.items()
        if not target.is_large
    }


def _back(message: str, site: str, entity: str) -> Response:
    return done(message, url_for(".listing", site=site, entity=entity))
