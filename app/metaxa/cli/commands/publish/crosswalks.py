"""`metaxa crosswalks` manages the stylesheets and mappings that convert between formats."""

from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from metaxa.cli.publishing import Name, Number, finish, publication_named
from metaxa.output import terminal

if TYPE_CHECKING:
    from metaxa_core.db.database import Database
    from metaxa_publisher.interface import CrosswalkDraft, Publication

commands = typer.Typer()
crosswalks = typer.Typer(invoke_without_command=True)
commands.add_typer(crosswalks, name="crosswalks")

Files = Annotated[
    list[Path],
    typer.Argument(
        metavar="FILE...",
        help="A stylesheet with what it includes, a folder or a zip of them, or a mapping's .json.",
    ),
]
From = Annotated[str, typer.Option("--from", help="The prefix that it reads. Unset: the source's.")]
To = Annotated[str, typer.Option("--to", help="The prefix that it leads to.")]
Main = Annotated[str, typer.Option(help="The main stylesheet, if several could be it.")]


@crosswalks.callback()
def listing(context: typer.Context, as_json: terminal.AsJson = False) -> None:
    """List, try, add or remove crosswalks."""
    if context.invoked_subcommand:
        return
    import msgspec

    from metaxa.runtime.installation import opened
    from metaxa_publisher.interface import crosswalks_of, list_publications

    with opened() as database, database.transaction() as tx:
        rows = [
            {"name": each.label} | msgspec.to_builtins(crosswalk)
            for each in list_publications(tx)
            for crosswalk in crosswalks_of(tx, each)
        ]
    columns = ("id", "name", "from_prefix", "to_prefix", "files")
    terminal.print_listing(rows, columns, as_json, "There is no crosswalk yet.")


@crosswalks.command()
def add(
    name: Name,
    files: Files,
    to_prefix: To,
    from_prefix: From = "",
    main: Main = "",
    namespace: Annotated[str, typer.Option(help="Unset: that of its output.")] = "",
    schema: Annotated[str, typer.Option(help="The address of its output's schema.")] = "",
) -> None:
    """Try a crosswalk and put it into use. It replaces the one between the same formats."""
    from metaxa_core.bus.requests import new_request
    from metaxa_publisher.interface import register_crosswalk

    draft = _draft(files, from_prefix, to_prefix, main)._replace(namespace=namespace, schema=schema)
    with publication_named(name) as (database, publication):
        request, since = new_request(), database.now()
        registered = register_crosswalk(database, publication, draft, request)
        terminal.say(f"Crosswalk {registered.id} offers {publication.label} as {to_prefix}.")
        if registered.failures:
            terminal.say(
                f"Warning: it fails on {registered.failures} of the first {registered.tried} "
                f"records, which harvesters will not get as {to_prefix}. One is {registered.error}"
            )
        if registered.retransforms:
            _await_statements(database, publication, request, since)
        finish(database)


@crosswalks.command()
def preview(
    name: Name,
    files: Files,
    from_prefix: From = "",
    to_prefix: To = "oai_dc",
    main: Main = "",
    count: Annotated[int, typer.Option(min=1, max=10_000, help="How many records.")] = 3,
    as_json: terminal.AsJson = False,
) -> None:
    """Show what a crosswalk makes of the first records, and store nothing."""
    from metaxa_publisher.interface import preview_crosswalk

    draft = _draft(files, from_prefix, to_prefix, main)
    with publication_named(name) as (database, publication), database.snapshot() as tx:
        samples = preview_crosswalk(tx, publication, draft, count)
    if as_json:
        terminal.print_json(samples)
        return
    for sample in samples:
        terminal.say(f"{sample.identifier}: {sample.error}")
        if sample.output:
            print(terminal.printable(sample.output), flush=True)
    if not samples:
        terminal.say("It compiles. There is no record in its format to try it on.")


@crosswalks.command()
def paths(name: Name, from_prefix: From = "", as_json: terminal.AsJson = False) -> None:
    """List the paths in the first records, from which a mapping's rules are made."""
    from metaxa_publisher.interface import paths_in_records

    with publication_named(name) as (database, publication), database.snapshot() as tx:
        found = paths_in_records(tx, publication, from_prefix)
    terminal.print_structs(found, ("path", "records", "example"), as_json, "It has no record yet.")


@crosswalks.command()
def remove(name: Name, crosswalk_id: Number) -> None:
    """Remove a crosswalk."""
    from metaxa_core.bus.requests import new_request
    from metaxa_publisher.interface import remove_crosswalk

    with publication_named(name) as (database, publication):
        request, since = new_request(), database.now()
        retransforms = database.run(
            lambda tx: remove_crosswalk(tx, publication, crosswalk_id, request)
        )
        terminal.say(f"Removed crosswalk {crosswalk_id}.")
        if retransforms:
            _await_statements(database, publication, request, since)
        finish(database)


def _await_statements(
    database: "Database", publication: "Publication", request: str, since: float
) -> None:
    from metaxa.cli.retransforming import wait_for

    changed = sum(wait_for(database, {publication.origin_id: request}, since).values())
    terminal.say(f"The statements of {terminal.counted(changed, 'record')} have changed.")


def _draft(files: list[Path], from_prefix: str, to_prefix: str, main: str) -> "CrosswalkDraft":
    from metaxa_formats.xslt.bundle import bundle_of
    from metaxa_formats.xslt.mapping import read_rules
    from metaxa_publisher.interface import CrosswalkDraft

    if len(files) == 1 and files[0].suffix.lower() == ".json":
        return CrosswalkDraft.of_mapping(from_prefix, to_prefix, read_rules(_content(files[0])))
    named = (each for path in files for each in _named_contents(path))
    return CrosswalkDraft(from_prefix, to_prefix, bundle_of(named, main))


def _named_contents(path: Path) -> Iterator[tuple[str, bytes]]:
    from metaxa_formats.input.inputs import files_of

    if not path.is_dir():
        yield path.name, _content(path)
        return
    for file in files_of(path):
        yield file.resolve().relative_to(path.resolve()).as_posix(), _content(file)


def _content(path: Path) -> bytes:
    from metaxa_formats.xslt.bundle import MAX_BYTES

    with path.open("rb") as stream:
        return stream.read(MAX_BYTES + 1)
