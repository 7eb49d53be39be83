"""Stores a small data folder of the current schema, for later releases to be tested against.

Run `python -m scripts.store_folder` when a release has a new schema. Stored ones never change.
"""

import lzma
import tempfile
from pathlib import Path

import metaxa
from metaxa import demo
from metaxa_core import migrations
from metaxa_core.database import Database
from metaxa_core.graph import curation, graphs, resources
from metaxa_core.schema.harvester import sources
from metaxa_core.settings import Settings
from metaxa_harvester.registry.scheduling import add_schedule

STORED = Path(__file__).parents[1] / "tests" / "stored"


def store(folder: Path) -> None:
    with Database(Settings(data=folder)) as database:
        library = metaxa.Library(database)
        runs = [library.add(demo.SAMPLES / name) for name in demo.FILES[:2]]
        with database.transaction() as tx:
            graph = graphs.get_graph(tx, graphs.MAIN)
            edited = resources.get_resource(tx, graph, "Lam1978Time")
            curation.edit(tx, graph, edited, "keyword", ["curated"])
            add_schedule(tx, runs[0].source_id, "weekly monday 03:00")
            tx.execute(sources.update().values(location="/data/" + sources.c.name, machine=""))
        library.integrate()
        library.integrate("old", rules="classic")
        copy = folder / "copy"
        database.run(lambda tx: tx.connection.exec_driver_sql("VACUUM INTO ?", (str(copy),)))
    STORED.mkdir(exist_ok=True)
    with lzma.open(STORED / f"{migrations.revisions()[-1]}.sqlite.xz", "xb") as stream:
        stream.write(copy.read_bytes())


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        store(Path(scratch))
