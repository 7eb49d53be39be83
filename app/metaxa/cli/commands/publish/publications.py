"""`metaxa publications`, `publish` and `withhold` show and change what /oai offers."""

import typer

from metaxa.cli.publishing import Name, finish
from metaxa.output import terminal

commands = typer.Typer()


@commands.command()
def publications(as_json: terminal.AsJson = False) -> None:
    """List what is published over OAI-PMH, with its sets and formats."""
    from metaxa.runtime.installation import opened
    from metaxa_publisher.interface import (
        PUBLISHING_STEPS,
        catch_up,
        list_publications,
        summarize_publications,
    )

    with opened() as database:
        catch_up(database, PUBLISHING_STEPS)
        found = database.run(lambda tx: summarize_publications(tx, list_publications(tx)))
    columns = ("name", "state", "records", "sets", "formats")
    terminal.print_structs(
        found, columns, as_json, "Nothing is published yet. Add a source with `metaxa add`."
    )


@commands.command()
def publish(name: Name) -> None:
    """Release a withheld source, or publish a graph's merged documents as graph:NAME."""
    _decide(name, published=True)


@commands.command()
def withhold(name: Name) -> None:
    """Stop publishing a source or a graph. Harvesters see its records as deleted."""
    _decide(name, published=False)


def _decide(name: str, published: bool) -> None:
    from metaxa.runtime.installation import opened
    from metaxa_publisher.interface import innermost_sets, set_published

    with opened() as database:
        publication = set_published(database, name, published)
        finish(database)
    where = f", as the set {innermost_sets(publication.sets)[0]}" if published else ""
    terminal.say(f"{publication.label} is {publication.state}{where}.")
