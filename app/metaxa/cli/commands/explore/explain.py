"""`metaxa explain` and `review` show why records were joined, and which pairs nearly were."""

from enum import StrEnum
from typing import TYPE_CHECKING, Annotated

import typer

from metaxa.output import terminal
from metaxa_graph.model import reviewed_types

commands = typer.Typer()


if TYPE_CHECKING:
    MatchedType = StrEnum
else:
    MatchedType = StrEnum("MatchedType", reviewed_types())


@commands.command()
def explain(
    first: Annotated[
        str, typer.Argument(help="A resource's id, SOURCE:IDENTIFIER or a reference.")
    ],
    second: Annotated[str, typer.Argument(help="Another, to compare it with.")] = "",
    graph: terminal.GraphName = "main",
    as_json: terminal.AsJson = False,
) -> None:
    """Show why two records or resources were or were not joined, or what joins one resource."""
    from metaxa.runtime.installation import ask, opened
    from metaxa_core.messages.graphs import ExplanationRequested

    with opened() as database:
        answers = ask(database, ExplanationRequested(graph=graph, first=first, second=second))
    if as_json:
        terminal.print_json(answers)
        return
    if not answers:
        terminal.say(f"{first} is joined to nothing. Name a second one to compare it with.")
    blocks = []
    for each in answers:
        score = "" if each["percent"] is None else f" ({each['percent']}%)"
        verdict = "Joined" if each["joined"] else "Not joined"
        head = f"{verdict}{score}: {each['first']} | {each['second']}"
        blocks.append("\n  ".join((head, *each["lines"])) + "\n")
    print(terminal.printable("\n".join(blocks)), end="")


@commands.command()
def review(
    type_: Annotated[MatchedType | None, typer.Option("--type", help="Only these.")] = None,
    limit: Annotated[int, typer.Option(min=1, max=10**9, help="At most so many.")] = 50,
    graph: terminal.GraphName = "main",
    as_json: terminal.AsJson = False,
) -> None:
    """List the pairs that were nearly joined. Settle them with `curate merge` or `never-merge`."""
    from metaxa.runtime.installation import opened
    from metaxa_graph.curation.review import near_misses
    from metaxa_graph.graphs import get_graph

    with opened() as database, database.snapshot() as tx:
        pairs = near_misses(tx, get_graph(tx, graph), type_ and type_.value, limit)
    rows = [
        {
            "percent": pair.percent,
            "type": pair.first.type,
            "first": pair.first.visible_id,
            "second": pair.second.visible_id,
            "first_name": pair.first.name,
            "second_name": pair.second.name,
            "evidence": pair.text,
        }
        for pair in pairs
    ]
    columns = ("percent", "type", "first", "second", "evidence")
    terminal.print_listing(rows, columns, as_json, "There is nothing to review.")
