"""Finds the site that a request is for, and tells what its visitor may do there."""

from collections.abc import Callable
from typing import TypeVar

from flask import g, render_template, request, url_for

from metaxa_core.schema.accounts import MAIN_SITE
from metaxa_resolver.knowledge.base import Base
from metaxa_resolver.knowledge.entities import entities_of
from metaxa_resolver.knowledge.sites import Site, open_site
from metaxa_resolver.knowledge.store import KnowledgeStore
from metaxa_web import ForbiddenError, Role, database, reading, visitor

T = TypeVar("T")


def visited(tag: str) -> Site:
    """Return the site with a tag, and keep it as `g.site` for the rest of the request."""
    site = g.site = open_site(reading(), tag)
    return site


def administered(tag: str) -> KnowledgeStore:
    """Return a site's knowledge base for reading, if the visitor is an admin there or of all."""
    site = visited(tag)
    if not visitor().can(Role.ADMIN, site.id):
        raise ForbiddenError(f"This takes the role admin on the site {site.name}.")
    return KnowledgeStore(reading(), site.id)


def change(store: KnowledgeStore, work: Callable[[KnowledgeStore], T]) -> T:
    """Run `work` on the same site's knowledge base in a writing transaction."""
    return database().run(lambda tx: work(KnowledgeStore(tx, store.site_id)))


def identities_of_visitor(site: Site, base: Base) -> list[int]:
    """Return the visitor's identities. Anyone can register, so only a reader's login counts."""
    user = visitor().user
    counts = user and user.site_id == site.id and user.role.covers(Role.READER)
    return base.identities_of(user.login if user and counts else "", request.remote_addr or "")


def may_log_in(site: Site) -> bool:
    """Tell whether a login is of use here. One at another site counts for nothing on this one."""
    user = visitor().user
    return user.site_id != site.id if user else not visitor().can(Role.MEMBER)


def openurl_of(site: Site) -> str:
    """Return the path at which a site's resolver answers."""
    if site.id == MAIN_SITE:
        return url_for("resolver.openurl.own")
    return url_for("resolver.openurl.of_site", site=site.tag)


def login_url(site: Site, back: str | None = None) -> str:
    if site.id == MAIN_SITE:
        return url_for("login.page", next=back)
    return url_for("resolver.entrance.login_page", site=site.tag, next=back)


def admin_page(template: str, **context: object) -> str:
    """Render a template in the frame of the visited site's admin pages."""
    site: Site = g.site
    frame = {"site": site, "entities": entities_of(site.id), "openurl": openurl_of(site)}
    return render_template(f"resolver/{template}.html", **frame, **context)
