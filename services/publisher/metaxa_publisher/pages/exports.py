"""The page and API for exporting a publication to a folder on the server."""

from typing import Annotated

import msgspec
from flask import render_template, url_for
from werkzeug.wrappers import Response

from metaxa_core.records.crosswalks import OAI_DC
from metaxa_publisher.folder_exports import exports
from metaxa_publisher.folder_exports.exports import FolderExport
from metaxa_publisher.folder_exports.folders import PER_FILE
from metaxa_publisher.pages.publications import read
from metaxa_publisher.publishing.withholding import named
from metaxa_web import Input, Role, Routes, database, done, reading

routes = Routes("folder_exports", __name__)

_ROOT = "/publications/<name>/exports"


class NewExport(Input):
    prefix: str = OAI_DC
    folder: Annotated[str, msgspec.Meta(description="Under METAXA_EXPORT_ROOT.")] = ""
    per_file: Annotated[int, msgspec.Meta(ge=1)] = PER_FILE
    schedule: Annotated[str, msgspec.Meta(description="Empty: once, now.", max_length=200)] = ""


@routes.api("GET", _ROOT, Role.CURATOR)
def listing(name: str) -> list[FolderExport]:
    """List a publication's exports, each with its last run."""
    return exports.listing(reading(), named(database(), name))


@routes.api("POST", _ROOT, Role.ADMIN, status=201)
def create(name: str, body: NewExport) -> FolderExport:
    """Have a worker export a publication to a folder, now or on a schedule."""
    publication = named(database(), name)
    given = (body.prefix, body.folder.strip(), body.per_file, body.schedule.strip())
    export_id = database().run(lambda tx: exports.add(tx, publication, *given))
    return next(each for each in listing(name) if each.id == export_id)


@routes.api("POST", f"{_ROOT}/<int:export_id>/runs", Role.ADMIN)
def run(name: str, export_id: int) -> None:
    """Make an export due now."""
    publication = named(database(), name)
    database().run(lambda tx: exports.make_due(tx, publication, export_id))


@routes.api("DELETE", f"{_ROOT}/<int:export_id>", Role.ADMIN)
def delete(name: str, export_id: int) -> None:
    """Remove an export. The folders that it has written stay."""
    publication = named(database(), name)
    database().run(lambda tx: exports.remove(tx, publication, export_id))


@routes.page(_ROOT, Role.CURATOR)
def page(name: str) -> str:
    return render_template(
        "publisher/exports.html",
        publication=read(name),
        exports=listing(name),
        root=exports.export_root(database().settings),
        per_file=PER_FILE,
        now=database().now(),
    )


@routes.action(f"{_ROOT}/add", Role.ADMIN, again=page)
def add(name: str, form: NewExport) -> Response:
    said = "is scheduled" if create(name, form).schedule else "begins in a moment"
    return done(f"The export {said}.", url_for(".page", name=name))


@routes.action(f"{_ROOT}/<int:export_id>/run", Role.ADMIN)
def run_now(name: str, export_id: int) -> Response:
    run(name, export_id)
    return done("The export begins in a moment.", url_for(".page", name=name))


@routes.action(f"{_ROOT}/<int:export_id>/remove", Role.ADMIN)
def remove(name: str, export_id: int) -> Response:
    delete(name, export_id)
    return done("Removed the export. Its folders stay.", url_for(".page", name=name))
