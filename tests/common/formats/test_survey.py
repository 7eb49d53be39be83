"""The first pass over entries with no key, and the shortcuts that splitting takes."""

import csv
import io
import random

import pytest

from metaxa_formats import reading
from metaxa_formats.format import Input
from metaxa_formats.input.tables import split_cells
from metaxa_formats.record_ids import survey

ROWS = "title,doi\n" + "".join(f"Grids {n},10.1000/{n % 7}\n" for n in range(10))


def counted(data, opened):
    def open_it():
        opened.append(1)
        return io.BytesIO(data)

    return Input("list", open_it, len(data))


def test_the_records_are_the_same_when_the_survey_cannot_keep_them(monkeypatch):
    kept_opens, plain_opens = [], []
    kept = [raw for _, raw in reading.split([counted(ROWS.encode(), kept_opens)])]
    monkeypatch.setattr(survey, "MOST_KEPT_BYTES", -1)
    assert kept == [raw for _, raw in reading.split([counted(ROWS.encode(), plain_opens)])]
    assert ["~" in raw.id for raw in kept] == [n % 7 < 3 for n in range(10)]
    assert len(kept_opens) < len(plain_opens)


def test_progress_follows_the_records_that_come_from_the_survey():
    shares = [source.progress() for source, _ in reading.split([counted(ROWS.encode(), [])])]
    assert shares[1:] == pytest.approx([n / 10 for n in range(2, 11)])


def test_a_fault_in_a_surveyed_input_is_still_reported():
    items = ",".join(f'{{"uid": "{n}", "title": "T", "cites": 1, "ecc": 1}}' for n in range(5))
    said = []
    assert len([*reading.split([counted(f"[{items}".encode(), [])], warn=said.append)]) == 5
    assert said == ["list ends inside its JSON array: items may be missing"]


def test_a_long_row_is_cut_as_the_csv_module_cuts_it():
    chance = random.Random(1)
    for _ in range(3000):
        pieces = chance.choices(['"', '""', ",", '","', "a", " ", "\n"], [3, 1, 3, 2, 3, 1, 1], k=7)
        text = "".join(pieces) + ',"' + "x" * 400 + '"'
        try:
            expected = next(csv.reader([text], strict=True, skipinitialspace=True))
        except csv.Error:
            expected = None
        assert split_cells(text) == expected, text
