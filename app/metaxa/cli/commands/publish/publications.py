"""`metaxa publications`: what /oai offers."""

import typer

from metaxa.cli.publishing import Name, finish
from metaxa.output import terminal

commands = typer.Typer()


@commands.command()
def publications(as_json: terminal.AsJson = False) -> None:
    """List what is published over OAI-PMH, with its sets and formats."""
    from metaxa.runtime.installation import opened
    from metaxa_publisher import work
    from metaxa_publisher.publishing.publications import list_publications
    from metaxa_publisher.summaries import summaries

    with opened() as database:
        work.catch_up(database, work.PUBLISHING)
        found = database.run(lambda tx: summaries(tx, list_publications(tx)))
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
    from metaxa_publisher.publishing import naming, withholding

    with opened() as database:
        publication = withholding.set_published(database, name, published)
        finish(database)
    where = f", as the set {naming.innermost(publication.sets)[0]}" if published else ""
    terminal.say(f"{publication.label} is {publication.state}{where}.")
