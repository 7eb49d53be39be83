"""One list and one form, which serve every entity."""

from flask import request, url_for
from werkzeug.wrappers import Response

from metaxa_core.web import Group, Nav, Role, Routes, done
from metaxa_core.web.paging import Paging, page_of
from metaxa_resolver.knowledge import showing
from metaxa_resolver.knowledge.checks import MAIN_TAG
from metaxa_resolver.knowledge.entities import (
    ENTITIES,
    HOLDINGS,
    SERVICES,
    entities_of,
    entity_named,
)
from metaxa_resolver.knowledge.fields import Entity, Values
from metaxa_resolver.knowledge.store import Store
from metaxa_resolver.visiting import admin_page, administered, change

routes = Routes("admin", __name__)

_LIST = "/resolver/<site>/entities/<entity>"
_ROW = f"{_LIST}/<int:row_id>"


class Search(Paging):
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
    return admin_page("form", entity=kind, item=item, choices=_choices(store, kind))


@routes.page(_ROW, Role.MEMBER)
def form_page(site: str, entity: str, row_id: int) -> str:
    store, kind = opened(site, entity)
    item = showing.one(store, kind, row_id)
    held = store.count(HOLDINGS, service_id=row_id) if kind is SERVICES else None
    return admin_page("form", entity=kind, item=item, choices=_choices(store, kind), held=held)


@routes.action(f"{_LIST}/new", Role.MEMBER, again=blank)
def add(site: str, entity: str) -> Response:
    store, kind = opened(site, entity)
    change(store, lambda writing: writing.save(kind, _posted(kind)))
    return _back(f"The {kind.singular} is added.", site, entity)


@routes.action(_ROW, Role.MEMBER, again=form_page)
def edit(site: str, entity: str, row_id: int) -> Response:
    store, kind = opened(site, entity)
    change(store, lambda writing: writing.save(kind, _posted(kind), row_id))
    return _back(f"The {kind.singular} is saved.", site, entity)


@routes.action(f"{_ROW}/delete", Role.MEMBER, again=form_page)
def delete(site: str, entity: str, row_id: int) -> Response:
    store, kind = opened(site, entity)
    change(store, lambda writing: writing.delete(kind, row_id))
    return _back(f"The {kind.singular} is deleted.", site, entity)


def opened(site: str, entity: str) -> tuple[Store, Entity]:
    store = administered(site)
    return store, entity_named(entity, store.site_id)


def _posted(entity: Entity) -> Values:
    """A ticked box is posted after its hidden `false`, and no ticked boxes are not posted."""
    given: Values = {}
    for field in entity.fields:
        values = request.form.getlist(field.name)
        if field.kind == "references" or values:
            given[field.name] = values if field.kind == "references" else values[-1]
    return given


def _choices(store: Store, entity: Entity) -> dict[str, list[str]]:
    targets = {field.name: ENTITIES[field.target] for field in entity.fields if field.target}
    return {
        name: [target.label(row) for row in store.rows(target)]
        for name, target in targets.items()
        if not target.is_large
    }


def _back(message: str, site: str, entity: str) -> Response:
    return done(message, url_for(".listing", site=site, entity=entity))
