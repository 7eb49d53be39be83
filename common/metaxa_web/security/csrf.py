"""Keeps other sites' pages from acting in a visitor's name (cross-site request forgery)."""

from flask import request
from flask_wtf.csrf import validate_csrf
from wtforms import ValidationError

from metaxa_web.context import Visitor
from metaxa_web.errors import ForbiddenError
from metaxa_web.routes import Kind

FIELD = "csrf_token"
HEADER = "X-CSRF-Token"


def check(kind: Kind, visitor: Visitor) -> None:
    """Refuse a changing request that comes from another site or lacks the form's CSRF token.

    Browsers say where a request comes from, and scripts say nothing. So only a request that names
    another origin is refused for its origin, which lets both through.
    """
    if request.method in ("GET", "HEAD", "OPTIONS") or kind is Kind.PROTOCOL:
        return
    if _is_from_elsewhere():
        raise ForbiddenError("This request was sent by another site's page, and so is refused.")
    by_cookie = visitor.user is not None and not visitor.by_token
    if kind is Kind.ACTION or by_cookie:
        try:
            validate_csrf(request.headers.get(HEADER) or request.form.get(FIELD))
        except ValidationError as error:
            raise ForbiddenError(
                "The form has expired, or cookies are off. Go back, reload the page and try "
                "again. A script uses the API, with a token."
            ) from error


def _is_from_elsewhere() -> bool:
    if site := request.headers.get("Sec-Fetch-Site"):
        return site not in ("same-origin", "none")
    origin = request.headers.get("Origin")
    return origin is not None and origin.partition("://")[2].lower() != request.host.lower()
