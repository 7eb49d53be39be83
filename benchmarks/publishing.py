"""The OAI-PMH server: what publishing costs, how fast it delivers, and what a late page costs.

The records are harvested from a local repository, so each is served with its provenance.

    python -m benchmarks.publishing --records 200000
"""

import argparse
import re
import statistics
import sys
import tempfile
import time
from pathlib import Path
from subprocess import PIPE

import requests

from benchmarks import harvest, sickle_loop
from benchmarks.oai_server import oai_server
from metaxa_core.db.database import Database
from metaxa_core.settings import Settings
from metaxa_publisher import work
from tests.support.command import Metaxa

Query = dict[str, str]

_TOKEN = re.compile(rb">([\w-]+)</resumptionToken>")
_REPEATS = 15


def publish(data: str) -> tuple[float, int]:
    """The processor time and the bytes of database that publishing takes."""
    with Database(Settings(data=data)) as database:

        def size() -> int:
            with database.engine.connect() as connection:
                pages, free, length = (
                    int(connection.exec_driver_sql(f"PRAGMA {name}").scalar_one())
                    for name in ("page_count", "freelist_count", "page_size")
                )
            return (pages - free) * length

        before, started = size(), time.process_time()
        work.catch_up(database)
        return time.process_time() - started, size() - before


def fetch_all(url: str, prefix: str, records: int) -> tuple[float, list[Query]]:
    """Seconds for a client that parses nothing, and the query of each page."""
    queries = [{"verb": "ListRecords", "metadataPrefix": prefix}]
    count, started = 0, time.perf_counter()
    with requests.Session() as session:
        for query in queries:
            body = session.get(url, params=query, timeout=600).content
            count += body.count(b"<metadata>")
            if token := _TOKEN.search(body[-2000:]):
                queries.append({"verb": "ListRecords", "resumptionToken": token[1].decode()})
    if count != records:
        sys.exit(f"{count} records came as {prefix}, and not {records}.")
    return time.perf_counter() - started, queries


def page_seconds(url: str, queries: dict[int, Query]) -> dict[int, float]:
    """The pages take turns, so that a change of load falls on all alike."""
    times: dict[int, list[float]] = {number: [] for number in queries}
    with requests.Session() as session:
        for number, query in [*queries.items()] * _REPEATS:
            started = time.perf_counter()
            session.get(url, params=query, timeout=600).raise_for_status()
            times[number].append(time.perf_counter() - started)
    return {number: statistics.median(each) for number, each in times.items()}


def sickle_seconds(url: str, output: Path, records: int) -> float:
    """Only the loop's own processor time counts, and not its waiting for the server."""
    started = time.process_time()
    if (count := sickle_loop.harvest(url, output)) != records:
        sys.exit(f"Sickle got {count} records, and not {records}.")
    return time.process_time() - started


def measure(records: int) -> None:
    with tempfile.TemporaryDirectory() as data:
        with oai_server(records, seed=1) as upstream:
            harvest.harvest(upstream, data)
        harvest.transform(data)
        seconds, size = publish(data)
        print(
            f"publishing: {seconds / records * 1e6:.1f} µs and {size / records:.0f} bytes a record"
        )
        metaxa = Metaxa(Settings(data=data, log_level="warning"))
        with metaxa.started("serve", "--port", 0, stdout=PIPE, text=True) as server:
            url = server.stdout.readline().split()[-1] + "oai"
            fetch = {"verb": "ListRecords", "metadataPrefix": "oai_dc"}
            page_seconds(url, {1: fetch})  # lets the server and its workers finish starting
            original, queries = fetch_all(url, "oai_dc", records)
            rates = {
                "server, original oai_dc": original,
                "Sickle loop can consume": sickle_seconds(url, Path(data, "out.jsonl"), records),
                **{f"server, {p}": fetch_all(url, p, records)[0] for p in ("ese", "statements")},
            }
            for name, seconds in rates.items():
                print(f"{name}: {records / seconds:,.0f} records a second")
            # The first page also counts the list, so the second is shown too.
            chosen = {n: queries[n - 1] for n in (1, min(2, len(queries)), len(queries))}
            for number, seconds in page_seconds(url, chosen).items():
                print(f"page {number} of {len(queries)}: {seconds * 1000:.1f} ms")


def main() -> None:
    parser = argparse.ArgumentParser(description="Measure the OAI-PMH server.")
    parser.add_argument("--records", type=int, default=20_000, help="best a multiple of 500")
    measure(parser.parse_args().records)


if __name__ == "__main__":
    main()
