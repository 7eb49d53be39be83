"""The page and API with which a branded site's admins manage its users and their sessions."""

from flask import url_for
from werkzeug.wrappers import Response

from metaxa_resolver.sites import users
from metaxa_resolver.sites.users import SiteUser
from metaxa_resolver.sites.visitors import admin_page, administered
from metaxa_web import Input, Role, Routes, database, done, reading

routes = Routes("site_users", __name__)

_USERS = "/resolver/<site>/users"
_USER = f"{_USERS}/<int:user_id>"


class NewSiteUser(Input):
    email: str
    password: str
    role: Role = Role.READER
    name: str = ""


class SiteUserChange(Input):
    role: Role | None = None
    password: str = ""
    log_out: bool = False


@routes.api("GET", _USERS, Role.MEMBER)
def listing(site: str) -> list[SiteUser]:
    """List a site's users. For its admins."""
    return users.listing(reading(), administered(site).site_id)


@routes.api("POST", _USERS, Role.MEMBER, status=201)
def add(site: str, body: NewSiteUser) -> SiteUser:
    """Add a user to a site. For its admins."""
    given = (administered(site).site_id, body.email, body.password, body.role, body.name)
    return database().run(lambda tx: users.add(tx, *given))


@routes.api("PATCH", _USER, Role.MEMBER)
def edit(site: str, user_id: int, body: SiteUserChange) -> None:
    """Change a user's role or password, or end their sessions. For the site's admins."""
    given = (administered(site).site_id, user_id, body.role, body.password, body.log_out)
    database().run(lambda tx: users.edit(tx, *given))


@routes.api("DELETE", _USER, Role.MEMBER)
def remove(site: str, user_id: int) -> None:
    """Remove a user. For the site's admins."""
    site_id = administered(site).site_id
    database().run(lambda tx: users.remove(tx, site_id, user_id))


@routes.page(_USERS, Role.MEMBER)
def page(site: str) -> str:
    return admin_page("users", users=listing(site), roles=users.ROLES)


@routes.action(_USERS, Role.MEMBER, again=page)
def add_action(site: str, form: NewSiteUser) -> Response:
    return done(f"{add(site, form).email} is added.", url_for(".page", site=site))


@routes.action(_USER, Role.MEMBER, again=lambda site, user_id: page(site))
def edit_action(site: str, user_id: int, form: SiteUserChange) -> Response:
    edit(site, user_id, form)
    return done("The user is changed.", url_for(".page", site=site))


@routes.action(f"{_USER}/delete", Role.MEMBER)
def remove_action(site: str, user_id: int) -> Response:
    remove(site, user_id)
    return done("The user is removed.", url_for(".page", site=site))
