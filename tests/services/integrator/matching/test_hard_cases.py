"""Invented collections that tempt a wrong merge. Ids that agree up to the dot are one work."""

import csv
import io
from collections import Counter
from math import comb
from pathlib import Path

import pytest

from tests.support.careless_citations import VERSIONS, citations
from tests.support.catalogue import Catalogue
from tests.support.entries import read

COLLECTIONS = sorted(Path(__file__).with_name("hard_cases").glob("*.csv"))


def work_of(identifier):
    return identifier.partition(".")[0]


def as_csv(rows):
    text = io.StringIO()
    writer = csv.DictWriter(text, rows[0])
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue()


def documents(database, text):
    """How many records of each work each document holds."""
    outcome = read(text)
    assert outcome.rejects == []
    catalogue = Catalogue(database)
    catalogue.put({record.id: record for record in outcome.records})
    return [Counter(map(work_of, group)) for group in catalogue.groups()]


@pytest.mark.parametrize("path", COLLECTIONS, ids=lambda path: path.stem)
def test_each_work_becomes_one_document_of_its_own(database, path):
    text = path.read_text(encoding="utf-8")
    works = {work_of(row["id"]) for row in csv.DictReader(io.StringIO(text))}
    assert sorted(map(list, documents(database, text))) == [[work] for work in sorted(works)]


def test_a_few_wrong_years_and_pages_do_not_divide_a_much_cited_work(database):
    counts = (200, 50, 120, 60, 150, 80)
    found = documents(database, as_csv(citations(1, counts)))
    assert all(len(works) == 1 for works in found)
    joined = sum(comb(works.total(), 2) for works in found)
    assert joined > 0.9 * sum(comb(count, 2) for count in counts)


def test_a_much_cited_article_does_not_swallow_its_conference_version(database):
    found = documents(database, as_csv(citations(1, (150, 10), VERSIONS)))
    article, paper = sorted(found, key=Counter.total, reverse=True)[:2]
    assert (list(article), list(paper)) == (["0"], ["1"])
    assert article.total() > 135
