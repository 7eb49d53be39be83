"""The pages and API for uploading, previewing and removing crosswalks."""

from typing import Annotated

import msgspec
from flask import render_template, request, url_for
from werkzeug.wrappers import Response

from metaxa_formats.xslt.bundle import MAX_BYTES, bundle_of, zipped
from metaxa_publisher.formats import crosswalks
from metaxa_publisher.formats.crosswalks import Draft, Registered, Sample
from metaxa_publisher.formats.offers import sampled_offers
from metaxa_publisher.pages.conflicts import Replace, as_conflict
from metaxa_publisher.pages.publications import read
from metaxa_publisher.publishing.withholding import named
from metaxa_publisher.summaries import CrosswalkSummary, crosswalks_of
from metaxa_web import Input, Role, Routes, database, done, download, reading
from metaxa_web.inputs import uploaded_files

routes = Routes("crosswalks", __name__)

_ROOT = "/publications/<name>/crosswalks"


class Upload(Input):
    """The fields that are sent with a crosswalk's files."""

    to_prefix: str
    from_prefix: Annotated[str, msgspec.Meta(description="Empty: the source's own format.")] = ""
    main: Annotated[str, msgspec.Meta(description="The main stylesheet of a bundle.")] = ""
    namespace: str = ""
    schema: str = ""
    replace: Replace = False


class Previewing(Input):
    """How many records to preview."""

    count: Annotated[int, msgspec.Meta(ge=1, le=50)] = crosswalks.PREVIEWED


@routes.api("GET", _ROOT, Role.CURATOR)
def listing(name: str) -> list[CrosswalkSummary]:
    """List a publication's crosswalks."""
    return crosswalks_of(reading(), named(database(), name))


@routes.api("POST", _ROOT, Role.ADMIN, status=201, upload=True, many_files=True)
def create(name: str, form: Upload) -> Registered:
    """Register a stylesheet, several files, or a zip. The answer shows it on real records.

    One that fails on all the first records is refused.
    """
    publication = named(database(), name)
    with as_conflict():
        return crosswalks.register(database(), publication, _draft(form), replace=form.replace)


@routes.api("GET", f"{_ROOT}/<int:crosswalk_id>/preview", Role.CURATOR)
def preview(name: str, crosswalk_id: int, query: Previewing) -> list[Sample]:
    """Run a crosswalk on the first records."""
    publication = named(database(), name)
    draft = crosswalks.stored_draft(reading(), publication, crosswalk_id)
    return crosswalks.preview(reading(), publication, draft, query.count)


@routes.api("GET", f"{_ROOT}/<int:crosswalk_id>/files", Role.CURATOR, produces="application/zip")
def files(name: str, crosswalk_id: int) -> Response:
    """Download a crosswalk's files, or the XSLT that its mapping compiles to."""
    draft = crosswalks.stored_draft(reading(), named(database(), name), crosswalk_id)
    file_name = f"{draft.from_prefix}-to-{draft.to_prefix}.zip"
    return download([zipped(draft.bundle)], file_name, "application/zip")


@routes.api("DELETE", f"{_ROOT}/<int:crosswalk_id>", Role.ADMIN)
def delete(name: str, crosswalk_id: int) -> None:
    """Remove a crosswalk."""
    publication = named(database(), name)
    database().run(lambda tx: crosswalks.remove(tx, publication, crosswalk_id))


@routes.page(_ROOT, Role.CURATOR)
def page(name: str) -> str:
    return _page(name)


@routes.page(f"{_ROOT}/<int:crosswalk_id>", Role.CURATOR)
def crosswalk_page(name: str, crosswalk_id: int, query: Previewing) -> str:
    return render_template(
        "publisher/crosswalk.html",
        publication=read(name),
        samples=preview(name, crosswalk_id, query),
        crosswalk=next(each for each in listing(name) if each.id == crosswalk_id),
    )


@routes.action(f"{_ROOT}/upload", Role.ADMIN, again=page, upload=True)
def upload(name: str, form: Upload) -> Response | str:
    if "preview" in request.form:
        publication = named(database(), name)
        samples = crosswalks.preview(reading(), publication, _draft(form), crosswalks.PREVIEWED)
        return _page(name, samples, form)
    registered, said = create(name, form), "The crosswalk is compiled and in use."
    if registered.failures:
        said += (
            f" It fails on {registered.failures} of the first {registered.tried} records, which "
            f"harvesters will not get in this format. One is {registered.error}"
        )
    return done(said, url_for(".crosswalk_page", name=name, crosswalk_id=registered.id))


@routes.action(f"{_ROOT}/<int:crosswalk_id>/remove", Role.ADMIN)
def remove(name: str, crosswalk_id: int) -> Response:
    delete(name, crosswalk_id)
    return done("Removed the crosswalk.", url_for(".page", name=name))


def _page(name: str, samples: list[Sample] | None = None, typed: Upload | None = None) -> str:
    offered = sampled_offers(reading(), named(database(), name))
    start = crosswalks.start_prefix(reading(), offered, "")
    return render_template(
        "publisher/crosswalks.html",
        publication=read(name),
        crosswalks=listing(name),
        prefixes=[offer.prefix for offer in offered.listing()],
        typed=typed or Upload("", start),
        samples=samples,
    )


def _draft(form: Upload) -> Draft:
    given = [(each.filename or "", each.read(MAX_BYTES + 1)) for each in uploaded_files()]
    bundle = bundle_of(given, form.main.strip())
    described = (form.namespace.strip(), form.schema.strip())
    return Draft(form.from_prefix.strip(), form.to_prefix.strip(), bundle, *described)
