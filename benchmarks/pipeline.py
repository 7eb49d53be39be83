"""The whole pipeline, through `metaxa add`, beside the plain Sickle loop on the same server.

    python -m benchmarks.pipeline --records 20000 --services

Times are of whole processes, start-up included, and the median of the rounds. Memory is the peak
of the largest Metaxa process.
"""

import argparse
import json
import statistics
import tempfile
from collections import defaultdict
from collections.abc import Iterator
from contextlib import ExitStack
from pathlib import Path

import requests

from benchmarks.oai_server import oai_server
from benchmarks.timing import Cost, peak_megabytes, timed
from metaxa_core.bus.roster import live_workers
from metaxa_core.database import Database
from metaxa_core.settings import Settings
from tests.support import servers
from tests.support.command import Metaxa

LOOP = "Sickle loop"
WORKERS = ("harvester", "transformer", "integrator", "publisher")


def add(metaxa: Metaxa, url: str, records: int) -> Cost:
    cost, printed = timed(["metaxa", "add", url, "--json"], metaxa.environment)
    stats = metaxa.json("stats")
    assert json.loads(printed)[0]["stored"] == stats["records"] == records
    assert stats["documents"] > records // 2
    return cost


def embedded(url: str, records: int, sizes: list[int]) -> Iterator[tuple[str, Cost]]:
    with tempfile.TemporaryDirectory() as folder:
        data = Path(folder, "data")
        metaxa = Metaxa(Settings(data=data))
        yield LOOP, timed(["benchmarks.sickle_loop", url, f"{folder}/records.jsonl"])[0]
        yield "add, embedded", add(metaxa, url, records)
        sizes.append(sum(path.stat().st_size for path in data.rglob("*") if path.is_file()))
        cost, printed = timed(["metaxa", "update", "--full", "--json"], metaxa.environment)
        assert json.loads(printed)[0]["unchanged"] == records
        yield "update --full, no change", cost
        classic = Metaxa(Settings(data=Path(folder, "classic")))
        classic("integrate", "main", "--rules", "classic")
        yield "add, classic rules", add(classic, url, records)
        yield "metaxa --help", timed(["metaxa", "--help"])[0]


def as_services(url: str, records: int, mysql: str, rabbit: str) -> Cost:
    """The workers are running, as they would be, before the clock starts."""
    servers.clear_broker(rabbit)
    with ExitStack() as stack:
        settings = Settings(
            data=stack.enter_context(tempfile.TemporaryDirectory()),
            database_url=stack.enter_context(servers.new_mysql_database(mysql)),
            broker_url=rabbit,
            log_level="warning",
        )
        database, metaxa = stack.enter_context(Database(settings)), Metaxa(settings)
        workers = [stack.enter_context(metaxa.started("worker", name)) for name in WORKERS]
        servers.wait_until(lambda: len(database.run(live_workers)) == len(WORKERS))
        cost = add(metaxa, url, records)
        peak = max(cost.peak_megabytes, *(peak_megabytes(worker.pid) for worker in workers))
        return cost._replace(peak_megabytes=peak, cpu_seconds=float("nan"))


def raw_bytes(url: str) -> int:
    """The size of all the pages. Fetching them also has the server render those that it lacks."""
    total, arguments = 0, {"metadataPrefix": "oai_dc"}
    while all(arguments.values()):
        page = requests.get(url, {"verb": "ListRecords", **arguments}, timeout=600).content
        total += len(page)
        token = page.rpartition(b"</resumptionToken>")[0].rpartition(b">")[2]
        arguments = {"resumptionToken": token.decode()}
    return total


def compare(records: int, rounds: int, with_services: bool) -> None:
    costs: dict[str, list[Cost]] = defaultdict(list)
    sizes: list[int] = []
    with oai_server(records) as url:
        xml = raw_bytes(url)
        for _ in range(rounds):
            for name, cost in embedded(url, records, sizes):
                costs[name].append(cost)
        if with_services:
            with servers.mysql_server() as mysql, servers.rabbit_server() as rabbit:
                for _ in range(rounds):
                    costs["add, services"].append(as_services(url, records, mysql, rabbit))

    loop = statistics.median(cost.seconds for cost in costs[LOOP])
    heads = ("seconds", "× loop", "µs/record", "CPU s", "peak MB")
    print(f"{f'{records:,} records':<26}", *(f"{head:>9}" for head in heads))
    for name, each in costs.items():
        seconds, cpu, peak = map(statistics.median, zip(*each, strict=True))
        figures = (seconds, seconds / loop, seconds / records * 1e6, cpu, peak)
        print(f"{name:<26}", *(f"{figure:9.2f}" for figure in figures))
    size = statistics.median(sizes)
    print(f"Disk: {size / 1e6:,.0f} MB, {size / xml:.2f} × the {xml / 1e6:,.0f} MB of XML")


def main() -> None:
    parser = argparse.ArgumentParser(description="Time `metaxa add` beside a plain Sickle loop.")
    parser.add_argument("--records", type=int, default=20_000)
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--services", action="store_true", help="also on MariaDB and RabbitMQ")
    options = parser.parse_args()
    compare(options.records, options.rounds, options.services)


if __name__ == "__main__":
    main()
