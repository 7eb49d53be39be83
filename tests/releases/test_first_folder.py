"""A small data folder of the first release, whose sources are files, can be worked on."""

import lzma

import metaxa
from metaxa import demo
from metaxa_core.db.database import Database
from metaxa_core.db.engines import DATABASE_FILE
from metaxa_core.registry.listing import list_schedules
from metaxa_core.settings import Settings
from metaxa_core.sources import raw
from metaxa_core.sources.listing import source_id_of
from tests.releases.pins import STORED


def test_it_opens_whole(tmp_path):
    stored = lzma.decompress((STORED / "0001.sqlite.xz").read_bytes())
    (tmp_path / DATABASE_FILE).write_bytes(stored)
    with Database(Settings(data=tmp_path)) as database:
        library = metaxa.Library(database)
        main = library.graph()
        assert (library.sources(), library.graphs()) == (
            ["citations", "repository"],
            ["main", "old"],
        )
        assert main.stats()["records"] == library.graph("old").stats()["records"] == 264
        assert [hit.id for hit in main.search("time clocks ordering")] == ["Lam1978Time"]
        assert [each.rule for each in database.run(list_schedules)] == ["weekly monday 03:00"]
        with database.transaction() as tx:
            listed = raw.list_records(tx, source_id_of(tx, "citations"), after=0, limit=1000)
            assert len(listed) == 130
            assert listed[0].id in raw.history(tx, listed[0].record_id)[0].text

        library.add(demo.SAMPLES / demo.FILES[2])
        for rebuild in (False, True):
            assert library.integrate(rebuild=rebuild).stats()["documents"] == 249
            assert main.record("Lam1978Time").statements["keyword"] == ["curated"]
