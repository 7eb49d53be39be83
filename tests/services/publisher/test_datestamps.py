"""Whoever harvests from their last responseDate misses nothing."""

import random

import pytest

from metaxa_core.schema.harvester import chunks, records, sources
from metaxa_formats.model import RawRecord
from metaxa_publisher import work
from metaxa_publisher.oai import verbs
from metaxa_publisher.publishing import journal
from metaxa_publisher.publishing import sources as following
from tests.support.graphs import Library, deletion, document
from tests.support.publishing import Publishing, bundle, deleted, titled


@pytest.fixture
def site(database):
    return Publishing(database, oai_page_size=2)


def remove(site, source_id):
    with site.database.transaction() as tx:
        tx.execute(sources.delete().filter_by(id=source_id))
        for table in (records, chunks):
            tx.execute(table.delete().filter_by(source_id=source_id))


def harvested_now(site):
    """The responseDate of a harvest that has seen everything."""
    site.ask()
    site.wait()
    date = site.ask().date
    assert site.harvest(since=date) == {}
    site.wait()
    return date


def test_only_what_changed_comes_again(site):
    site.add("s", titled("a", "A"), titled("b", "B"), titled("c", "C"))
    date = harvested_now(site)
    site.add("s", titled("a", "A2"), deleted("b"))
    assert site.harvest(since=date) == {"s:a": "A2", "s:b": None}
    assert site.harvest(until=date) == {"s:c": "C"}


def test_a_transaction_that_commits_long_after_it_began_is_not_missed(each_database, monkeypatch):
    site = Publishing(each_database)
    site.add("s", titled("a", "A"))
    work.take_steps(site.database, work.FILING)
    monkeypatch.setattr(verbs, "catch_up_briefly", lambda _: None)
    with site.database.transaction() as slow:
        following.publish_changes(slow)
        site.wait()
        before_commit = site.ask()
        site.wait()
    assert before_commit.error == "noRecordsMatch"
    assert site.harvest(since=before_commit.date) == {"s:a": "A"}
    site.database.run(journal.stamp)
    site.wait()
    assert site.harvest(since=before_commit.date) == {"s:a": "A"}
    assert site.harvest(since=site.ask().date) == {}


def test_a_batch_that_is_being_stamped_is_in_any_period_that_it_may_end_up_in(site, monkeypatch):
    site.add("s", titled("a", "A"))
    for step in work.PUBLISHING:
        site.database.run(step)
    monkeypatch.setattr(verbs, "catch_up_briefly", lambda _: None)
    with site.database.transaction() as slow:
        journal.stamp(slow)
        stamped = site.ask().date
        site.wait()
        assert site.ask(until=stamped).texts("datestamp") == [stamped]


def test_a_record_that_changes_during_a_harvest_comes_at_its_end(site):
    site.add("s", *(titled(key, key) for key in "abc"))
    site.add("t", *(titled(key, key) for key in "xyz"))
    pages = site.pages()
    seen = next(pages).titles()
    for name, keys in (("s", "ac"), ("t", "xz")):
        site.add(name, *(titled(key, "new") for key in keys))
    for page in pages:
        seen |= page.titles()
    assert seen == {"s:b": "b", "t:y": "y"} | dict.fromkeys(["s:a", "s:c", "t:x", "t:z"], "new")


def test_withholding_deletes_and_releasing_brings_back_what_came_meanwhile_too(site):
    site.add("s", titled("a", "A"))
    date = harvested_now(site)
    site.publish("s", False)
    site.add("s", titled("b", "B"))
    assert site.harvest(since=date) == {"s:a": None}
    date = harvested_now(site)
    site.publish("s")
    assert site.harvest(since=date) == {"s:a": "A", "s:b": "B"}


def test_a_source_that_was_never_released_leaves_no_trace(database):
    site = Publishing(database, withhold_new_sources=True)
    site.add("s", titled("a", "A"))
    assert (site.harvest(), site.ask("ListSets").error) == ({}, "noSetHierarchy")
    site.publish("s")
    assert site.harvest() == {"s:a": "A"}


def test_a_new_crosswalk_makes_its_source_new(site):
    site.add("s", titled("a", "A"))
    site.add("other", titled("b", "B"))
    date = harvested_now(site)
    site.crosswalk("s", "oai_dc", "oai_dc", bundle("<oai_dc:dc><dc:title>X</dc:title></oai_dc:dc>"))
    assert site.harvest(since=date) == {"s:a": "X"}


def test_a_removed_source_leaves_tombstones_that_its_return_replaces(each_database):
    site = Publishing(each_database)
    source_id = site.add("s", titled("a", "A"), titled("b", "B"))
    date = harvested_now(site)
    remove(site, source_id)
    assert site.harvest(since=date, set="s") == {"s:a": None, "s:b": None}
    date = harvested_now(site)
    site.add("s", titled("b", "B2"), titled("c", "C"))
    assert site.harvest(since=date) == {"s:b": "B2", "s:c": "C"}
    assert site.harvest() == {"s:a": None, "s:b": "B2", "s:c": "C"}


def test_a_reject_is_a_deletion_only_if_it_was_published_before(site):
    site.add("s", titled("a", "A"))
    site.ask()
    site.add("s", *(RawRecord(key, "dc", b"<dc><unclosed></dc>") for key in "ab"))
    assert site.harvest() == {"s:a": None}


def test_a_graph_gives_merged_documents_and_tombstones_for_those_merged_away(each_database):
    site = Publishing(each_database)
    library = Library(each_database, "classic")
    grids = {"title": "Sparse grids", "author": "Aho, A.", "published": "1998"}
    library.add("s", document("1", **grids), document("2", "Dense nets", author="Eco, U."))
    library.add("t", document("1", **grids, doi="10.1000/x"))
    site.publish("graph:main")
    site.settle()
    first = site.ask(set="graph:main")
    assert sorted(first.titles().values()) == ["Dense nets", "Sparse grids"]
    assert "https://doi.org/10.1000/x" in first.texts("identifier")

    date = harvested_now(site)
    library.integrate(rebuild=True)
    site.settle()
    assert site.harvest(since=date, set="graph") == {}
    site.wait()
    library.add("s", document("2", **grids))
    site.settle()
    assert site.harvest(since=date, set="graph") == {"graph/main:EcoDense": None}
    site.wait()
    library.add("t", deletion("1"))
    site.settle()
    assert "https://doi.org/10.1000/x" not in site.ask(set="graph").texts("identifier")


@pytest.mark.parametrize("seed", range(2))
def test_a_mirror_ends_equal_whatever_happens_between_its_pages(site, seed):
    chance, mirror, truth, ids = random.Random(seed), {}, {}, {}

    def disturb():
        site.wait(chance.choice([0, 0, 3]))
        name, key, event = chance.choice("st"), chance.choice("abcde"), chance.random()
        if event < 0.65:
            title = chance.choice([None, *"XYZW"])
            ids[name] = site.add(name, titled(key, title) if title else deleted(key))
            truth[f"{name}:{key}"] = title
        elif event < 0.8 and name in ids:
            site.publish(name, chance.random() < 0.5)
        elif event < 0.87 and name in ids:
            remove(site, ids.pop(name))
            truth.update({each: None for each in truth if each.startswith(name)})
        if chance.random() < 0.4:
            site.database.run(chance.choice([*work.PUBLISHING, journal.stamp]))

    date = None
    for round in range(20):
        for _ in range(3):
            disturb()
        if round == 19:
            for name in ids:
                site.publish(name)
        for page in site.pages(since=date):
            mirror |= page.titles()
            date = page.date
            if round < 19 and chance.random() < 0.3:
                disturb()
    assert {k: v for k, v in mirror.items() if v} == {k: v for k, v in truth.items() if v}
