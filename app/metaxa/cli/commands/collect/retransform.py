"""`metaxa retransform` parses the stored raw records again."""

from typing import Annotated

import typer

from metaxa.output import terminal

commands = typer.Typer()


@commands.command()
def retransform(
    names: Annotated[list[str] | None, typer.Argument(metavar="[NAME]...")] = None,
) -> None:
    """Read the stored raw records again, of some sources or of all. Nothing is fetched."""
    from metaxa.cli import retransforming
    from metaxa.runtime.installation import opened
    from metaxa_core.sources.listing import list_sources, source_ids_of

    with opened() as database:
        with database.transaction() as tx:
            known = {source.id: source.name for source in list_sources(tx)}
            chosen = source_ids_of(tx, names or known.values())
        changed = retransforming.retransform(database, chosen)
    for source_id, count in changed.items():
        terminal.say(f"{known[source_id]}: {terminal.counted(count, 'record')} changed.")
    if not chosen:
        terminal.say("There is no source yet. Add one with `metaxa add`.")
