"""Z39.50, and SRU too, against YAZ's own server."""

import socket
import socketserver
import threading
from contextlib import contextmanager, suppress
from datetime import UTC, datetime, timedelta

import pytest

from metaxa_core.errors import MetaxaError
from metaxa_core.sources.specs import Credentials, SourceOptions, SourceSpec
from metaxa_harvester.protocols.z3950 import zoom
from metaxa_harvester.protocols.z3950.options import read_options
from metaxa_harvester.sources.probing import probe
from tests.support.catalogue_servers import ztest
from tests.support.harvesting import counts, until
from tests.support.web_server import WebServer, closed_port

SAMPLES = [
    ("11224466", "How to program a computer"),
    ("11224467", "How to program a computer"),
    ("73090924 //r82", "Computer processing of dynamic images"),
    ("73209622 //r823", "The Computer Bible"),
    ("76357895 /MAP/r82", "The Puget Sound Region : a portfolio "),
]
FIVE = {"query": "5", "page-size": "3"}
# In BER: a present response with Bib-1's diagnostic 13, and an init response that says no.
OUT_OF_RANGE = bytes.fromhex("b91b 980100 990100 9b0105 bf81020e 06072a8648ce130401 02010d 1a00")
REJECTED = bytes.fromhex("b511 830200e0 840200c0 850101 860101 8c0100")


@pytest.fixture
def server(tool, tmp_path):
    with ztest(tool("yaz-ztest", "yaz"), tmp_path) as started:
        yield started


def address(port, database="Default"):
    return f"z3950://127.0.0.1:{port}/{database}"


def stored(harvesting):
    return sorted((key, title[:37]) for key, title in harvesting.titles().items())


def queries(server):
    return [line.partition("Bib-1 ")[2].strip() for line in server.logged("] Search")]


@contextmanager
def in_front_of(server, faults):
    """Passes messages on, but for the requests that `faults` numbers: for those it sends bytes."""
    requests = []

    class Handler(socketserver.BaseRequestHandler):
        def handle(self):
            with suppress(OSError), socket.create_connection(("127.0.0.1", server.port)) as behind:
                while request := self.request.recv(1 << 16):
                    requests.append(request)
                    if len(requests) in faults:
                        self.request.sendall(faults[len(requests)])
                        if faults[len(requests)] == OUT_OF_RANGE:
                            continue
                        return
                    behind.sendall(request)
                    self.request.sendall(behind.recv(1 << 16))

    with socketserver.ThreadingTCPServer(("127.0.0.1", 0), Handler) as front:
        threading.Thread(target=front.serve_forever, args=(0.02,), daemon=True).start()
        try:
            yield front.server_address[1]
        finally:
            front.shutdown()


@pytest.mark.parametrize(
    "own",
    [
        FIVE,
        FIVE | {"syntax": "xml", "elements": "marcxml", "charset": "UTF-8"},
        {"query": "ti=5", "language": "ccl"},
        {"query": "5", "language": "cql"},
    ],
)
def test_a_query_gives_its_records(harvesting, server, own):
    run = harvesting.add(address(server.port), own=own)
    assert (counts(run), stored(harvesting)) == (("complete", {"stored": 5}), SAMPLES)
    assert counts(harvesting.update()) == ("complete", {"unchanged": 5})


@pytest.mark.parametrize("version", ["1.1", "1.2", "2.0"])
def test_each_version_of_sru_gives_the_same_records(harvesting, server, version):
    url = f"http://127.0.0.1:{server.port}/Default"
    run = harvesting.add(url, prefix="marcxml", own=FIVE | {"version": version})
    assert (counts(run), stored(harvesting)) == (("complete", {"stored": 5}), SAMPLES)


def test_ids_and_a_range_are_searched_one_by_one(harvesting, server):
    run = harvesting.add(address(server.port), own={"ids": '0" x,\n2', "range": "00-03"})
    assert (run.state, stored(harvesting)) == ("complete", SAMPLES[:3])
    assert queries(server)[1:] == [f"@attr 1=12 {term}" for term in ("2", "00", "01", "02", "03")]
    assert list(run.warnings) == ["The server has no record '0\" x'."]


def test_an_update_asks_from_the_watermark_and_deletes_nothing(harvesting, server):
    days = {f"{datetime.now(UTC) - timedelta(days=3):%Y%m%d}"}
    harvesting.add(address(server.port), own={"query": "2", "dates": "yes"})
    days.add(f"{datetime.now(UTC) - timedelta(days=3):%Y%m%d}")
    harvesting.update()
    harvesting.update(full=True)
    first, second, full = queries(server)
    assert (first, full, second[-8:] in days) == ("2", "2", True)
    assert (second.startswith("@and 2 "), "1=1012" in second, "2=4" in second) == (True,) * 3


@pytest.mark.parametrize(
    ("own", "query"),
    [
        ({}, '@attr 1=_ALLRECORDS @attr 2=103 ""'),
        ({"dates": "yes"}, "@attr 1=1012 @attr 2=4 19000101"),
        ({"ids": 'a"\\', "id-attribute": "7"}, r'@attr 1=7 "a\"\\"'),
        (
            {"query": "@attrset gils x", "from": "2024-01-31", "date-format": "YYYY-MM-DD"},
            "@attrset gils @and x @attr 1=1012 @attr 2=4 2024-01-31",
        ),
    ],
)
def test_options_become_one_query(own, query):
    assert read_options(own).query(0, None) == query


def test_surrogate_diagnostics_are_rejects(harvesting, server):
    run = harvesting.add(address(server.port), own=FIVE | {"syntax": "xml"})
    assert counts(run) == ("failed", {"rejected": 5})


@pytest.mark.parametrize(
    ("name", "own", "cause"),
    [
        ("Nowhere", FIVE, "Database unavailable (Nowhere)"),
        ("Default", FIVE | {"syntax": "html"}, "Record syntax not supported"),
        ("Default", {"query": "two words"}, "not valid PQF"),
        ("Default", {"query": "(", "language": "ccl"}, "not valid CCL"),
    ],
)
def test_a_refusal_names_its_cause(harvesting, server, name, own, cause):
    run = harvesting.add(address(server.port, name), own=own)
    assert (run.state, cause in run.error) == ("failed", True)


def test_records_that_come_round_again_make_the_run_partial(harvesting, server):
    run = harvesting.add(address(server.port), own={"query": "30"})
    assert (run.state, "of the server's 30 results" in run.error) == ("partial", True)


@pytest.mark.parametrize("sent", [b"", b"\xb9\x40cut"])
def test_a_dropped_session_goes_on_from_its_checkpoint(harvesting, server, sent):
    with in_front_of(server, {4: sent}) as port:
        run = harvesting.add(address(port), own=FIVE)
    assert (counts(run), stored(harvesting)) == (("complete", {"stored": 5}), SAMPLES)
    assert [line.split()[-1] for line in server.logged("] Present")] == ["1+3", "3+3"]
    assert (run.requests, run.failed_requests) == (7, 1)


def test_a_refused_page_is_asked_for_in_smaller_ones(harvesting, server):
    with in_front_of(server, {3: OUT_OF_RANGE}) as port:
        run = harvesting.add(address(port), own={"query": "5"})
    assert (counts(run), stored(harvesting)) == (("complete", {"stored": 5}), SAMPLES)
    assert [line.split()[-1] for line in server.logged("] Present")] == ["1+2", "2+4"]


def test_a_cap_on_the_position_makes_the_run_partial(harvesting, server):
    refusals = dict.fromkeys([4, 5, 8, 9, 12, 13], OUT_OF_RANGE)
    with in_front_of(server, refusals) as port:
        run = harvesting.add(address(port), own=FIVE)
    assert (run.state, stored(harvesting)) == ("partial", SAMPLES[:3])
    assert "after position 3 of 5 (Bib-1 13: Present request out of range" in run.error


def test_a_rejected_session_is_not_tried_again(harvesting, server):
    with in_front_of(server, {1: REJECTED}) as port:
        run = harvesting.add(address(port), own=FIVE)
    assert (run.state, run.requests, "--user" in run.error) == ("failed", 1, True)


def test_a_silent_server_times_out(harvesting_with, server):
    harvesting = harvesting_with(harvest_timeout=0.2, harvest_attempts=1)
    run = harvesting.add(address(server.port, "Default%3Fsearch-delay=60"), own=FIVE)
    assert (run.state, "timed out" in run.error) == ("failed", True)


def test_a_stopping_worker_breaks_off_its_session(harvesting_with, server):
    harvesting = harvesting_with(harvest_timeout=3600)
    harvesting.register(address(server.port, "Default%3Fpresent-delay=3600"), own=FIVE)
    harvesting.start()
    with harvesting.workers():
        until(lambda: queries(server))
    until(lambda: all(each.name != "fetcher" for each in threading.enumerate()))


def test_a_dead_server_fails_with_its_cause(harvesting, server):
    with closed_port() as holder:
        run = harvesting.add(address(holder.getsockname()[1]), own=FIVE)
    assert (run.state, "Connection refused" in run.error) == ("failed", True)


@pytest.mark.parametrize("request_number", [1, 2])
def test_a_redirect_is_not_followed(harvesting, server, request_number):
    with WebServer() as other:
        moved = f"HTTP/1.1 302 Found\r\nLocation: {other.root}/\r\nContent-Length: 0\r\n\r\n"
        with in_front_of(server, {request_number: moved.encode()}) as port:
            run = harvesting.add(address(port), own=FIVE)
    assert ("does not answer in Z39.50" in run.error, other.requests) == (True, [])


def test_the_user_and_password_are_sent_and_not_shown(harvesting, settings, server):
    harvesting.add(f"z3950://ann:secret@127.0.0.1:{server.port}/Default", own=FIVE | {"group": "g"})
    assert server.logged("Auth idPass ann g")
    assert harvesting.source().location == address(server.port)
    sealed = Credentials(user="bob").sealed(settings)
    harvesting.add(address(server.port), credentials=sealed)
    assert server.logged("bob")


def test_an_untrusted_source_needs_an_allowed_host(harvesting_with, server):
    location, strict = address(server.port), harvesting_with()
    with pytest.raises(MetaxaError, match="METAXA_ALLOWED_HOSTS"):
        strict.register(location, trusted=False)
    allowing = harvesting_with(allowed_hosts=f"127.0.0.1:{server.port}")
    strict.source_id = allowing.register(location, own=FIVE, trusted=False).source_id
    assert ("METAXA_ALLOWED_HOSTS" in strict.update().error, server.logged("Init")) == (True, [])
    assert allowing.update().stored == 5


@pytest.mark.parametrize(
    ("given", "own"),
    [
        ("z3950://LocalHost/books/", {}),
        ("Z39.50s://localhost:210/books", {}),
        ("tcp:localhost/books", {}),
        ("localhost:210/books", {}),
        ("z39.50r://localhost/books?a%201;rs=unimarc", {"ids": "a 1", "syntax": "unimarc"}),
    ],
)
def test_the_usual_spellings_are_one_location(harvesting, given, own):
    harvesting.register(given)
    source = harvesting.source()
    assert (source.location, source.options.own) == ("z3950://localhost:210/books", own)


@pytest.mark.parametrize(
    ("location", "own"),
    [
        ("z3950://localhost", {}),
        ("z3950://proxy=other,localhost/books", {}),
        ("z3950://unix:/socket/books", {}),
        ("z3950://localhost/books;proxy=other", {}),
        ("z3950://localhost/a%00b", {}),
        ("z3950://localhost/books", {"proxy": "other"}),
        ("z3950://localhost/books", {"cqlfile": "file"}),
        ("z3950://localhost/books", {"range": "9-1"}),
        ("z3950://localhost/books", {"ids": " , "}),
        ("z3950://localhost/books", {"id-attribute": "12 x"}),
        ("z3950://localhost/books", {"query": "@and " * 1000}),
        ("z3950://localhost/books", {"query": "a", "language": "cql", "dates": "yes"}),
    ],
)
def test_a_bad_location_or_option_is_refused(harvesting, location, own):
    with pytest.raises(MetaxaError):
        harvesting.register(location, own=own)


def test_a_probe_shows_the_server_and_the_count(settings, server):
    found = probe(
        settings, SourceSpec(location=address(server.port), options=SourceOptions(own=FIVE))
    )
    assert (found.protocol, found.name, list(found.formats)) == ("z3950", "Default", ["iso2709"])
    assert (found.details["records"], "YAZ" in found.details["server"]) == ("5", True)


def test_a_missing_library_says_how_to_install_it():
    with pytest.raises(MetaxaError, match="apt-get install libyaz5"):
        zoom.load(("libyaz-absent.so",))
