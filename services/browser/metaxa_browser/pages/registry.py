"""What the registry says of a source, and the whole registry as a file."""

import msgspec
from flask import render_template, url_for
from werkzeug.wrappers import Response

from metaxa_core.bus.requests import ask
from metaxa_core.errors import MetaxaError
from metaxa_core.messages.registry import DescribeSource, ImportRegistry
from metaxa_core.registry.entries import Details
from metaxa_core.registry.file import MAX_BYTES, registry_file
from metaxa_core.registry.listing import details_of, list_providers
from metaxa_core.sources.listing import source_id_of
from metaxa_core.web import Role, Routes, database, done, download, reading, uploaded

routes = Routes("registry", __name__)


class Imported(msgspec.Struct):
    aggregators: int
    providers: int
    sources: int
    skipped: list[str]


@routes.api("GET", "/sources/<source>/details", Role.CURATOR)
def details(source: str) -> Details:
    """A source's provider, description and output set."""
    return details_of(reading()).get(source_id_of(reading(), source), Details())


@routes.api("PUT", "/sources/<source>/details", Role.ADMIN)
def describe(source: str, body: Details) -> None:
    """Place a source under a provider, and describe it."""
    ask(database(), DescribeSource(source_id=source_id_of(reading(), source), details=body))


@routes.api("GET", "/registry", Role.ADMIN, produces="application/json")
def save_file() -> Response:
    """Download the aggregators, providers, sources and schedules as one file."""
    return download([registry_file(reading())], "registry.json", "application/json")


@routes.api("POST", "/registry", Role.ADMIN, upload=True)
def import_file() -> Imported:
    """Take in a registry file."""
    data = uploaded().read(MAX_BYTES + 1)
    if len(data) > MAX_BYTES:
        raise MetaxaError(f"A registry file may have {MAX_BYTES:,} bytes. Import it in parts.")
    return msgspec.convert(ask(database(), ImportRegistry(data=data)), Imported)


@routes.page("/sources/<source>/details", Role.CURATOR)
def details_page(source: str) -> str:
    return render_template(
        "operator/source_details.html",
        source=source,
        details=details(source),
        providers=list_providers(reading()),
    )


@routes.action("/sources/<source>/details", Role.ADMIN, again=details_page)
def save_details(source: str, form: Details) -> Response:
    describe(source, form)
    return done("Saved.", url_for(".details_page", source=source))


@routes.action("/registry", Role.ADMIN, upload=True)
def upload() -> str:
    return render_template("operator/registry_imported.html", imported=import_file())
