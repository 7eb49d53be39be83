"""Files that were once matched wrongly, and the pairs that are left for a curator."""

from pathlib import Path

import pytest

from tests.support.catalogue import Catalogue
from tests.support.entries import read
from tests.support.works import PAPER, paper, record

CASES = Path(__file__).parents[3] / "cases"


@pytest.mark.parametrize(
    ("name", "documents"),
    [
        ("retraction-note-joins-retracted", 2),
        ("notice-words-unknown", 14),
        ("editions-same-year", 2),
        ("inbook-chapters", 2),
        ("plus-minus-titles", 4),
        ("arxiv-doi-and-eprint", 1),
    ],
)
def test_a_case_gives_its_number_of_documents(database, name, documents):
    records = read((CASES / f"{name}.bib").read_text(encoding="utf-8")).records
    catalogue = Catalogue(database)
    catalogue.put({each.id: each for each in records})
    assert len(catalogue.groups()) == documents


@pytest.mark.parametrize(
    ("changes", "is_queued"),
    [
        ({"year": "1990", "pages": "", "volume": ""}, True),
        ({"year": "1990", "issue": "4", "pages": ""}, False),
    ],
)
def test_a_pair_that_one_conflict_alone_keeps_apart_goes_to_review(database, changes, is_queued):
    catalogue = Catalogue(database)
    author = {"authors": "Virtanen, Aino"}
    catalogue.put({"a": record(PAPER | author, "a"), "b": record(paper(**author, **changes), "b")})
    assert len(catalogue.groups()) == 2
    assert bool(catalogue.near_misses()) == is_queued
