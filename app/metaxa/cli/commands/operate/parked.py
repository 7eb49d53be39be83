"""`metaxa parked` lists, replays and discards the messages that were set aside for failing."""

from typing import Annotated

import typer

from metaxa.output import terminal

commands = typer.Typer()
parked = typer.Typer(invoke_without_command=True)
commands.add_typer(parked, name="parked")

Ids = Annotated[list[int] | None, typer.Argument(metavar="[ID]...", min=1, max=2**62)]
All = Annotated[bool, typer.Option("--all", help="Every parked message.")]


@parked.callback()
def listing(context: typer.Context, as_json: terminal.AsJson = False) -> None:
    """List, replay or discard the messages that kept failing."""
    if context.invoked_subcommand:
        return
    from metaxa.runtime.installation import opened
    from metaxa_core.bus import parking

    with opened() as database:
        entries = database.run(parking.listing)
    rows = [entry._asdict() | {"parked_at": terminal.utc(entry.parked_at)} for entry in entries]
    terminal.print_listing(rows, parking.Parked._fields, as_json, "No message is parked.")


@parked.command()
def replay(ids: Ids = None, every: All = False) -> None:
    """Put parked messages back on their queues."""
    from metaxa.runtime.installation import load_services, opened
    from metaxa_core.bus import parking
    from metaxa_core.bus.worker import drain
    from metaxa_core.errors import MetaxaError
    from metaxa_core.settings.core import MAX_ATTEMPTS

    _check_choice(ids, every)
    with opened() as database:
        known = [entry.id for entry in database.run(parking.listing)]
        chosen = set(ids or known)
        # Embedded, nobody stays to try again later, so a failure is parked at once.
        attempts = 0 if database.has_broker else database.settings[MAX_ATTEMPTS] - 1
        database.run(lambda tx: parking.replay(tx, chosen, attempts))
        if not database.has_broker:
            drain(database, load_services(database.settings))
            if again := database.run(lambda tx: parking.listing(tx, max(known, default=0))):
                count = terminal.counted(len(again), "message")
                raise MetaxaError(f"{count} failed again, and `metaxa parked` says why.")
    terminal.say(f"Replayed {terminal.counted(len(chosen), 'message')}.")


@parked.command()
def discard(ids: Ids = None, every: All = False) -> None:
    """Delete parked messages for good."""
    from metaxa.runtime.installation import opened
    from metaxa_core.bus import parking

    _check_choice(ids, every)
    with opened() as database:
        chosen = set(ids or [entry.id for entry in database.run(parking.listing)])
        database.run(lambda tx: parking.discard(tx, chosen))
    terminal.say(f"Discarded {terminal.counted(len(chosen), 'message')}.")


def _check_choice(ids: list[int] | None, every: bool) -> None:
    if bool(ids) == every:
        raise typer.BadParameter("give the ids that `metaxa parked` lists, or --all.")
