"""Harvesting a repository again: dates, changes and deletions."""

import pytest

from metaxa_core.sources.raw import history, record_id_of
from tests.support.harvesting import Harvesting, counts
from tests.support.oai_repository import Item, edited, envelope, oai_error
from tests.support.web_server import Response

LATER = "2024-07-01T00:00:00Z"


def test_changes_and_deletions_follow_the_first_harvest(each_database, repository):
    harvesting = Harvesting(each_database)
    harvesting.add(repository.url)
    assert counts(harvesting.update()) == ("complete", {})
    repository.items["oai:test:1"] = Item("Second edition", LATER)
    repository.items["oai:test:2"] = Item(None, LATER)
    repository.items["new"] = Item("New", LATER)
    assert counts(harvesting.update()) == ("complete", {"stored": 2, "deleted": 1})
    assert harvesting.titles() == repository.titles()

    del repository.items["oai:test:3"]
    assert counts(harvesting.update(full=True)) == ("complete", {"unchanged": 12, "deleted": 1})
    assert harvesting.titles() == repository.titles()
    with each_database.transaction() as tx:
        versions = history(tx, record_id_of(tx, harvesting.source_id, "oai:test:1"))
    assert ["Second edition" in each.text for each in versions] == [True, False]


def test_the_watermark_is_the_first_response_date(harvesting, repository):
    repository.items["oai:test:5"].datestamp = "2031-01-01T00:00:00Z"
    repository.fail(0, edited(b"2024-06-01T12:00:00Z", b"2024-06-01T13:30:00.5+02:00"))
    harvesting.add(repository.url)
    harvesting.update()
    assert repository.first_requests()[1]["from"] == "2024-05-30T11:30:00Z"


def test_the_watermark_moves_only_on_success(harvesting, repository):
    harvesting.add(repository.url)
    repository.now = "2024-08-01T00:00:00Z"
    for item in repository.items.values():
        item.datestamp = LATER
    repository.fail(2, oai_error("badResumptionToken"), always=True)
    assert harvesting.update().state == "partial"
    harvesting.update()
    assert repository.first_requests()[-1]["from"] == "2024-05-30T12:00:00Z"


@pytest.mark.parametrize(
    ("granularity", "identify", "sent"),
    [
        ("YYYY-MM-DD", None, ["2024-05-30"]),
        ("YYYY-MM-DDThh:mm:ssZ", Response(status=404), ["2024-05-30"]),
        ("YYYY-MM-DD", edited(b"-DD", b"-DDThh:mm:ssZ"), ["2024-05-30T12:00:00Z", "2024-05-30"]),
        ("none", None, ["2024-05-30", None]),
    ],
    ids=["days", "no Identify", "claims seconds", "takes no dates"],
)
def test_dates_are_sent_as_the_server_takes_them(
    harvesting, repository, granularity, identify, sent
):
    repository.granularity = granularity
    if identify:
        repository.fail("Identify", identify)
    harvesting.add(repository.url)
    repository.items["new"] = Item("New", LATER)
    assert harvesting.update().stored == 1
    assert [each.get("from") for each in repository.first_requests()[1:]] == sent


def test_a_source_can_be_told_to_send_no_dates(harvesting, repository):
    harvesting.add(repository.url, own={"dates": "no"})
    repository.items["oai:test:1"].title = "Changed, with its old datestamp"
    assert counts(harvesting.update()) == ("complete", {"stored": 1, "unchanged": 11})


def test_a_server_that_ignores_from_causes_no_work(harvesting, repository):
    repository.obeys_from = False
    harvesting.add(repository.url)
    before = harvesting.source()
    repository.items["oai:test:1"].datestamp = LATER
    assert counts(harvesting.update()) == ("complete", {"unchanged": 12})
    after = harvesting.source()
    assert (after.changed_at, after.stored_bytes) == (before.changed_at, before.stored_bytes)


def test_only_a_complete_full_harvest_deletes_what_is_not_listed(harvesting, repository):
    harvesting.add(repository.url)
    dropped = repository.items.pop("oai:test:0")
    assert counts(harvesting.update()) == ("complete", {})
    repository.fail(2, oai_error("badResumptionToken"), always=True)
    assert counts(harvesting.update(full=True)) == ("partial", {"unchanged": 8})
    assert len(harvesting.titles()) == 12

    repository.fail(2)
    assert harvesting.update(full=True).vanished == 1
    assert harvesting.titles() == repository.titles()
    repository.items["oai:test:0"] = dropped
    assert counts(harvesting.update(full=True)) == ("complete", {"stored": 1, "unchanged": 11})


@pytest.mark.parametrize("left", [0, 2])
def test_a_mass_deletion_waits_for_confirmation(harvesting, repository, left):
    harvesting.add(repository.url)
    repository.items = dict(list(repository.items.items())[:left])
    run = harvesting.update(full=True)
    assert (run.state, run.held, len(harvesting.titles())) == ("partial", 12 - left, 12)
    assert "--allow-deletions" in run.error
    run = harvesting.update(allow_deletions=True)
    assert (run.state, run.deleted) == ("complete", 12 - left)
    assert harvesting.titles() == repository.titles()


@pytest.mark.parametrize("status", [200, 404, 422])
def test_no_records_match_is_nothing_to_do(harvesting, repository, status):
    repository.fail(0, oai_error("noRecordsMatch", status))
    assert counts(harvesting.add(repository.url)) == ("complete", {})


@pytest.mark.parametrize("apart", [False, True], ids=["in one chunk", "in two"])
def test_an_older_version_later_in_the_list_does_not_win(harvesting, repository, apart):
    fillers = "".join(Item("Filler").xml(f"filler:{n}") for n in range(1000 * apart))
    versions = Item("New", LATER).xml("twice") + fillers + Item("Old").xml("twice")
    repository.fail(0, Response(envelope(f"<ListRecords>{versions}</ListRecords>")))
    assert harvesting.add(repository.url).unchanged == 1
    assert harvesting.titles()["twice"] == "New"


def test_a_pasted_request_gives_the_prefix_and_the_set(harvesting, repository):
    repository.items["oai:test:7"].set = "a b"
    harvesting.add(f"{repository.url}?site=1&verb=ListRecords&metadataPrefix=oai_dc&set=a+b")
    assert list(harvesting.titles()) == ["oai:test:7"]
    assert harvesting.source().location == f"{repository.url}?site=1"
    assert repository.requests[0].arguments["site"] == "1"


def test_a_list_that_ends_before_its_stated_size_deletes_nothing(harvesting, repository):
    harvesting.add(repository.url)
    repository.fail(1, edited(b">2&amp;&amp;<", b"><"))
    run = harvesting.update(full=True)
    assert counts(run) == ("partial", {"unchanged": 8, "held": 4})
    assert "announced 12 records" in run.error
    assert harvesting.titles() == repository.titles()


def test_a_response_date_ahead_of_the_http_date_is_not_the_watermark(harvesting, repository):
    served = {"Date": "Sat, 01 Jun 2024 10:00:00 GMT"}
    repository.fail(0, lambda page: Response(page.body, headers=served))
    harvesting.add(repository.url)
    harvesting.update()
    assert repository.first_requests()[-1]["from"] == "2024-05-30T10:00:00Z"
