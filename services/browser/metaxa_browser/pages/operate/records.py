"""The pages and API that show records as they arrived, and the statements read from them."""

from datetime import datetime

import msgspec
import sqlalchemy as sa
from flask import redirect, render_template, url_for
from werkzeug.wrappers import Response

from metaxa_core.errors import NotFoundError
from metaxa_core.records import statements
from metaxa_core.schema import transformer
from metaxa_core.schema.harvester import records, sources
from metaxa_core.sources import downloads, raw
from metaxa_core.sources.listing import source_id_of
from metaxa_core.times import moment
from metaxa_formats import reading as formats
from metaxa_formats import registry
from metaxa_formats.model import Record
from metaxa_graph.graphs import list_graphs
from metaxa_graph.reading.records import resources_of_records
from metaxa_web import Input, Role, Routes, download, reading, visitor
from metaxa_web.paging import Page, Paging, page_of
from metaxa_web.responses import streamed

routes = Routes("records", __name__)


class Lookup(Input):
    id: str


class DownloadQuery(Input):
    bundle: bool = False


class VersionQuery(Input):
    version: int | None = None


class ListedRecord(raw.Listed, frozen=True):
    title: str


class Version(msgspec.Struct):
    """One version of a record as it arrived. `file` is given to curators and admins only."""

    version: int
    run_id: int
    harvested_at: datetime | None
    file: str
    line: int
    format: str
    deleted: bool
    text: str


class FullRecord(msgspec.Struct):
    """A record with its versions, newest first. `cause` says why it is a reject, if it is one."""

    record_id: int
    source: str
    id: str
    statements: dict[str, list[str]]
    repairs: list[str]
    cause: str | None
    versions: list[Version]


@routes.api("GET", "/sources/<source>/records", Role.CURATOR)
def listing(source: str, query: Paging) -> Page[ListedRecord]:
    """List a source's records, in the order of their last change."""
    tx = reading()
    listed = raw.list_records(tx, source_id_of(tx, source), query.after, query.limit + 1)
    live = statements.load(tx, [each.record_id for each in listed])
    found = [
        ListedRecord(
            each.position, each.record_id, each.id, each.state, _title(live.get(each.record_id))
        )
        for each in listed
    ]
    return page_of(found, query, lambda record: record.position)


@routes.api("GET", "/sources/<source>/record", Role.READER)
def find(source: str, query: Lookup) -> FullRecord:
    """Find a record by its identifier in its source."""
    return read(raw.record_id_of(reading(), source_id_of(reading(), source), query.id))


@routes.api("GET", "/records/<int:record_id>", Role.READER)
def read(record_id: int) -> FullRecord:
    """Get a record's statements, and every version of its raw text."""
    tx = reading()
    arrivals = _history(record_id)
    owner = sa.select(sources.c.name).join(records, records.c.source_id == sources.c.id)
    record = statements.load(tx, [record_id]).get(record_id)
    return FullRecord(
        record_id,
        tx.scalar(owner.where(records.c.id == record_id)) or "",
        arrivals[0].raw.id,
        record.statements if record else {},
        list(record.notes) if record else [],
        tx.scalar(sa.select(transformer.rejects.c.cause).filter_by(record_id=record_id)),
        [_version(arrival) for arrival in arrivals],
    )


@routes.api("GET", "/records/<int:record_id>/raw", Role.READER, produces="application/octet-stream")
def save(record_id: int, query: VersionQuery) -> Response:
    """Download a record in its own format, by default its newest version."""
    for arrival in _history(record_id):
        if query.version in (None, arrival.version):
            name = f"record-{record_id}.{registry.get(arrival.raw.format).extension}"
            pieces = formats.join(arrival.raw.format, [arrival.raw])
            return download(pieces, name, "application/octet-stream")
    raise NotFoundError(f"Record {record_id} has no version {query.version}.")


@routes.api("GET", "/sources/<source>/raw", Role.CURATOR, produces="application/zip")
def save_all(source: str, query: DownloadQuery) -> Response:
    """Download a source's records: as a zip in their own format, or as a bundle."""
    source_id = source_id_of(reading(), source)
    pack = downloads.bundle if query.bundle else downloads.originals
    name = source + (downloads.BUNDLE_SUFFIX if query.bundle else ".zip")
    return download(streamed(lambda tx: pack(tx, [source_id])), name, "application/zip")


@routes.page("/sources/<source>/records", Role.CURATOR)
def source_page(source: str, query: Paging) -> str:
    return render_template("operator/records.html", source=source, records=listing(source, query))


@routes.page("/sources/<source>/record", Role.READER)
def go_to(source: str, query: Lookup) -> Response:
    return redirect(url_for(".page", record_id=find(source, query).record_id))


@routes.page("/records/<int:record_id>", Role.READER)
def page(record_id: int) -> str:
    resources = [
        (graph.name, resource)
        for graph in list_graphs(reading())
        for resource in resources_of_records(reading(), graph, [record_id]).values()
    ]
    return render_template("operator/record.html", record=read(record_id), resources=resources)


def _history(record_id: int) -> list[raw.Arrival]:
    if arrivals := raw.history(reading(), record_id):
        return arrivals
    raise NotFoundError(f"Record {record_id} is being removed with its source.")


def _title(record: Record | None) -> str:
    stated = record.statements if record else {}
    return (stated.get("title") or stated.get("name") or [""])[0]


def _version(arrival: raw.Arrival) -> Version:
    return Version(
        arrival.version,
        arrival.run_id,
        moment(arrival.harvested_at),
        arrival.origin if visitor().can(Role.CURATOR) else "",
        arrival.raw.first_line,
        arrival.raw.format,
        arrival.raw.deleted,
        arrival.text,
    )
