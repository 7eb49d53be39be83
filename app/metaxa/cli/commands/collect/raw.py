"""`metaxa raw` shows, exports and imports records exactly as they were harvested."""

from pathlib import Path
from typing import Annotated

import typer

from metaxa.output import destinations, terminal

commands = typer.Typer()
raw = typer.Typer(help="Show, export or import records as they arrived.", no_args_is_help=True)
commands.add_typer(raw, name="raw")


@raw.command()
def show(
    source: str,
    id: Annotated[str, typer.Argument(help="The record's identifier in that source.")],
    history: Annotated[bool, typer.Option("--history", help="Its earlier versions too.")] = False,
    as_json: terminal.AsJson = False,
) -> None:
    """Print a record, the newest version first."""
    import sys

    from metaxa.runtime.installation import opened
    from metaxa_core.sources import raw
    from metaxa_core.sources.listing import source_id_of

    with opened() as database, database.snapshot() as tx:
        found = raw.history(tx, raw.record_id_of(tx, source_id_of(tx, source), id))
    shown = found if history else found[:1]
    rows = [
        {"harvested_at": terminal.utc(each.harvested_at), "run": each.run_id, "file": each.origin}
        | {"line": each.raw.first_line, "deleted": each.raw.deleted, "text": each.text}
        for each in shown
    ]
    if as_json:
        terminal.print_json(rows)
        return
    for row, each in zip(rows, shown, strict=True):
        state = ", deleted" if each.raw.deleted else ""
        terminal.say(f"{row['harvested_at']}, from {each.origin}, line {row['line']}{state}")
        data = terminal.printable(each.text).encode() if sys.stdout.isatty() else each.raw.data
        sys.stdout.buffer.write(data.removesuffix(b"\n") + b"\n")
        sys.stdout.flush()


@raw.command("export")
def export_raw(
    output: Annotated[Path, typer.Option("--output", "-o", help="The zip file or the bundle.")],
    names: Annotated[
        list[str] | None, typer.Argument(metavar="[NAME]...", help="By default every source.")
    ] = None,
    bundle: Annotated[
        bool, typer.Option("--bundle", help="For `raw import`. A name in .metaxa says the same.")
    ] = False,
) -> None:
    """Write sources in their original formats, or as a bundle for another installation."""
    from metaxa.runtime.installation import opened
    from metaxa_core.errors import NotFoundError
    from metaxa_core.sources import downloads
    from metaxa_core.sources.listing import source_ids_of

    is_bundle = bundle or output.suffix == downloads.BUNDLE_SUFFIX
    with opened() as database, database.snapshot() as tx:
        if not (source_ids := source_ids_of(tx, names or ())):
            raise NotFoundError("There are no sources. Add one with `metaxa add`.")
        destinations.write(
            output, (downloads.bundle if is_bundle else downloads.originals)(tx, source_ids)
        )
    terminal.say(f"Wrote {terminal.counted(len(source_ids), 'source')} to {output}.")


@raw.command("import")
def import_raw(bundle: Path, graph: terminal.GraphName = "main") -> None:
    """Add every source of a bundle, under its own name."""
    from metaxa.cli import progress_bars, run_reports
    from metaxa.runtime import ingest
    from metaxa.runtime.installation import opened
    from metaxa_core.errors import MetaxaError
    from metaxa_core.sources.listing import list_sources
    from metaxa_core.sources.specs import SourceOptions, SourceSpec
    from metaxa_harvester.interface import bundled_sources

    names = [each.name for each in bundled_sources(bundle)]
    with opened() as database:
        for ours in database.run(list_sources):
            if ours.name in names and ours.protocol != "bundle":
                raise MetaxaError(
                    f"There is a source named {ours.name!r} already. Remove it, or use another "
                    "name: metaxa add BUNDLE --protocol bundle --option source=… --name …"
                )
        runs = []
        for name in names:
            options = SourceOptions(own={"source": name})
            spec = SourceSpec(
                location=str(bundle), name=name, protocol="bundle", options=options, graph=graph
            )
            with progress_bars.watching() as watcher:
                runs.append(ingest.add(database, spec, watcher))
        run_reports.report(database, runs, graph, as_json=False, waited=True)
