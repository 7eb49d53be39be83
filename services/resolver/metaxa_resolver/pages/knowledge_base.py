"""The API for the rows of a knowledge base. `site` is `main` or a branded site's tag."""

from typing import Any

from metaxa_resolver.knowledge import showing
from metaxa_resolver.knowledge.entities import entities_of
from metaxa_resolver.pages.admin import Search, opened
from metaxa_resolver.sites.visitors import administered, change
from metaxa_web import Role, Routes
from metaxa_web.paging import Page, page_of

routes = Routes("knowledge_base", __name__)

_ALL = "/resolver/<site>/entities"
_LIST = f"{_ALL}/<entity>"
_ROW = f"{_LIST}/<int:row_id>"


@routes.api("GET", _ALL, Role.MEMBER)
def entities(site: str) -> dict[str, list[str]]:
    """List the entities of a site's knowledge base, with their fields. For the site's admins."""
    known = entities_of(administered(site).site_id)
    return {name: [field.name for field in entity.fields] for name, entity in known.items()}


@routes.api("GET", _LIST, Role.MEMBER)
def listing(site: str, entity: str, query: Search) -> Page[dict[str, Any]]:
    """List an entity's rows. For the site's admins."""
    found = showing.listing(*opened(site, entity), query.q, query.after, query.limit + 1)
    return page_of(found, query, lambda item: item["id"])


@routes.api("POST", _LIST, Role.MEMBER, status=201)
def add(site: str, entity: str, body: dict[str, Any]) -> dict[str, Any]:
    """Add a row, which names other rows by their names or tags. For the site's admins."""
    store, kind = opened(site, entity)
    return change(store, lambda writing: showing.one(writing, kind, writing.save(kind, body)))


@routes.api("GET", _ROW, Role.MEMBER)
def get(site: str, entity: str, row_id: int) -> dict[str, Any]:
    """Get one row. For the site's admins."""
    return showing.one(*opened(site, entity), row_id)


@routes.api("PATCH", _ROW, Role.MEMBER)
def edit(site: str, entity: str, row_id: int, body: dict[str, Any]) -> dict[str, Any]:
    """Change the fields that are given. For the site's admins."""
    store, kind = opened(site, entity)
    change(store, lambda writing: writing.save(kind, body, row_id))
    return showing.one(store, kind, row_id)


@routes.api("DELETE", _ROW, Role.MEMBER)
def delete(site: str, entity: str, row_id: int) -> None:
    """Delete a row, with the holdings and credentials that refer to it. For the site's admins."""
    store, kind = opened(site, entity)
    change(store, lambda writing: writing.delete(kind, row_id))
