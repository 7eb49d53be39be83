import json

import pytest
from sickle import Sickle
from sickle.oaiexceptions import NoRecordsMatch

from benchmarks import data
from benchmarks.oai_server import PAGE_SIZE, oai_server
from benchmarks.sickle_loop import harvest


@pytest.fixture
def cache_in_tmp_path(tmp_path, monkeypatch):
    monkeypatch.setenv("TMPDIR", str(tmp_path))


def test_a_record_depends_on_its_seed_and_index_alone():
    assert list(data.records(50, seed=7))[49] == data.record(49, seed=7)
    assert data.record(49, seed=7).title != data.record(49, seed=8).title


def test_one_record_in_ten_repeats_an_earlier_work():
    records = list(data.records(2_000))
    duplicates = [record for record in records if record.work != record.index]
    assert len(duplicates) == pytest.approx(200, rel=0.2)
    for duplicate in duplicates:
        original = records[duplicate.work]
        assert original.work == original.index < duplicate.index
        assert duplicate.authors[0].person == original.authors[0].person


@pytest.mark.usefixtures("cache_in_tmp_path")
def test_the_yardstick_fetches_every_page(tmp_path):
    count = PAGE_SIZE + 20
    output = tmp_path / "records.jsonl"
    with oai_server(count) as url:
        assert harvest(url, output) == count
    lines = map(json.loads, output.read_text(encoding="utf-8").splitlines())
    fetched = [(line["identifier"], line["metadata"]["title"]) for line in lines]
    assert fetched == [(record.identifier, [record.title]) for record in data.records(count)]


@pytest.mark.usefixtures("cache_in_tmp_path")
def test_the_server_describes_itself_and_has_nothing_newer_than_its_datestamp():
    with oai_server(5) as url:
        client = Sickle(url)
        assert client.Identify().earliestDatestamp == data.DATESTAMP
        assert [entry.metadataPrefix for entry in client.ListMetadataFormats()] == ["oai_dc"]
        with pytest.raises(NoRecordsMatch):
            client.ListRecords(metadataPrefix="oai_dc", **{"from": "2024-01-02"})
