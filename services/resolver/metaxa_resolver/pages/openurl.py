"""The route /openurl, which answers with a menu, a redirect, JSON, XML, BibTeX or RIS."""

from collections.abc import Callable, Iterator
from urllib.parse import urlencode

from flask import redirect, render_template, request
from werkzeug.wrappers import Response

from metaxa_core.settings.web import PUBLIC_OPENURL
from metaxa_formats.model import Record
from metaxa_formats.writers import bibtex, ris
from metaxa_formats.xml.writing import element
from metaxa_resolver.errors import RequestError
from metaxa_resolver.knowledge.checks import MAIN_TAG
from metaxa_resolver.knowledge.fields import truth
from metaxa_resolver.menu import citing
from metaxa_resolver.menu.resolving import Resolution, Resolver
from metaxa_resolver.openurl.work import Work
from metaxa_resolver.openurl.xml_context import is_xml
from metaxa_resolver.sites.visitors import (
    identities_of_visitor,
    login_url,
    may_log_in,
    openurl_of,
    visited,
)
from metaxa_web import ForbiddenError, Role, Routes, database, download, reading, url_with, visitor
from metaxa_web.errors import Failure
from metaxa_web.responses import as_json
from metaxa_web.templating.navigation import url_if

routes = Routes("openurl", __name__)

_METHODS = ("GET", "POST")
_ACCEPTED = {
    "text/html": "html",
    "application/json": "json",
    "application/xml": "xml",
    "text/xml": "xml",
    "application/x-bibtex": "bibtex",
    "application/x-research-info-systems": "ris",
}
_FORMS = ("menu", "citation", *dict.fromkeys(_ACCEPTED.values()))
_FILES: dict[str, tuple[Callable[[list[Record]], Iterator[bytes]], str, str]] = {
    "bibtex": (bibtex.write, "citation.bib", "application/x-bibtex; charset=utf-8"),
    "ris": (ris.write, "citation.ris", "application/x-research-info-systems; charset=utf-8"),
}


@routes.protocol("/openurl", Role.READER, methods=_METHODS, open_if=PUBLIC_OPENURL)
def own() -> Response:
    return _respond(MAIN_TAG)


@routes.protocol("/openurl/<site>", Role.MEMBER, methods=_METHODS, open_if=PUBLIC_OPENURL)
def of_site(site: str) -> Response:
    return _respond(site)


def _respond(tag: str) -> Response:
    site = visited(tag)
    if not (database().settings[PUBLIC_OPENURL] or visitor().can(Role.READER, site.id)):
        if may_log_in(site) and "text/html" in request.headers.get("Accept", ""):
            return redirect(login_url(site, url_with() if request.method == "GET" else None), 303)
        raise ForbiddenError(f"This takes the role reader on {site.name}. Its admin can grant it.")
    resolver = Resolver(reading(), site, openurl_of(site))
    form = request.args.get("metaxa.format", "")
    if form not in _FORMS:
        form = _ACCEPTED[request.accept_mimetypes.best_match(_ACCEPTED) or "text/html"]
    try:
        identity_ids = identities_of_visitor(site, resolver.base)
        found = resolver.resolve(_request_data(), identity_ids, request.referrer or "")
        response = _answer(resolver, found, form)
    except RequestError as error:
        response = _refusal(resolver, str(error), form)
    # The links may hold credentials, and depend on who asks.
    response.headers["Cache-Control"] = "no-store"
    response.vary.add("Accept")
    return response


def _request_data() -> bytes:
    if request.mimetype == "multipart/form-data":
        return urlencode(list(request.form.items(multi=True))).encode()
    body = request.get_data()
    if is_xml(body):
        return body
    return b"&".join(filter(None, (request.query_string, body)))


def _answer(resolver: Resolver, found: Resolution, form: str) -> Response:
    answer = found.answer
    if form == "json":
        return as_json(answer)
    if form == "xml":
        return Response(answer.xml(), mimetype="application/xml")
    if form in (*_FILES, "citation") and not found.work.is_citable:
        raise RequestError("There is nothing to cite, as the title is not known. Give the title.")
    if form in _FILES:
        write, name, media_type = _FILES[form]
        return download(list(write([found.work.record()])), name, media_type)
    best = answer.best_full_text()
    if best and form == "html" and truth(resolver.config.get("redirect", "")):
        return redirect(best.url, 303 if request.method == "POST" else 302)
    match = found.match
    return _page(
        resolver,
        answer=answer,
        work=found.work,
        details=_changeable_details(found),
        genre=resolver.base.genres.get(answer.genre, ""),
        reference=form == "citation" and citing.formatted(database().settings, found.work.record()),
        document_url=match
        and url_if("browser.resources.page", graph=match.graph.name, id=answer.document),
    )


def _changeable_details(found: Resolution) -> dict[str, str]:
    """Return what the form “Change the details” starts with: nothing that the graph has added.

    Where a title was given too, the identifiers that the graph knows are left out, since they would
    outweigh a changed title. The graph gives them again for as long as the details fit.
    """
    asked = found.asked
    left_out = ("doi", "pmid") if found.match and asked.title else ()
    return {key: value for key, value in asked.fields.items() if key not in left_out}


def _refusal(resolver: Resolver, problem: str, form: str) -> Response:
    if form == "json":
        return as_json(Failure(400, problem), 400)
    if form == "xml":
        return Response(element("error", problem) + "\n", 400, mimetype="application/xml")
    return _page(resolver, 400, problem=problem)


def _page(resolver: Resolver, status: int = 200, **context: object) -> Response:
    site = resolver.site
    work = context.get("work")
    back = f"{resolver.own_url}?{work.openurl}" if isinstance(work, Work) else None
    page = render_template(
        "resolver/menu.html",
        site=site,
        config=resolver.config,
        openurl=resolver.own_url,
        login=login_url(site, back) if may_log_in(site) else None,
        **context,
    )
    return Response(page, status, mimetype="text/html")
