"""The page and API that list the curators' decisions on a graph, and undo them."""

from datetime import datetime
from typing import Any, Literal

import msgspec
import sqlalchemy as sa
from flask import render_template, request, url_for
from werkzeug.wrappers import Response

from metaxa_browser.curation.deciding import Outcome, awaited, show
from metaxa_browser.networks.scope import graph_or_first
from metaxa_core.schema.curation import decisions
from metaxa_core.times import moment
from metaxa_graph.curation import curate
from metaxa_graph.curation.decisions import unapplied
from metaxa_graph.curation.review import resources_of_parts
from metaxa_graph.curation.thesaurus import MOST_BYTES, ThesaurusOutcome, apply_thesaurus
from metaxa_graph.graphs import Graph, get_graph
from metaxa_graph.reading.resources import Resource, by_ids
from metaxa_graph.status.progress import is_applied
from metaxa_web import Group, Input, Nav, Role, Routes, database, done, reading, uploaded, visitor
from metaxa_web.pages.login import own_url
from metaxa_web.paging import Page, Paging, page_of

routes = Routes("decisions", __name__)


class HistoryQuery(Paging):
    graph: str = ""


class UndoForm(Input):
    next: str = ""


class ThesaurusChoice(Input):
    type: Literal["keyword", "actor", "channel", "country", "funder"] = "keyword"
    """The type of resource that the labels name."""


class Decision(msgspec.Struct):
    """A curator's decision. A split is `overruled` while a later merge contradicts it."""

    id: int
    action: str
    type: str
    summary: str
    curator: str
    decided_at: datetime | None
    state: Literal["standing", "undone", "overruled"]
    applied: bool


@routes.api("GET", "/graphs/<graph>/decisions", Role.CURATOR)
def history(graph: str, query: Paging) -> Page[Decision]:
    """List a graph's decisions, the latest first."""
    tx = reading()
    chosen = get_graph(tx, graph)
    latest = _select(chosen).order_by(decisions.c.id.desc()).limit(query.limit + 1)
    rows = tx.execute(latest.where(decisions.c.id < query.after) if query.after else latest).all()
    waiting = unapplied(tx, chosen.id, chosen.name)
    found = [_decision(row, row.id not in waiting) for row in rows]
    return page_of(found, query, lambda decision: decision.id)


@routes.api("POST", "/graphs/<graph>/decisions/<int:decision_id>/undo", Role.CURATOR)
def undo(graph: str, decision_id: int) -> Outcome:
    """Undo a decision. Those made after it stand."""
    chosen = get_graph(reading(), graph)
    return awaited(chosen, database().run(lambda tx: curate.undo(tx, chosen, decision_id)))


@routes.api("POST", "/graphs/<graph>/thesaurus", Role.CURATOR, upload=True)
def load_thesaurus(graph: str, form: ThesaurusChoice) -> ThesaurusOutcome:
    """Merge, rename and delete what a VOSviewer thesaurus file lists."""
    chosen, curator = get_graph(reading(), graph), visitor().name
    data = uploaded().read(MOST_BYTES + 1)
    outcome = database().run(lambda tx: apply_thesaurus(tx, chosen, data, form.type, curator))
    if outcome.decisions:
        awaited(chosen, outcome.decisions[-1])
    return outcome


@routes.action("/decisions/<graph>/thesaurus", Role.CURATOR, upload=True)
def submit_thesaurus(graph: str, form: ThesaurusChoice) -> Response:
    return done(load_thesaurus(graph, form).summary(), url_for(".page", graph=graph))


@routes.page("/decisions", Role.CURATOR, nav=Nav(Group.CURATE, "Decisions", 20, ("graph",)))
def page(query: HistoryQuery) -> str:
    graph, names = graph_or_first(reading(), query.graph)
    if graph is None:
        return render_template("browse/no_graph.html", heading="Decisions")
    found = history(graph.name, query)
    return render_template("browse/decisions.html", graph=graph, graphs=names, decisions=found)


@routes.action("/decisions/<graph>/<int:decision_id>/undo", Role.CURATOR)
def submit_undo(graph: str, decision_id: int, form: UndoForm) -> Response:
    url = own_url(form.next) if form.next else url_for(".page", graph=graph)
    chosen = get_graph(reading(), graph)
    row = reading().execute(_select(chosen).filter_by(id=decision_id)).first()
    is_repeated = row is not None and row.undone_at
    return show(awaited(chosen, decision_id) if is_repeated else undo(graph, decision_id), url)


@routes.app_template_global()
def decision_just_made(graph: Graph) -> Decision | None:
    """Return the decision that `deciding.show` has put into the page's address, if any."""
    number = request.args.get("decision", 0, type=int)
    if not (0 < number < 2**62 and visitor().can(Role.CURATOR)):
        return None
    row = reading().execute(_select(graph).filter_by(id=number)).first()
    return _decision(row, is_applied(reading(), graph, number)) if row else None


@routes.app_template_global()
def parts_of_split(graph: Graph, decision_id: int) -> list[list[Resource]]:
    """Return the resources that a split took out, and then those that it left."""
    parts = resources_of_parts(reading(), graph, [decision_id])[decision_id]
    return [sorted(by_ids(reading(), graph, rows).values()) for rows in parts]


def _select(graph: Graph) -> sa.Select[*tuple[Any, ...]]:
    columns = (column for column in decisions.c if column.name != "details")
    return sa.select(*columns).filter_by(graph=graph.name)


def _decision(row: sa.Row[*tuple[Any, ...]], applied: bool) -> Decision:
    told = (row.id, row.action, row.type, row.summary, row.curator, moment(row.decided_at))
    if row.undone_at:
        return Decision(*told, "undone", applied)
    return Decision(*told, "overruled" if row.overruled_by else "standing", applied)
