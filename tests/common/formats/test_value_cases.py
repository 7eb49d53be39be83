"""Small files whose values look plausible when they are read wrongly."""

import csv
import io
from pathlib import Path

import pytest

from tests.support.splitting import records_of

CASES = Path(__file__).parents[2] / "cases"
SICI = "10.5555/17:7<{}::aid>3.0.co;2-e"


@pytest.mark.parametrize(
    ("name", "term", "values"),
    [
        ("marc-other-calendars.xml", "published", ["2001"] * 5),
        ("ojs-creators-per-language.xml", "author", ["Lund, Anna; Ivanova, Olga"]),
        ("doi-latex-commands.bib", "doi", ["10.5555/978-3-030_12", *map(SICI.format, (857, 858))]),
        (
            "latex-maths.bib",
            "title",
            ["A 1/2-approximation", "In O(√n) time", "2ⁿ⁺¹ states", "P ≠ NP"],
        ),
        (
            "crossref-mathml.json",
            "title",
            ["Phonons of TiO2 crystals", "Decay of α states", "Bounds on α decay"],
        ),
        ("crossref-chapter-book.json", "channel", ["Advances in Widgets; Lecture Notes in Things"]),
    ],
)
def test_each_case_gives_its_values(name, term, values):
    records = records_of((CASES / name).read_bytes())
    assert ["; ".join(record.statements[term]) for record in records] == values


@pytest.mark.parametrize(
    ("name", "table", "count"),
    [
        ("marc-numbered-names.xml", "mentions", 4),
        ("arxiv-doi-and-eprint.bib", "clusters", 1),
    ],
)
def test_each_case_gives_its_resources(metaxa, name, table, count):
    metaxa("add", CASES / name)
    rows = csv.DictReader(io.StringIO(metaxa("export", table).stdout))
    assert len({row["cluster"] for row in rows}) == count
