"""The resolver's blueprint."""

from flask import request, url_for
from werkzeug.wrappers import Response

from metaxa_resolver.knowledge.checks import MAIN_TAG
from metaxa_web import Routes, service_blueprint


def blueprint() -> Routes:
    routes = service_blueprint("resolver", __name__, "metaxa_resolver.pages")
    routes.after_request(_to_the_sites_login)
    return routes


def _to_the_sites_login(response: Response) -> Response:
    """Turn a redirect to the installation's login into one to the branded site's own.

    The installation's login does not know a site's users.
    """
    site = (request.view_args or {}).get("site", MAIN_TAG)
    path, mark, query = (response.location or "").partition("?")
    if site != MAIN_TAG and path == url_for("login.page"):
        response.location = url_for("resolver.entrance.login_page", site=site) + mark + query
    return response
