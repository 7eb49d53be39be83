"""`metaxa access-points` indexes a source's records by an XPath, and fetches them by it."""

from typing import Annotated

import typer

from metaxa.cli.publishing import SourceName, finish, publication_named, say_failures
from metaxa.output import terminal

commands = typer.Typer()
points = typer.Typer(invoke_without_command=True)
commands.add_typer(points, name="access-points")

Point = Annotated[str, typer.Argument(help="The access point's name.")]


@points.callback()
def listing(context: typer.Context, as_json: terminal.AsJson = False) -> None:
    """List, add or remove access points, or fetch records by one."""
    if context.invoked_subcommand:
        return
    import msgspec

    from metaxa.runtime.installation import opened
    from metaxa_publisher.interface import list_access_points, list_publications

    with opened() as database, database.transaction() as tx:
        rows = [
            {"source": each.name} | msgspec.to_builtins(point)
            for each in list_publications(tx)
            if each.is_source and each.origin_id
            for point in list_access_points(tx, each)
        ]
    columns = ("source", "name", "xpath", "pending", "failures")
    terminal.print_listing(rows, columns, as_json, "There is no access point yet.")


@points.command()
def add(source: SourceName, point: Point, xpath: str) -> None:
    """Index what an XPath finds in each record. One of the same name is replaced."""
    from metaxa_publisher.interface import define_access_point, list_access_points

    with publication_named(source) as (database, publication):
        database.run(lambda tx: define_access_point(tx, publication, point, xpath))
        finish(database)
        defined = database.run(lambda tx: list_access_points(tx, publication))
    terminal.say(f"Indexed {publication.name} by {point}.")
    for each in defined:
        if each.name == point:
            say_failures(each.failures, each.error)


@points.command()
def find(
    source: SourceName,
    point: Point,
    value: str,
    limit: Annotated[int, typer.Option(min=1, max=100_000, help="At most so many.")] = 100,
    as_json: terminal.AsJson = False,
) -> None:
    """List the records that have a value. With --json, their XML too."""
    from metaxa_publisher.interface import catch_up, find_by_access_point, index_access_points

    with publication_named(source) as (database, publication):
        catch_up(database, [index_access_points])
        found = database.run(
            lambda tx: find_by_access_point(tx, publication, point, value, 0, limit)
        )
    terminal.print_structs(found, ("identifier",), as_json, "No record has this value.")


@points.command()
def remove(source: SourceName, point: Point) -> None:
    """Remove an access point."""
    from metaxa_publisher.interface import remove_access_point

    with publication_named(source) as (database, publication):
        database.run(lambda tx: remove_access_point(tx, publication, point))
    terminal.say(f"Removed {point}.")
