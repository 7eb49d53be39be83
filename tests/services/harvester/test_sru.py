from dataclasses import replace

import pytest

from metaxa_core.errors import MetaxaError
from metaxa_core.sources.specs import SourceOptions, SourceSpec
from metaxa_harvester.sources.probing import probe
from tests.support.catalogue_servers import SruServer, diagnostic, refusal
from tests.support.harvesting import counts, titles_of
from tests.support.oai_repository import WEB_PAGE
from tests.support.web_server import Response

ALL = titles_of(range(10))
QUERY = {"query": 'title="R&D"'}


@pytest.fixture
def server():
    with SruServer() as started:
        yield started


def later(fault):
    """For every page but the first."""
    return lambda arguments: fault(arguments) if arguments["startRecord"] != "1" else None


def test_a_base_url_is_found_to_be_sru_and_small_pages_lose_nothing(harvesting, server):
    assert counts(harvesting.add(server.url)) == ("complete", {"stored": 10})
    assert (harvesting.source().protocol, harvesting.titles()) == ("sru", ALL)
    assert [each["startRecord"] for each in server.searches()] == ["1", "4", "7"]
    server.numbers.remove(5)
    assert counts(harvesting.update()) == ("complete", {"unchanged": 9, "deleted": 1})


def test_a_pasted_request_gives_the_query_and_schema_but_not_the_window(harvesting, server):
    pasted = "operation=searchRetrieve&version=1.1&query=a%26b&recordSchema=marcxml&startRecord=9"
    assert harvesting.add(f"{server.url}?{pasted}&maximumRecords=1&x-key=7").stored == 10
    assert harvesting.source().location == f"{server.url}?x-key=7"
    assert server.requests[0].arguments == {
        "operation": "searchRetrieve",
        "version": "1.1",
        "query": "a&b",
        "x-key": "7",
        "recordSchema": "marcxml",
        "startRecord": "1",
        "maximumRecords": "100",
    }


def test_another_query_is_another_source_and_another_page_size_is_not(harvesting, server):
    options = [{}, QUERY | {"page-size": "5"}, QUERY | {"page-size": "6"}, {"query": "other"}]
    assert [harvesting.register(server.url, own=own).is_new for own in options] == [1, 1, 0, 1]


@pytest.mark.parametrize(
    "fault",
    [
        lambda asked: asked["version"] != "1.1" and refusal(5),
        lambda asked: (asked["version"] != "2.0" or "operation" in asked) and refusal(5),
        lambda asked: int(asked["maximumRecords"]) > 20 and refusal(6, "maximumRecords"),
        lambda asked: int(asked["maximumRecords"]) > 1 and refusal(60),
    ],
)
def test_a_refused_version_or_page_size_is_changed(harvesting, server, fault):
    server.fault = fault
    assert counts(harvesting.add(server.url, own=QUERY)) == ("complete", {"stored": 10})
    assert harvesting.titles() == ALL


@pytest.mark.parametrize("status", [200, 400])
def test_a_diagnostic_is_not_an_empty_list(harvesting, server, status):
    harvesting.add(server.url, own=QUERY)
    server.fault = lambda asked: replace(refusal(16, "title"), status=status)
    run = harvesting.update()
    assert (run.state, "diagnostic/1/16: title" in run.error) == ("failed", True)
    assert harvesting.titles() == ALL


@pytest.mark.parametrize("answer", [None, refusal(61)])
def test_no_hits_is_a_complete_run_with_a_warning(harvesting, server, answer):
    server.numbers, server.fault = [], lambda asked: answer
    run = harvesting.add(server.url, own=QUERY)
    assert (counts(run), "finds no records" in run.warnings[0]) == (("complete", {}), True)


@pytest.mark.parametrize(
    "fault",
    [
        refusal(2),
        refusal(1),
        Response(WEB_PAGE),
        Response(refusal(1).body[:90]),
        Response(status=502),
    ],
)
def test_a_passing_fault_costs_one_request(harvesting, server, fault):
    faults = [fault]
    server.fault = later(lambda asked: faults and faults.pop())
    assert counts(harvesting.add(server.url, own=QUERY)) == ("complete", {"stored": 10})
    assert [each["startRecord"] for each in server.searches()] == ["1", "4", "4", "7"]


@pytest.mark.parametrize(
    ("fault", "cause"),
    [
        (lambda asked: refusal(61), "no records after position 4 of 10 (info:srw/diagnostic/1/61)"),
        (lambda asked: asked.update(maximumRecords=0), "no records after position 4 of 10."),
        (lambda asked: asked.update(startRecord=1), "repeats an earlier page after position 4"),
    ],
)
def test_a_list_that_gets_no_further_is_partial(harvesting, server, fault, cause):
    harvesting.add(server.url, own=QUERY)
    server.fault = later(fault)
    run = harvesting.update()
    assert (counts(run), cause in run.error) == (("partial", {"unchanged": 4}), True)
    assert harvesting.titles() == ALL


@pytest.mark.parametrize(
    ("numbers", "cause"),
    [
        (range(1, 10), "count changed from 10 to 9"),
        (range(2), "count changed from 10 to 2"),
        ([*range(1, 10), 0], "order of the results changed at position 4"),
        ([*range(8), 0, 9], "Only 9 of the server's 10 results are different"),
    ],
)
def test_a_list_that_shifts_is_partial_and_deletes_nothing(harvesting, server, numbers, cause):
    harvesting.add(server.url, own=QUERY)
    server.fault = later(lambda asked: setattr(server, "numbers", list(numbers)))
    run = harvesting.update()
    assert (run.state, cause in run.error, harvesting.titles()) == ("partial", True, ALL)
    server.numbers, server.fault = list(range(10)), lambda asked: None
    assert counts(harvesting.update()) == ("complete", {"unchanged": 10})


def test_records_that_come_with_a_diagnostic_are_kept_in_a_partial_run(harvesting, server):
    respond = server.respond
    said = f"</records><diagnostics>{diagnostic(59)}</diagnostics>".encode()
    server.respond = lambda request: Response(respond(request).body.replace(b"</records>", said))
    run = harvesting.add(server.url, own=QUERY)
    assert (run.state, "1/59" in run.error, harvesting.titles()) == ("partial", True, ALL)


def test_each_withheld_record_is_a_reject_and_is_not_deleted(harvesting, server):
    server.numbers, server.withheld = list(range(16)), set(range(3, 12))
    assert counts(harvesting.add(server.url, own=QUERY)) == (
        "complete",
        {"stored": 7, "rejected": 9},
    )
    assert harvesting.titles() == titles_of([0, 1, 2, 12, 13, 14, 15])
    server.withheld.add(14)
    run = harvesting.update()
    assert (run.state, run.held, "withheld 10 records" in run.error) == ("partial", 1, True)
    assert "k14" in harvesting.titles()


def test_a_server_with_no_count_is_read_until_it_has_no_more(harvesting, server):
    server.counts = False
    assert counts(harvesting.add(server.url, own=QUERY)) == ("complete", {"stored": 10})
    server.numbers.pop()
    assert counts(harvesting.update()) == ("partial", {"unchanged": 9, "held": 1})


def test_a_probe_shows_what_explain_says_and_the_count(settings, server):
    found = probe(settings, SourceSpec(location=server.url))
    assert (found.protocol, found.name) == ("sru", "Town & Gown")
    assert (found.formats, found.warnings) == ({"marcxml": "MARC 21"}, [])
    assert found.details == {"records": "10", "version": "1.2", "indexes": "dc.title"}
    pasted = probe(settings, SourceSpec(location=f"{server.url}?query=a&recordSchema=dc"))
    assert pasted.options == SourceOptions(prefix="dc", own={"query": "a"})


@pytest.mark.parametrize("own", [{"version": "3"}, {"page-size": "0"}, {"page-size": "many"}])
def test_a_bad_option_is_refused(harvesting, server, own):
    with pytest.raises(MetaxaError, match="must be"):
        harvesting.register(server.url, own=own)
