"""The page and API that show a resource's records and why they were joined, and split them.

A mention is a place where a record describes or names a resource, such as one author's name.
"""

from typing import Annotated

import msgspec
import sqlalchemy as sa
from werkzeug.wrappers import Response

from metaxa_browser.curation.comparison import lines_of
from metaxa_browser.curation.deciding import Outcome, decide, show
from metaxa_browser.pages.explore.resources import (
    ONE,
    ResourceQuery,
    look_up,
    render_tab,
    resource_url,
)
from metaxa_core.bus.requests import ask
from metaxa_core.errors import MetaxaError, NotFoundError, UnavailableError
from metaxa_core.messages.graphs import ExplanationRequested
from metaxa_core.schema.harvester import records
from metaxa_core.settings.browsing import DECISION_WAIT_SECONDS
from metaxa_core.sources import raw
from metaxa_graph.curation import curate
from metaxa_graph.curation.decisions import record_ids
from metaxa_graph.graphs import Graph
from metaxa_graph.reading.records import SourceRecord, mentions_of, records_of, resources_of_records
from metaxa_graph.reading.resources import Resource
from metaxa_graph.storage.mentions import Anchor
from metaxa_web import Input, Role, Routes, database, reading
from metaxa_web.paging import Page, Paging, page_by_offset

routes = Routes("evidence", __name__)

_SIDE_BY_SIDE = 8
_Most = Annotated[int, msgspec.Meta(ge=1, le=curate.SPLIT_MENTIONS)]


class EvidenceQuery(ResourceQuery):
    after: Annotated[int, msgspec.Meta(ge=0, le=curate.SPLIT_MENTIONS)] = 0
    limit: _Most = 100


class MentionQuery(Input):
    limit: _Most = 100


class Split(Input):
    """The resource to split, and as `mention` the `key` of each mention to take out of it."""

    id: str
    mention: tuple[str, ...] = ()


class Mention(msgspec.Struct):
    """A place where a record describes or names a resource. `document` is the record's own."""

    key: str
    source: str
    record: str
    record_id: int | None
    term: str
    text: str
    document: str | None
    title: str | None
    year: int | None


class RecordBehind(msgspec.Struct):
    """A record of a resource. One that a curator created has no source, `record_id` or raw text."""

    key: str
    source: str
    id: str
    record_id: int | None
    statements: dict[str, list[str]]
    raw: str


class Join(msgspec.Struct):
    """The reasons why two records or mentions were taken to be the same."""

    first: str
    second: str
    percent: int | None
    lines: list[str]


@routes.api("GET", f"{ONE}/records", Role.READER)
def record_listing(graph: str, id: str, query: Paging) -> Page[RecordBehind]:
    """List the records that describe a resource, the most complete first, with their raw text."""
    found = _members(*look_up(graph, id), query)
    return Page(_with_raw_text(found.items), found.next)


@routes.api("GET", f"{ONE}/mentions", Role.READER)
def mention_listing(graph: str, id: str, query: MentionQuery) -> list[Mention]:
    """List the places where records describe or name a resource."""
    tx = reading()
    chosen, resource = look_up(graph, id)
    anchors = mentions_of(tx, chosen, resource, query.limit)
    ids = record_ids(tx, anchors)
    documents = resources_of_records(tx, chosen, ids.values())
    mentions = []
    for anchor in anchors:
        record_id = ids.get((anchor.source, anchor.record), 0)
        place = (anchor.source, anchor.record, record_id if record_id > 0 else None)
        of = documents.get(record_id)
        about = (of.visible_id, of.name, of.year or None) if of else (None, None, None)
        mentions.append(Mention(_key(anchor), *place, anchor.term, anchor.value, *about))
    return sorted(mentions, key=lambda each: (each.text, each.year or 0, each.title or ""))


@routes.api("GET", f"{ONE}/joins", Role.READER)
def joins(graph: str, id: str) -> list[Join]:
    """Say why a resource's records or mentions were joined. The integrator answers this."""
    chosen, resource = look_up(graph, id)
    if resource.records < 2:
        return []
    question = ExplanationRequested(graph=chosen.name, first=resource.visible_id)
    answer = ask(database(), question, database().settings[DECISION_WAIT_SECONDS])
    return msgspec.convert(answer, list[Join])


@routes.api("POST", "/graphs/<graph>/decisions/split", Role.CURATOR, status=201)
def split(graph: str, body: Split) -> Outcome:
    """Make a resource of its own out of some of a resource's records or mentions."""
    chosen, resource = look_up(graph, body.id)
    try:
        anchors = [msgspec.json.decode(key, type=Anchor) for key in body.mention]
    except msgspec.DecodeError as error:
        raise MetaxaError("Give each mention by the `key` that it is listed with.") from error
    return decide(chosen, curate.split, resource, anchors)


@routes.page("/resource/records", Role.READER)
def page(query: EvidenceQuery) -> str:
    graph, resource = look_up(query.graph, query.id)
    members = _members(graph, resource, Paging(query.after, _SIDE_BY_SIDE))
    described = resource.type == "document" and not resource.placeholder
    listed = MentionQuery(query.limit)
    try:
        reasons: list[Join] | None = joins(graph.name, resource.visible_id)
    except (UnavailableError, NotFoundError):
        reasons = None
    return render_tab(
        "browse/evidence.html",
        graph,
        resource,
        described=described,
        records=_with_raw_text(members.items),
        after=members.next,
        lines=lines_of([member.record for member in members.items]),
        mentions=[] if described else mention_listing(graph.name, resource.visible_id, listed),
        most=curate.SPLIT_MENTIONS,
        joins=_stored_joins(members.items) if reasons is None else reasons,
        answered=reasons is not None,
    )


def _page_again(graph: str, form: Split) -> str:
    return page(EvidenceQuery(form.id, graph, limit=curate.SPLIT_MENTIONS))


@routes.action("/resource/<graph>/split", Role.CURATOR, again=_page_again)
def submit_split(graph: str, form: Split) -> Response:
    url = resource_url(*look_up(graph, form.id))
    return show(split(graph, form), url)


def _members(graph: Graph, resource: Resource, paging: Paging) -> Page[SourceRecord]:
    found = records_of(reading(), graph, resource, paging.after + paging.limit + 1)
    return page_by_offset(found[paging.after :], paging)


def _with_raw_text(members: list[SourceRecord]) -> list[RecordBehind]:
    tx = reading()
    query = sa.select(records.c.id, records.c.version)
    rows = tx.select_in(query, records.c.id, [member.record_id for member in members])
    versions = {row.version: row.id for row in rows}
    texts = {versions[each.version]: each.text for each in raw.arrivals(tx, sorted(versions))}
    return [
        RecordBehind(
            _key(Anchor(source, record.id)),
            source,
            record.id,
            record_id if record_id > 0 else None,
            record.statements,
            texts.get(record_id, ""),
        )
        for record_id, source, record, _ in members
    ]


def _stored_joins(members: list[SourceRecord]) -> list[Join]:
    """Return the reasons stored when documents were joined, for when no integrator answers."""
    names = {each.record_id: f"{each.source}:{each.record.id}" for each in members}
    return [
        Join(names.get(evidence[0], "another record"), names[record_id], evidence[1], [evidence[2]])
        for record_id, _, _, evidence in members
        if evidence
    ]


def _key(anchor: Anchor) -> str:
    return msgspec.json.encode(anchor).decode()
