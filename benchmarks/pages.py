"""How long the researcher's pages take over HTTP, on SQLite and on MariaDB.

The graph is made of synthetic records and a hub: a document, a person and a journal with 10,000
relations each. Every figure is a whole HTML page from a `metaxa serve` process, counts included.
Each address is asked for once, after a warm-up on other words.

    python -m benchmarks.pages --documents 200000
    python -m benchmarks.pages --data FOLDER          # keeps the graph, or reuses the one there
    python -m benchmarks.pages --database-url mysql://user@host/database
"""

import argparse
import html
import re
import statistics
import sys
import tempfile
import time
from collections import Counter, defaultdict
from collections.abc import Iterator
from contextlib import ExitStack
from dataclasses import replace
from itertools import count, islice
from pathlib import Path
from random import Random
from subprocess import PIPE
from urllib.parse import urlencode

import requests
import sqlalchemy as sa

import metaxa
from benchmarks import data
from metaxa_core.db.database import Database
from metaxa_core.settings import Settings
from metaxa_graph.graphs import MAIN, find_graph, get_graph
from metaxa_graph.tables import resources
from metaxa_graph.text.words import folded_words
from tests.support import servers
from tests.support.command import Metaxa

LIMIT_MILLISECONDS = 100
HUB_RELATIONS = 10_000
_FIRST_OF_HUB = 10**7
_SORTS = ("name", "-name", "year", "-year", "citations", "relations", "-relations", "-records")
_NEXT = re.compile(r'rel="next" href="([^"]+)"')
_BUFFER_POOL = 2**30


def hub_records() -> Iterator[data.Record]:
    originals = (index for index in count(_FIRST_OF_HUB) if data.work_of(index) == index)
    hub, *citing = (data.record(index) for index in islice(originals, HUB_RELATIONS + 1))
    yield replace(hub, title="The paper that everyone cites", cites=())
    author = data.Author(-1, "Ubiquitous", "Hubertine")
    for each in citing:
        authors = (*each.authors[:2], author)
        yield replace(each, venue="Journal of Hubs", authors=authors, cites=(hub.identifier,))


def first_records(works: int) -> Iterator[data.Record]:
    """As many records as it takes to describe so many works."""
    for index in count():
        works -= data.work_of(index) == index
        if works < 0:
            return
        yield data.record(index)


def build(database: Database, documents: int) -> None:
    """Add what the graph lacks: any records at all, and the hub."""
    library = metaxa.Library(database)
    wanted = {}
    if database.run(lambda tx: find_graph(tx, MAIN)) is None:
        wanted["records"] = first_records(documents - HUB_RELATIONS)
    if "hub" not in library.sources():
        wanted["hub"] = hub_records()
    for name, records in wanted.items():
        with tempfile.NamedTemporaryFile("w", suffix=".xml", encoding="utf-8") as file:
            data.write_xml(records, file.file)
            file.flush()
            library.add(file.name, name=name)


def texts(rng: Random, each: int) -> dict[str, list[str]]:
    """What people type, by kind. The common words and prefixes are the commonest there are."""
    sample = list(data.records(2000))
    titles = [folded_words(record.title) for record in sample]
    words = Counter(word for title in titles for word in set(title))
    common = [word for word, _ in words.most_common()]
    prefixes = Counter(word[:2] for word in words.elements())
    return {
        "common word": common[:each],
        "short prefix": [prefix for prefix, _ in prefixes.most_common(each)],
        "two common words": [" ".join(rng.sample(common[:each], 2)) for _ in range(each)],
        "any word": rng.sample(common, each),
        "title": [" ".join(title[:5]) for title in rng.sample(titles, each)],
        "author and year": [f"{r.authors[0].family} {r.year}" for r in rng.sample(sample, each)],
    }


def visible_ids(database: Database, rng: Random, each: int) -> tuple[list[str], list[str]]:
    """Some resources of every type, and those with as many relations as the hub."""
    with database.transaction() as tx:
        query = sa.select(resources.c.visible_id).filter_by(graph_id=get_graph(tx, MAIN).id)
        usual = [
            visible_id
            for type_ in ("document", "actor", "channel")
            for visible_id in rng.sample(
                tx.execute(query.filter_by(type=type_)).scalars().all(), each
            )
        ]
        hubs = tx.execute(query.where(resources.c.relations >= HUB_RELATIONS)).scalars().all()
    if not hubs:
        sys.exit(f"No resource has {HUB_RELATIONS:,} relations.")
    return usual, list(hubs)


class Visitor:
    def __init__(self, url: str) -> None:
        self.url, self.session = url.rstrip("/"), requests.Session()
        self.session.trust_env = False
        self.timings: dict[str, list[tuple[float, str]]] = defaultdict(list)

    def visit(self, kind: str, path: str, **query: str) -> str:
        path += f"?{urlencode(query)}" if query else ""
        started = time.perf_counter()
        response = self.session.get(self.url + path, headers={"Accept": "text/html"})
        self.timings[kind].append((1000 * (time.perf_counter() - started), path))
        response.raise_for_status()
        return response.text

    def turn(self, kind: str, page: str, times: int = 1) -> None:
        while times and (link := _NEXT.search(page)):
            page, times = self.visit(kind, html.unescape(link[1])), times - 1


def browse(visitor: Visitor, database: Database, each: int) -> None:
    rng = Random(1)
    usual, hubs = visible_ids(database, rng, each)
    for text in ("", "warm", "up", "zz"):
        visitor.visit("warm-up", "/search", q=text)
    visitor.visit("warm-up", "/resource", id=usual.pop())
    visitor.timings.clear()
    for kind, typed in texts(rng, each).items():
        for text in typed:
            visitor.turn("next page", visitor.visit(f"search: {kind}", "/search", q=text))
            visitor.visit("sort of a search", "/search", q=text, sort=rng.choice(_SORTS))
            visitor.visit("search among actors", "/search", q=text, type="actor")
    for type_ in ("document", "actor", "channel"):
        for sort in _SORTS:
            page = visitor.visit("sort of everything", "/search", type=type_, sort=sort)
            visitor.turn("next page", page, 2)
    for visible_id in usual:
        visitor.visit("resource", "/resource", id=visible_id)
    for visible_id in hubs * (each // len(hubs) + 1):
        visitor.visit("resource with 10,000 relations", "/resource", id=visible_id)


def measure(folder: Path, database_url: str, documents: int, each: int) -> bool:
    """Print the figures, and tell whether all are within the limit."""
    settings = Settings(data=folder, database_url=database_url)
    with Database(settings) as database:
        build(database, documents)
        counts = database.run(lambda tx: get_graph(tx, MAIN)).counts
        with Metaxa(settings).started("serve", "--port", 0, stdout=PIPE, text=True) as server:
            visitor = Visitor(server.stdout.readline().split()[-1])
            browse(visitor, database, each)
    sizes = ", ".join(f"{number:,} {name}" for name, number in counts.items())
    print(f"\n{'SQLite' if database.is_sqlite else 'MySQL or MariaDB'}: {sizes}")
    print(f"{'milliseconds':<32}{'pages':>6}{'median':>8}{'95th':>8}{'most':>8}  the slowest")
    within = True
    for kind, timings in sorted(visitor.timings.items()):
        times = [milliseconds for milliseconds, _ in timings]
        cuts = statistics.quantiles(times, n=20, method="inclusive")
        within &= cuts[-1] < LIMIT_MILLISECONDS
        figures = f"{len(times):6}{cuts[9]:8.0f}{cuts[-1]:8.0f}{max(times):8.0f}"
        print(f"{kind:<32}{figures}  {max(timings)[1][:70]}")
    return within


def private_mysql(stack: ExitStack) -> str:
    server = stack.enter_context(servers.mysql_server())
    servers.administer(server, f"SET GLOBAL innodb_buffer_pool_size = {_BUFFER_POOL}")
    return str(stack.enter_context(servers.new_mysql_database(server)))


def main() -> None:
    parser = argparse.ArgumentParser(description="Time searching and resource pages over HTTP.")
    parser.add_argument("--documents", type=int, default=200_000)
    parser.add_argument("--samples", type=int, default=40, help="pages of each kind")
    parser.add_argument("--data", type=Path, help="an embedded data folder to fill or reuse")
    parser.add_argument("--database-url", help="a MySQL database to fill or reuse")
    parser.add_argument("--only", choices=("sqlite", "mysql"))
    options = parser.parse_args()
    given = {"sqlite": options.data, "mysql": options.database_url}
    chosen = [options.only] if options.only else [name for name in given if given[name]] or given
    within = True
    for name in chosen:
        with ExitStack() as stack:
            folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
            if name == "sqlite":
                folder, url = options.data or folder, ""
            else:
                url = options.database_url or private_mysql(stack)
            within &= measure(folder, url, options.documents, options.samples)
    if not within:
        sys.exit(f"A 95th percentile is over {LIMIT_MILLISECONDS} ms.")


if __name__ == "__main__":
    main()
