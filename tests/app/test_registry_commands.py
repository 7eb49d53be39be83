"""The registry, schedules and raw data, as an operator types them."""

import zipfile

import pytest

import metaxa as api
from metaxa import demo
from metaxa_core.db.database import Database
from metaxa_core.sources.listing import list_sources
from tests.support.contents import contents

PAPERS = "@article{a, title = {First}}\n@article{b, title = {Gone}}\n@article{c, title = {x} y}\n"


@pytest.fixture
def filled(settings, tmp_path):
    """One source has a changed, a deleted and a rejected record."""
    path = tmp_path / "papers.bib"
    with api.open(settings.data) as library:
        library.add(demo.SAMPLES / "citations.xml", name="../up")
        for text in (PAPERS, PAPERS.replace("First", "Second").replace("{b,", "{d,")):
            path.write_text(text)
            library.add(path)


def test_the_registry_is_filled_by_commands_and_moved_as_a_file(metaxa, filled, tmp_path):
    metaxa("aggregators", "set", "Hub", "--code", "hub")
    metaxa("providers", "set", "Library", "--aggregator", "Hub", "--country", "eu")
    metaxa("providers", "set", "Library", "--type", "library")
    metaxa("describe", "papers", "--provider", "Library", "--language", "mul")
    assert "first due at" in metaxa("schedules", "add", "papers", "every", "2", "months").stdout
    assert [each["runs"] for each in metaxa.json("quality")] == [1, 2]
    metaxa("registry", "export", "-o", tmp_path / "registry.json")

    other = metaxa.having(data=tmp_path / "other")
    other("registry", "import", tmp_path / "registry.json")
    [provider] = other.json("providers")
    assert (provider["aggregator"], provider["country"], provider["type"]) == (
        "Hub",
        "eu",
        "library",
    )
    assert other.json("describe", "papers")["language"] == "mul"
    assert [each["source"] for each in other.json("schedules")] == ["papers"]
    other("update")
    assert contents(other.settings) == contents(metaxa.settings)


def test_a_record_is_shown_as_it_arrived_with_its_earlier_versions(metaxa, filled):
    assert metaxa("raw", "show", "papers", "a", "--history").stdout.split("\n")[:2] == [
        "@article{a, title = {Second}}",
        "@article{a, title = {First}}",
    ]


def test_a_bundle_gives_another_installation_the_same_result(metaxa, filled, tmp_path):
    def counts(settings):
        with Database(settings) as database:
            return [(s.name, s.records, s.deleted, s.rejected) for s in database.run(list_sources)]

    bundle, other = tmp_path / "all.metaxa", metaxa.having(data=tmp_path / "other")
    metaxa("raw", "export", "-o", bundle)
    other("raw", "import", bundle)
    assert contents(other.settings) == contents(metaxa.settings)
    assert counts(other.settings) == [("../up", 130, 0, 0), ("papers", 2, 1, 1)]
    assert "already" in metaxa("raw", "import", bundle, code=1).stderr

    bundle.write_bytes(bundle.read_bytes()[:-100])
    assert "not a whole bundle" in other("raw", "import", bundle, code=1).stderr


def test_the_original_formats_read_again_and_stay_in_their_folder(metaxa, filled, tmp_path):
    metaxa("raw", "export", "-o", tmp_path / "raw.zip")
    with zipfile.ZipFile(tmp_path / "raw.zip") as archive:
        assert archive.namelist() == ["%2E%2E%2Fup/records-1.xml", "papers/records-1.bib"]
    rejects = []
    read = {each.id: each for each in api.read(tmp_path / "raw.zip", on_reject=rejects.append)}
    assert read == {key: record for (_, key), record in contents(metaxa.settings)[0].items()}
    assert [each.id for each in rejects] == ["c"]
