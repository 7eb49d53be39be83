"""A published graph serves no value that only withheld sources state."""

import threading
from pathlib import Path

import pytest

from metaxa_core.schema.graphs import graphs as graph_rows
from metaxa_core.schema.publisher import SOURCE, publications
from metaxa_graph.curation import curate
from metaxa_graph.tables import resources
from metaxa_publisher import work
from metaxa_publisher.folder_exports import exports
from metaxa_publisher.folder_exports.folders import write_folder
from metaxa_publisher.publishing import graphs
from tests.support.graphs import Library, document
from tests.support.publishing import Publishing, upgrade_again

GRAPH = "graph:main"
DOI = "10.1000/grids"
# Each withheld value, and each part of a visible id that is made from them, holds one of these.
MARKS = ("zzq", "1897")
OPEN = (
    document("1", "Sparse grids", author="Aho, A.", doi=DOI, cites="10.1000/nets"),
    document("2", "Open meshes", author="Eco, U.", published="2001"),
)
CLOSED = (
    document("1", "Zzqsparse grids", author=["Zzqaho, Alfred", "Aho, Azzq"], doi=DOI,
             published="1897", channel="Zzq Letters", description="zzq", keyword="zzq",
             url="https://zzq.example/", cites="10.1000/zzq", publisher="Zzq Press"),
    document("2", "Zzqdense nets", author="Eco, Uzzq", doi="10.1000/nets"),
)  # fmt: skip


def published(database, **settings):
    """The closed source comes first, so that the shared document's id is made from its values."""
    site, library = Publishing(database, **settings), Library(database)
    library.add("closed", *CLOSED)
    library.add("open", *OPEN)
    assert library["open:1"].visible_id == "Zzq1897Zzqsparse"
    site.publish("open")
    site.publish(GRAPH)
    site.settle()
    return site, library


def all_that_is_served(site, folder):
    """Without the headers of tombstones, which must name what harvesters were once given."""
    answers = [site.ask("ListSets"), site.ask("ListIdentifiers", set=GRAPH)]
    for prefix in ("oai_dc", "ese", "statements"):
        listed = site.ask(set=GRAPH, metadataPrefix=prefix)
        names = listed.root.xpath("//*[local-name()='header']/*[1]/text()")
        answers += [site.ask("GetRecord", metadataPrefix=prefix, identifier=n) for n in names]
        answers.append(listed)
    shown = "//*[local-name()='header'][not(@status)]|//*[local-name()='metadata']"
    parts = [part for answer in answers for part in answer.root.xpath(shown)]
    texts = [text for part in parts for text in part.xpath(".//text()|.//@*")]
    place = (folder, 100, "draft", threading.Event())
    written = write_folder(site.database, site.named(GRAPH).id, "statements", *place)
    texts += [file.read_text() for file in Path(written.path).iterdir()]
    return " ".join(texts).lower()


def leaks(site, folder):
    served = all_that_is_served(site, folder)
    assert "open meshes" in served
    return [mark for mark in MARKS if mark in served]


def titles(mirror):
    return sorted(filter(None, mirror.values()))


def test_a_source_that_was_never_released_leaves_no_trace(each_database, tmp_path):
    site, library = published(each_database, withhold_new_sources=True)
    first = site.harvest(set=GRAPH)
    assert titles(first) == ["Open meshes", "Sparse grids"]
    assert len(first) == 2 and "graph/main:Eco2001Open" in first
    assert leaks(site, tmp_path) == []
    assert b"closed" not in site.ask("ListSets").body

    site.wait()
    date = site.ask().date
    library.integrate(rebuild=True)
    library.add("newer", document("1", "Zzq anew", doi=DOI, keyword="zzq"))
    site.settle()
    assert site.harvest(since=date) == {}
    site.wait()
    library.remove("closed")
    site.settle()
    assert site.harvest(set=GRAPH) == first, "the visible id still spells what has been removed"


@pytest.mark.parametrize("slice_", [1, 1000])
def test_withholding_and_releasing_republish_what_they_change(
    database, tmp_path, monkeypatch, slice_
):
    monkeypatch.setattr(graphs, "SLICE", slice_)
    site, _ = published(database)
    mirror = site.harvest(set=GRAPH)
    whole = titles(mirror)
    assert leaks(site, tmp_path) == list(MARKS)
    for is_released, expected in ((False, ["Open meshes", "Sparse grids"]), (True, whole)):
        site.wait()
        date = site.ask().date
        site.publish("closed", is_released)
        site.settle()
        changes = site.harvest(set=GRAPH, since=date)
        mirror |= changes
        assert titles(mirror) == expected
        assert "Open meshes" not in changes.values()
        assert bool(leaks(site, tmp_path)) == is_released


def test_withholding_holds_before_any_worker_has_run(each_database, tmp_path):
    site, _ = published(each_database)
    whole = site.harvest(set=GRAPH)
    site.api("POST", f"/publications/{GRAPH}/exports", 201)
    site.publish("closed", False)
    assert leaks(site, tmp_path) == []
    site.database.run(exports.run_due)
    assert site.api("GET", f"/publications/{GRAPH}/exports")[0]["path"] is None

    site.wait()
    answer = site.ask(set=GRAPH)
    site.publish("closed")
    site.settle()
    assert answer.titles() | site.harvest(set=GRAPH, since=answer.date) == whole


def test_a_graph_that_is_released_later_does_not_bring_its_old_records_back(database, tmp_path):
    site, _ = published(database)
    site.publish(GRAPH, False)
    site.publish("closed", False)
    site.settle()
    assert leaks(site, tmp_path) == []
    site.publish(GRAPH)
    assert leaks(site, tmp_path) == []


def test_a_harvester_is_told_to_wait_while_a_rebuild_hides_what_may_be_served(database):
    site, library = published(database)
    site.publish("closed", False)
    with database.transaction() as tx:
        tx.execute(graph_rows.update().values(wanted_build=graph_rows.c.wanted_build + 1))
        tx.execute(resources.delete().filter_by(id=library["open:2"].id))
    answer = site.client.get(f"/oai?verb=ListRecords&metadataPrefix=oai_dc&set={GRAPH}")
    assert (answer.status_code, answer.headers["Retry-After"]) == (503, "30")


def test_an_edit_is_served_without_the_withheld_values_that_it_kept(database, tmp_path):
    site, library = published(database, withhold_new_sources=True)
    site.wait()
    for name, term, values in [
        ("open:1", "keyword", ["zzq", "curated"]),
        ("open:1", "title", ["Zzqsparse grids"]),
        ("closed:2", "keyword", ["zzq too"]),
    ]:
        library.decide(curate.edit, library[name], term, values)
    site.settle()
    assert leaks(site, tmp_path) == []
    assert site.ask(set=GRAPH).texts("subject") == ["curated"]
    assert titles(site.harvest(set=GRAPH)) == ["Open meshes", "Sparse grids"]


def test_an_upgrade_takes_withheld_sources_out_of_what_is_published(each_database, tmp_path):
    site, _ = published(each_database)
    withheld = publications.update().filter_by(kind=SOURCE, name="closed").values(withheld=True)
    each_database.run(lambda tx: tx.execute(withheld))
    upgrade_again(each_database)
    assert leaks(site, tmp_path) == []
    work.catch_up(each_database)
    assert titles(site.harvest(set=GRAPH)) == ["Open meshes", "Sparse grids"]
