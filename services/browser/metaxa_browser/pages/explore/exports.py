"""The page and API for choosing an export and downloading it."""

import json
from collections.abc import Sequence
from typing import Literal

from flask import make_response, render_template
from msgspec import Struct
from werkzeug.wrappers import Response

from metaxa_browser import exports
from metaxa_browser.exports import columns, registry
from metaxa_browser.exports.streaming import UNUSED_OPTIONS
from metaxa_browser.meanings import layers
from metaxa_browser.networks.derived import DERIVED
from metaxa_browser.networks.maps.options import MAP_RELATIONS
from metaxa_browser.networks.relation_names import direct_names
from metaxa_browser.networks.scope import MapScope, graph_or_first
from metaxa_core.settings.web import PUBLIC_READING
from metaxa_graph.graphs import MAIN, own_sources
from metaxa_web import Group, Nav, Role, Routes, database, download, reading

routes = Routes("exports", __name__)

_MOST_NOTES = 10


class ExportFormat(Struct):
    name: str
    title: str
    summary: str
    media_type: str
    options: tuple[str, ...]


class ExportChoices(MapScope):
    """The options of `metaxa export`. Those that a format makes no use of are passed over."""

    relation: tuple[str, ...] = ()
    source: tuple[str, ...] = ()
    type: str = ""
    column: tuple[str, ...] = ()
    placeholders: bool | None = None
    transpose: bool = False
    labels: Literal["id", "name"] = "id"
    neighbours: bool = False
    min_weight: int = 1
    cap: int | None = None
    meaning: str = ""
    keys: Literal["id", "original"] = "id"
    with_meaning: str = ""
    bom: bool = False


class ExportForm(ExportChoices):
    graph: str = ""
    format: str = "pajek"
    seen: str = ""
    """The notes about this export that the visitor has been shown."""


@routes.api("GET", "/export-formats", Role.READER)
def formats() -> list[ExportFormat]:
    """List the formats that can be exported, with the options that each heeds."""
    return [
        ExportFormat(each.name, each.title, each.summary, each.media_type, each.options)
        for each in map(registry.get, registry.names())
    ]


@routes.api("GET", "/graphs/<graph>/export/<format>", Role.READER, produces="*/*")
def file(graph: str, format: str, query: ExportChoices) -> Response:
    """Export a graph, a search result, a working set or some resources.

    The answer has the format's `media_type`, which /export-formats lists. The header `Metaxa-Notes`
    says, as a JSON list, if the export is empty or leaves some out.
    """
    response, notes = _download(graph, format, query)
    if notes:
        response.headers["Metaxa-Notes"] = json.dumps(notes[:_MOST_NOTES])
    return response


def _download(graph: str, format: str, query: ExportChoices) -> tuple[Response, list[str]]:
    """Return the file, and what the exporter had to say before it began."""
    options = exports.Options(
        sources=query.source,
        type=query.type,
        columns=query.column,
        placeholders=query.placeholders,
        transpose=query.transpose,
        labels=query.labels,
        neighbours=query.neighbours,
        min_weight=query.min_weight,
        cap=query.cap,
        meaning=query.meaning,
        keys=query.keys,
        drop_isolated=query.drop_isolated,
        with_meaning=query.with_meaning,
        bom=query.bom,
        **query.map_options(),
    )
    exporter = registry.get(format)
    notes: list[str] = []
    chunks = exports.export(
        database(),
        format,
        graph,
        query.relation,
        options,
        selection=query.named,
        criteria=query.criteria,
        say=notes.append,
    )
    parts = (
        [graph, query.meaning, *query.relation[:3], query.unit]
        if "relations" in exporter.options
        else [graph]
    )
    if exporter.suffix in (".csv", ".jsonl") and format != "csv":
        parts.append(format)
    name = "-".join(filter(None, parts)) + exporter.suffix
    return download(chunks, name, exporter.media_type), [*notes]


@routes.page("/export", Role.READER, nav=Nav(Group.EXPLORE, "Export", 50, keep=("graph",)))
def page(query: ExportForm, notes: Sequence[str] = ()) -> str:
    tx = reading()
    graph, graphs = graph_or_first(tx, query.graph)
    if graph is None:
        return render_template("network/nothing.html", title="Export")
    return render_template(
        "network/export.html",
        graph=graph,
        graphs=graphs,
        asked=query,
        notes=notes,
        formats=formats(),
        direct=direct_names(tx, graph),
        derived=DERIVED,
        maps=MAP_RELATIONS,
        units=list(dict.fromkeys(unit for each in MAP_RELATIONS.values() for unit in each.units)),
        sources=[*own_sources(tx, graph.id).values()],
        columns=columns.COLUMNS,
        layers=layers.names(tx, graph),
    )


@routes.action("/export", Role.READER, open_if=PUBLIC_READING)
def page_for_many(form: ExportForm) -> str:
    """Show the export page for a POST, as the network view sends more ids than fit in a URL."""
    return page(form)


@routes.action("/export/file", Role.READER, again=page_for_many, open_if=PUBLIC_READING)
def save(form: ExportForm) -> Response:
    """Send the file, but first show the page again if it is empty or leaves some out."""
    response, said = _download(form.graph or MAIN, form.format, form)
    notes = [note for note in said if not note.startswith(UNUSED_OPTIONS)][:_MOST_NOTES]
    if notes and form.seen != " ".join(notes):
        response.close()
        return make_response(page(form, notes))
    return response
