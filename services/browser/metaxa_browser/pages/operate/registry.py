"""The pages and API for a source's entry in the registry, and for the registry as one file."""

import msgspec
from flask import render_template, url_for
from werkzeug.wrappers import Response

from metaxa_browser.pages.operate import providers
from metaxa_core.bus.requests import ask
from metaxa_core.errors import ConflictError
from metaxa_core.messages.registry import DescribeSource, ImportRegistry
from metaxa_core.registry.entries import Details
from metaxa_core.registry.file import (
    MAX_BYTES,
    Registry,
    entries_replaced_by,
    read_registry,
    registry_file,
)
from metaxa_core.registry.listing import details_of, list_providers
from metaxa_core.sources.listing import source_id_of
from metaxa_web import Input, Role, Routes, database, done, download, reading, uploaded

routes = Routes("registry", __name__)

_NAMED_ENTRIES = 20


class ImportChoice(Input):
    """Entries are matched by name. With `replace` false, a file that changes any gets 409."""

    replace: bool = True


class Imported(msgspec.Struct):
    aggregators: int
    providers: int
    sources: int
    skipped: list[str]


@routes.api("GET", "/sources/<source>/details", Role.CURATOR)
def details(source: str) -> Details:
    """Get a source's provider, description and output set."""
    return details_of(reading()).get(source_id_of(reading(), source), Details())


@routes.api("PUT", "/sources/<source>/details", Role.ADMIN)
def describe(source: str, body: Details) -> None:
    """Place a source under a provider, and describe it."""
    ask(database(), DescribeSource(source_id=source_id_of(reading(), source), details=body))


@routes.api("GET", "/registry", Role.ADMIN, produces="application/json", schema=Registry)
def save_file() -> Response:
    """Download the aggregators, providers, sources and schedules as one file."""
    return download([registry_file(reading())], "registry.json", "application/json")


@routes.api("POST", "/registry", Role.ADMIN, upload=True)
def import_file(form: ImportChoice) -> Imported:
    """Import a registry file."""
    data = uploaded().read(MAX_BYTES + 1)
    registry = read_registry(data)
    if not form.replace and (replaced := entries_replaced_by(reading(), registry)):
        unnamed = len(replaced) - _NAMED_ENTRIES
        named = ", ".join(replaced[:_NAMED_ENTRIES]) + (f" and {unnamed:,} more" * (unnamed > 0))
        raise ConflictError(
            f"Nothing was imported, because the file would replace {named}. A source that gets "
            "another location or set loses the records that are not there. To go on, send the "
            "file again and choose to replace them."
        )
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


@routes.action("/registry", Role.ADMIN, again=providers.page, upload=True)
def upload(form: ImportChoice) -> str:
    return render_template("operator/registry_imported.html", imported=import_file(form))
