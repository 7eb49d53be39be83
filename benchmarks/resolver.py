"""How long /openurl takes over HTTP, with a large knowledge base and a large graph.

Every figure is a whole menu page from a `metaxa serve` process, for a reader with inherited
credentials. Each OpenURL is asked for once, after a warm-up on others.

    python -m benchmarks.resolver --documents 200000
    python -m benchmarks.resolver --data FOLDER    # keeps the graph, or reuses the one there
    python -m benchmarks.resolver --database-url mysql://user@host/database

The knowledge base in the folder or database gains services of its own.
"""

import argparse
import statistics
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from random import Random

from stdnum import ean, issn

import metaxa
from benchmarks import data
from benchmarks.pages import Visitor, first_records, serving
from metaxa_core.db.database import Database
from metaxa_core.settings import Settings
from metaxa_formats.input.inputs import input_of
from metaxa_graph.graphs import MAIN, find_graph, get_graph
from metaxa_resolver.knowledge import entities
from metaxa_resolver.knowledge.loading import Target, load_kbart
from metaxa_resolver.knowledge.sites import open_site
from metaxa_resolver.knowledge.store import KnowledgeStore

LIMIT_MILLISECONDS = 30
SERVICES = 10
_HEADER = "publication_title\tprint_identifier\tdate_first_issue_online\ttitle_url\tembargo_info"


def serial_number(number: int) -> str:
    return f"{number:07}{issn.calc_check_digit(f'{number:07}')}"


def book_number(number: int) -> str:
    return f"978{number:09}{ean.calc_check_digit(f'978{number:09}')}"


def title_list(service: int, rows: int, venues: list[str]) -> bytes:
    """Half serials and half books. Lists overlap, and the first serials are the graph's."""
    lines = [_HEADER]
    for number in Random(service).sample(range(1, 2 * rows), rows // 2):
        name = venues[number] if number < len(venues) else f"Serial {number}"
        address = f"https://press{service}.example/{number}"
        lines.append(f"{name}\t{serial_number(number)}\t{1950 + number % 50}\t{address}\tP1Y")
        lines.append(f"Book {number}\t{book_number(number)}\t\t{address}/book\t")
    return "\n".join(lines).encode()


def build_graph(database: Database, documents: int) -> None:
    if database.run(lambda tx: find_graph(tx, MAIN)) is None:
        with tempfile.NamedTemporaryFile("w", suffix=".xml", encoding="utf-8") as file:
            data.write_xml(first_records(documents), file.file)
            file.flush()
            metaxa.Library(database).add(file.name, name="records")


def build_base(database: Database, holdings: int, venues: list[str]) -> None:
    site = database.run(lambda tx: open_site(tx, "main"))
    names = [f"Benchmark press {number}" for number in range(SERVICES)]
    for number, name in enumerate(names):
        source = input_of(title_list(number, holdings // SERVICES, venues))
        load_kbart(database, site.id, [source], Target(name))
    with database.transaction() as tx:
        store = KnowledgeStore(tx, site.id)
        if store.find(entities.IDENTITIES, "Benchmark"):
            return
        store.save(entities.IDENTITIES, {"name": "Benchmark"})
        campus = {"name": "Benchmark campus", "parent": "Benchmark", "addresses": "127.0.0.1"}
        store.save(entities.IDENTITIES, campus)
        for number, name in enumerate(names):
            root = f"https://press{number}.example"
            recipes = {
                "url_recipe": f"{root}/%I/%v/%p\n{root}/%{{isbn/issn}}",
                "auth_recipe": "key=%{cred.key}",
            }
            store.save(entities.SERVICES, recipes, store.id_of(entities.SERVICES, name))
            given = {"identity": "Benchmark", "service": name, "secrets": f"key={number}"}
            store.save(entities.CREDENTIALS, given)


def questions(record: data.Record, number: int) -> Iterator[tuple[str, dict[str, str]]]:
    year, title = str(record.year), record.title
    place = {"date": year, "volume": record.volume, "spage": record.pages.partition("-")[0]}
    if record.doi:
        yield "a DOI alone", {"id": f"doi:{record.doi}"}
    yield (
        "title, author and year",
        {"atitle": title, "aulast": record.authors[0].family, "date": year},
    )
    yield "journal and place", {"title": record.venue, **place}
    yield "ISSN and place", {"issn": serial_number(number), **place}
    yield "ISBN", {"isbn": book_number(number), "title": f"Book {number}"}
    unknown = {"atitle": f"No {title}", "id": f"doi:10.9999/{number}", "title": record.venue}
    yield "not in the graph", unknown | place


def measure(folder: Path, database_url: str, documents: int, holdings: int, each: int) -> bool:
    """Print the figures, and tell whether all are within the limit."""
    with Database(Settings(data=folder, database_url=database_url)) as database:
        build_graph(database, documents)
        size = database.run(lambda tx: get_graph(tx, MAIN)).counts["documents"]
        rng = Random(1)
        sample = [data.record(index) for index in rng.sample(range(size), min(size, each + 10))]
        started = time.perf_counter()
        build_base(database, holdings, ["", *dict.fromkeys(record.venue for record in sample)])
        seconds = time.perf_counter() - started
    seen: Counter[tuple[str, str]] = Counter()
    with serving(folder, database_url) as url:
        visitor = Visitor(url)
        for position, record in enumerate(sample):
            if position == 10:
                visitor.timings.clear()
                seen.clear()
            for kind, query in questions(record, rng.randrange(1, 2 * holdings // SERVICES)):
                page = visitor.visit(kind, "/openurl", **query)
                seen[kind, "completed"] += "were completed" in page
                seen[kind, "held"] += "?key=" in page
    print(f"{size:,} documents; {holdings:,} holdings, loaded in {seconds:.1f} s")
    print(f"{'milliseconds':<24}{'asked':>6}{'completed':>10}{'held':>6}{'median':>8}{'95th':>8}")
    within = True
    for kind, timings in visitor.timings.items():
        cuts = statistics.quantiles([each for each, _ in timings], n=20, method="inclusive")
        within &= cuts[-1] < LIMIT_MILLISECONDS
        counts = f"{len(timings):6}{seen[kind, 'completed']:10}{seen[kind, 'held']:6}"
        print(f"{kind:<24}{counts}{cuts[9]:8.1f}{cuts[-1]:8.1f}")
    return within


def main() -> None:
    parser = argparse.ArgumentParser(description="Time the link resolver over HTTP.")
    parser.add_argument("--documents", type=int, default=200_000)
    parser.add_argument("--holdings", type=int, default=100_000)
    parser.add_argument("--samples", type=int, default=200, help="requests of each kind")
    parser.add_argument("--data", type=Path, help="an embedded data folder to fill or reuse")
    parser.add_argument("--database-url", default="", help="a MySQL database to fill or reuse")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        sizes = (options.documents, options.holdings, options.samples)
        if not measure(options.data or Path(scratch), options.database_url, *sizes):
            sys.exit(f"A 95th percentile is over {LIMIT_MILLISECONDS} ms.")


if __name__ == "__main__":
    main()
