"""Identifies each request's visitor, and checks that they may use the route."""

from flask import current_app, g, redirect, request, session, url_for
from werkzeug.datastructures import WWWAuthenticate
from werkzeug.exceptions import Unauthorized
from werkzeug.wrappers import Response

from metaxa_core.schema.accounts import MAIN_SITE
from metaxa_core.settings.web import MAX_UPLOAD_MIB
from metaxa_web.accounts import sessions, tokens, users
from metaxa_web.accounts.roles import Role
from metaxa_web.accounts.users import User
from metaxa_web.context import Visitor, database, reading, url_with, visitor
from metaxa_web.errors import ForbiddenError
from metaxa_web.routes import Declaration, Kind, declaration_of
from metaxa_web.security import csrf, hosts

SESSION_KEY = "login"


def guard() -> Response | None:
    """Check a request's host, role and origin before its view runs.

    Return None to let it pass, and otherwise raise or return a redirect to the login page.
    """
    if request.endpoint == "monitoring.health":
        return None  # probes use any name, and it must answer when the database does not
    hosts.check_host(current_app.config["METAXA_NAMES"])
    if request.endpoint and request.endpoint.rpartition(".")[2] == "static":
        return None
    g.visitor = _identify()
    if request.url_rule is None:
        return None  # Flask answers 404 or 405
    declaration = declaration_of(request.endpoint)
    if declaration is None:
        raise ForbiddenError("This route declares no role, so nobody may use it.")
    if not allows(declaration):
        return _refuse(declaration)
    if declaration.upload:
        request.max_content_length = database().settings[MAX_UPLOAD_MIB] * 2**20
    csrf.check(declaration.kind, visitor())
    return None


def allows(declaration: Declaration) -> bool:
    """Tell whether the visitor may use a route, by their role or by a setting that opens it."""
    opened = declaration.open_if is not None and database().settings[declaration.open_if]
    return opened or visitor().can(declaration.role)


def _identify() -> Visitor:
    token = _token()
    if token is not None:
        user = tokens.user_of(reading(), token)
        if user is None:
            raise _unauthorized("The token is unknown, revoked or expired.")
    else:
        user = sessions.user_of(reading(), session[SESSION_KEY]) if SESSION_KEY in session else None
    return Visitor(_role_of(user), user, by_token=token is not None)


def _token() -> str | None:
    """Return the request's API token, if any.

    A harvester that knows only Basic authentication gives the token as its password.
    """
    given = request.authorization
    if given is None:
        return None
    if given.type == "bearer":
        return given.token or ""
    # Any other Basic password is meant for a proxy.
    return given.password if (given.password or "").startswith(tokens.PREFIX) else None


def _role_of(user: User | None) -> Role:
    if user and user.site_id == MAIN_SITE:
        return user.role
    if current_app.config["METAXA_LOCAL"] and hosts.is_local() and not users.any_exist(reading()):
        return Role.ADMIN
    return Role.MEMBER if user else Role.ANYONE


def _refuse(declaration: Declaration) -> Response:
    user, is_browser = visitor().user, "text/html" in request.headers.get("Accept", "")
    # A branded site's reader who follows a link to /openurl may have a login here as well.
    is_from_site = user and user.site_id != MAIN_SITE and declaration.kind is Kind.PROTOCOL
    if user and not (is_from_site and is_browser):
        raise ForbiddenError(
            f"This takes the role {declaration.role}, and yours is {visitor().role}. "
            "An admin can change that."
        )
    if declaration.kind is Kind.PAGE or (declaration.kind is not Kind.API and is_browser):
        back = url_with() if request.method == "GET" else None
        return redirect(url_for("login.page", next=back), 303)
    remedy = "Send a token from `metaxa tokens add` as Authorization: Bearer TOKEN"
    if declaration.open_if:
        remedy += f", or have the operator set {declaration.open_if.variable}"
    raise _unauthorized(f"This needs a login. {remedy}.", declaration.kind is Kind.PROTOCOL)


def _unauthorized(message: str, basic: bool = False) -> Unauthorized:
    schemes = ("basic", "bearer") if basic else ("bearer",)
    challenges = [WWWAuthenticate(scheme, {"realm": "Metaxa pages"}) for scheme in schemes]
    return Unauthorized(message, www_authenticate=challenges)
