"""The harvester alone, beside the plain Sickle loop: fetching, splitting and storing raw records.

Each figure is a whole process, start-up included, and the median of the rounds. The first harvest
also creates the database. No transformer runs, so the limit on waiting chunks is lifted.

    python -m benchmarks.harvest --records 20000
"""

import argparse
import statistics
import sys
import tempfile
from pathlib import Path

from benchmarks.timing import Cost, timed


def harvest(url: str, data: str) -> None:
    """List the whole repository, and print how many records were read and how many unchanged."""
    from metaxa_core.bus.worker import drain
    from metaxa_core.database import Database
    from metaxa_core.settings import Settings
    from metaxa_core.sources.runs import get_run
    from metaxa_core.sources.specs import SourceSpec
    from metaxa_harvester.registering import register
    from metaxa_harvester.runs import start_run
    from metaxa_harvester.service import service

    settings = Settings(data=data, harvest_backlog=10**9)
    with Database(settings) as database:
        with database.transaction() as tx:
            source = register(tx, SourceSpec(location=url, graph=None))
            started = start_run(tx, source.source_id, full=True)
        drain(database, [service(settings)])
        run = database.run(lambda tx: get_run(tx, started.run_id))
    print(run.read, run.unchanged)


def transform(data: str) -> None:
    """Lets the first run end, between the timed processes."""
    from metaxa_core.bus.worker import drain
    from metaxa_core.database import Database
    from metaxa_core.settings import Settings
    from metaxa_harvester.service import service as harvester
    from metaxa_transformer.service import service as transformer

    settings = Settings(data=data)
    with Database(settings) as database:
        drain(database, [transformer(settings), harvester(settings)])


def checked(arguments: list[str], expected: str) -> Cost:
    cost, printed = timed(arguments)
    if printed != expected:
        sys.exit(f"{arguments[0]} printed {printed!r}, and not {expected!r}.")
    return cost


def one_round(url: str, records: int) -> dict[str, Cost]:
    with tempfile.TemporaryDirectory() as data:
        loop = ["benchmarks.sickle_loop", url, str(Path(data, "records.jsonl"))]
        ours = ["benchmarks.harvest", "--harvest", url, data]
        costs = {"Sickle loop": checked(loop, f"{records} records")}
        costs["first harvest"] = checked(ours, f"{records} 0")
        timed(["benchmarks.harvest", "--transform", data])
        costs["full harvest, no change"] = checked(ours, f"{records} {records}")
    return costs


def compare(records: int, rounds: int) -> None:
    from benchmarks.oai_server import oai_server

    with oai_server(records) as url:
        results = [one_round(url, records) for _ in range(rounds)]
    medians = {
        name: Cost(*map(statistics.median, zip(*(each[name] for each in results), strict=True)))
        for name in results[0]
    }
    print(f"{f'{records:,} records':<26}{'seconds':>9}{'× loop':>9}{'CPU s':>9}{'peak MB':>9}")
    for name, cost in medians.items():
        ratio = cost.seconds / medians["Sickle loop"].seconds
        figures = f"{cost.seconds:9.2f}{ratio:9.2f}{cost.cpu_seconds:9.2f}"
        print(f"{name:<26}{figures}{cost.peak_megabytes:9.0f}")


def main() -> None:
    parser = argparse.ArgumentParser(description="Time the harvester beside a plain Sickle loop.")
    parser.add_argument("--records", type=int, default=20_000)
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--harvest", nargs=2, help=argparse.SUPPRESS)
    parser.add_argument("--transform", help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.harvest:
        harvest(*options.harvest)
    elif options.transform:
        transform(options.transform)
    else:
        compare(options.records, options.rounds)


if __name__ == "__main__":
    main()
