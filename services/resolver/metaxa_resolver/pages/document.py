"""Adds the link “Find a copy” and COinS to the browser's page of a document."""

from flask import render_template

from metaxa_formats.model import Record
from metaxa_graph.graphs import Graph
from metaxa_graph.reading.resources import Resource
from metaxa_resolver.openurl.kev import first
from metaxa_resolver.openurl.records import pairs_of
from metaxa_resolver.openurl.work import work_of
from metaxa_web import Role, Routes

routes = Routes("document", __name__)


@routes.panel("document", Role.READER)
def find_a_copy(graph: Graph, resource: Resource, record: Record) -> str:
    pairs = pairs_of(record)
    work = work_of(pairs, first(pairs, "rft.genre") or "unknown")
    return render_template("resolver/find.html", work=work) if work.is_described else ""
