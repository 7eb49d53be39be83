"""The login and registration pages of a branded site, and the stylesheet with its colour."""

from flask import redirect, render_template, request, url_for
from werkzeug.wrappers import Response

from metaxa_core.errors import NotFoundError
from metaxa_resolver.knowledge import checks
from metaxa_resolver.knowledge.sites import Site, site_named
from metaxa_resolver.sites.visitors import openurl_of
from metaxa_web import ForbiddenError, Input, Role, Routes, database, done, reading
from metaxa_web.accounts import logins, users
from metaxa_web.pages import login
from metaxa_web.pages.login import Credentials

routes = Routes("entrance", __name__)

REGISTRATIONS_PER_CLIENT = 10
REGISTRATIONS_PER_SITE = 200


class Registration(Input):
    email: str
    password: str
    name: str = ""


@routes.protocol("/resolver/<site>/colour.css", Role.ANYONE)
def colour(site: str) -> Response:
    """Serve CSS with the site's hue, at a lightness that is legible in light and dark mode."""
    given = _site(site).colour
    light = f"oklch(from {given} min(l, 0.45) c h)"
    dark = f"oklch(from {given} max(l, 0.8) min(c, 0.1) h)"
    rule = f":root {{ --accent: light-dark({light}, {dark}); }}\n"
    return Response(rule if given else "", mimetype="text/css")


@routes.page("/resolver/<site>/login", Role.ANYONE)
def login_page(site: str) -> str:
    return _login_page(_site(site), registering=False)


@routes.action("/resolver/<site>/login", Role.ANYONE, again=login_page)
def enter(site: str, form: Credentials) -> Response:
    found = _site(site)
    user = login.verify(form.login, form.password, found.id)
    login.log_in(user)
    if form.next:
        return redirect(login.own_url(form.next), 303)
    if user.role is Role.ADMIN:
        return redirect(url_for("resolver.admin.overview", site=site), 303)
    is_let_in = user.role.covers(Role.READER)
    return redirect(openurl_of(found) if is_let_in else url_for(".login_page", site=site), 303)


@routes.action("/resolver/<site>/logout", Role.ANYONE)
def leave(site: str) -> Response:
    login.log_out()
    return done("You are logged out.", url_for(".login_page", site=site))


@routes.page("/resolver/<site>/register", Role.ANYONE)
def registration_page(site: str) -> str:
    return _login_page(_open_to_registration(site), registering=True)


@routes.action("/resolver/<site>/register", Role.ANYONE, again=registration_page)
def register(site: str, form: Registration) -> Response:
    site_id, email = _open_to_registration(site).id, checks.email(form.email.strip())
    limits = {
        f"registration from {request.remote_addr}": REGISTRATIONS_PER_CLIENT,
        f"registration at {site_id}": REGISTRATIONS_PER_SITE,
    }
    database().run(lambda tx: logins.count_attempt(tx, limits))
    user = database().run(
        lambda tx: users.add(tx, email, form.password, Role.MEMBER, name=form.name, site_id=site_id)
    )
    login.log_in(user)
    return done("You are registered.", url_for(".login_page", site=site))


def _site(tag: str) -> Site:
    if tag == checks.MAIN_TAG:
        raise NotFoundError("The installation's own users log in at /login.")
    return site_named(reading(), tag)


def _open_to_registration(tag: str) -> Site:
    site = _site(tag)
    if not site.registration:
        raise ForbiddenError(f"{site.name} has no self-registration. Ask its admin for an account.")
    return site


def _login_page(site: Site, registering: bool) -> str:
    about = {"site": site, "config": {"name": site.name}, "openurl": openurl_of(site)}
    return render_template("resolver/door.html", registering=registering, **about)
