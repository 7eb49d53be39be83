"""`metaxa search` finds a graph's resources by their words."""

from dataclasses import asdict
from typing import Annotated

import typer

from metaxa.output import terminal

commands = typer.Typer()

Words = Annotated[
    list[str],
    typer.Argument(metavar="TEXT", help="Words or their beginnings, an id, or an identifier."),
]
Type = Annotated[
    str, typer.Option("--type", help="document, actor, channel, role, country, keyword or funder.")
]
Limit = Annotated[int, typer.Option(min=1, max=10_000, help="The most hits to show.")]
Sort = Annotated[str, typer.Option(help="`relevance` puts the best matches of the words first.")]

_SHOWN = ("id", "type", "year", "citations", "name")


@commands.command()
def search(
    words: Words,
    type: Type = "",
    graph: terminal.GraphName = "main",
    limit: Limit = 50,
    as_json: terminal.AsJson = False,
    sort: Sort = "",
) -> None:
    """Find documents, actors and channels, the best connected first."""
    from metaxa.runtime.installation import opened
    from metaxa_graph import graphs
    from metaxa_graph.reading import resources
    from metaxa_graph.search import search as find
    from metaxa_graph.search.hit import hits_of

    if type and type not in resources.TYPES:
        raise typer.BadParameter(f"choose from {', '.join(resources.TYPES)}.", param_hint="--type")
    with opened() as database, database.snapshot() as tx:
        chosen = graphs.get_graph(tx, graph)
        hits = find(tx, chosen, " ".join(words), type or None, limit + 1, sort)
        rows = [asdict(each) for each in hits_of(tx, chosen, hits[:limit])]
    for row in () if as_json else rows:
        # In a table a number gets a thousands separator, which a year must not.
        row["year"] = str(row["year"] or "")
        row["name"] = "[retracted] " * row["retracted"] + row["name"]
    terminal.print_listing(rows, _SHOWN, as_json, "Nothing was found. Try fewer or shorter words.")
    if len(hits) > limit:
        terminal.say(f"These are the first {limit:,}; --limit shows more.")
