"""The page and API for defining access points, and for fetching records by them."""

from flask import render_template, url_for
from werkzeug.wrappers import Response

from metaxa_publisher import access_points
from metaxa_publisher.access_points import AccessPoint, Match
from metaxa_publisher.formats.crosswalks import indented
from metaxa_publisher.pages.conflicts import Replace, as_conflict
from metaxa_publisher.pages.publications import read
from metaxa_publisher.publishing.withholding import named
from metaxa_web import Input, Role, Routes, database, done, reading
from metaxa_web.paging import Page, Paging, page_of

routes = Routes("access_points", __name__)
routes.add_app_template_filter(indented)

_ROOT = "/publications/<name>/access-points"


class Definition(Input):
    """A new access point: its name and its XPath expression."""

    point: str
    xpath: str
    replace: Replace = False


class Lookup(Paging):
    """The value to look up at an access point."""

    value: str = ""


class Trial(Lookup):
    """The lookup that the page's form tries."""

    point: str = ""


@routes.api("GET", _ROOT, Role.CURATOR)
def listing(name: str) -> list[AccessPoint]:
    """List a source's access points."""
    return access_points.listing(reading(), named(database(), name))


@routes.api("POST", _ROOT, Role.ADMIN)
def create(name: str, body: Definition) -> None:
    """Define an access point, which a worker then indexes."""
    given = (named(database(), name), body.point.strip(), body.xpath)
    with as_conflict():
        database().run(lambda tx: access_points.define(tx, *given, replace=body.replace))


@routes.api("DELETE", f"{_ROOT}/<point>", Role.ADMIN)
def delete(name: str, point: str) -> None:
    """Remove an access point."""
    publication = named(database(), name)
    database().run(lambda tx: access_points.remove(tx, publication, point))


@routes.api("GET", f"{_ROOT}/<point>/records", Role.CURATOR)
def records(name: str, point: str, query: Lookup) -> Page[Match]:
    """Fetch the records that have a value at an access point."""
    wanted = (point, query.value, query.after, query.limit + 1)
    found = access_points.find(reading(), named(database(), name), *wanted)
    return page_of(found, query, lambda match: match.id)


@routes.page(_ROOT, Role.CURATOR)
def page(name: str, query: Trial) -> str:
    return render_template(
        "publisher/access_points.html",
        publication=read(name),
        points=listing(name),
        query=query,
        found=records(name, query.point, query) if query.point and query.value else None,
    )


@routes.action(f"{_ROOT}/define", Role.ADMIN, again=page)
def define(name: str, form: Definition) -> Response:
    create(name, form)
    return done(f"{form.point} is being indexed.", url_for(".page", name=name))


@routes.action(f"{_ROOT}/<point>/remove", Role.ADMIN)
def remove(name: str, point: str) -> Response:
    delete(name, point)
    return done(f"Removed {point}.", url_for(".page", name=name))
