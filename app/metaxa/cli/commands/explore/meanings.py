"""`metaxa meanings` edits meaning networks: a user's own weights and links over a graph."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, TypeVar

import typer

from metaxa.output import terminal

if TYPE_CHECKING:
    from metaxa_core.db.transaction import Transaction
    from metaxa_graph.graphs import Graph

T = TypeVar("T")

commands = typer.Typer()
meanings = typer.Typer(invoke_without_command=True)
commands.add_typer(meanings, name="meanings")

Network = Annotated[str, typer.Argument(metavar="NETWORK", help="The meaning network's name.")]
Subject = Annotated[str, typer.Argument(metavar="ID", help="A resource, as `search` shows it.")]
Name = Annotated[str, typer.Argument(metavar="NAME", help="The name of the weight or link.")]
Weight = Annotated[float, typer.Argument(metavar="WEIGHT", help="Positive or negative.")]
Object = Annotated[str, typer.Option("--to", metavar="ID", help="Makes it a link to this one.")]


@meanings.callback()
def listing(
    context: typer.Context, graph: terminal.GraphName = "main", as_json: terminal.AsJson = False
) -> None:
    """List and change meaning networks. `metaxa export pajek --meaning NETWORK` saves one."""
    if context.invoked_subcommand:
        if graph != "main" or as_json:
            raise typer.BadParameter(f"give the options after `{context.invoked_subcommand}`.")
        return
    from metaxa_browser.interface import MeaningNetworkSummary, list_meaning_networks

    rows = [each._asdict() for each in _run(graph, list_meaning_networks)]
    empty = "There is no meaning network yet. `metaxa meanings set` starts one."
    terminal.print_listing(rows, MeaningNetworkSummary._fields, as_json, empty)


@meanings.command()
def show(
    network: Network, graph: terminal.GraphName = "main", as_json: terminal.AsJson = False
) -> None:
    """List a network's weights and links."""
    from metaxa_browser.interface import MeaningNetwork

    layer = _run(graph, lambda tx, of: MeaningNetwork(tx, of, network))
    rows = [each.as_json() for each in layer.meanings]
    terminal.print_listing(rows, ("subject", "name", "object", "weight"), as_json, "It is empty.")
    if layer.dormant:
        terminal.say(f"Kept for resources that are gone or merged: {layer.dormant:,}.")


# Unknown options pass as arguments, so that a weight may be negative.
@meanings.command("set", context_settings={"ignore_unknown_options": True})
def set_meaning(
    network: Network,
    subject: Subject,
    name: Name,
    weight: Weight,
    object: Object = "",
    graph: terminal.GraphName = "main",
) -> None:
    """Set a weight on a resource, or a weighted link. The network is made if need be."""
    from metaxa_browser.interface import MeaningNetwork, create_meaning_network, meaning_of

    def change(tx: "Transaction", of: "Graph") -> None:
        meaning = meaning_of(tx, of, subject, name, object, weight)
        MeaningNetwork(tx, of, create_meaning_network(tx, of, network)).set([meaning])

    _run(graph, change)
    terminal.say(f"Set {name} to {weight:g} in {network}.")


@meanings.command()
def unset(
    network: Network,
    subject: Subject,
    name: Name,
    object: Object = "",
    graph: terminal.GraphName = "main",
) -> None:
    """Remove a weight or a link."""
    from metaxa_browser.interface import MeaningNetwork, meaning_of

    def change(tx: "Transaction", of: "Graph") -> None:
        MeaningNetwork(tx, of, network).remove(meaning_of(tx, of, subject, name, object))

    _run(graph, change)
    terminal.say(f"Removed {name} from {network}.")


@meanings.command()
def load(
    network: Network,
    file: Annotated[Path, typer.Argument(metavar="FILE", help="Pajek, labelled with ids.")],
    graph: terminal.GraphName = "main",
) -> None:
    """Add what is new in a Pajek file. The network is made if need be."""
    from metaxa_browser.interface import MAX_MEANINGS_FILE_BYTES, load_meanings, read_meanings_file

    with file.open("rb") as stream:
        stated = read_meanings_file(stream.read(MAX_MEANINGS_FILE_BYTES + 1))
    terminal.say(_run(graph, lambda tx, of: load_meanings(tx, of, network, stated)).summary)


@meanings.command()
def remove(network: Network, graph: terminal.GraphName = "main") -> None:
    """Delete a whole meaning network."""
    from metaxa_browser.interface import delete_meaning_network

    _run(graph, lambda tx, of: delete_meaning_network(tx, of, network))
    terminal.say(f"Deleted the meaning network {network}.")


def _run(graph: str, work: Callable[["Transaction", "Graph"], T]) -> T:
    from metaxa.runtime.installation import opened
    from metaxa_graph.graphs import get_graph

    with opened() as database:
        return database.run(lambda tx: work(tx, get_graph(tx, graph)))
