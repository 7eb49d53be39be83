"""Runs under stress: crashes, lost and doubled messages, cancelling, queues and crowds."""

import subprocess
import threading
from dataclasses import replace

import pytest
import sqlalchemy as sa

from metaxa_core.db.database import Database
from metaxa_core.schema.harvester import chunks, runs
from metaxa_core.schema.shared import leases, outbox
from metaxa_core.sources.runs import list_runs
from metaxa_harvester.runs.lifecycle import cancel_run
from metaxa_harvester.runs.recovery import fail_if_parked, revive_runs
from metaxa_harvester.runs.turn_handlers import harvest_here
from metaxa_harvester.service import service as harvester
from metaxa_harvester.sources.removal import remove_source
from metaxa_transformer.service import service as transformer
from tests.support.command import Metaxa
from tests.support.harvesting import Harvesting, bibtex, counts, titles_of, until
from tests.support.oai_repository import Repository
from tests.support.web_server import Response

ALL_STORED = ("complete", {"stored": 12})
HANG = Response(fault="hang")


def execute(harvesting, statement):
    harvesting.database.run(lambda tx: tx.execute(statement))


def an_hour_passes(harvesting):
    execute(harvesting, runs.update().values(touched_at=runs.c.touched_at - 3600, not_before=0))
    harvesting.database.run(revive_runs)


def test_after_a_kill_the_same_command_fetches_one_page_again(metaxa, harvesting, repository):
    arrived = threading.Event()
    repository.fail(2, lambda page: arrived.set() or HANG)
    command = ("add", repository.url, "--no-integrate")
    patient = metaxa.having(lease_seconds=600)
    with patient.started(*command, stderr=subprocess.DEVNULL) as process:
        assert arrived.wait(120)
        process.kill()
    patient(*command)
    (run,) = harvesting.database.run(list_runs)
    assert (counts(run), repository.pages) == (ALL_STORED, [0, 1, 2, 2])
    harvesting.source_id = run.source_id
    assert harvesting.titles() == repository.titles()


def test_a_killed_worker_is_replaced_and_one_page_is_fetched_again(service_settings, repository):
    settings = service_settings.replace(harvest_timeout=3600)
    repository.fail(2, HANG)
    with Database(settings) as database:
        harvesting = Harvesting(database)
        harvesting.register(repository.url)
        run_id = harvesting.start()
        with Metaxa(settings).started("worker", "harvester", stderr=subprocess.DEVNULL) as first:
            until(lambda: 2 in repository.pages, 120)
            first.kill()
        with (
            Metaxa(settings).started("worker", "harvester", stderr=subprocess.DEVNULL),
            harvesting.workers(transformer),
        ):
            until(lambda: not harvesting.run(run_id).in_progress, 120)
        assert (counts(harvesting.run(run_id)), repository.pages) == (ALL_STORED, [0, 1, 2, 2])
        assert harvesting.titles() == repository.titles()


@pytest.mark.parametrize(("status", "is_shared"), [(429, True), (503, False)])
def test_a_429_pauses_the_other_sources_of_its_host(harvesting, repository, status, is_shared):
    repository.fail(0, Response(status=status, headers={"Retry-After": "55"}))
    with Repository() as elsewhere:
        for url in (repository.url, f"{repository.url}2", elsewhere.url):
            harvesting.register(url)
            harvesting.start()
            harvesting.drain()
        assert elsewhere.pages == [0, 1, 2]
    assert repository.pages == ([0] if is_shared else [0, 0, 1, 2])


def test_a_stopping_worker_leaves_a_hanging_request_to_the_next(harvesting_with, repository):
    harvesting = harvesting_with(harvest_timeout=3600)
    repository.fail(1, HANG)
    harvesting.register(repository.url)
    run_id = harvesting.start()
    with harvesting.workers():
        until(lambda: 1 in repository.pages)
    with harvesting.workers():
        assert counts(harvesting.finished(run_id)) == ALL_STORED
    assert repository.pages == [0, 1, 1, 2]


def test_a_cancelled_run_keeps_what_it_read_and_can_be_resumed(harvesting_with, repository):
    harvesting = harvesting_with(harvest_timeout=3600)
    repository.fail(2, HANG)
    harvesting.register(repository.url)
    run_id = harvesting.start()
    with harvesting.workers():
        until(lambda: harvesting.run(run_id).read == 8)
        assert harvesting.database.run(lambda tx: cancel_run(tx, harvesting.source_id)) == run_id
        assert counts(harvesting.finished(run_id)) == ("cancelled", {"stored": 8})
        assert counts(harvesting.finished(harvesting.start())) == ALL_STORED
    assert repository.pages == [0, 1, 2, 2]


def test_doubled_messages_do_not_fork_the_run(each_database, repository):
    harvesting = Harvesting(each_database)
    repository.fail(1, Response(status=502))
    harvesting.register(repository.url)
    (run_id,) = {harvesting.start() for _ in range(4)}
    with harvesting.workers():
        assert counts(harvesting.finished(run_id)) == ALL_STORED
        until(
            lambda: (
                not each_database.run(
                    lambda tx: tx.execute(outbox.select().filter_by(queue="harvester")).all()
                )
            )
        )
    assert repository.pages == [0, 1, 1, 2]


def test_a_worker_that_lost_its_lease_commits_nothing(harvesting, repository):
    def taken_over(page):
        execute(harvesting, leases.update().values(token=leases.c.token + 1, holder="", expires=0))
        return replace(page, body=page.body.replace(b"R&amp;D", b"Stale"))

    repository.fail(1, taken_over)
    assert counts(harvesting.add(repository.url)) == ALL_STORED
    assert harvesting.titles() == repository.titles()


def test_a_removed_source_gets_no_more_records(harvesting, repository):
    def removed(page):
        harvesting.database.run(lambda tx: remove_source(tx, harvesting.source_id))
        return page

    repository.fail(2, removed)
    harvesting.register(repository.url)
    harvesting.start()
    harvesting.drain()
    assert repository.pages == [0, 1, 2]
    assert harvesting.database.run(lambda tx: tx.execute(chunks.select()).all()) == []


@pytest.mark.parametrize("remedy", [an_hour_passes, Harvesting.start], ids=["chore", "update"])
def test_lost_messages_are_sent_again(harvesting, repository, remedy):
    harvesting.register(repository.url)
    run_id = harvesting.start()
    harvesting.sign_in("transformer")
    for service in (harvester, transformer, harvester):
        execute(harvesting, outbox.delete())
        assert harvesting.run(run_id).in_progress
        remedy(harvesting)
        harvesting.drain(service)
    assert (counts(harvesting.run(run_id)), repository.pages) == (ALL_STORED, [0, 1, 2])


def test_a_run_whose_chunk_keeps_being_parked_fails_and_loses_nothing(harvesting, repository):
    def failing(settings):
        service = transformer(settings)
        (queue,) = service.queues
        handlers = dict.fromkeys(queue.handlers, lambda tx, message: 1 / 0)
        return replace(service, queues=[replace(queue, handlers=handlers)])

    harvesting.register(repository.url)
    run_id = harvesting.start()
    harvesting.sign_in("transformer")
    for _ in range(3):
        harvesting.drain(harvester, failing)
        an_hour_passes(harvesting)
    run = harvesting.run(run_id)
    assert (run.state, "ZeroDivisionError" in run.error) == ("failed", True)

    run_id = harvesting.start()
    harvesting.drain(harvester, failing)
    assert harvesting.database.run(lambda tx: fail_if_parked(tx, run_id, since=0))
    assert harvesting.update().state == "complete"
    assert harvesting.titles() == repository.titles()


@pytest.fixture
def long_file(tmp_path):
    (tmp_path / "long.bib").write_text(bibtex(range(1200)))
    return tmp_path / "long.bib"


@pytest.mark.parametrize("changed", [False, True])
def test_a_file_waits_for_the_transformer_and_goes_on_where_it_stopped(
    harvesting_with, long_file, changed
):
    harvesting = harvesting_with(harvest_backlog=1)
    harvesting.register(long_file)
    run_id = harvesting.start()
    with harvesting.workers(harvester):
        until(lambda: harvesting.run(run_id).read)
    assert harvesting.run(run_id).read == 500
    if changed:
        long_file.write_text(bibtex(range(1, 1200)))
    expected = {"stored": 1200, "deleted": 1} if changed else {"stored": 1200}
    assert counts(harvesting.update()) == ("complete", expected)
    assert harvesting.titles() == titles_of(range(changed, 1200))


def test_a_list_waits_for_the_transformer(harvesting_with):
    harvesting = harvesting_with(harvest_backlog=1)
    with Repository(records=2000, page_size=500) as repository:
        harvesting.register(repository.url)
        run_id = harvesting.start()
        harvesting.drain(harvester)
        assert repository.pages == [0, 1]
        assert harvesting.run(run_id).pending == 1000


def test_a_file_that_changed_before_its_run_ended_is_read_again(harvesting, tmp_path):
    (tmp_path / "a.bib").write_text(bibtex([1]))
    harvesting.register(tmp_path / "a.bib")
    harvesting.start()
    harvesting.drain(harvester)
    (tmp_path / "a.bib").write_text(bibtex([1, 2]))
    assert counts(harvesting.update()) == ("complete", {"stored": 2})


def test_a_throttling_source_frees_its_thread(harvesting_with, repository):
    harvesting = harvesting_with(harvest_threads=1, host_connections=1)
    respond = repository.respond
    throttle = Response(status=429, headers={"Retry-After": "3600"})
    repository.respond = lambda asked: throttle if asked.path == "/busy" else respond(asked)
    harvesting.register(f"{repository.root}/busy")
    waiting = harvesting.start()
    assert counts(harvesting.add(repository.url)) == ALL_STORED
    assert harvesting.run(waiting).state == "waiting"


def test_the_limit_for_a_host_holds_across_workers(harvesting_with, repository):
    one, other = harvesting_with(), harvesting_with()
    respond, together, most = repository.respond, [], []

    def slowly(request):
        together.append(request)
        most.append(len(together))
        repository.closing.wait(0.05)
        together.pop()
        return respond(request)

    repository.respond = slowly
    run_ids = []
    for number in range(6):
        one.register(f"{repository.root}/{number}")
        run_ids.append(one.start())
    with one.workers(), other.workers(harvester):
        assert [counts(one.finished(run_id)) for run_id in run_ids] == [ALL_STORED] * 6
    assert (max(most) <= 2, len(most)) == (True, 18)


def test_with_services_only_the_command_reads_a_typed_path(
    harvesting_with, mysql_settings, tmp_path
):
    """No broker is contacted: what would be sent stays in the outbox."""
    url = mysql_settings.given()["database_url"]
    harvesting = harvesting_with(database_url=url, broker_url="amqp://127.0.0.1/unused")
    (tmp_path / "a.bib").write_text(bibtex(range(3)))
    harvesting.register(tmp_path / "a.bib")
    run_id = harvesting.start(at_hand=True)

    def topics():
        return harvesting.database.run(lambda tx: tx.execute(sa.select(outbox.c.topic)).all())

    assert topics() == []
    an_hour_passes(harvesting)
    assert "has stopped" in harvesting.run(run_id).error
    run_id = harvesting.start(at_hand=True)
    harvest_here(harvesting.database, run_id)
    assert harvesting.run(run_id).read == 3
    assert topics() == [("run.finished",), ("update.started",), ("chunk.harvested",)]
