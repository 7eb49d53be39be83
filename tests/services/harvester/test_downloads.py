import gzip
import re
from dataclasses import replace

import pytest

from metaxa_harvester.protocols.files import download
from tests.support.harvesting import bibtex, counts, titles_of
from tests.support.oai_repository import WEB_PAGE, Item, envelope
from tests.support.web_server import Response, WebServer

YESTERDAY = "Mon, 01 Jan 2024 00:00:00 GMT"


class FileServer(WebServer):
    def __init__(self):
        super().__init__()
        self.url = f"{self.root}/papers.bib"
        self.content = bibtex(range(30)).encode()
        self.validators = {"ETag": '"1"'}
        self.takes_ranges = True
        self.cuts = []
        self.statuses = []

    def respond(self, request):
        response = self._whole_or_part(request.headers)
        self.statuses.append(response.status)
        return replace(response, sent=self.cuts.pop(0)) if self.cuts else response

    def _whole_or_part(self, headers):
        known = self.validators.values()
        if headers["If-None-Match"] in known or headers["If-Modified-Since"] in known:
            return Response(status=304)
        if not (self.takes_ranges and headers["Range"] and headers["If-Range"] in known):
            return Response(self.content, headers=self.validators)
        start, size = int(re.search(r"\d+", headers["Range"])[0]), len(self.content)
        stated = {"Content-Range": f"bytes {start}-{size - 1}/{size}"}
        return Response(self.content[start:], 206, self.validators | stated)


@pytest.fixture
def server():
    with FileServer() as started:
        yield started


@pytest.mark.parametrize(
    ("validators", "status"),
    [({"ETag": '"1"'}, 304), ({"Last-Modified": YESTERDAY}, 304), ({}, 200)],
)
def test_a_file_is_read_again_only_when_it_has_changed(harvesting, server, validators, status):
    server.validators = validators
    assert counts(harvesting.add(server.url)) == ("complete", {"stored": 30})
    assert counts(harvesting.update()) == ("complete", {"unchanged": 30})
    server.content, server.validators = bibtex(range(1, 31)).encode(), {"ETag": '"2"'}
    assert counts(harvesting.update()) == ("complete", {"stored": 1, "unchanged": 29, "deleted": 1})
    assert server.statuses == [200, status, 200]
    assert (harvesting.source().name, harvesting.titles()) == ("papers", titles_of(range(1, 31)))
    assert not list((harvesting.database.settings.data / "downloads").iterdir())


def test_a_download_goes_on_from_each_cut_however_many(harvesting, server):
    server.cuts = [100] * 8
    run = harvesting.add(server.url)
    assert (counts(run), run.received_bytes) == (("complete", {"stored": 30}), len(server.content))
    assert server.statuses == [200] + [206] * 8
    assert harvesting.titles() == titles_of(range(30))


def test_a_server_without_ranges_sends_it_all_again(harvesting, server):
    server.cuts, server.takes_ranges = [100, 300], False
    assert counts(harvesting.add(server.url)) == ("complete", {"stored": 30})


def test_a_download_that_is_always_cut_fails(harvesting, server):
    server.cuts, server.takes_ranges = list(range(100, 200)), False
    run = harvesting.add(server.url)
    assert (counts(run), "cut short" in run.error) == (("failed", {}), True)


def test_halves_of_two_files_are_never_joined(harvesting, server):
    respond = server.respond

    def change_after_first(request):
        response = respond(request)
        server.content, server.validators = bibtex(range(50, 80)).encode(), {"ETag": '"2"'}
        return response

    server.cuts, server.respond = [300], change_after_first
    harvesting.add(server.url)
    assert harvesting.titles() == titles_of(range(50, 80))


def test_a_file_that_returns_to_an_earlier_state_is_read_again(harvesting, server):
    original = server.content
    harvesting.add(server.url)
    server.content, server.validators = b"@misc{k0, title={Defaced}}", {"ETag": '"2"'}
    assert harvesting.update().held == 29
    server.content, server.validators = original, {"ETag": '"1"'}
    harvesting.update()
    assert harvesting.titles() == titles_of(range(30))


def test_a_file_is_recognised_at_an_address_that_does_not_show_it(harvesting, server, monkeypatch):
    monkeypatch.setattr(download, "_REPORT_BYTES", 10)
    server.content = gzip.compress(server.content)
    assert counts(harvesting.add(f"{server.root}/export?id=3")) == ("complete", {"stored": 30})
    assert harvesting.source().protocol == "http"


def test_such_a_file_may_be_larger_than_a_page_may(harvesting_with, server):
    server.content += b"% A comment that takes room.\n" * 40_000
    run = harvesting_with(max_response_mib=1).add(f"{server.root}/export")
    assert counts(run) == ("complete", {"stored": 30})


def test_a_saved_oai_page_is_a_file(harvesting, server):
    page = f"<ListRecords>{Item('One').xml('k1')}<resumptionToken>2</resumptionToken></ListRecords>"
    server.content = envelope(page)
    assert counts(harvesting.add(f"{server.root}/page.xml")) == ("complete", {"stored": 1})


def test_a_repository_is_recognised_at_an_address_like_a_file_s(harvesting, repository):
    assert counts(harvesting.add(f"{repository.root}/oai.xml")) == ("complete", {"stored": 12})
    assert harvesting.source().protocol == "oai-pmh"


def test_a_web_page_in_place_of_the_file_loses_no_records(harvesting, server):
    harvesting.add(server.url)
    server.content, server.validators = WEB_PAGE, {}
    run = harvesting.update()
    assert (run.state, "web page" in run.error) == ("failed", True)
    assert harvesting.titles() == titles_of(range(30))


def test_a_file_past_the_limit_is_refused(harvesting_with, server):
    server.content = bytes(2 << 20)
    assert "limit of 1 MiB" in harvesting_with(max_download_mib=1).add(server.url).error


@pytest.mark.parametrize("format", ["", "csl-json"])
@pytest.mark.parametrize(
    "error",
    [
        b'{"type": "about:blank", "title": "Not Found", "status": 404}',
        b'{"title": "Quota exceeded", "detail": "Try tomorrow."}',
        b'{"errors": [{"title": "Forbidden"}]}',
        b'{"id": "r1", "type": "fault", "title": "Oops", "success": false}',
    ],
)
def test_an_error_in_json_with_status_200_is_no_record(harvesting, error, format):
    bodies = [b'{"id": "k1", "type": "book", "title": "Error", "status": "in press"}']
    with WebServer(lambda request: Response(bodies[-1])) as server:
        assert harvesting.add(f"{server.root}/refs.json", format=format).state == "complete"
        bodies.append(error)
        run = harvesting.update()
    assert (run.state, run.stored, run.deleted) == ("partial" if format else "failed", 0, 0)
    assert format or error.decode() in run.error
    assert harvesting.titles() == {"k1": "Error"}
