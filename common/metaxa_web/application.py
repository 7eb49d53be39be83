"""Builds the Flask application around any choice of the services' blueprints."""

import hashlib
from collections.abc import Iterable
from datetime import timedelta
from pathlib import Path
from typing import Any

from flask import Blueprint, Flask, current_app, redirect, request, url_for
from flask.sessions import SecureCookieSessionInterface
from flask_wtf.csrf import generate_csrf
from werkzeug.middleware.proxy_fix import ProxyFix
from werkzeug.wrappers import Response

from metaxa_core.db.database import Database
from metaxa_core.settings.web import BEHIND_PROXY, PROXY_HOPS, SESSION_HOURS
from metaxa_web import context, errors, resubmission
from metaxa_web.accounts import sessions
from metaxa_web.accounts.roles import Role
from metaxa_web.inputs import IdConverter, NameConverter
from metaxa_web.pages import account, login, monitoring, openapi
from metaxa_web.routes import Routes
from metaxa_web.security import access, hosts
from metaxa_web.templating import advice, filters, navigation

MAX_REQUEST_BYTES = 4 * 2**20

_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self'; "
    "img-src 'self' data: blob:; connect-src 'self'; form-action 'self'; base-uri 'none'; "
    "frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cache-Control": "private, no-cache",
}

_entrance = Routes("entrance", __name__)


def create_app(database: Database, blueprints: Iterable[Blueprint], host: str = "") -> Flask:
    """Return the application with these blueprints and the pages that every server has.

    `host` is the address that the server listens on. Unless it is loopback, all must log in.
    """
    app = Flask("metaxa_web", static_url_path="/static/frame")
    app.extensions["metaxa"] = database
    app.url_map.converters.update(int=IdConverter, default=NameConverter)
    _configure(app, database, host)
    _prepare_templates(app)
    monitoring.measure_requests(app)
    app.before_request(access.guard)
    app.after_request(_add_headers)
    app.teardown_appcontext(context.end_reading)
    app.url_defaults(_version_static_file)
    app.register_error_handler(Exception, errors.answer_to)
    for blueprint in (login.routes, account.routes, monitoring.routes, openapi.routes, *blueprints):
        app.register_blueprint(blueprint)
    if not any(rule.rule == "/" for rule in app.url_map.iter_rules()):
        app.register_blueprint(_entrance)
    return app


@_entrance.page("/", Role.READER)
def first_page() -> Response:
    """Redirect to the menu's first page, on a server that runs without the browser's home page."""
    entries = [entry.url for group in navigation.menu().values() for entry in group]
    return redirect(entries[0] if entries else url_for("login.page"))


class _Cookies(SecureCookieSessionInterface):
    def get_cookie_secure(self, app: Flask) -> bool:
        return request.is_secure


def _configure(app: Flask, database: Database, host: str) -> None:
    settings = database.settings
    key = database.run(sessions.signing_key)
    app.session_interface = _Cookies()
    app.config.update(
        METAXA_LOCAL=hosts.is_loopback(host) and not settings[BEHIND_PROXY],
        METAXA_NAMES=hosts.server_names(settings, host),
        SECRET_KEY=key,
        # Cookies know no ports, so two installations on one host need two names.
        SESSION_COOKIE_NAME=f"metaxa_{hashlib.sha256(key.encode()).hexdigest()[:8]}",
        SESSION_COOKIE_SAMESITE="Lax",
        SESSION_REFRESH_EACH_REQUEST=False,
        PERMANENT_SESSION_LIFETIME=timedelta(hours=settings[SESSION_HOURS]),
        WTF_CSRF_TIME_LIMIT=None,
        MAX_CONTENT_LENGTH=MAX_REQUEST_BYTES,
        MAX_FORM_MEMORY_SIZE=MAX_REQUEST_BYTES,
        # Modules that scripts import have no version in their address, and must follow an upgrade.
        SEND_FILE_MAX_AGE_DEFAULT=timedelta(minutes=10),
        PROVIDE_AUTOMATIC_OPTIONS=False,
    )
    if settings[BEHIND_PROXY]:
        proxied = ProxyFix(app.wsgi_app, settings[PROXY_HOPS], x_proto=1, x_host=1, x_prefix=1)
        app.wsgi_app = proxied  # type: ignore[method-assign]


def _prepare_templates(app: Flask) -> None:
    jinja = app.jinja_env
    jinja.autoescape = jinja.trim_blocks = jinja.lstrip_blocks = True
    jinja.add_extension("jinja2.ext.do")
    for name in ("number", "counted", "duration", "when", "link", "legible"):
        app.add_template_filter(getattr(filters, name))
    app.add_template_filter(advice.for_pages)
    app.add_template_global(resubmission.form_key)
    app.add_template_test(filters.is_web_address, "web_address")
    for offered in (navigation.menu, navigation.url_if, context.url_with, navigation.slot):
        app.add_template_global(offered)
    app.add_template_global(context.visitor)
    app.add_template_global(generate_csrf, "csrf_token")


def _add_headers(response: Response) -> Response:
    for name, value in _HEADERS.items():
        response.headers.setdefault(name, value)
    return response


def _version_static_file(endpoint: str, values: dict[str, Any]) -> None:
    """Add a static file's time to its URL, so that a browser's cached copy is never stale."""
    owner, _, name = endpoint.rpartition(".")
    if name == "static":
        folder = (current_app.blueprints[owner] if owner else current_app).static_folder
        values["v"] = f"{int(Path(folder or '', values['filename']).stat().st_mtime):x}"
