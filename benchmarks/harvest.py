"""The harvester alone, beside the plain Sickle loop: fetching, splitting and storing raw records.

Each is timed as a whole process, and for its work alone, which is what a running worker spends. The
process of the first harvest also creates the database. Figures are medians of the rounds. No
transformer runs, so the limit on waiting chunks is lifted.

    python -m benchmarks.harvest --records 20000
"""

import argparse
import statistics
import sys
import tempfile
import time
from pathlib import Path

from benchmarks.timing import timed


def loop(url: str, output: str) -> None:
    from benchmarks import sickle_loop

    began = time.perf_counter()
    print(sickle_loop.harvest(url, Path(output)), 0, time.perf_counter() - began)


def harvest(url: str, data: str) -> None:
    """List the whole repository, and print the records read, those unchanged, and the seconds."""
    from metaxa.runtime.interpreter import collect_seldom

    collect_seldom()
    from metaxa_core.bus.worker import drain
    from metaxa_core.db.database import Database
    from metaxa_core.settings import Settings
    from metaxa_core.sources.runs import get_run
    from metaxa_core.sources.specs import SourceSpec
    from metaxa_harvester.runs.lifecycle import start_run
    from metaxa_harvester.service import service
    from metaxa_harvester.sources.registering import register

    settings = Settings(data=data, harvest_backlog=10**9)
    with Database(settings) as database:
        began = time.perf_counter()
        with database.transaction() as tx:
            source = register(tx, SourceSpec(location=url, graph=None))
            started = start_run(tx, source.source_id, full=True)
        drain(database, [service(settings)])
        run = database.run(lambda tx: get_run(tx, started.run_id))
        print(run.read, run.unchanged, time.perf_counter() - began)


def transform(data: str) -> None:
    """Lets the first run end, between the timed processes."""
    from metaxa_core.bus.worker import drain
    from metaxa_core.db.database import Database
    from metaxa_core.settings import Settings
    from metaxa_harvester.service import service as harvester
    from metaxa_transformer.service import service as transformer

    settings = Settings(data=data)
    with Database(settings) as database:
        drain(database, [transformer(settings), harvester(settings)])


def checked(arguments: list[str], expected: str) -> tuple[float, ...]:
    """The process's cost, and the seconds of its work."""
    cost, line = timed(arguments)
    printed, _, seconds = line.rpartition(" ")
    if printed != expected:
        sys.exit(f"{arguments[0]} printed {printed!r}, and not {expected!r}.")
    return (*cost, float(seconds))


def one_round(url: str, records: int) -> dict[str, tuple[float, ...]]:
    with tempfile.TemporaryDirectory() as data:
        plain = ["benchmarks.harvest", "--loop", url, str(Path(data, "records.jsonl"))]
        ours = ["benchmarks.harvest", "--harvest", url, data]
        costs = {"Sickle loop": checked(plain, f"{records} 0")}
        costs["first harvest"] = checked(ours, f"{records} 0")
        timed(["benchmarks.harvest", "--transform", data])
        costs["full harvest, no change"] = checked(ours, f"{records} {records}")
    return costs


def compare(records: int, rounds: int) -> None:
    from benchmarks.oai_server import oai_server

    with oai_server(records) as url:
        results = [one_round(url, records) for _ in range(rounds)]
    medians = {
        name: [*map(statistics.median, zip(*(each[name] for each in results), strict=True))]
        for name in results[0]
    }
    heads = ("work s", "× loop", "process s", "× loop", "CPU s", "peak MB")
    print(f"{f'{records:,} records':<26}", *(f"{head:>9}" for head in heads))
    loop_process, *_, loop_work = medians["Sickle loop"]
    for name, (process, cpu, peak, work) in medians.items():
        figures = (work, work / loop_work, process, process / loop_process, cpu, peak)
        print(f"{name:<26}", *(f"{figure:9.2f}" for figure in figures))


def main() -> None:
    parser = argparse.ArgumentParser(description="Time the harvester beside a plain Sickle loop.")
    parser.add_argument("--records", type=int, default=20_000)
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--loop", nargs=2, help=argparse.SUPPRESS)
    parser.add_argument("--harvest", nargs=2, help=argparse.SUPPRESS)
    parser.add_argument("--transform", help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.loop:
        loop(*options.loop)
    elif options.harvest:
        harvest(*options.harvest)
    elif options.transform:
        transform(options.transform)
    else:
        compare(options.records, options.rounds)


if __name__ == "__main__":
    main()
