import pytest

from tests.support.harvesting import Harvesting, bibtex
from tests.support.oai_repository import Repository

BROKEN = "@article{bad,\n  title = {No comma \x1b[2J}\n  year = 2001\n}\n"


@pytest.fixture
def harvesting(database, tmp_path):
    (tmp_path / "refs.bib").write_text(bibtex(range(2)) + BROKEN)
    harvesting = Harvesting(database)
    harvesting.add(tmp_path / "refs.bib")
    return harvesting


def test_sources_and_runs_are_listed_with_their_counts(metaxa, harvesting):
    (source,) = metaxa.json("sources")
    assert (source["name"], source["format"], source["records"]) == ("refs", "bibtex", 2)
    assert (source["harvested_at"][-1], source["last_run"]["rejected"]) == ("Z", 1)
    row = metaxa("runs", "refs").stdout.splitlines()[1].split()
    assert row[1:3] + row[4:] == ["refs", "complete", "3", "2", "0", "0", "1"]


def test_rejects_are_shown_and_written_to_a_file_to_mend(metaxa, harvesting, tmp_path):
    shown = metaxa("rejects", "refs").stdout
    assert shown.startswith("refs.bib, line 3 (bad): ")
    assert "\x1b" not in shown
    file = tmp_path / "mend.bib"
    metaxa("rejects", "refs", "-o", file)
    file.write_text(file.read_text().replace("2J}", "2J},"))
    assert harvesting.add(file).stored == 1


def test_a_mistyped_name_gets_a_hint(metaxa, harvesting):
    assert "Did you mean 'refs'?" in metaxa("rejects", "ref", code=1).stderr


def test_a_run_is_cancelled(metaxa, harvesting):
    run_id = harvesting.start()
    metaxa("cancel", "refs")
    assert harvesting.run(run_id).state == "cancelled"


def test_a_probe_prints_name_and_formats(metaxa):
    with Repository() as repository:
        shown = metaxa("probe", repository.url).stdout
    assert "Test & Trial" in shown
    assert "oai_dc" in shown


@pytest.mark.parametrize(
    ("options", "header", "sent"),
    [
        (["--user", "ann"], "Authorization", "Basic YW5uOnNlY3JldA=="),
        (["--token", "-", "--token-header", "X-Key"], "X-Key", "secret"),
    ],
)
def test_a_probe_asks_for_a_secret_as_add_does(metaxa, options, header, sent):
    with Repository() as repository:
        metaxa("probe", repository.url, *options, input="secret\n")
    assert {request.headers[header] for request in repository.requests} == {sent}
