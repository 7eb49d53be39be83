"""The pages and API of working sets, the lists in which a user gathers resources."""

from datetime import datetime

import msgspec
from flask import redirect, render_template, url_for
from werkzeug.wrappers import Response

from metaxa_browser.display.entries import Entry, entries_of, rows_of
from metaxa_browser.networks.scope import Scope, graph_or_first
from metaxa_browser.pages.explore.saved_searches import GraphQuery
from metaxa_browser.pages.explore.selection import GraphScope, gathering_page, selected_rows
from metaxa_browser.selections import working_sets
from metaxa_browser.selections.working_sets import Member, WorkingSet
from metaxa_core.db.transaction import Transaction
from metaxa_core.errors import MetaxaError
from metaxa_core.times import moment
from metaxa_graph.graphs import MAIN, Graph, get_graph
from metaxa_graph.reading.relation_ends import End, ends_of
from metaxa_web import Group, Input, Nav, Role, Routes, database, done, reading, visitor
from metaxa_web.paging import Page, Paging, page_of
from metaxa_web.templating.filters import counted

routes = Routes("sets", __name__)

_ONE = "/graphs/<graph>/sets/<int:set_id>"


class SetQuery(Paging):
    graph: str = MAIN


class NewSet(Scope, kw_only=True):
    """A working set to create. It starts with the selection, if there is one."""

    name: str


class Gathering(Scope):
    """A selection to add to the set `into`, or else to a new set called `name`."""

    into: int | None = None
    name: str = ""


class Naming(Input):
    name: str


class Chosen(Input):
    id: tuple[str, ...] = ()


class Expansion(Chosen, kw_only=True):
    """The members to expand, or all if there is no `id`. `via` is such as `cites:out`."""

    via: str


class ExpansionForm(Expansion, kw_only=True):
    """`size` is the set's size as the page showed it."""

    size: int | None = None


class Use(Chosen, kw_only=True):
    """The ticked members, and the button that was pressed for them."""

    do: str


class ListedSet(msgspec.Struct):
    id: int
    name: str
    size: int
    changed_at: datetime | None


class ListedMember(msgspec.Struct):
    resource: Entry
    expanded: list[str]


class Change(msgspec.Struct):
    """The number of resources that were added or dropped."""

    count: int


@routes.api("GET", "/graphs/<graph>/sets", Role.READER)
def listing(graph: str) -> list[ListedSet]:
    """List your working sets, the one that was changed last first."""
    chosen = get_graph(reading(), graph)
    own = working_sets.list_sets(reading(), chosen, visitor().name)
    return [_listed(chosen, each) for each in own]


@routes.api("POST", "/graphs/<graph>/sets", Role.READER, status=201)
def create(graph: str, body: NewSet) -> ListedSet:
    """Make a working set out of ids, a search's query string or another set."""
    chosen, owner = get_graph(reading(), graph), visitor().name
    rows = selected_rows(chosen, body) if body.selects else []

    def fill(tx: Transaction) -> WorkingSet:
        made = working_sets.create(tx, chosen, owner, body.name)
        working_sets.add(tx, chosen, made, rows)
        return made

    return _listed(chosen, database().run(fill))


@routes.api("PATCH", _ONE, Role.READER)
def rename(graph: str, set_id: int, body: Naming) -> None:
    """Rename a working set."""
    _, own = _open(graph, set_id)
    database().run(lambda tx: working_sets.rename(tx, own, body.name))


@routes.api("DELETE", _ONE, Role.READER)
def remove(graph: str, set_id: int) -> None:
    """Remove a working set. Its resources stay in the graph."""
    _, own = _open(graph, set_id)
    database().run(lambda tx: working_sets.remove(tx, own))


@routes.api("GET", f"{_ONE}/members", Role.READER)
def members(graph: str, set_id: int, query: Paging) -> Page[ListedMember]:
    """List a working set's resources, and the relations along which each has been expanded."""
    chosen, own = _open(graph, set_id)
    found = _members(chosen, own, query)
    entries = entries_of(reading(), chosen, [each.resource for each in found.items])
    marks = [each.expanded for each in found.items]
    return Page(list(map(ListedMember, entries, marks)), found.next)


@routes.api("POST", f"{_ONE}/members", Role.READER)
def add(graph: str, set_id: int, body: Scope) -> Change:
    """Add ids, a search's result or another set to a working set."""
    chosen, own = _open(graph, set_id)
    rows = selected_rows(chosen, body)
    return Change(database().run(lambda tx: working_sets.add(tx, chosen, own, rows)))


@routes.api("POST", f"{_ONE}/drop", Role.READER)
def drop(graph: str, set_id: int, body: Chosen) -> Change:
    """Take resources out of a working set."""
    chosen, own = _open(graph, set_id)
    if not body.id:
        raise MetaxaError("Choose the resources to drop.")
    rows = selected_rows(chosen, Scope(id=body.id))
    return Change(database().run(lambda tx: working_sets.drop(tx, chosen, own, rows)))


@routes.api("POST", f"{_ONE}/expand", Role.READER)
def expand(graph: str, set_id: int, body: Expansion) -> Change:
    """Add to a working set what its members are related to in one way."""
    chosen, own = _open(graph, set_id)
    end, known = End.parse(body.via), ends_of(reading(), chosen)
    if end not in known:
        choices = ", ".join(each.key for each in known)
        raise MetaxaError(f"This graph has no relation {body.via[:80]!r}. Choose from: {choices}.")
    rows = selected_rows(chosen, Scope(id=body.id, set=str(set_id)))
    return Change(database().run(lambda tx: working_sets.expand(tx, chosen, own, rows, end)))


@routes.page("/sets", Role.READER, nav=Nav(Group.EXPLORE, "Working sets", 14, ("graph",)))
def listing_page(query: GraphQuery) -> str:
    graph, names = graph_or_first(reading(), query.graph)
    if graph is None:
        return render_template("browse/no_graph.html", heading="Working sets")
    return render_template("browse/sets.html", graph=graph, graphs=names, sets=listing(graph.name))


@routes.page("/sets/<int:set_id>", Role.READER)
def page(set_id: int, query: SetQuery) -> str:
    graph, own = _open(query.graph, set_id)
    found = _members(graph, own, query)
    return render_template(
        "browse/set.html",
        graph=graph,
        chosen=_listed(graph, own),
        rows=rows_of(reading(), graph, [each.resource for each in found.items]),
        marks={
            each.resource.id: [End.parse(key).label for key in each.expanded]
            for each in found.items
        },
        after=found.next,
        ends=ends_of(reading(), graph),
    )


def _gathering_page_again(graph: str, form: Gathering) -> str:
    return gathering_page(GraphScope(id=form.id, search=form.search, set=form.set, graph=graph))


@routes.action("/sets/<graph>/gather", Role.READER, again=_gathering_page_again)
def submit_gathering(graph: str, form: Gathering) -> Response:
    if form.into:
        return _back(graph, form.into, f"Added {_resources(add(graph, form.into, form))}.")
    working_sets.check_unused(reading(), get_graph(reading(), graph), visitor().name, form.name)
    made = create(graph, NewSet(form.id, form.search, form.set, name=form.name))
    return _back(graph, made.id, f"Made a working set of {counted(made.size, 'resource')}.")


@routes.action("/sets/<graph>/<int:set_id>/drop", Role.READER)
def submit_drop(graph: str, set_id: int, form: Chosen) -> Response:
    if not form.id:
        return _back(graph, set_id, "Nothing was dropped: tick the resources first.")
    return _back(graph, set_id, f"Dropped {_resources(drop(graph, set_id, form))}.")


@routes.action("/sets/<graph>/<int:set_id>/expand", Role.READER)
def submit_expansion(graph: str, set_id: int, form: ExpansionForm) -> Response:
    # Expanding all members a second time would go a step further than was asked for.
    if not form.id and form.size not in (None, _listed(*_open(graph, set_id)).size):
        notice = "The set has changed since that page was shown, so it was not expanded again."
        return _back(graph, set_id, notice)
    added = _resources(expand(graph, set_id, form))
    return _back(graph, set_id, f"Expanded along “{End.parse(form.via).label}”: {added} added.")


@routes.action("/sets/<graph>/<int:set_id>/use", Role.READER)
def submit_use(graph: str, set_id: int, form: Use) -> Response:
    """Redirect a button to its page, since the set's form posts and those pages take a GET."""
    chosen = {"id": form.id, "set": set_id, "do": form.do}
    return redirect(url_for("browser.selection.choose", graph=graph, **chosen), 303)  # type: ignore[arg-type]


def _renaming_page(graph: str, set_id: int) -> str:
    chosen, own = _open(graph, set_id)
    return render_template("browse/rename_set.html", graph=chosen, chosen=own)


@routes.action("/sets/<graph>/<int:set_id>/rename", Role.READER, again=_renaming_page)
def submit_name(graph: str, set_id: int, form: Naming) -> Response:
    chosen = get_graph(reading(), graph)
    working_sets.check_unused(reading(), chosen, visitor().name, form.name, set_id)
    rename(graph, set_id, form)
    return _back(graph, set_id, "Renamed.")


@routes.action("/sets/<graph>/<int:set_id>/remove", Role.READER)
def submit_removal(graph: str, set_id: int) -> Response:
    remove(graph, set_id)
    return done("The working set is removed.", url_for(".listing_page", graph=graph))


def _open(graph: str, set_id: int) -> tuple[Graph, WorkingSet]:
    chosen = get_graph(reading(), graph)
    return chosen, working_sets.get_set(reading(), chosen, visitor().name, set_id)


def _listed(graph: Graph, own: WorkingSet) -> ListedSet:
    size = working_sets.size(reading(), graph, own)
    return ListedSet(own.id, own.name, size, moment(own.changed_at))


def _members(graph: Graph, own: WorkingSet, paging: Paging) -> Page[Member]:
    found = working_sets.members(reading(), graph, own, paging.after, paging.limit + 1)
    return page_of(found, paging, lambda member: member.position)


def _resources(change: Change) -> str:
    return counted(change.count, "resource")


def _back(graph: str, set_id: int, message: str) -> Response:
    return done(message, url_for(".page", set_id=set_id, graph=graph))
