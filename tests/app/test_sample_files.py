import csv
from importlib.resources import files
from pathlib import Path

import pytest

from metaxa_formats.input.inputs import inputs_of
from metaxa_formats.reading import parse, split

SAMPLES = ["repository.xml", "citations.xml", "reading-list.txt"]


def read_sample(name):
    inputs = inputs_of(files("metaxa") / "samples" / name)
    return [parse(raw) for _, raw in split(inputs, warn=pytest.fail)]


@pytest.mark.parametrize("name", SAMPLES)
def test_a_sample_reads_without_repair_and_each_record_has_a_known_work(name):
    with Path(__file__).with_name("sample_works.csv").open(encoding="utf-8") as truth:
        ids = [row["id"] for row in csv.DictReader(truth) if row["source"] == Path(name).stem]
    records = read_sample(name)
    assert [record.id for record in records] == ids
    for record in records:
        assert not record.notes
        assert record.statements.keys() >= {"title", "author", "published", "channel"}, record.id
