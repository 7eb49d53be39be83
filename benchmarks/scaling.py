"""Many slow sources, harvested by 1, 2 and 4 harvester processes on MariaDB and RabbitMQ.

Every answer takes 100 ms. Of each 20 sources one is dead, one is five times slower and one
throttles. Four sources share a host. The servers are private ones, started for the purpose.

    python -m benchmarks.scaling --sources 200
"""

import argparse
import subprocess
import tempfile
import threading
import time
from collections import Counter
from contextlib import ExitStack
from typing import NamedTuple

from metaxa_core.bus.roster import live_workers
from metaxa_core.db.database import Database
from metaxa_core.settings import Settings
from metaxa_core.settings.harvester import HOST_CONNECTIONS
from metaxa_core.sources.runs import Run, list_runs
from metaxa_core.sources.specs import SourceSpec
from metaxa_harvester.runs.lifecycle import start_run
from metaxa_harvester.sources.registering import register
from tests.support import servers
from tests.support.command import Metaxa
from tests.support.oai_repository import Repository
from tests.support.web_server import Request, Response

LATENCY = 0.1
PAGES = 6
PAGE_SIZE = 10
SOURCES_OF_A_HOST = 4
_BAD_KINDS = {3: "dead", 9: "slow", 14: "throttling"}


class Host(Repository):
    """A source's path says how it behaves."""

    def __init__(self) -> None:
        super().__init__(PAGES * PAGE_SIZE, PAGE_SIZE)
        self.served: Counter[tuple[str, str]] = Counter()
        self.most_at_once = 0
        self._at_once = 0
        self._throttled: set[str] = set()
        self._lock = threading.Lock()

    def respond(self, request: Request) -> Response:
        with self._lock:
            self._at_once += 1
            self.most_at_once = max(self.most_at_once, self._at_once)
        time.sleep(LATENCY * (5 if "slow" in request.path else 1))
        with self._lock:
            self._at_once -= 1
            token = request.arguments.get("resumptionToken", "")
            if "dead" in request.path:
                return Response(fault="reset")
            if "throttling" in request.path and token and request.path not in self._throttled:
                self._throttled.add(request.path)
                return Response(status=429, headers={"Retry-After": "2"})
            self.served[request.path, token] += 1
            return super().respond(request)


class Result(NamedTuple):
    seconds: float
    healthy_seconds: float
    most_at_once: int
    pages_fetched_twice: int


def harvest_all(settings: Settings, sources: int, processes: int) -> Result:
    with ExitStack() as stack:
        database = stack.enter_context(Database(settings))
        hosts = [stack.enter_context(Host()) for _ in range(0, sources, SOURCES_OF_A_HOST)]
        source_ids = [_registered(database, hosts, number) for number in range(sources)]
        for service in ["harvester"] * processes + ["transformer"]:
            worker = Metaxa(settings).started("worker", service, stderr=subprocess.DEVNULL)
            stack.enter_context(worker)
        servers.wait_until(lambda: len(database.run(live_workers)) > processes)
        database.run(lambda tx: [start_run(tx, source_id) for source_id in source_ids])
        started = database.now()
        while database.run(lambda tx: list_runs(tx, in_progress=True, limit=1)):
            time.sleep(0.5)
        runs = database.run(list_runs)
    _check(runs)
    ends = {run.source: (run.finished_at or 0) - started for run in runs}
    return Result(
        seconds=max(ends.values()),
        healthy_seconds=max(end for name, end in ends.items() if "healthy" in name),
        most_at_once=max(host.most_at_once for host in hosts),
        pages_fetched_twice=sum(count - 1 for host in hosts for count in host.served.values()),
    )


def _registered(database: Database, hosts: list[Host], number: int) -> int:
    name = f"{_BAD_KINDS.get(number % 20, 'healthy')}-{number}"
    location = f"{hosts[number // SOURCES_OF_A_HOST].root}/{name}"
    spec = SourceSpec(location=location, name=name, graph=None)
    return database.run(lambda tx: register(tx, spec)).source_id


def _check(runs: list[Run]) -> None:
    for run in runs:
        right = ("failed", 0) if "dead" in run.source else ("complete", PAGES * PAGE_SIZE)
        if (run.state, run.stored) != right:
            raise SystemExit(f"{run.source} ended {run.state} with {run.stored} records.")


def main() -> None:
    parser = argparse.ArgumentParser(description="Harvest many slow sources with more processes.")
    parser.add_argument("--sources", type=int, default=200)
    parser.add_argument("--threads", type=int, default=1, help="in each harvester")
    parser.add_argument("--processes", type=int, nargs="+", default=[1, 2, 4])
    options = parser.parse_args()
    limit = f"most on a host (limit {HOST_CONNECTIONS.default})"
    print(f"processes  seconds  speed-up  healthy done  {limit}  pages fetched twice")
    results = []
    with servers.mysql_server() as mysql, servers.rabbit_server() as broker:
        for processes in options.processes:
            servers.clear_broker(broker)
            with servers.new_mysql_database(mysql) as url, tempfile.TemporaryDirectory() as data:
                settings = Settings(
                    data=data, database_url=url, broker_url=broker, harvest_threads=options.threads
                )
                results.append(result := harvest_all(settings, options.sources, processes))
            print(
                f"{processes:9}{result.seconds:9.1f}{results[0].seconds / result.seconds:10.2f}"
                f"{result.healthy_seconds:14.1f}{result.most_at_once:26}"
                f"{result.pages_fetched_twice:21}",
                flush=True,
            )


if __name__ == "__main__":
    main()
