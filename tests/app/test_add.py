"""`add`, `update` and `remove`, as a user types them."""

import gzip
import os
import pty
import signal
import subprocess
from contextlib import suppress

import pytest

from benchmarks import data
from metaxa import Library
from metaxa.runtime import ingest
from metaxa.runtime.goals import Watcher
from metaxa_core.db.database import Database
from metaxa_core.schema.shared import outbox
from metaxa_core.sources.specs import SourceSpec
from tests.support.command import Metaxa
from tests.support.graphs import dump
from tests.support.oai_repository import Repository
from tests.support.servers import wait_until
from tests.support.web_server import Response

LIST = """1
Reading list
---
grid98
1 Virtanen, Aino¤Okafor, C.
2 Sparse grids
4 Journal of Examples
5 1998
7 mesh91¤tree87
---
mesh91
1 Okafor, C.
2 Meshes without tears
5 1991
"""
BROKEN_ENTRY = "@article{bad,\n  title = {No comma} year = 1999\n}\n"
GOOD_ENTRY = "@article{good, title = {Sparse grids}, author = {Aino Virtanen}, year = 1998}\n"


@pytest.fixture
def reading_list(tmp_path):
    path = tmp_path / "list.txt"
    path.write_text(LIST, encoding="utf-8")
    return path


def counts(metaxa, *names):
    stats = metaxa.json("stats")
    return [stats[name] for name in names]


def test_a_file_becomes_a_network_and_follows_its_changes(metaxa, reading_list):
    assert metaxa("add", reading_list).stdout.splitlines() == [
        "list: 2 read, 2 stored, 0 unchanged, 0 deleted, 0 rejected",
        "Graph main: 2 documents, 1 placeholder, 2 actors, 1 channel, 6 relations",
    ]
    assert "2 read, 0 stored, 2 unchanged" in metaxa("add", reading_list).stdout

    reading_list.write_text(LIST.replace("mesh91\n1", "tree87\n1"), encoding="utf-8")
    [run] = metaxa.json("update")
    assert (run["stored"], run["unchanged"], run["deleted"]) == (1, 1, 1)
    assert counts(metaxa, "records", "deleted", "documents", "placeholders") == [2, 1, 2, 1]

    metaxa("remove", "list")
    assert counts(metaxa, "records", "documents", "placeholders", "relations") == [0, 0, 0, 0]


def test_rejects_are_counted_aloud_and_do_not_fail_the_command(metaxa, tmp_path):
    path = tmp_path / "papers.bib.gz"
    path.write_bytes(gzip.compress((GOOD_ENTRY + BROKEN_ENTRY).encode()))
    said = metaxa("add", path).stderr
    assert "line 2" in said
    assert "1 rejected; `metaxa rejects papers` lists them." in said


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (None, "There is no file or folder"),
        ("Dear diary", "in no known format"),
        (BROKEN_ENTRY, "Every record was rejected"),
    ],
)
def test_an_input_that_gives_nothing_fails_with_its_cause(metaxa, tmp_path, content, cause):
    if content:
        (tmp_path / "input").write_text(content)
    [line] = metaxa("add", tmp_path / "input", code=1).stderr.splitlines()
    assert cause in line


def test_a_file_of_no_use_leaves_no_source_behind(metaxa, tmp_path):
    (tmp_path / "diary.txt").write_text("Dear diary")
    metaxa("add", tmp_path / "diary.txt", code=1)
    assert metaxa.json("sources") == []


def test_work_that_was_not_waited_for_is_done_by_the_next_update(metaxa, reading_list):
    assert "Queued list" in metaxa("add", reading_list, "--no-wait").stderr
    metaxa("update")
    assert counts(metaxa, "records", "documents") == [2, 2]


def test_a_source_can_be_stored_first_and_integrated_later(metaxa, reading_list):
    metaxa("add", reading_list, "--no-integrate")
    assert counts(metaxa, "records", "documents") == [2, 0]
    metaxa("integrate", "main", "--no-wait")
    assert counts(metaxa, "records", "documents") == [2, 0]
    metaxa("integrate", "main")
    assert counts(metaxa, "records", "documents") == [2, 2]


def test_a_lost_request_to_join_the_graph_is_sent_again(database, reading_list):
    class Loser(Watcher):
        def show(self, status):
            if not lost:
                lost.append(database.run(lambda tx: tx.execute(joining).rowcount))

    lost, joining = [], outbox.delete().filter_by(topic="source.added")
    ingest.add(database, SourceSpec(location=str(reading_list)), Loser())
    assert (lost, Library(database).graph().stats()["documents"]) == ([1], 2)


def test_a_server_that_asks_for_a_long_wait_does_not_hold_the_command(metaxa):
    with Repository(records=8) as repository:
        repository.fail(1, Response(b"", 503, {"Retry-After": "7200"}))
        assert "must wait until" in metaxa("add", repository.url, code=1).stderr
    assert counts(metaxa, "records", "documents") == [4, 4]


def test_a_terminal_shows_progress_bars(metaxa, reading_list):
    ours, theirs = pty.openpty()
    metaxa.environment["TERM"] = "xterm"
    shown = b""
    with metaxa.started("add", reading_list, stderr=theirs, stdout=subprocess.DEVNULL):
        os.close(theirs)
        with suppress(OSError):
            while piece := os.read(ours, 4096):
                shown += piece
    os.close(ours)
    assert b"Harvesting" in shown
    assert b"Integrating" in shown


def test_after_a_kill_the_same_command_gives_the_undisturbed_graph(settings, tmp_path):
    path = tmp_path / "works.xml"
    with path.open("w", encoding="utf-8") as stream:
        data.write_xml(data.records(2500, 1), stream)
    calm = Metaxa(settings.replace(data=tmp_path / "calm"))
    calm("add", path)
    # Were a dead process's lease waited for, this test would not end.
    killed = Metaxa(settings.replace(lease_seconds=3600, batch_records=500))
    with Database(settings) as database, Database(calm.settings) as undisturbed:
        for how, stage in ((signal.SIGKILL, "statements"), (signal.SIGINT, "resources")):
            with killed.started("add", path, stderr=subprocess.DEVNULL) as process:
                wait_until(lambda stage=stage: has_rows(database, stage))
                process.send_signal(how)
                process.wait()
        killed("add", path)
        assert database.run(dump) == undisturbed.run(dump)


def has_rows(database, table):
    with database.transaction() as tx:
        return tx.connection.exec_driver_sql(f"SELECT 1 FROM {table} LIMIT 1").first()
