"""`metaxa curate` corrects a graph, by decisions that outlive updates and rebuilds."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from metaxa.output import terminal
from metaxa.output.terminal import GraphName

if TYPE_CHECKING:
    from metaxa_core.db.transaction import Transaction
    from metaxa_graph.graphs import Graph

commands = typer.Typer()
curate = typer.Typer(no_args_is_help=True, help="Correct a graph. Every decision can be undone.")
commands.add_typer(curate, name="curate")

Id = Annotated[str, typer.Argument(help="A resource's id, or SOURCE:IDENTIFIER.")]
Ids = Annotated[list[str], typer.Argument(help="Resources' ids, or SOURCE:IDENTIFIER.")]
Relation = Annotated[str, typer.Argument(help="cites, contains, affiliation, or a role.")]


@curate.command()
def merge(ids: Ids, graph: GraphName = "main") -> None:
    """Make one resource of several."""
    from metaxa_graph.curation import curate as curation
    from metaxa_graph.reading import lookup

    _decide(graph, lambda tx, g: curation.merge(tx, g, lookup.resources_named(tx, g, ids)))


@curate.command()
def never_merge(first: Id, second: Id, graph: GraphName = "main") -> None:
    """Keep two resources apart, whatever records come."""
    from metaxa_graph.curation import curate as curation
    from metaxa_graph.reading import lookup

    def decide(tx: "Transaction", chosen: "Graph") -> int:
        one, other = lookup.resources_named(tx, chosen, [first, second])
        return curation.never_merge(tx, chosen, one, other)

    _decide(graph, decide)


@curate.command()
def mentions(id: Id, graph: GraphName = "main", as_json: terminal.AsJson = False) -> None:
    """List the records that describe or name a resource, to choose what to split off."""
    from metaxa.runtime.installation import opened
    from metaxa_graph.curation import curate as curation
    from metaxa_graph.graphs import get_graph
    from metaxa_graph.reading import lookup, records

    with opened() as database, database.snapshot() as tx:
        chosen = get_graph(tx, graph)
        (resource,) = lookup.resources_named(tx, chosen, [id])
        anchors = records.mentions_of(tx, chosen, resource, curation.SPLIT_MENTIONS)
    rows = [
        {"record": lookup.record_name(each), "term": each.term, "name": each.value}
        for each in anchors
    ]
    terminal.print_listing(rows, ("record", "term", "name"), as_json, "It has no mentions.")


@curate.command()
def split(
    id: Id,
    parts: Annotated[list[str], typer.Argument(help="SOURCE:IDENTIFIER, or a name as given.")],
    graph: GraphName = "main",
) -> None:
    """Make a resource of its own out of some of a resource's records or names."""
    from metaxa_graph.curation import curate as curation
    from metaxa_graph.reading import lookup

    def decide(tx: "Transaction", chosen: "Graph") -> int:
        (resource,) = lookup.resources_named(tx, chosen, [id])
        anchors = lookup.mentions_named(tx, chosen, resource, parts)
        return curation.split(tx, chosen, resource, anchors)

    _decide(graph, decide)


@curate.command()
def edit(
    id: Id,
    field: Annotated[str, typer.Argument(help="Such as title, published, name or kind.")],
    values: Annotated[list[str] | None, typer.Argument(help="None empty the field.")] = None,
    graph: GraphName = "main",
) -> None:
    """Set a field of a resource."""
    from metaxa_graph.curation import curate as curation
    from metaxa_graph.reading import lookup

    def decide(tx: "Transaction", chosen: "Graph") -> int:
        (resource,) = lookup.resources_named(tx, chosen, [id])
        return curation.edit(tx, chosen, resource, field, values or [])

    _decide(graph, decide)


@curate.command()
def relate(subject: Id, relation: Relation, object: Id, graph: GraphName = "main") -> None:
    """Add a relation. An actor or a channel comes before its document."""
    _decide_relation(graph, subject, relation, object, wanted=True)


@curate.command()
def unrelate(subject: Id, relation: Relation, object: Id, graph: GraphName = "main") -> None:
    """Remove a relation."""
    _decide_relation(graph, subject, relation, object, wanted=False)


@curate.command()
def create(
    type: Annotated[str, typer.Argument(help="document, actor, channel or role.")],
    name: Annotated[str, typer.Argument(help="Its title or name.")],
    kind: Annotated[str, typer.Option(help="Such as person or journal.")] = "unknown",
    fields: Annotated[
        list[str] | None, typer.Option("--field", metavar="FIELD=VALUE", help="A further value.")
    ] = None,
    graph: GraphName = "main",
) -> None:
    """Create a resource, and print its id."""
    from metaxa.runtime.installation import opened
    from metaxa_graph.curation import curate as curation
    from metaxa_graph.curation import decisions
    from metaxa_graph.graphs import get_graph
    from metaxa_graph.reading import records

    statements = {"title" if type == "document" else "name": [name]}
    for field in fields or []:
        term, equals, value = field.partition("=")
        if not equals:
            raise typer.BadParameter(f"{field!r} is not like published=1998.", param_hint="--field")
        statements.setdefault(term, []).append(value)
    made = _decide(graph, lambda tx, g: curation.create(tx, g, type, statements, kind))
    with opened() as database, database.transaction() as tx:
        created = [decisions.created_id(made)]
        for resource in records.resources_of_records(tx, get_graph(tx, graph), created).values():
            print(terminal.printable(resource.visible_id))


@curate.command()
def delete(ids: Ids, graph: GraphName = "main") -> None:
    """Take resources and their relations out of the graph. Their records stay."""
    from metaxa_graph.curation import curate as curation
    from metaxa_graph.reading import lookup

    _decide(graph, lambda tx, g: curation.delete(tx, g, lookup.resources_named(tx, g, ids)))


@curate.command()
def thesaurus(
    file: Annotated[Path, typer.Argument(exists=True, dir_okay=False, help="VOSviewer's format.")],
    type: Annotated[
        str, typer.Option(help="keyword, actor, channel, country or funder.")
    ] = "keyword",
    graph: GraphName = "main",
    as_json: terminal.AsJson = False,
) -> None:
    """Merge, rename and delete what a VOSviewer thesaurus file lists."""
    import msgspec

    from metaxa.cli.wait_for_graph import catch_up
    from metaxa.runtime.installation import opened
    from metaxa_graph.curation.thesaurus import MOST_BYTES, apply_thesaurus
    from metaxa_graph.graphs import get_graph

    with file.open("rb") as stream:
        data = stream.read(MOST_BYTES + 1)
    with opened() as database:
        outcome = database.run(lambda tx: apply_thesaurus(tx, get_graph(tx, graph), data, type))
        catch_up(database, graph)
    if as_json:
        print(msgspec.json.encode(outcome).decode())
    else:
        terminal.say(f"{outcome.summary()} `metaxa curate list` shows the decisions.")


@curate.command()
def undo(decision: int, graph: GraphName = "main") -> None:
    """Take a decision back."""
    from metaxa_graph.curation import curate as curation

    _decide(graph, lambda tx, g: curation.undo(tx, g, decision), "Decision {} is undone.")


@curate.command("list")
def listing(graph: GraphName = "main", as_json: terminal.AsJson = False) -> None:
    """List the decisions, the latest first."""
    from metaxa.runtime.installation import opened
    from metaxa_graph.curation.curate import history
    from metaxa_graph.graphs import get_graph

    with opened() as database:
        rows = database.run(lambda tx: history(tx, get_graph(tx, graph)))
    for row in rows:
        state = "overruled" if row["overruled_by"] else "standing"
        row["state"] = "undone" if row["undone_at"] else state
        row["overruled_by"] = row["overruled_by"] or None
        row |= {when: terminal.utc(row[when]) for when in ("decided_at", "undone_at")}
    columns = ("id", "decided_at", "state", "overruled_by", "action", "summary")
    terminal.print_listing(rows, columns, as_json, "No decision has been made on this graph.")


def _decide_relation(graph: str, subject: str, relation: str, object: str, wanted: bool) -> None:
    from metaxa_graph.curation import curate as curation
    from metaxa_graph.reading import lookup

    def decide(tx: "Transaction", chosen: "Graph") -> int:
        one, other = lookup.resources_named(tx, chosen, [subject, object])
        return (curation.relate if wanted else curation.unrelate)(tx, chosen, one, relation, other)

    _decide(graph, decide)


def _decide(
    name: str,
    decide: Callable[["Transaction", "Graph"], int],
    report: str = "Done. `metaxa curate undo {}` takes it back.",
) -> int:
    from metaxa.cli.wait_for_graph import catch_up
    from metaxa.runtime.installation import opened
    from metaxa_graph.graphs import get_graph

    with opened() as database:
        graph = database.run(lambda tx: get_graph(tx, name))
        decision_id = database.run(lambda tx: decide(tx, graph))
        catch_up(database, name)
    terminal.say(report.format(decision_id))
    return decision_id
