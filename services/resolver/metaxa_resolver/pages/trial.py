"""The page and API that try an OpenURL as any identity, and tell why each service is offered."""

from flask import g

from metaxa_resolver.errors import RequestError
from metaxa_resolver.knowledge.checks import MAIN_TAG
from metaxa_resolver.knowledge.entities import IDENTITIES
from metaxa_resolver.menu.offering import HIDDEN
from metaxa_resolver.menu.resolving import Resolver, Trial
from metaxa_resolver.sites.visitors import admin_page, administered, openurl_of
from metaxa_web import Group, Input, Nav, Role, Routes, reading

routes = Routes("trial", __name__)


class Question(Input):
    """The OpenURL to try, and the name of the identity to try it as."""

    openurl: str = ""
    identity: str = ""


@routes.page("/resolver/main/trial", Role.ADMIN, nav=Nav(Group.RESOLVE, "Try an OpenURL", 20))
def own_page(query: Question) -> str:
    return page(MAIN_TAG, query)


@routes.page("/resolver/<site>/trial", Role.MEMBER)
def page(site: str, query: Question) -> str:
    identities = [row["name"] for row in administered(site).rows(IDENTITIES)]
    found = None
    try:
        found = trial(site, query) if query.openurl.strip() else None
    except RequestError as error:
        g.refusal = str(error)
    return admin_page("trial", query=query, identities=identities, trial=found, hidden=HIDDEN)


@routes.api("GET", "/resolver/<site>/trial", Role.MEMBER)
def trial(site: str, query: Question) -> Trial:
    """Resolve an OpenURL as an identity, with reasons and no secrets. For the site's admins."""
    administered(site)
    return Resolver(reading(), g.site, openurl_of(g.site)).trial(query.openurl, query.identity)
