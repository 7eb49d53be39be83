"""Answers a failure with an error page for people, or with JSON for programs."""

import logging
import math
from http import HTTPStatus

import msgspec
import sqlalchemy as sa
from flask import render_template, request
from werkzeug.exceptions import HTTPException, NotFound, RequestEntityTooLarge, Unauthorized
from werkzeug.wrappers import Response

from metaxa_core.db import engines
from metaxa_core.errors import BusyError, MetaxaError, NotFoundError, UnavailableError
from metaxa_core.errors import ConflictError as ConflictError
from metaxa_web.accounts.logins import LoginError, ThrottledError
from metaxa_web.responses import as_json

log = logging.getLogger(__name__)


class ForbiddenError(MetaxaError):
    """The visitor may not do this."""


class Failure(msgspec.Struct):
    """What went wrong, and where there is one the remedy."""

    status: int
    error: str


_STATUSES = {
    LoginError: 401,
    ForbiddenError: 403,
    NotFoundError: 404,
    ConflictError: 409,
    BusyError: 409,
    ThrottledError: 429,
    UnavailableError: 503,
}
_HEADINGS = {
    400: "That cannot be done",
    403: "That is not allowed",
    404: "Not found",
    409: "Not just now",
    500: "Something broke",
    503: "Not answering",
}


def status_of(error: MetaxaError) -> int:
    """Return the HTTP status for an error, which is 400 unless its class has another."""
    return next((status for kind, status in _STATUSES.items() if isinstance(error, kind)), 400)


def _wants_page() -> bool:
    accepted = request.accept_mimetypes
    return not request.path.startswith("/api/") and (accepted.accept_html or not accepted)


def answer_to(error: Exception) -> Response:
    """Return the response to any exception that a view has raised."""
    status, message = _describe(error)
    if _wants_page() and not isinstance(error, Unauthorized):  # a browser is sent to log in
        heading = _HEADINGS.get(status) or HTTPStatus(status).phrase
        page = render_template("error.html", status=status, heading=heading, message=message)
        response = Response(page, status, mimetype="text/html")
    else:
        response = as_json(Failure(status, message), status)
    if isinstance(error, HTTPException):
        response.headers.extend(pair for pair in error.get_headers() if pair[0] != "Content-Type")
    if isinstance(error, BusyError | ThrottledError):
        response.headers["Retry-After"] = str(math.ceil(error.seconds))
    return response


def _describe(error: Exception) -> tuple[int, str]:
    if isinstance(error, MetaxaError):
        return status_of(error), str(error)
    if isinstance(error, RequestEntityTooLarge):
        return 413, (
            "The request is too large. METAXA_MAX_UPLOAD_MIB limits a file; "
            "`metaxa add` takes one of any size."
        )
    if isinstance(error, NotFound) and request.url_rule is None:
        return 404, "There is nothing at this address. Check its spelling."
    if isinstance(error, HTTPException):
        return error.code or 500, error.description or error.name
    if isinstance(error, sa.exc.DBAPIError) and (
        engines.is_outage(error) or engines.is_conflict(error)
    ):
        log.warning("The database does not answer: %s", error.orig)
        return 503, "The database is down or busy. Try again in a moment."
    log.error("%s %s failed.", request.method, request.path, exc_info=error)
    return 500, "This is a fault in Metaxa. The server's log says where."
