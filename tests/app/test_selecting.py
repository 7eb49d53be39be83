"""Exports choose documents by words, years, working set and time of arrival."""

import csv
import io
import time

import pytest

from metaxa import Library
from tests.support.web import client_of


def book(key, year=""):
    return f"@book{{{key}, title={{All about {key}}}, doi={{10.5555/{key}}}, year={{{year}}}}}\n"


@pytest.fixture
def chosen(database, metaxa, tmp_path):
    """A search, its repetition, and another database that finds one of the old documents."""
    library, path = Library(database), tmp_path / "search.bib"
    path.write_text(book("grids", 1998) + book("moths", 2019))
    library.add(path)
    path.write_text(book("grids", 1999) + book("moths", 2019) + book("meshes", 2020) + book("bees"))
    library.add(path)
    (tmp_path / "other.bib").write_text(book("moths", 2019) + book("ants", 2021))
    library.add(tmp_path / "other.bib")

    def titles(*options):
        table = metaxa("export", "csv", "--type", "document", *options).stdout
        return sorted(row["title"].split()[-1] for row in csv.DictReader(io.StringIO(table)))

    return titles


def test_since_gives_only_what_was_not_there_by_then(chosen):
    assert chosen("--since", "1") == ["ants", "bees", "meshes"]
    assert chosen("--since", "2") == ["ants"]
    assert chosen("--since", time.strftime("%Y-%m-%d", time.gmtime())) == []
    assert len(chosen("--since", "2001-01-01")) == 5


def test_years_words_and_a_working_set_narrow_each_other(chosen, database):
    assert chosen("--year-to", 2019) == ["grids", "moths"]
    assert chosen("--year-from", 2019, "--since", "1", "--search", "about") == ["ants", "meshes"]
    client, api = client_of(database), "/api/v1/graphs/main"
    client.post(f"{api}/sets", json={"name": "Read", "search": "q=about&year_to=2020&year_from=1"})
    assert chosen("--set", "Read", "--year-from", 2000) == ["meshes", "moths"]
    assert client.get(f"{api}/export/ris?year_from=2019&since=1").text.count("TY  - ") == 2


def test_a_choice_that_cannot_be_meant_is_refused(chosen, metaxa):
    for options, cause in (
        (("--since", "2024"), "no run 2024"),
        (("--since", "31/01/2024"), "neither"),
        (("--year-from", 2020, "--year-to", 2010), "backwards"),
        (("--set", "absent"), "no working set"),
    ):
        assert cause in metaxa("export", "ris", *options, code=1).stderr
