"""`metaxa folder-exports` writes a published source or graph as a folder of XML files."""

import secrets
import threading
from pathlib import Path
from typing import Annotated

import typer

from metaxa.cli.publishing import Name, Number, finish, publication_named, say_failures
from metaxa.output import terminal

commands = typer.Typer()
folder_exports = typer.Typer(invoke_without_command=True)
commands.add_typer(folder_exports, name="folder-exports")

Folder = Annotated[Path, typer.Argument(help="Each run makes a new folder inside this one.")]
Prefix = Annotated[str, typer.Option(help="The format, as `metaxa publications` names it.")]
PerFile = Annotated[int, typer.Option(min=1, max=2**62, help="How many records a file holds.")]


@folder_exports.callback()
def listing(context: typer.Context, as_json: terminal.AsJson = False) -> None:
    """Export records to a folder now or on a schedule, and list the exports that are kept."""
    if context.invoked_subcommand:
        return
    import msgspec

    from metaxa.runtime.installation import opened
    from metaxa_publisher.interface import list_folder_exports, list_publications

    with opened() as database, database.transaction() as tx:
        rows = [
            {"name": each.label} | msgspec.to_builtins(export)
            for each in list_publications(tx)
            for export in list_folder_exports(tx, each)
        ]
    columns = ("id", "name", "prefix", "schedule", "due_at", "path", "records", "error")
    terminal.print_listing(rows, columns, as_json, "No export is scheduled.")


@folder_exports.command()
def run(name: Name, folder: Folder, prefix: Prefix = "oai_dc", per_file: PerFile = 1000) -> None:
    """Export now, and print the new folder's path."""
    from metaxa_publisher.interface import write_folder

    with publication_named(name) as (database, publication):
        finish(database)
        place = (folder.expanduser().absolute(), per_file, secrets.token_hex(6))
        written = write_folder(database, publication.id, prefix, *place, threading.Event())
    print(written.path)
    counts = terminal.counted(written.records, "record"), terminal.counted(written.files, "file")
    terminal.say("Wrote {} in {}.".format(*counts))
    say_failures(written.failures, written.error)


@folder_exports.command()
def schedule(
    name: Name,
    folder: Folder,
    when: terminal.When,
    prefix: Prefix = "oai_dc",
    per_file: PerFile = 1000,
) -> None:
    """Export again and again, while `metaxa serve` or a publisher worker runs."""
    from metaxa_publisher.interface import add_folder_export

    rule = " ".join(when).strip()
    if not rule:
        raise typer.BadParameter("say when, as in daily or '0 3 * * *'.")
    given = (prefix, str(folder.expanduser().absolute()), per_file, rule)
    with publication_named(name) as (database, publication):
        export_id = database.run(
            lambda tx: add_folder_export(tx, publication, *given, trusted=True)
        )
    terminal.say(f"Export {export_id} is scheduled.")


@folder_exports.command()
def remove(name: Name, export_id: Number) -> None:
    """Stop an export. The folders that it has written stay."""
    from metaxa_publisher.interface import remove_folder_export

    with publication_named(name) as (database, publication):
        database.run(lambda tx: remove_folder_export(tx, publication, export_id))
    terminal.say(f"Removed export {export_id}.")
