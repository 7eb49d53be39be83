"""`metaxa schedules` sets the times at which sources are harvested."""

from typing import Annotated

import typer

from metaxa.output import terminal

commands = typer.Typer()
schedules = typer.Typer(invoke_without_command=True)
commands.add_typer(schedules, name="schedules")


@schedules.callback()
def listing(context: typer.Context, as_json: terminal.AsJson = False) -> None:
    """List, add or remove the times at which sources are harvested."""
    if context.invoked_subcommand:
        return
    from msgspec.structs import asdict

    from metaxa.runtime.installation import opened
    from metaxa_core.registry.listing import list_schedules

    with opened() as database:
        found = database.run(list_schedules)
    rows = [
        asdict(each)
        | {"due_at": terminal.utc(each.due_at), "started_at": terminal.utc(each.started_at)}
        for each in found
    ]
    columns = ("id", "source", "rule", "full", "due_at", "started_at", "overdue")
    empty = "There are no schedules. Add one with `metaxa schedules add NAME daily`."
    terminal.print_listing(rows, columns, as_json, empty)
    if any(each.overdue for each in found):
        terminal.say("Overdue runs start once `metaxa serve` or a harvester worker is running.")


@schedules.command()
def add(
    name: Annotated[str, typer.Argument(help="The source.")],
    when: terminal.When,
    full: Annotated[
        bool, typer.Option("--full", help="List everything, not only changes.")
    ] = False,
) -> None:
    """Have a source harvested at certain times, by `metaxa serve` or a harvester worker."""
    from metaxa.runtime.installation import opened
    from metaxa_core.registry.listing import list_schedules
    from metaxa_core.sources.listing import source_id_of
    from metaxa_harvester.interface import add_schedule

    with opened() as database, database.transaction() as tx:
        source_id = source_id_of(tx, name)
        added = add_schedule(tx, source_id, " ".join(when), full)
        [schedule] = [each for each in list_schedules(tx, source_id) if each.id == added]
    print(f"Schedule {added}: {schedule.rule}; first due at {terminal.utc(schedule.due_at)}")


@schedules.command()
def remove(id: Annotated[int, typer.Argument(min=1, max=2**62)]) -> None:
    """Delete a schedule."""
    from metaxa.runtime.installation import opened
    from metaxa_harvester.interface import delete_schedule

    with opened() as database:
        database.run(lambda tx: delete_schedule(tx, id))
    terminal.say(f"Removed schedule {id}.")
