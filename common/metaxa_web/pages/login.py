"""The pages for logging in and out. A branded site's own login page calls `log_in` too."""

import re

from flask import redirect, render_template, request, session, url_for
from werkzeug.wrappers import Response

from metaxa_core.schema.accounts import MAIN_SITE
from metaxa_web.accounts import logins, sessions, users
from metaxa_web.accounts.roles import Role
from metaxa_web.accounts.users import User
from metaxa_web.context import database, reading
from metaxa_web.inputs import Input
from metaxa_web.responses import done
from metaxa_web.routes import Routes
from metaxa_web.security.access import SESSION_KEY

routes = Routes("login", __name__)

# Browsers read a backslash as a slash, and skip tabs and line ends.
_OWN_PATH = re.compile(r"/(?!/)[^\\\x00-\x1f\x7f]*")


class Credentials(Input):
    """The login form. `next` is the page to go to afterwards."""

    login: str = ""
    password: str = ""
    next: str = ""


def verify(login: str, password: str, site_id: int = MAIN_SITE) -> User:
    """Return the user with this login and password, counting the attempt against the client."""
    return logins.verify(database(), login, password, request.remote_addr or "", site_id)


def log_in(user: User) -> None:
    """Start a session for the user in this browser, in place of any other."""
    log_out()
    session[SESSION_KEY] = database().run(lambda tx: sessions.start(tx, user))
    session.permanent = True


def log_out() -> None:
    if secret := session.get(SESSION_KEY):
        database().run(lambda tx: sessions.end(tx, secret))
    session.clear()


def own_url(url: str) -> str:
    """Return the URL if it is a path on this server, and otherwise that of the home page."""
    return url if _OWN_PATH.fullmatch(url) else f"{request.script_root}/"


@routes.page("/login", Role.ANYONE)
def page() -> str:
    """Show the login form."""
    return render_template("login.html", any_users=users.any_exist(reading()))


@routes.action("/login", Role.ANYONE, again=page)
def enter(form: Credentials) -> Response:
    """Log in, and go to the page that was asked for."""
    log_in(verify(form.login, form.password))
    return redirect(own_url(form.next), 303)


@routes.action("/logout", Role.ANYONE)
def leave() -> Response:
    """Log out."""
    log_out()
    return done("You are logged out.", url_for(".page"))
