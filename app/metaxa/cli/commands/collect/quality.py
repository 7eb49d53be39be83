"""`metaxa quality` reports how well each source's server has answered."""

from typing import Annotated

import typer

from metaxa.output import terminal

commands = typer.Typer()


@commands.command()
def quality(
    name: Annotated[str | None, typer.Argument(help="This source, day by day.")] = None,
    days: Annotated[int, typer.Option(min=1, max=36_500, help="How far back.")] = 30,
    as_json: terminal.AsJson = False,
) -> None:
    """Report each source's availability, response time, throughput, errors and rejects."""
    from msgspec.structs import asdict

    from metaxa.runtime.installation import opened
    from metaxa_core.registry import quality
    from metaxa_core.sources.listing import source_id_of

    with opened() as database, database.transaction() as tx:
        if name:
            found = quality.quality_by_day(tx, source_id_of(tx, name), days)
        else:
            found = quality.quality(tx, days)
    columns = ("day" if name else "source", "runs", "failed_runs", "availability")
    figures = ("response_seconds", "records_per_second", "read", "rejected", "last_error")
    empty = f"There has been no run in {terminal.counted(days, 'day')}."
    terminal.print_listing([asdict(each) for each in found], (*columns, *figures), as_json, empty)
