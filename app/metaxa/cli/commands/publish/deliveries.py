"""`metaxa deliveries` hands copies of harvests to a system downstream."""

from typing import Annotated

import typer

from metaxa.cli.publishing import Number, SourceName, finish, publication_named, say_failures
from metaxa.output import terminal
from metaxa_core.errors import MetaxaError

commands = typer.Typer()
deliveries = typer.Typer(invoke_without_command=True)
commands.add_typer(deliveries, name="deliveries")

Prefix = Annotated[str, typer.Option(help="The format. Unset: the records as they came.")]


@deliveries.callback()
def listing(context: typer.Context, as_json: terminal.AsJson = False) -> None:
    """List, make or move deliveries."""
    if context.invoked_subcommand:
        return
    from metaxa.runtime.installation import opened
    from metaxa_publisher.interface import list_deliveries

    with opened() as database:
        found = database.run(list_deliveries)
    columns = ("id", "source", "state", "records", "shared", "created_at", "error")
    terminal.print_structs(found, columns, as_json, "There is no delivery yet.")


@deliveries.command()
def make(source: SourceName, prefix: Prefix = "") -> None:
    """Deliver a source's last harvest, and print the delivery's id."""
    from metaxa_publisher.interface import DELIVERY_ABORTED, deliver_latest_harvest, get_delivery

    with publication_named(source) as (database, publication):
        delivery_id = database.run(lambda tx: deliver_latest_harvest(tx, publication, prefix))
        finish(database)
        made = database.run(lambda tx: get_delivery(tx, delivery_id))
    if made.state == DELIVERY_ABORTED:
        raise MetaxaError(f"Delivery {made.id} is aborted. {made.error} Run `metaxa update` first.")
    print(made.id)
    records = terminal.counted(made.records, "record")
    terminal.say(f"Delivery {made.id}: {made.state}, {records}, {made.shared:,} of them shared.")
    say_failures(made.failures, made.error)


@deliveries.command()
def automatic(
    source: SourceName,
    prefix: Prefix = "",
    off: Annotated[bool, typer.Option("--off", help="Deliver on request only.")] = False,
) -> None:
    """Make a delivery of each later harvest of a source."""
    from metaxa_publisher.interface import deliver_each_harvest

    with publication_named(source) as (database, publication):
        database.run(lambda tx: deliver_each_harvest(tx, publication, not off, prefix))
    terminal.say(
        f"{publication.name} is delivered {'on request' if off else 'after each harvest'}."
    )


@deliveries.command()
def history(delivery_id: Number, as_json: terminal.AsJson = False) -> None:
    """List the states that a delivery has been in."""
    from metaxa.runtime.installation import opened
    from metaxa_publisher.interface import delivery_history, get_delivery

    with opened() as database, database.transaction() as tx:
        found = delivery_history(tx, get_delivery(tx, delivery_id).id)
    terminal.print_structs(found, ("state", "entered_at", "by"), as_json, "")


@deliveries.command()
def records(
    delivery_id: Number,
    after: Annotated[int, typer.Option(min=0, max=2**62, help="Start after this number.")] = 0,
    limit: Annotated[int, typer.Option(min=1, max=100_000, help="At most so many.")] = 1000,
    as_json: terminal.AsJson = False,
) -> None:
    """List a delivery's records. With --json, their texts too."""
    from metaxa.runtime.installation import opened
    from metaxa_publisher.interface import list_delivered_copies

    with opened() as database:
        found = database.run(lambda tx: list_delivered_copies(tx, delivery_id, after, limit))
    terminal.print_structs(
        found, ("number", "identifier", "state", "sha256"), as_json, "It has no more."
    )


@deliveries.command()
def advance(delivery_id: Number, state: str) -> None:
    """Move a delivery to its next state, as its receiver would."""
    from metaxa.runtime.installation import opened
    from metaxa_publisher.interface import advance_delivery

    with opened() as database:
        database.run(lambda tx: advance_delivery(tx, delivery_id, state))
    terminal.say(f"Delivery {delivery_id}: {state}.")


@deliveries.command()
def abort(delivery_id: Number) -> None:
    """Abort a delivery that is under construction."""
    from metaxa.runtime.installation import opened
    from metaxa_publisher.interface import ABORTED_ON_REQUEST, abort_delivery

    with opened() as database:
        database.run(lambda tx: abort_delivery(tx, delivery_id, ABORTED_ON_REQUEST))
    terminal.say(f"Aborted delivery {delivery_id}.")


@deliveries.command()
def delete(delivery_id: Number) -> None:
    """Delete a delivery whose receiver has not begun processing it."""
    from metaxa.runtime.installation import opened
    from metaxa_publisher.interface import delete_delivery

    with opened() as database:
        database.run(lambda tx: delete_delivery(tx, delivery_id))
    terminal.say(f"Deleted delivery {delivery_id}.")
