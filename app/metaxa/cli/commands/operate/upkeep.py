"""`metaxa doctor`, `backup`, `restore` and `prune` look after an installation."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

import typer

from metaxa.output import terminal

commands = typer.Typer()


@commands.command()
def doctor(as_json: terminal.AsJson = False) -> None:
    """Check the settings, connections, schema, queues and stuck work, and say what to do."""
    from metaxa.upkeep.doctor import examine
    from metaxa_core.errors import MetaxaError
    from metaxa_core.logs import start_logging
    from metaxa_core.settings import Settings

    start_logging(Settings(), quiet=True)
    findings = list(examine())
    if as_json:
        terminal.print_json([each._asdict() for each in findings])
    else:
        terminal.print_table([(f.state, f.check, f"{f.finding} {f.remedy}") for f in findings])
    if problems := sum(each.state == "problem" for each in findings):
        raise MetaxaError(f"Found {terminal.counted(problems, 'problem')}.")


@commands.command()
def backup(file: Path) -> None:
    """Write the whole installation to one file, while it works."""
    from metaxa.runtime.installation import opened
    from metaxa.upkeep import backups
    from metaxa_core.settings.encryption import SECRET_KEY

    with opened() as database, _counting() as show:
        backups.back_up(database, file, show)
    terminal.say(f"Wrote {file}, {file.stat().st_size / 1e6:,.1f} MB. Keep it private.")
    if database.settings[SECRET_KEY]:
        terminal.say("METAXA_SECRET_KEY is not in it; stored passwords need that too.")


@commands.command()
def restore(
    file: Path,
    replace: Annotated[
        bool, typer.Option("--replace", help="Delete what this installation holds.")
    ] = False,
) -> None:
    """Fill this installation from a backup, be it on SQLite or MySQL."""
    from metaxa.runtime.installation import opened
    from metaxa.upkeep import backups

    with opened() as database, _counting() as show:
        notes = backups.restore(database, file, show, replace)
    for note in (*notes, f"Restored {file}. `metaxa update` finishes any work that was under way."):
        terminal.say(note)


@commands.command()
def prune(
    days: Annotated[
        int, typer.Option("--older-than", min=0, max=36_500, help="In days since their harvest.")
    ],
    compact: Annotated[
        bool, typer.Option("--compact", help="Also shrink the SQLite file. Writers wait meanwhile.")
    ] = False,
) -> None:
    """Delete earlier versions of raw records, and answers to requests that were delivered."""
    from metaxa.runtime.installation import opened
    from metaxa.upkeep.pruning import prune_versions
    from metaxa_core.bus.requests import forget_old_replies

    with opened() as database:
        pruned = prune_versions(database, database.now() - days * 24 * 3600)
        database.run(forget_old_replies)
        if compact and database.is_sqlite:
            database.run(lambda tx: tx.connection.exec_driver_sql("VACUUM"))
    versions = terminal.counted(pruned.versions, "earlier version")
    print(f"Pruned {versions}, {pruned.bytes / 1e6:,.1f} MB.")


@contextmanager
def _counting() -> Iterator[Callable[[str, int], None]]:
    if not sys.stderr.isatty():
        yield lambda _table, _rows: None
        return
    from rich.console import Console

    with Console(stderr=True).status("Copying") as status:
        yield lambda table, rows: status.update(f"Copying {table}: {rows:,} rows in all")
