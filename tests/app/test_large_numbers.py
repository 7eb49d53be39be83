"""An installation whose ids, positions and counts are past 32 bits works as a new one does."""

import json
from contextlib import ExitStack

import pytest
import sqlalchemy as sa

import metaxa as api
from metaxa import demo
from metaxa.upkeep import pruning
from metaxa.upkeep.all_tables import whole_schema
from metaxa_core.db.database import Database
from metaxa_core.schema.graphs import graph_sources, graphs
from metaxa_core.schema.harvester import chunks
from metaxa_core.schema.publisher import publications
from metaxa_core.schema.transformer import source_heads
from metaxa_core.settings import Settings
from metaxa_graph.tables import resources
from metaxa_publisher import work
from metaxa_publisher.oai.tokens import place_of
from tests.support import servers
from tests.support.command import Metaxa
from tests.support.contents import contents
from tests.support.publishing import Publishing
from tests.support.web import client_of

LARGE = 2**32
# A record's id is 1,024 times its chunk's, and the `evidence` rules keep 37 bits for it.
CHUNKS = 2**26
PAPER = "@article{a, title = {%s}, author = {Lamport, Leslie and Virtanen, Aino}, year = 1978}\n"


@pytest.fixture(params=["sqlite", "mysql"])
def aged(request, settings):
    """Its next serial ids are large. On MySQL that cannot be undone, so it is not shared."""
    with ExitStack() as stack:
        if request.param == "mysql":
            server = request.getfixturevalue("mysql_server")
            url = stack.enter_context(servers.new_mysql_database(server))
            settings = settings.replace(database_url=url)
        database = stack.enter_context(Database(settings))
        with database.transaction() as tx:
            for table in whole_schema().tables.values():
                # A graph's id is the upper part of its resources' ids.
                if table.autoincrement_column is not None and table is not graphs:
                    last = CHUNKS if table is chunks else LARGE
                    order = (
                        f"INSERT INTO sqlite_sequence VALUES ('{table.name}', {last})"
                        if tx.is_sqlite
                        else f"ALTER TABLE `{table.name}` AUTO_INCREMENT = {last + 1}"
                    )
                    tx.execute(sa.text(order))
        yield database


def advance(database, *columns):
    with database.transaction() as tx:
        for column in columns:
            tx.execute(column.table.update().values({column: column + LARGE}))


def fill(database, path, meanwhile=lambda: None):
    library = api.Library(database)
    path.write_text(PAPER % "Sparse grids")
    library.add(path)
    work.catch_up(database)
    meanwhile()
    path.write_text(PAPER % "Dense grids" + (PAPER % "Meshes").replace("{a,", "{b,"))
    library.update()
    for name in demo.FILES[1:]:
        library.add(demo.SAMPLES / name)
    library.integrate("old", rules="classic")
    return library


@pytest.fixture(scope="module")
def usual(tmp_path_factory):
    folder = tmp_path_factory.mktemp("usual")
    with Database(Settings(data=folder)) as database:
        fill(database, folder / "papers.bib")
        return contents(database.settings)


def test_large_ids_positions_and_counts_change_nothing(aged, usual, tmp_path):
    places = (source_heads.c.position, graph_sources.c.position, publications.c.sequence)
    library = fill(aged, tmp_path / "papers.bib", lambda: advance(aged, graphs.c.labels, *places))
    assert contents(aged.settings) == usual
    assert aged.run(lambda tx: tx.scalar(sa.select(sa.func.max(resources.c.id)))) > LARGE
    assert [hit.name for hit in library.graph().search("dense grids")] == ["Dense grids"]

    site = Publishing(aged, oai_page_size=1)
    place = place_of(site.ask(set="papers").token)
    assert min(place.batch, place.sequence) > LARGE
    assert site.harvest(set="papers") == {"papers:a": "Dense grids", "papers:b": "Meshes"}

    client = client_of(aged, ["browser"])
    listed = client.get("/api/v1/sources/papers/records").json["items"][0]
    assert min(listed["position"], listed["record_id"]) > LARGE
    assert "Dense grids" in client.get(f"/api/v1/records/{listed['record_id']}/raw").text
    assert pruning.prune_versions(aged, before=LARGE).versions == 1

    before = library.graph().stats()
    advance(aged, graph_sources.c.records, source_heads.c.live)
    counts = json.dumps(before | {"relations": before["relations"] + LARGE})
    aged.run(lambda tx: tx.execute(graphs.update().values(counts=counts)))
    metaxa = Metaxa(aged.settings)
    stats = metaxa.json("stats")
    assert stats["relations"] == before["relations"] + LARGE
    assert stats["records"] == before["records"] + 3 * LARGE
    assert min(run["id"] for run in metaxa.json("runs")) > LARGE
