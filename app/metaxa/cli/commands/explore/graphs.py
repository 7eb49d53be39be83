"""`metaxa integrate`, `graphs`, `stats` and `log` build graphs and report on them."""

from contextlib import redirect_stdout
from enum import StrEnum
from io import StringIO
from typing import TYPE_CHECKING, Annotated

import typer

from metaxa.output import destinations, terminal

if TYPE_CHECKING:
    from metaxa_core.db.database import Database

commands = typer.Typer()
graphs = typer.Typer(invoke_without_command=True)
commands.add_typer(graphs, name="graphs")


class RuleSet(StrEnum):
    """The sets of matching rules that a graph can be built with."""

    evidence = "evidence"
    classic = "classic"


@commands.command()
def integrate(
    graph: Annotated[str, typer.Argument(help="The graph to create or update.")] = "main",
    sources: Annotated[
        list[str] | None,
        typer.Option(
            "--source",
            help="Build it from these sources and no others. A new graph takes all by default.",
        ),
    ] = None,
    rules: Annotated[RuleSet | None, typer.Option(help="Other rules rebuild the graph.")] = None,
    thresholds: Annotated[
        list[str] | None,
        typer.Option(
            "--threshold",
            metavar="TYPE=PERCENT",
            help="For document, actor or channel; `default` for a percentage resets it.",
        ),
    ] = None,
    rebuild: Annotated[bool, typer.Option("--rebuild", help="Start from nothing.")] = False,
    no_wait: Annotated[
        bool, typer.Option("--no-wait", help="Leave the work to running workers.")
    ] = False,
    abstracts: Annotated[
        bool | None,
        typer.Option(
            "--abstracts/--no-abstracts",
            help="Let searches look in abstracts. A change rebuilds the graph.",
        ),
    ] = None,
) -> None:
    """Create a graph, or bring it up to date."""
    from metaxa.cli import run_reports
    from metaxa.cli.wait_for_graph import catch_up
    from metaxa.runtime.installation import ask, opened
    from metaxa_core.messages.graphs import IntegrationRequested
    from metaxa_graph.graphs import find_graph, get_graph

    request = IntegrationRequested(
        graph=graph,
        sources=sources or [],
        rules=rules.value if rules else "",
        thresholds=dict(map(_threshold, thresholds or [])),
        rebuild=rebuild,
        abstracts=abstracts,
    )
    with opened() as database:
        if (before := database.run(lambda tx: find_graph(tx, graph))) and before.is_outdated:
            terminal.say(
                f"Another release built {graph}. It is rebuilt, with its ids and decisions."
            )
        ask(database, request)
        _say_estimate(database, graph)
        if not no_wait:
            catch_up(database, graph)
            print(terminal.printable(run_reports.graph_line(database, graph)))
            run_reports.say_set_aside(database, [database.run(lambda tx: get_graph(tx, graph))])


@graphs.callback()
def listing(context: typer.Context, as_json: terminal.AsJson = False) -> None:
    """List the graphs, or remove one."""
    if context.invoked_subcommand:
        return
    from metaxa.runtime.installation import opened
    from metaxa_graph.graphs import list_graphs, own_sources
    from metaxa_graph.model import size_names
    from metaxa_graph.status.progress import graph_progress
    from metaxa_graph.status.set_aside import count_set_aside

    with opened() as database, database.transaction() as tx:
        rows = [
            {
                "name": graph.name,
                "rules": graph.rules,
                "thresholds": graph.thresholds,
                "open": graph.open,
                "abstracts": graph.abstracts,
                "sources": list(own_sources(tx, graph.id).values()),
                **graph.counts,
                "pending": graph_progress(tx, graph.id).pending,
                "set_aside": count_set_aside(tx, graph.id),
                "outdated": graph.is_outdated,
                "updated_at": terminal.utc(graph.updated_at),
            }
            for graph in list_graphs(tx)
        ]
    columns = ("name", "rules", *size_names(), "pending", "sources")
    terminal.print_listing(rows, columns, as_json, "There is no graph yet. Try `metaxa add FILE`.")


@graphs.command("set-aside")
def set_aside(
    name: Annotated[str, typer.Argument()] = "main", as_json: terminal.AsJson = False
) -> None:
    """List the records that could not be integrated. Each update tries them again."""
    from metaxa.runtime.installation import opened
    from metaxa_graph.graphs import get_graph
    from metaxa_graph.status.set_aside import list_set_aside

    with opened() as database, database.transaction() as tx:
        found = list_set_aside(tx, get_graph(tx, name).id)
    terminal.print_structs(found, ("source", "identifier", "cause"), as_json, "None is set aside.")


@graphs.command()
def remove(name: str) -> None:
    """Remove a graph. Its sources, and the decisions made on it, stay."""
    from metaxa.cli.wait_for_graph import catch_up
    from metaxa.runtime.installation import ask, opened
    from metaxa_core.messages.graphs import GraphRemovalRequested

    with opened() as database:
        catch_up(database, ask(database, GraphRemovalRequested(graph=name)))
    terminal.say(f"Removed the graph {name}.")


@commands.command()
def stats(graph: terminal.GraphName = "main", as_json: terminal.AsJson = False) -> None:
    """Count a graph's records, resources and relations."""
    from metaxa.runtime.installation import opened
    from metaxa_graph.graphs import stats as stats_of

    with opened() as database, database.snapshot() as tx:
        counts = stats_of(tx, graph)
    if as_json:
        terminal.print_json(counts)
    else:
        terminal.print_table(list(counts.items()))


@commands.command()
def log(
    integration: Annotated[
        int | None, typer.Argument(min=1, max=2**62, help="Its number; by default the latest.")
    ] = None,
    graph: terminal.GraphName = "main",
    every: Annotated[bool, typer.Option("--list", help="List the integrations.")] = False,
    output: terminal.OutputPath = None,
    as_json: terminal.AsJson = False,
) -> None:
    """Show or save what an integration created, and what it could not decide."""
    from metaxa.runtime.installation import opened
    from metaxa_graph.graphs import get_graph
    from metaxa_graph.model import size_names
    from metaxa_graph.status.log import integrations, log_lines

    with opened() as database, database.snapshot() as tx:
        chosen = get_graph(tx, graph)
        if not (every or as_json):
            lines = log_lines(tx, chosen, integration)
            shown = ("\t".join(map(terminal.printable, line.split("\t"))) for line in lines)
            destinations.write(output, (f"{line}\n".encode() for line in shown))
            return
        rows = [
            {
                "id": row["id"],
                "started_at": terminal.utc(row["started_at"]),
                "finished_at": terminal.utc(row["finished_at"]),
                "seconds": round(row["seconds"], 1),
                **{
                    name: row[name]
                    for name in ("rules", "added", "changed", "removed", *size_names())
                },
            }
            for row in integrations(tx, chosen)
            if integration in (None, row["id"])
        ]
    columns = ("id", "started_at", "seconds", "added", "changed", "removed", *size_names())
    with redirect_stdout(StringIO()) as listed:
        terminal.print_listing(rows, columns, as_json, "Nothing has been integrated yet.")
    destinations.write(output, [listed.getvalue().encode()])


def _threshold(text: str) -> tuple[str, int | None]:
    type_, _, percent = text.removesuffix("%").partition("=")
    if percent == "default":
        return type_, None
    if not (percent.isdecimal() and len(percent) <= 3):
        raise typer.BadParameter(f"{text!r} is not like document=80.", param_hint="--threshold")
    return type_, int(percent)


def _say_estimate(database: "Database", name: str) -> None:
    from metaxa_graph.graphs import get_graph
    from metaxa_graph.status.progress import estimate, graph_progress

    with database.transaction() as tx:
        graph = get_graph(tx, name)
        pending = graph_progress(tx, graph.id).pending
        seconds = estimate(tx, pending, graph.rules)
    if pending and seconds is not None:
        span = f"{seconds / 60:.0f} minutes" if seconds > 120 else f"{max(seconds, 1):.0f} s"
        terminal.say(f"{terminal.counted(pending, 'change')} to integrate: about {span}.")
