import time
import tracemalloc
from concurrent.futures import ThreadPoolExecutor

from metaxa_core.registry import listing, quality
from metaxa_core.schema.harvester import runs
from metaxa_core.schema.registry import schedules
from metaxa_core.sources.runs import list_runs
from metaxa_harvester.registry import scheduling
from metaxa_harvester.sources.removal import remove_source
from tests.support.harvesting import Harvesting, until
from tests.support.oai_repository import Repository
from tests.support.web_server import Response


def scheduled(harvesting, rule, full=False, due_at=None):
    with harvesting.database.transaction() as tx:
        added = scheduling.add_schedule(tx, harvesting.source_id, rule, full)
        if due_at:
            tx.execute(schedules.update().filter_by(id=added).values(due_at=due_at))


def test_many_missed_times_run_once_however_many_schedulers_there_are(each_database, monkeypatch):
    harvesting, started = Harvesting(each_database), []
    harvesting.register("https://repository.example/oai")
    scheduled(harvesting, "daily", due_at=time.time() - 9 * 86400)
    assert [each.overdue for each in each_database.run(listing.list_schedules)] == [True]

    # Counted here, since a second start would merely join the first one's run.
    monkeypatch.setattr(scheduling, "start_run", lambda *given, **_: started.append(given))
    with ThreadPoolExecutor(6) as pool:
        list(pool.map(each_database.run, [scheduling.start_due_runs] * 12))
    [schedule] = each_database.run(listing.list_schedules)
    assert (len(started), schedule.overdue) == (1, False)
    assert schedule.started_at < schedule.due_at <= schedule.started_at + 86400


def test_a_worker_harvests_what_is_due_in_full_or_not_and_a_single_time_only_once(database):
    with Repository() as repository:
        harvesting = Harvesting(database)
        harvesting.add(repository.url)
        scheduled(harvesting, "once 2020-01-01")
        scheduled(harvesting, "once", full=True)
        scheduled(harvesting, "weekly")
        with harvesting.workers(chores=True):
            until(lambda: [run.state for run in database.run(list_runs)] == ["complete"] * 2)
    assert [run.full for run in database.run(list_runs)] == [True, True]
    assert [bool(each.due_at) for each in database.run(listing.list_schedules)] == [
        False,
        False,
        True,
    ]

    database.run(lambda tx: remove_source(tx, harvesting.source_id))
    assert database.run(lambda tx: tx.execute(schedules.select()).all()) == []


def test_a_schedule_that_cannot_start_holds_up_no_other(database, caplog):
    harvesting = Harvesting(database)
    harvesting.register("https://repository.example/oai")
    scheduled(harvesting, "daily", due_at=1)
    database.run(lambda tx: tx.execute(schedules.update().values(rule="daily 03:00 Mars/Gale")))
    scheduled(harvesting, "weekly", due_at=2)
    database.run(scheduling.start_due_runs)
    assert [each.overdue for each in database.run(listing.list_schedules)] == [True, False]
    assert "Mars/Gale" in caplog.text


def test_quality_of_service_adds_up_the_runs(database):
    with Repository(records=8) as repository:
        harvesting = Harvesting(database)
        first = harvesting.add(repository.url)
        repository.fail(0, Response(b"", 403), always=True)
        second = harvesting.update(full=True)
    [whole] = database.run(quality.quality)
    requests = first.requests + second.requests
    assert (whole.runs, whole.failed_runs, whole.read, whole.requests) == (2, 1, 8, requests)
    assert whole.availability == round(first.requests / requests, 3)
    assert "403" in whole.last_error
    days = database.run(lambda tx: quality.quality_by_day(tx, harvesting.source_id))
    assert sum(day.runs for day in days) == 2


def test_quality_of_service_is_summed_by_day_without_loading_the_runs(each_database):
    harvesting = Harvesting(each_database)
    harvesting.register("https://repository.example/oai")
    midnight = (int(time.time()) // 86400 - 1) * 86400
    each = {"source_id": harvesting.source_id, "requests": 2, "response_seconds": 1}
    good = {"state": "complete", "records_read": 10, "error": "", "started_at": midnight - 0.25}
    bad = {"state": "failed", "records_read": 0, "started_at": midnight}
    rows = [good] * 2000 + [bad | {"error": "older"}, bad | {"error": "newer"}]
    rows = [each | row | {"finished_at": row["started_at"] + 2} for row in rows]
    each_database.run(lambda tx: tx.execute(runs.insert(), rows))

    days = each_database.run(lambda tx: quality.quality_by_day(tx, harvesting.source_id))
    assert [(day.runs, day.availability, day.records_per_second) for day in days] == [
        (2000, 1, 5),
        (2, 0, 0),
    ]
    assert days[1].day == time.strftime("%Y-%m-%d", time.gmtime(midnight))
    assert [day.last_error for day in days] == [None, "newer"]
    tracemalloc.start()
    try:
        [whole] = each_database.run(quality.quality)
        assert tracemalloc.get_traced_memory()[1] < 400_000
    finally:
        tracemalloc.stop()
    assert (whole.read, whole.failed_requests, whole.response_seconds) == (20_000, 4, 0.5)
    assert type(whole.read) is int
