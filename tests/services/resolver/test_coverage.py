from datetime import date

import pytest

from metaxa_resolver.errors import KnowledgeError, LeftOutError
from metaxa_resolver.knowledge.coverage import Coverage, SerialPosition, clean_embargo

TODAY = date(2024, 3, 15)


def verdict(coverage, *place):
    try:
        return "in" if coverage.check(SerialPosition(*place), TODAY) else "unsure"
    except LeftOutError:
        return "out"


@pytest.mark.parametrize(
    ("place", "expected"),
    [
        (("1997-12-31",), "out"),
        (("1998-06-30",), "out"),
        (("1998-07-01",), "in"),
        (("1998",), "unsure"),
        (("1998-01-01", "5", "3"), "in"),
        (("1998", "5", "2"), "out"),
        (("1998", "5", "2-3"), "in"),
        (("2010-06-30",), "in"),
        (("2010-07-01",), "out"),
        (("2010", "17", "2"), "in"),
        (("2010", "17", "3"), "out"),
        (("2011", "17", "1"), "out"),
        (("2005", "1"), "in"),  # a new series
        (("", "4"), "out"),
        (("", "10"), "in"),
        (("", "17"), "unsure"),
        (("", "18"), "out"),
        (("", "Suppl"), "unsure"),
        ((), "unsure"),
    ],
)
def test_the_edges_of_a_range(place, expected):
    coverage = Coverage(
        SerialPosition("1998-07-01", "5", "3"), SerialPosition("2010-06", "17", "2")
    )
    assert verdict(coverage, *place) == expected


@pytest.mark.parametrize(
    ("embargo", "day", "expected"),
    [
        ("", "", "in"),
        ("P1Y", "2023-12-31", "in"),
        ("P1Y", "2024-01-01", "out"),
        ("P1Y", "2025", "out"),
        ("P1Y", "", "unsure"),
        ("R5Y", "2019-12-31", "out"),
        ("R5Y", "2020", "in"),
        ("R1Y", "2024", "in"),
        ("P6M", "2023-09-30", "in"),
        ("P6M", "2023-10-01", "out"),
        ("P6M", "2023", "unsure"),
        ("P30D", "2024-02-14", "in"),
        ("P30D", "2024-02-15", "out"),
        ("R10Y;P30D", "2014", "out"),
        ("R10Y;P30D", "2015", "in"),
        ("R10Y;P30D", "2024-03", "out"),
        ("P0Y", "2024-03-15", "in"),
        ("R9999Y", "1665", "in"),
    ],
)
def test_the_edges_of_a_moving_wall(embargo, day, expected):
    assert verdict(Coverage(SerialPosition(), SerialPosition(), embargo), day) == expected


def test_an_embargo_has_one_spelling():
    assert clean_embargo("p30d; r10y") == "R10Y;P30D"


@pytest.mark.parametrize("text", ["1 year", "P1", "P1Y;P2Y", "P-1Y", "P99999D"])
def test_an_embargo_that_cannot_be_read_is_refused(text):
    with pytest.raises(KnowledgeError, match="not an embargo"):
        clean_embargo(text)
