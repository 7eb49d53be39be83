"""Backups, pruning and the doctor."""

import json
import os
from concurrent.futures import ThreadPoolExecutor, wait

import pytest
import sqlalchemy as sa

import metaxa as api
from metaxa import demo
from metaxa.upkeep import backups, pruning
from metaxa_core.db.database import Database
from metaxa_core.registry.entries import Provider
from metaxa_core.schema.harvester import chunks, earlier_versions, records, runs, sources
from metaxa_core.schema.shared import parked
from metaxa_core.security.encryption import KEY_FILE
from metaxa_core.sources import raw
from metaxa_core.sources.specs import Credentials
from metaxa_harvester.registry.editing import save_provider
from metaxa_publisher import work
from metaxa_publisher.publishing.sources import publish_changes
from tests.support.command import Metaxa
from tests.support.contents import contents
from tests.support.harvesting import Harvesting, bibtex
from tests.support.publishing import Publishing, titled
from tests.support.servers import free_port

ABROAD = "@article{a, title = {Разреженные сетки 稀疏网格}, author = {Müller, Jürgen}}\n"


def test_a_backup_moves_an_installation_to_mysql_and_back(metaxa, mysql_settings, tmp_path):
    (tmp_path / "abroad.bib").write_text(ABROAD, encoding="utf-8")
    with api.open(metaxa.settings.data) as library:
        for path in (demo.SAMPLES / "citations.xml", tmp_path / "abroad.bib"):
            library.add(path)
        removed = library.add(demo.SAMPLES / "reading-list.txt")
        library.remove(removed.source)
    sealed = Credentials(token="hunter2").sealed(metaxa.settings)
    expected = contents(metaxa.settings)

    on_mysql = Metaxa(mysql_settings.replace(data=tmp_path / "second"))
    back = metaxa.having(data=tmp_path / "third")
    for old, new in ((metaxa, on_mysql), (on_mysql, back)):
        old("backup", tmp_path / "backup")
        new("restore", tmp_path / "backup")
        assert contents(new.settings) == expected
        assert Credentials.unsealed(new.settings, sealed).token == "hunter2"
        with api.Library(Database(new.settings)) as library:
            assert [len(library.graph().search(text)) for text in ("сетки", "网格")] == [1, 1]

    with api.open(back.settings.data) as library:
        assert library.add(demo.SAMPLES / "repository.xml").source_id > removed.source_id
    assert "--replace" in back("restore", tmp_path / "backup", code=1).stderr
    back("restore", tmp_path / "backup", "--replace")
    assert contents(back.settings) == expected


def test_a_backup_taken_in_mid_work_is_finished_after_its_restore(database, tmp_path):
    (tmp_path / "papers.bib").write_text(bibtex(range(30)))
    harvesting = Harvesting(database)
    harvesting.register(tmp_path / "papers.bib")
    harvesting.start()
    with database.transaction() as unfinished:
        unfinished.execute(sources.update().values(name="not committed"))
        backups.back_up(database, tmp_path / "backup", print)
    with Database(database.settings.replace(data=tmp_path / "other")) as other:
        backups.restore(other, tmp_path / "backup", print, replace=False)
        assert [(run.source, run.stored) for run in api.Library(other).update()] == [("papers", 30)]


def test_a_damaged_backup_is_refused_and_changes_nothing(database, tmp_path):
    Harvesting(database).register("https://repository.example/oai")
    backups.back_up(database, tmp_path / "backup", print)
    whole = (tmp_path / "backup").read_bytes()
    for content in (whole[: len(whole) // 2], b"a letter to my aunt"):
        (tmp_path / "backup").write_bytes(content)
        with pytest.raises(api.MetaxaError, match="not a whole file"):
            backups.restore(database, tmp_path / "backup", print, replace=True)
    assert api.Library(database).sources() == ["repository.example"]


def test_a_backup_takes_the_place_of_nothing_that_is_worth_more(database, tmp_path):
    os.mkfifo(tmp_path / "pipe")
    (tmp_path / "earlier").write_text("a good backup")
    causes = {"pipe": "cannot be the backup", "earlier": "is empty", "no/b": "no/b cannot be wri"}
    for name, cause in causes.items():
        with pytest.raises(api.MetaxaError, match=cause):
            backups.back_up(database, tmp_path / name, print)
    assert (tmp_path / "earlier").read_text() == "a good backup"


def test_a_restore_asks_before_deleting_anything_and_keeps_every_key(database, tmp_path):
    key, backup = database.settings.data / KEY_FILE, tmp_path / "backup"
    key.write_text("first")
    backups.back_up(database, backup, print)
    database.run(lambda tx: save_provider(tx, Provider("Library")))
    with pytest.raises(api.MetaxaError, match="not empty"):
        backups.restore(database, backup, print, replace=False)
    for text in ("second", "third"):
        key.write_text(text)
        backups.restore(database, backup, print, replace=True)
    kept = [path.read_text() for path in sorted(key.parent.glob(f"{KEY_FILE}*"))]
    assert kept == ["first", "second", "third"]


def test_pruning_drops_only_earlier_versions_and_empty_chunks(each_database, tmp_path):
    path, library = tmp_path / "papers.bib", api.Library(each_database)
    for title in ("First", "Second", "Third"):
        path.write_text(f"@article{{a, title = {{{title}}}}}\n" + bibtex([1]))
        source_id = library.add(path).source_id
    expected = contents(each_database.settings)

    def kept(tx):
        found = [raw.history(tx, raw.record_id_of(tx, source_id, key)) for key in ("a", "k1")]
        return [len(each) for each in found], tx.scalar(sa.func.count(chunks.c.id))

    assert pruning.prune_versions(each_database, before=0).versions == 0
    assert each_database.run(kept) == ([3, 1], 3)
    assert pruning.prune_versions(each_database, each_database.now() + 1).versions == 2
    assert each_database.run(kept) == ([1, 1], 2)
    Metaxa(each_database.settings)("retransform")
    assert contents(each_database.settings) == expected


def test_pruning_spares_what_the_publisher_came_to_serve_after_it_began(each_database, monkeypatch):
    site, replaced = Publishing(each_database), pruning._replaced
    revise(site, "First")

    def overtaken(tx, after):
        if not after:
            revise(site, "Second")
        return replaced(tx, after)

    work.catch_up(each_database)
    monkeypatch.setattr(pruning, "_replaced", overtaken)
    assert pruning.prune_versions(each_database, site.time + 1).versions == 0
    monkeypatch.undo()
    work.catch_up(each_database)
    assert pruning.prune_versions(each_database, site.time + 1).versions == 1


def test_pruning_spares_what_the_publisher_is_about_to_commit(mysql_settings):
    with Database(mysql_settings) as database, ThreadPoolExecutor(1) as pool:
        site = Publishing(database)
        revise(site, "First")
        work.catch_up(database, work.FILING)
        with database.transaction() as uncommitted:
            assert publish_changes(uncommitted)
            revise(site, "Second")
            pruned = pool.submit(pruning.prune_versions, database, site.time + 1)
            wait([pruned], timeout=0.5)
        assert pruned.result().versions == 0


def revise(site, title):
    """As a harvest would. No publisher has seen it yet."""
    kept = sa.select(records.c.id, records.c.version)
    old = site.database.run(lambda tx: [*map(tuple, tx.execute(kept))])
    site.database.run(lambda tx: tx.insert_rows(earlier_versions, ("record_id", "version"), old))
    site.add("s", titled("a", title))


def findings(metaxa, code):
    found = json.loads(metaxa("doctor", "--json", code=code).stdout)
    return {(each["state"], each["check"]) for each in found if each["state"] != "ok"}


def test_the_doctor_finds_stuck_work_and_changes_nothing(metaxa, database, tmp_path):
    assert findings(metaxa.having(data=tmp_path / "none"), 0) == {("warning", "database")}
    assert not (tmp_path / "none").exists()
    assert findings(metaxa, 0) - {("warning", "disk")} == set()

    harvesting = Harvesting(database)
    harvesting.register("https://repository.example/oai")
    harvesting.start()
    with database.transaction() as tx:
        tx.execute(runs.update().values(touched_at=1))
        tx.insert(parked, queue="q", topic="t", parked_at=1, error="no good", body=b"")
    metaxa.environment["METAXA_BROKR_URL"] = "misspelt"
    assert findings(metaxa, 1) >= {
        ("problem", "runs"),
        ("problem", "messages"),
        ("warning", "settings"),
    }


def test_the_doctor_names_missing_workers_and_servers(service_settings):
    metaxa = Metaxa(service_settings)
    assert findings(metaxa, 1) == {("problem", "workers")}
    down = metaxa.having(
        broker_url=f"amqp://me:hunter2@127.0.0.1:{free_port()}",
        database_url=f"mysql://me:hunter2@127.0.0.1:{free_port()}/base",
    )
    assert findings(down, 1) == {("problem", "broker"), ("problem", "database")}
    assert "hunter2" not in down("doctor", code=1).stdout
