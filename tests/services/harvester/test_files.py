import gzip
import io
import random
import zipfile

import pytest
import sqlalchemy as sa

from metaxa_core.bus.requests import ask
from metaxa_core.errors import MetaxaError
from metaxa_core.messages.harvester import AddSource, RemoveSource
from metaxa_core.schema import harvester as tables
from metaxa_core.sources import uploads
from metaxa_core.sources.raw import history, list_records, record_id_of
from metaxa_core.sources.rejects import list_rejects
from metaxa_core.sources.specs import SourceSpec
from metaxa_harvester.protocols.files import local
from metaxa_harvester.service import service as harvester
from metaxa_harvester.sources import removal
from tests.support.harvesting import Harvesting, bibtex, counts, titles_of, until
from tests.support.oai_repository import Item, envelope

BROKEN = "@article{bad,\n  title = {No comma}\n  year = 2001\n}\n"


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "in" / "deep").mkdir(parents=True)
    (tmp_path / "in" / "a.bib").write_text(bibtex(range(8)))
    (tmp_path / "in" / "deep" / "b.bib").write_text(bibtex(range(8, 10)))
    return tmp_path / "in"


def rejects_of(harvesting):
    with harvesting.database.transaction() as tx:
        return list(list_rejects(tx, harvesting.source_id))


def test_a_folder_follows_its_new_changed_and_removed_files(harvesting, folder):
    assert counts(harvesting.add(folder)) == ("complete", {"stored": 10})
    (folder / "deep" / "b.bib").unlink()
    (folder / "a.bib").write_text(bibtex(range(8)).replace("Title 3", "Changed"))
    (folder / "c.bib.gz").write_bytes(gzip.compress(bibtex([20]).encode()))
    (folder / "README").write_text("About these files.")
    run = harvesting.update()
    assert counts(run) == ("complete", {"stored": 2, "unchanged": 7, "deleted": 2})
    assert harvesting.titles() == titles_of([*range(8), 20]) | {"k3": "Changed"}
    assert "README" in run.warnings[0]


def test_our_own_database_is_no_part_of_a_folder(harvesting, folder):
    run = harvesting.add(folder.parent)
    assert harvesting.database.settings.data.parent == folder.parent
    assert (counts(run), run.warnings) == (("complete", {"stored": 10}), [])


def test_files_that_have_not_changed_are_not_read(harvesting, folder, monkeypatch):
    monkeypatch.setattr(local, "_SETTLED_SECONDS", 0)
    (folder / "README").write_text("Reading this gives a warning.")
    harvesting.add(folder)
    again, in_full = harvesting.update(), harvesting.update(full=True)
    assert counts(again) == counts(in_full) == ("complete", {"unchanged": 10})
    assert (len(again.warnings), len(in_full.warnings)) == (0, 1)


@pytest.mark.parametrize(
    "content", [b"", b"%PDF-1.4", gzip.compress(bibtex(range(8, 10)).encode())[:30]]
)
def test_an_unreadable_file_loses_no_records(harvesting, folder, content):
    harvesting.add(folder)
    (folder / "deep" / "b.bib").write_bytes(content)
    run = harvesting.update()
    assert (run.state, run.deleted, "b.bib" in run.error) == ("partial", 0, True)
    assert harvesting.titles() == titles_of(range(10))


def test_a_file_that_is_cut_short_loses_no_records(harvesting, tmp_path):
    records = "".join(Item(f"Title {n}").xml(f"k{n}") for n in range(10))
    whole = envelope(f"<ListRecords>{records}</ListRecords>")
    (tmp_path / "dump.xml").write_bytes(whole)
    harvesting.add(tmp_path / "dump.xml")
    (tmp_path / "dump.xml").write_bytes(whole[: whole.rindex(b"<record>")])
    assert counts(harvesting.update()) == ("partial", {"unchanged": 9, "held": 1})


def test_a_file_that_has_gone_loses_no_records(harvesting, folder):
    harvesting.add(folder / "a.bib")
    (folder / "a.bib").unlink()
    run = harvesting.update()
    assert (run.state, "no file or folder" in run.error) == ("failed", True)
    assert harvesting.titles() == titles_of(range(8))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b"id,title,year\n", "no records"),
        (envelope("<Identify></Identify>"), "Identify"),
        (envelope('<error code="badVerb"/>'), "badVerb"),
        (BROKEN.encode(), "Every record was rejected"),
    ],
)
def test_a_file_from_which_nothing_can_be_read_fails(harvesting, tmp_path, content, cause):
    (tmp_path / "input").write_bytes(content)
    run = harvesting.add(tmp_path / "input")
    assert (run.state, run.stored) == ("failed", 0)
    assert cause in run.error


def test_a_reject_keeps_its_file_and_line_until_it_is_mended(harvesting, folder):
    file = folder / "deep" / "b.bib"
    file.write_text(bibtex([8]) + BROKEN)
    assert counts(harvesting.add(folder)) == ("complete", {"stored": 9, "rejected": 1})
    assert [(each.file, each.line) for each in rejects_of(harvesting)] == [("deep/b.bib", 2)]
    file.write_text(bibtex([8, 9]) + BROKEN)
    harvesting.update()
    (reject,) = rejects_of(harvesting)
    assert (reject.line, reject.text.strip()) == (3, BROKEN.strip())
    file.write_text(bibtex([8, 9]) + BROKEN.replace("comma}", "comma},"))
    assert counts(harvesting.update()) == ("complete", {"stored": 1, "unchanged": 10})
    assert rejects_of(harvesting) == []


def test_an_archive_s_records_know_their_member(harvesting, tmp_path):
    with zipfile.ZipFile(tmp_path / "all.zip", "w") as archive:
        archive.writestr("one.bib", bibtex([1]))
        archive.writestr("two.bib", bibtex([2, 3]))
    harvesting.add(tmp_path / "all.zip")
    with harvesting.database.transaction() as tx:
        (arrival,) = history(tx, record_id_of(tx, harvesting.source_id, "k3"))
        listed = list_records(tx, harvesting.source_id, after=1, limit=5)
    assert (arrival.origin, arrival.raw.first_line) == ("all.zip/two.bib", 2)
    assert [(each.id, each.state) for each in listed] == [("k2", "live"), ("k3", "live")]


def test_any_xml_is_read_by_its_record_element_and_identifier(harvesting, tmp_path):
    (tmp_path / "shelf.xml").write_text('<shelf><book no="7"><title>Seven</title></book></shelf>')
    harvesting.add(tmp_path / "shelf.xml", record_element="book", id_xpath="@no")
    assert list(harvesting.titles()) == ["7"]
    assert counts(harvesting.add(tmp_path / "shelf.xml")) == ("complete", {"unchanged": 1})


def test_large_records_are_spread_over_chunks_that_fit(harvesting, tmp_path):
    noise = random.Random(1).randbytes(1_200_000).hex()
    entries = (f"@misc{{k{n}, title={{T}}, junk={{{noise[n:]}}}}}\n" for n in range(3))
    (tmp_path / "large.bib").write_text("".join(entries))
    assert counts(harvesting.add(tmp_path / "large.bib")) == ("complete", {"stored": 3})
    assert rows_in(harvesting.database, tables.chunks) == 3


def test_the_queries_for_a_chunk_do_not_grow_with_its_records(harvesting, tmp_path):
    def queries(name, records):
        (tmp_path / name).write_text(bibtex(range(records)))
        harvesting.register(tmp_path / name)
        harvesting.start()
        return harvesting.queries_of(harvester)

    queries("first.bib", 1)
    assert queries("few.bib", 3) == queries("many.bib", 450)


def rows_in(database, table):
    return database.run(lambda tx: tx.scalar(sa.select(sa.func.count()).select_from(table)))


def test_an_upload_is_read_from_the_database_and_removed_with_its_source(
    each_database, monkeypatch
):
    monkeypatch.setattr(uploads, "PART_BYTES", 100)
    monkeypatch.setattr(removal, "RECORD_SLICE", 4)
    harvesting = Harvesting(each_database)

    def upload(records, name=""):
        sent = uploads.send(io.BytesIO(bibtex(records).encode()), lambda m: ask(each_database, m))
        spec = SourceSpec(location="C:\\docs\\mine.bib", upload=sent, name=name, graph=None)
        started = ask(each_database, AddSource(spec=spec))
        harvesting.source_id = started["source_id"]
        return started["name"], counts(harvesting.finished(started["run_id"]))

    with harvesting.workers():
        assert upload(range(10)) == ("mine", ("complete", {"stored": 10}))
        assert upload(range(10)) == ("mine", ("complete", {"unchanged": 10}))
        assert upload(range(9), "mine") == ("mine", ("complete", {"unchanged": 9, "deleted": 1}))
        assert harvesting.titles() == titles_of(range(9))
        first_id = harvesting.source_id
        assert upload([40]) == ("mine-2", ("complete", {"stored": 1}))

        for source_id in (first_id, harvesting.source_id):
            ask(each_database, RemoveSource(source_id=source_id))
        ours = [table for table in vars(tables).values() if isinstance(table, sa.Table)]
        until(lambda: not any(rows_in(each_database, table) for table in ours))


def test_an_empty_upload_is_refused():
    with pytest.raises(MetaxaError, match="empty"):
        uploads.send(io.BytesIO(), print)
