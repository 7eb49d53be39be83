"""Odd names, closed streams and full disks end in a plain word, and never in a silent wait."""

import json
import os
import resource
import subprocess
import zipfile
from pathlib import Path

import pytest

import metaxa as api
from metaxa.output import destinations
from metaxa_core.messages import encode
from metaxa_core.messages.pipeline import ChunkHarvested
from metaxa_core.schema.shared import parked
from metaxa_core.settings import Settings
from metaxa_core.sources import downloads

PAPER = "@article{a, title = {Sparse grids}}\n"
NOT_UTF8 = os.fsdecode(b"caf\xe9")


@pytest.fixture
def paper(tmp_path):
    (tmp_path / "paper.bib").write_text(PAPER)
    return tmp_path / "paper.bib"


def test_a_graph_is_waited_for_under_the_name_that_it_gets(metaxa, paper):
    result = metaxa("add", paper, "--graph", " my  the\u0300ses", timeout=120)
    assert "Graph my thèses: 1 document" in result.stdout
    assert "graph's name" in metaxa("add", paper, "--graph", "", code=1, timeout=120).stderr


def test_bytes_that_are_not_text_are_blamed_on_their_argument(metaxa, paper, tmp_path):
    result = metaxa("convert", paper, "--to", "qs", "--maker-id", NOT_UTF8, code=1)
    assert "Argument 6 is not valid UTF-8" in result.stderr
    metaxa("convert", paper, "--to", "qs", "-o", tmp_path / NOT_UTF8)
    metaxa("qs", "show", tmp_path / NOT_UTF8, "-o", tmp_path / "page.html")
    assert "Sealed by" in (tmp_path / "page.html").read_text()


def test_a_command_works_with_its_streams_closed(metaxa, paper, tmp_path):
    command = metaxa.command(["convert", paper, "--to", "jsonl", "-o", tmp_path / "out"])
    subprocess.run(["sh", "-c", '"$@" <&- >&- 2>&-', "sh", *command], check=True)
    assert json.loads((tmp_path / "out").read_text())["id"] == "a"


def test_an_output_keeps_its_permissions_and_an_open_file_is_not_replaced(tmp_path):
    path = tmp_path / "private"
    path.touch(0o600)
    destinations.write(path, [b"one "])
    with path.open("ab") as stream:
        destinations.write(Path(f"/dev/fd/{stream.fileno()}"), [b"two"])
    assert (path.read_bytes(), path.stat().st_mode & 0o777) == (b"one two", 0o600)


@pytest.mark.skipif(not hasattr(resource, "prlimit"), reason="needs Linux")
def test_on_a_full_disk_a_command_says_that_it_waits_and_then_goes_on(metaxa, tmp_path):
    path = tmp_path / "many.bib"
    path.write_text("".join(f"@book{{k{n}, title={{{n**9:x} {n**7}}}}}\n" for n in range(1200)))
    metaxa("add", path, "--no-wait")
    hard = resource.getrlimit(resource.RLIMIT_FSIZE)[1]
    with metaxa.started("update", stderr=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        resource.prlimit(process.pid, resource.RLIMIT_FSIZE, (150_000, hard))
        assert b"Waiting for the database" in process.stderr.readline()
        resource.prlimit(process.pid, resource.RLIMIT_FSIZE, (hard, hard))
        assert b"1,200 stored" in process.communicate()[0]


def test_a_failure_of_the_database_is_a_metaxa_error_in_python_too(database):
    database.run(lambda tx: tx.connection.exec_driver_sql("DROP TABLE graphs"))
    library = api.Library(database)
    for call in (library.graphs, library.graph().stats):
        with pytest.raises(api.MetaxaError, match="cannot be used"):
            call()


def test_a_replayed_message_that_fails_again_is_said_to(metaxa, database):
    chunk = ChunkHarvested(source_id=1, run_id=1, chunk_id=1, record_ids=[], data=b"damaged")
    row = {"queue": "transformer", "topic": chunk.topic, "body": encode(chunk)}
    database.run(lambda tx: tx.insert(parked, parked_at=1, error="", **row))
    result = metaxa.having(retry_seconds=60)("parked", "replay", "--all", code=1)
    assert "1 message failed again" in result.stderr


def test_a_registry_of_which_nothing_can_be_used_fails(metaxa, tmp_path):
    listed = {"version": 1, "sources": [{"name": "gone", "location": str(tmp_path / "gone")}]}
    (tmp_path / "registry").write_text(json.dumps(listed))
    assert "Skipped gone" in metaxa("registry", "import", tmp_path / "registry", code=1).stderr


def test_raw_records_unpack_whatever_their_source_is_called(database, paper, tmp_path):
    library = api.Library(database)
    ids = [library.add(paper, name=name).source_id for name in ("Thèses", "论文" * 90)]
    with database.snapshot() as tx:
        destinations.write(tmp_path / "raw.zip", downloads.originals(tx, ids))
    with zipfile.ZipFile(tmp_path / "raw.zip") as archive:
        archive.extractall(tmp_path / "raw")
    assert sorted(path.name[:6] for path in (tmp_path / "raw").iterdir()) == ["Thèses", "论文" * 3]


def test_a_data_folder_may_start_with_a_tilde():
    assert Settings(data="~no such user").data.name == "~no such user"
