"""Servers that list records late, compress unasked, or are under maintenance."""

import gzip
import zlib
from dataclasses import replace

import pytest

from metaxa.cli import run_reports
from metaxa_core.errors import MetaxaError
from metaxa_core.sources.specs import SourceSpec
from metaxa_harvester.sources.probing import probe
from tests.support.harvesting import Harvesting, counts
from tests.support.oai_repository import WEB_PAGE, Item
from tests.support.web_server import Response

MAINTENANCE = {
    "html": WEB_PAGE,
    "html5": b"<!doctype html><title>Site maintenance</title><style>p {}</style>"
    b"<article><h1>We will be back soon</h1><div><p>Sorry.</p></div></article>",
    "xhtml": b'<?xml version="1.0"?>\n<html xmlns="http://www.w3.org/1999/xhtml"><head>'
    b"<title>Down</title></head><body><article><p>Back at noon.</p></article></body></html>",
    "fragment": b"<h1>Down for maintenance</h1>\n<p>Back at noon.</p>",
}


def packed(pack):
    return lambda response: replace(response, body=pack(response.body))


@pytest.mark.parametrize(
    ("days", "sent"),
    [(None, "2024-05-30T12:00:00Z"), (0, "2024-06-01T12:00:00Z"), (1e12, None)],
)
def test_an_update_overlaps_the_last_run(harvesting_with, repository, days, sent):
    harvesting = harvesting_with(**{} if days is None else {"harvest_overlap_days": days})
    harvesting.add(repository.url)
    repository.items["late"] = Item("Listed after the batch job", "2024-05-31T09:00:00Z")
    harvesting.update()
    assert repository.first_requests()[-1].get("from") == sent
    assert ("late" in harvesting.titles()) == (days != 0)


@pytest.mark.parametrize(
    "pack",
    [
        gzip.compress,
        zlib.compress,
        lambda body: gzip.compress(body[:100]) + gzip.compress(body[100:]),
        lambda body: gzip.compress(body) + b"\n<!-- 0.2 s -->",
    ],
    ids=["gzip", "deflate", "two members", "trailer"],
)
def test_a_response_is_unpacked_although_no_header_says_so(harvesting, repository, pack):
    repository.items["large"] = Item("word " * 100_000 + "end")
    for page in ("Identify", 0, 1, 2, 3):
        repository.fail(page, packed(pack), always=True)
    assert probe(harvesting.database.settings, SourceSpec(location=repository.url)).name
    assert counts(harvesting.add(repository.url)) == ("complete", {"stored": 13})
    assert harvesting.titles()["oai:test:1"] == "R&D when x < 1"


def test_a_cut_packed_response_is_asked_for_again(harvesting, repository):
    repository.fail(1, packed(lambda body: gzip.compress(body)[:-30]))
    assert counts(harvesting.add(repository.url)) == ("complete", {"stored": 12})


def test_the_size_limit_holds_for_what_is_unpacked(harvesting_with, repository):
    repository.fail(0, packed(lambda body: gzip.compress(body + b" " * (2 << 20))), always=True)
    assert "limit of 1 MiB" in harvesting_with(max_response_mib=1).add(repository.url).error


@pytest.mark.parametrize("page", MAINTENANCE)
def test_a_maintenance_page_decides_no_protocol(harvesting, repository, page):
    repository.respond, in_order = lambda request: Response(MAINTENANCE[page]), repository.respond
    with pytest.raises(MetaxaError, match="web page"):
        probe(harvesting.database.settings, SourceSpec(location=repository.url))
    assert counts(harvesting.add(repository.url)) == ("failed", {})
    repository.respond = in_order
    assert counts(harvesting.update()) == ("complete", {"stored": 12})


def test_deletions_stay_held_until_they_are_listed_again_or_confirmed(
    each_database, repository, capsys
):
    harvesting = Harvesting(each_database)
    harvesting.add(repository.url)
    repository.items = {"oai:test:0": repository.items["oai:test:0"]}
    assert harvesting.update(full=True).held == 11
    repository.items["oai:test:1"] = Item("Back again", "2024-07-01T00:00:00Z")
    ordinary = harvesting.update()
    assert (ordinary.state, harvesting.source().held) == ("complete", 10)
    run_reports.report(each_database, [ordinary], None, as_json=False, waited=True)
    assert "no longer lists 10 records" in capsys.readouterr().err
    assert harvesting.update(allow_deletions=True).deleted == 10
    assert harvesting.source().held == 0
