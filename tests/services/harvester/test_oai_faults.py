"""Against a server that misbehaves: every healthy record exact, or a failure with its cause."""

import gzip
import re
import time
from dataclasses import replace
from email.utils import formatdate

import pytest

from metaxa_core.sources.rejects import list_rejects
from tests.support.harvesting import counts, until
from tests.support.oai_repository import WEB_PAGE, Item, edited, envelope, oai_error
from tests.support.web_server import Response, closed_port

ALL_STORED = ("complete", {"stored": 12})


def first(titles, count):
    return dict(list(titles.items())[:count])


def cut(length):
    return lambda page: replace(page, body=page.body[:length])


PASSING_FAULTS = {
    "500": Response(status=500),
    "502": Response(WEB_PAGE, 502),
    "503 with no Retry-After": Response(status=503),
    "504": Response(status=504),
    "408": Response(status=408),
    "429 with no Retry-After": Response(status=429),
    "429": Response(status=429, headers={"Retry-After": "0"}),
    "503 with a past date": Response(
        status=503, headers={"Retry-After": formatdate(0, usegmt=True)}
    ),
    "503 with nonsense": Response(status=503, headers={"Retry-After": "soon"}),
    "403 with Retry-After": Response(status=403, headers={"Retry-After": "0"}),
    "an OAI error with 503": oai_error("badArgument", 503),
    "a reset": Response(fault="reset"),
    "an empty body": Response(b""),
    "an empty envelope": Response(envelope("")),
    "cut below its stated length": lambda page: replace(page, sent=900),
    "cut with no stated length": lambda page: replace(page, sent=900, states_length=False),
    "cut, with the length of the cut": cut(900),
    "cut after the last record": lambda page: cut(page.body.index(b"<resumptionToken"))(page),
    "cut in its gzip": lambda page: Response(
        gzip.compress(page.body)[:200], headers={"Content-Encoding": "gzip"}
    ),
    "broken gzip": Response(b"not gzip", headers={"Content-Encoding": "gzip"}),
}


@pytest.mark.parametrize("fault", PASSING_FAULTS.values(), ids=PASSING_FAULTS)
def test_a_passing_fault_is_retried_with_the_same_request(harvesting, repository, fault):
    repository.fail(0, fault)
    repository.fail(1, fault, fault)
    run = harvesting.add(repository.url)
    assert counts(run) == ALL_STORED
    assert harvesting.titles() == repository.titles()
    assert repository.pages == [0, 0, 1, 1, 1, 2]
    assert (run.requests, run.failed_requests, run.error) == (6, 3, None)


@pytest.mark.parametrize("fault", ["hang", "trickle", "trickle headers"])
def test_a_response_that_never_ends_is_asked_for_again(harvesting_with, repository, fault):
    harvesting = harvesting_with(harvest_timeout=0.25)
    repository.fail(1, lambda page: replace(page, fault=fault, states_length=False))
    assert counts(harvesting.add(repository.url)) == ALL_STORED
    assert harvesting.titles() == repository.titles()


@pytest.mark.parametrize("fault", [Response(WEB_PAGE), Response(status=404)], ids=["page", "404"])
def test_a_gateway_that_steps_in_once_costs_one_request(harvesting, repository, fault):
    repository.fail(1, fault)
    assert counts(harvesting.add(repository.url)) == ALL_STORED
    assert repository.pages == [0, 1, 1, 2]


@pytest.mark.parametrize(
    ("fault", "cause"),
    [
        (Response(status=502), "HTTP 502"),
        (Response(WEB_PAGE), "web page ('Just a moment...')"),
        (Response(WEB_PAGE, 403), "access is denied"),
        (cut(900), "cut short"),
        (Response(status=503, headers={"Retry-After": "0"}), "asking for a pause"),
    ],
)
def test_a_lasting_fault_ends_the_run_and_an_update_resumes_it(
    harvesting, repository, fault, cause
):
    repository.fail(2, fault, always=True)
    stopped = harvesting.add(repository.url)
    assert counts(stopped) == ("partial", {"stored": 8})
    assert cause in stopped.error
    assert harvesting.titles() == first(repository.titles(), 8)

    repository.fail(2)
    repository.pages.clear()
    resumed = harvesting.update()
    assert (resumed.id, counts(resumed), repository.pages) == (stopped.id, ALL_STORED, [2])
    assert harvesting.titles() == repository.titles()


def test_a_run_that_resuming_does_not_help_is_followed_by_a_new_one(harvesting, repository):
    repository.fail(2, Response(status=500), always=True)
    stopped = harvesting.add(repository.url)
    assert harvesting.update().id == stopped.id
    repository.items["oai:test:0"].title = "Changed"
    assert counts(harvesting.update()) == ("partial", {"stored": 1, "unchanged": 7})


@pytest.mark.parametrize(
    ("response", "cause"),
    [
        (Response(WEB_PAGE), "web page ('Just a moment...')"),
        (Response(WEB_PAGE, 403), "HTTP 403 with a web page"),
        (Response(status=404), "HTTP 404"),
        (Response(b"\x00\x01\x02"), "not OAI-PMH"),
        (Response(status=302, headers={"Location": "/oai"}), "redirects over 10 times"),
        (Response(status=302, headers={"Location": "file:///x"}), "not a valid http"),
        (oai_error("badArgument", 422), "badArgument (as scripted)"),
        (oai_error("badVerb"), "badVerb"),
    ],
)
def test_what_is_no_repository_is_not_an_empty_one(harvesting, repository, response, cause):
    repository.respond = lambda request: response
    run = harvesting.add(repository.url)
    assert counts(run) == ("failed", {})
    assert cause in run.error


def test_a_dead_server_fails_with_its_cause(harvesting):
    with closed_port() as port:
        run = harvesting.add(f"http://127.0.0.1:{port.getsockname()[1]}/oai")
    assert (counts(run), run.requests) == (("failed", {}), 3)
    assert "refused" in run.error


def test_an_unknown_prefix_is_answered_with_those_on_offer(harvesting, repository):
    run = harvesting.add(repository.url, prefix="marc")
    assert run.state == "failed"
    assert re.search("cannotDisseminateFormat.*Choose a --prefix from: oai_dc", run.error)
    assert counts(harvesting.add(repository.url, prefix="oai_dc")) == ALL_STORED
    assert harvesting.source().name == "127.0.0.1"


@pytest.mark.parametrize("as_date", [False, True])
def test_a_long_retry_after_is_stored_and_outlasts_its_run(harvesting, repository, as_date):
    # The server's clock is a day slow.
    its_time = time.time() - 86_400
    headers = {"Date": formatdate(its_time, usegmt=True), "Retry-After": "3600"}
    if as_date:
        headers["Retry-After"] = formatdate(its_time + 3600, usegmt=True)
    repository.fail(1, Response(status=503, headers=headers))
    harvesting.register(repository.url)
    run_id = harvesting.start()
    with harvesting.workers():
        until(lambda: harvesting.run(run_id).state == "waiting")
        until(lambda: harvesting.run(run_id).stored == 4)
    run = harvesting.run(harvesting.start())
    assert (run.id, run.state, repository.pages) == (run_id, "waiting", [0, 1])
    assert run.not_before == pytest.approx(time.time() + 3600, abs=120)
    assert "HTTP 503" in run.error


@pytest.mark.parametrize(
    "expiry",
    [
        oai_error("badResumptionToken"),
        oai_error("badResumptionToken", 422),
        oai_error("badArgument"),
        oai_error("noRecordsMatch"),
    ],
    ids=["badResumptionToken", "with 422", "badArgument", "noRecordsMatch too early"],
)
def test_an_expired_token_restarts_the_list_and_repeats_count_once(harvesting, repository, expiry):
    repository.fail(2, expiry)
    run = harvesting.add(repository.url)
    assert counts(run) == ALL_STORED
    assert harvesting.titles() == repository.titles()
    assert repository.pages == [0, 1, 2, 0, 1, 2]
    assert "started again" in run.warnings[0]


def test_a_token_that_always_fails_is_given_up(harvesting, repository):
    repository.fail(2, oai_error("badResumptionToken"), always=True)
    run = harvesting.add(repository.url)
    assert counts(run) == ("partial", {"stored": 8})
    assert "after 8 records: badResumptionToken" in run.error


def test_a_token_that_is_repeated_for_ever_stops_the_run(harvesting, repository):
    repository.fail(1, edited(b">2&amp;", b">1&amp;"), always=True)
    run = harvesting.add(repository.url)
    assert (run.state, run.stored, repository.pages) == ("partial", 8, [0, 1, 1])
    assert "loop" in run.error
    assert harvesting.titles() == first(repository.titles(), 8)


def test_a_long_cycle_of_tokens_stops_the_run(harvesting, repository):
    repository.items |= {f"more:{n}": Item("More") for n in range(4)}
    repository.page_size = 1
    repository.fail(14, edited(b">15&amp;", b">1&amp;"), always=True)
    run = harvesting.add(repository.url)
    assert (run.state, run.stored) == ("partial", 15)
    assert "loop" in run.error


def page_with(records, token):
    xml = "".join(Item(f"Title {n}").xml(f"id:{n}") for n in records)
    tail = f"<resumptionToken>{token}</resumptionToken>"
    return Response(envelope(f"<ListRecords>{xml}{tail}</ListRecords>"))


def test_fresh_tokens_for_the_same_page_stop_the_run(harvesting, repository):
    repository.respond = lambda request: page_with([0, 1], len(repository.requests))
    run = harvesting.add(repository.url)
    assert (run.state, run.stored) == ("partial", 2)
    assert "loop" in run.error


def test_empty_pages_in_mid_list_are_not_its_end(harvesting, repository):
    pages = iter([page_with([], "a"), page_with([0], "b"), page_with([], "c"), page_with([1], " ")])
    repository.respond = lambda request: next(pages)
    assert counts(harvesting.add(repository.url)) == ("complete", {"stored": 2})


def test_a_session_cookie_outlasts_a_retry(harvesting, repository):
    repository.fail(0, lambda page: replace(page, headers={"Set-Cookie": "session=7; Path=/"}))
    repository.fail(1, Response(status=502))
    assert counts(harvesting.add(repository.url)) == ALL_STORED
    assert [each.headers["Cookie"] for each in repository.requests] == [None] + ["session=7"] * 3


@pytest.mark.parametrize("odd", [b"&#xD800;", b"&#0;", b"\xed\xa0\x80", b"x" * 100_000], ids=len)
def test_an_odd_identifier_spares_its_neighbours(harvesting, repository, odd):
    repository.fail(1, edited(b"oai:test:5<", b"oai:test:5" + odd + b"<"))
    run = harvesting.add(repository.url)
    assert (run.state, run.read) == ("complete", 12)
    del repository.items["oai:test:5"]
    assert repository.titles().items() <= harvesting.titles().items()


def test_a_token_that_comes_escaped_is_also_tried_as_it_is(harvesting, repository):
    repository.fail(0, edited(b">1&amp;&amp;<", b">1%26%26<"))
    respond = repository.respond
    repository.respond = lambda asked: (
        oai_error("badResumptionToken") if "%" in str(asked.arguments) else respond(asked)
    )
    assert (counts(harvesting.add(repository.url)), repository.pages) == (ALL_STORED, [0, 1, 2])


@pytest.mark.parametrize("lost", [1, 2])
def test_a_page_lost_behind_a_constant_token_restarts_the_list(harvesting, repository, lost):
    """Some servers keep the position themselves, and move on even if the answer is lost."""
    whole = [page_with([0], "scroll"), page_with([1], "scroll"), page_with([2], "scroll")]
    whole.append(page_with([3], ""))
    pages = iter([*whole[:lost], Response(status=502), whole[lost + 1], *whole])
    repository.respond = lambda request: next(pages)
    assert counts(harvesting.add(repository.url)) == ("complete", {"stored": 4})
    assert len(repository.first_requests()) == 2


@pytest.mark.parametrize("error", [-5, 100])
def test_a_wrong_list_size_is_only_a_warning(harvesting, repository, error):
    repository.size_error = error
    run = harvesting.add(repository.url)
    assert counts(run) == ALL_STORED
    assert "completeListSize" in run.warnings[0]


@pytest.mark.parametrize(
    ("damage", "mended"),
    [
        (b"a\x0bb", "a ?b"),
        (b"a & b", "a & b"),
        (b"caf&eacute;", "café"),
        (b"caf\xe9", "café"),
        (b"a&#1;b", "a ?b"),
    ],
)
def test_damage_in_one_record_spares_its_neighbours(harvesting, repository, damage, mended):
    repository.fail(1, edited(b"R&amp;D when x &lt; 5", damage))
    assert counts(harvesting.add(repository.url)) == ALL_STORED
    found, wanted = harvesting.titles(), repository.titles()
    assert re.fullmatch(mended, found.pop("oai:test:5"))
    del wanted["oai:test:5"]
    assert (found, repository.pages) == (wanted, [0, 1, 2])


def without_metadata(page):
    start = page.body.index(b"<metadata>")
    end = page.body.index(b"</metadata>") + len(b"</metadata>")
    return replace(page, body=page.body[:start] + page.body[end:])


@pytest.mark.parametrize("damage", [without_metadata, edited(b"&lt; 4</dc:title>", b"<b>4")])
def test_a_broken_record_is_a_reject_with_its_request_and_line(harvesting, repository, damage):
    repository.fail(1, damage)
    assert counts(harvesting.add(repository.url)) == ("complete", {"stored": 11, "rejected": 1})
    del repository.items["oai:test:4"]
    assert harvesting.titles() == repository.titles()
    with harvesting.database.transaction() as tx:
        (reject,) = list_rejects(tx, harvesting.source_id)
    assert (reject.id, reject.file) == (
        "oai:test:4",
        f"{repository.url}?verb=ListRecords&resumptionToken=1%26%26",
    )
    assert (reject.line, "oai:test:4" in reject.text) == (4, True)


def test_a_run_with_nothing_but_rejects_fails_each_time(harvesting, repository):
    repository.page_size = 1
    repository.items = {"only": Item("One")}
    repository.obeys_from = False
    repository.fail(0, without_metadata, always=True)
    run = harvesting.add(repository.url)
    assert counts(run) == ("failed", {"rejected": 1})
    assert "Every record was rejected" in run.error
    assert harvesting.update().state == "failed"


def test_namespaces_of_the_envelope_reach_each_record(harvesting, repository):
    declaration = b' xmlns:dc="http://purl.org/dc/elements/1.1/"'

    def hoisted(page):
        body = page.body.replace(declaration, b"").replace(b"<OAI-PMH", b"<OAI-PMH" + declaration)
        return replace(page, body=body)

    repository.fail(1, hoisted)
    assert counts(harvesting.add(repository.url)) == ALL_STORED
    assert harvesting.titles() == repository.titles()


def test_a_server_that_takes_only_post_is_asked_by_post(harvesting, repository):
    respond = repository.respond
    repository.respond = lambda asked: (
        respond(asked) if asked.method == "POST" else Response(status=405)
    )
    assert counts(harvesting.add(repository.url)) == ALL_STORED


@pytest.mark.parametrize("packed", [False, True])
def test_a_response_past_the_limit_is_refused(harvesting_with, repository, packed):
    body = envelope("<ListRecords>" + " " * (2 << 20) + "</ListRecords>")
    zipped = Response(gzip.compress(body), headers={"Content-Encoding": "gzip"})
    repository.fail(0, zipped if packed else Response(body))
    run = harvesting_with(max_response_mib=1).add(repository.url)
    assert (run.state, "limit of 1 MiB" in run.error) == ("failed", True)


def test_the_harvester_names_itself_and_keeps_its_connection(harvesting_with, repository):
    harvesting_with(contact="ops@example.org").add(repository.url)
    assert len({each.port for each in repository.requests}) < len(repository.requests)
    agent = repository.requests[0].headers["User-Agent"]
    assert re.fullmatch(r"Metaxa/\S+ \(\+ops@example.org\)", agent)
