"""Real captures, from files and replayed, against the counts of their manifest."""

import re
from collections import Counter

import pytest

from tests.support.replay_server import ReplayServer, captured_lists, table


@pytest.fixture(scope="module")
def manifest(corpus):
    """Each file's live and deleted records; none for one that lists something else."""
    stated = {}
    for row in table(corpus / "MANIFEST.tsv"):
        if row["file"].startswith(("oai/", "citeseer/")):
            found = re.search(r"(\d+) live, (\d+) deleted(?! \(headers)|^(\d+)$", row["records"])
            live, deleted, bare = map(int, found.groups("0")) if found else (0, 0, 0)
            stated[row["file"]] = Counter(stored=live + bare, deleted=deleted)
    return stated


def harvested(harvesting, location):
    harvesting.register(location)
    run_id = harvesting.start()
    harvesting.drain()
    run = harvesting.run(run_id)
    return run, Counter(stored=run.stored, deleted=run.deleted, other=run.unchanged + run.rejected)


def test_every_captured_file_goes_in_whole(harvesting, corpus, manifest):
    assert len(manifest) > 150
    for file, stated in manifest.items():
        run, found = harvested(harvesting, corpus / file)
        assert (file, run.state, +found) == (file, "complete" if +stated else "failed", +stated)


def test_every_captured_list_is_replayed_whole(harvesting, corpus, manifest):
    lists = {name: rows for name, rows in captured_lists(corpus).items() if len(rows) > 1}
    assert len(lists) >= 10
    for name, rows in lists.items():
        with ReplayServer(corpus, rows) as server:
            run, found = harvested(harvesting, f"{server.root}/{name}")
        stated = sum((manifest[row["file"]] for row in rows), Counter())
        assert (name, +found) == (name, stated)
        assert run.state == "complete" or "resumption token failed" in run.error
