"""Adding a source by its address or by upload, and changing how it is read."""

from functools import partial
from pathlib import PureWindowsPath
from typing import Any

import msgspec
from flask import render_template, url_for
from werkzeug.wrappers import Response

from metaxa_core.bus.requests import ask
from metaxa_core.errors import MetaxaError
from metaxa_core.graph.graphs import MAIN, list_graphs
from metaxa_core.messages.harvester import AddSource, ProbeLocation
from metaxa_core.sources import uploads
from metaxa_core.sources.listing import get_source, source_id_of
from metaxa_core.sources.specs import Credentials, Probe, SourceOptions, SourceSpec
from metaxa_core.web import Group, Input, Nav, Role, Routes, database, done, reading, uploaded
from metaxa_formats import registry

routes = Routes("adding", __name__)

_PROBE_SECONDS = 90


class NewUpload(Input, kw_only=True):
    """What is left empty is detected. An empty `graph` keeps the source out of every graph."""

    name: str = ""
    graph: str = MAIN
    format: str = ""
    encoding: str = ""
    record_element: str = ""
    id_xpath: str = ""
    id_column: str = ""


class NewSource(NewUpload, kw_only=True):
    """Only `location` is needed. `options` are the protocol's own, each as KEY=VALUE."""

    location: str
    protocol: str = ""
    prefix: str = ""
    set: str = ""
    options: tuple[str, ...] = ()
    user: str = ""
    password: str = ""
    token: str = ""
    header: str = ""
    no_credentials: bool = False


class SourceForm(NewSource, kw_only=True):
    sealed: str = ""
    """The credentials of the first step, which the second page must not hold in the clear."""


class Added(msgspec.Struct):
    name: str
    run_id: int


@routes.api("POST", "/probe", Role.ADMIN)
def probe(body: NewSource) -> Probe:
    """Tell what a location holds, without adding it."""
    answer = ask(database(), ProbeLocation(spec=_spec(body)), _PROBE_SECONDS)
    return msgspec.convert(answer, Probe)


@routes.api("POST", "/sources", Role.ADMIN, status=202)
def create(body: NewSource) -> Added:
    """Add a source and harvest it. Adding it again updates it."""
    return _add(_spec(body))


@routes.api("PUT", "/sources/<source>", Role.ADMIN, status=202)
def replace(source: str, body: NewSource) -> Added:
    """Change a source's location and options, and harvest it. Its graphs stay as they are."""
    source_id_of(reading(), source)
    return _add(msgspec.structs.replace(_spec(body), name=source, graph=None, replace=True))


@routes.api("POST", "/uploads", Role.ADMIN, status=202, upload=True)
def create_upload(form: NewUpload) -> Added:
    """Add a file or an archive as a source. With the `name` of an uploaded one, update that."""
    file = uploaded()
    spec = SourceSpec(
        location=PureWindowsPath(file.filename or "").name,
        name=form.name,
        graph=form.graph.strip() or None,
        options=_options(form),
        upload=uploads.send(file.stream, partial(ask, database())),
    )
    return _add(spec)


@routes.page("/add", Role.ADMIN, nav=Nav(Group.COLLECT, "Add a source", 20))
def page() -> str:
    return _render("operator/add.html")


@routes.action("/add/probe", Role.ADMIN, again=page)
def look(form: SourceForm) -> str:
    return _render("operator/add_choices.html", found=probe(form), sealed=_spec(form).credentials)


@routes.action("/add", Role.ADMIN)
def add(form: SourceForm) -> Response:
    return _follow(create(form))


@routes.action("/add/upload", Role.ADMIN, again=page, upload=True)
def upload(form: NewUpload) -> Response:
    return _follow(create_upload(form))


@routes.page("/sources/<source>/settings", Role.ADMIN)
def settings_page(source: str) -> str:
    found = get_source(reading(), source_id_of(reading(), source))
    return _render("operator/source_settings.html", source=found)


@routes.action("/sources/<source>/settings", Role.ADMIN, again=settings_page)
def save(source: str, form: SourceForm) -> Response:
    return _follow(replace(source, form))


def _add(spec: SourceSpec) -> Added:
    return msgspec.convert(ask(database(), AddSource(spec=spec)), Added)


def _spec(given: NewSource) -> SourceSpec:
    credentials = Credentials(
        user=given.user, password=given.password, token=given.token.strip(), header=given.header
    )
    return SourceSpec(
        location=given.location.strip(),
        name=given.name,
        protocol=given.protocol,
        graph=given.graph.strip() or None,
        options=_options(given, prefix=given.prefix, set=given.set, own=_pairs(given.options)),
        credentials=credentials.sealed(database().settings) or getattr(given, "sealed", ""),
        no_credentials=given.no_credentials,
    )


def _options(given: NewUpload, **further: Any) -> SourceOptions:
    names = ("format", "encoding", "record_element", "id_xpath", "id_column")
    return SourceOptions(**{name: getattr(given, name).strip() for name in names}, **further)


def _pairs(options: tuple[str, ...]) -> dict[str, str]:
    lines = [line for option in options for line in option.splitlines() if line.strip()]
    if wrong := [line for line in lines if "=" not in line]:
        raise MetaxaError(f"Write the option {wrong[0]!r} as KEY=VALUE.")
    return {key.strip(): value.strip() for key, value in (line.split("=", 1) for line in lines)}


def _render(template: str, **context: object) -> str:
    formats = sorted((each.name, each.title) for each in registry.formats())
    graphs = [graph.name for graph in list_graphs(reading())]
    return render_template(template, formats=formats, graphs=graphs, **context)


def _follow(added: Added) -> Response:
    url = url_for("browser.sources.source_page", source=added.name)
    return done(f"The source {added.name} is saved, and its harvest has started.", url)
