import pytest
from hypothesis import given
from hypothesis import strategies as st

from metaxa_formats.builder import DateRank, RecordBuilder
from metaxa_formats.model import Name
from metaxa_formats.terms import NAME_TERMS, TERMS


@pytest.fixture
def builder():
    return RecordBuilder("r1", "test")


def test_values_keep_their_order_and_only_names_repeat(builder):
    for term, value in [("subject", "b"), ("subject", "a"), ("subject", " b"), ("title", None)]:
        builder.add(term, value)
    builder.add_names("author", "Wang, Y.; Wang, Y.; et al.")
    assert builder.build().statements == {"subject": ["b", "a"], "author": ["Wang, Y."] * 2}


def test_stated_parts_are_used_as_they_are(builder):
    builder.add_name(
        "author",
        kind="person",
        family="García Márquez",
        given="Ana",
        orcid="https://orcid.org/0000-0002-1825-0097",
        affiliations=["Example  University", "n/a"],
    )
    record = builder.build()
    assert record.statements == {"author": ["García Márquez, Ana"]}
    assert record.names["author"] == [
        Name(
            *("person", "García Márquez", "Ana"),
            stated=True,
            orcid="0000-0002-1825-0097",
            affiliations=("Example University",),
        )
    ]


@pytest.mark.parametrize(
    ("dates", "published"),
    [
        ([("2001", DateRank.PLAIN), ("2003", DateRank.ISSUED), ("1999", DateRank.OTHER)], ["2003"]),
        ([("2015-10-05", DateRank.PLAIN), ("2006", DateRank.PLAIN)], ["2006"]),
        ([("2006", DateRank.PLAIN), ("2006-05", DateRank.PLAIN)], ["2006-05"]),
        ([("2006-05", DateRank.PLAIN), ("2006", DateRank.PLAIN)], ["2006-05"]),
        ([("n.d.", DateRank.ISSUED), ("2006", DateRank.OTHER)], ["2006"]),
        ([("2006", DateRank.DEPOSITED)], None),
    ],
)
def test_the_best_then_the_earliest_date_is_published(builder, dates, published):
    for text, rank in dates:
        builder.add_date(text, rank)
    assert builder.build().statements.get("published") == published


def test_stated_values_beat_those_read_out_of_other_values(builder):
    builder.add_source("Grids, 3(2), 1-9")
    builder.add_identifier("Lund, A. (1998). Sparse grids. doi:10.1000/article")
    builder.add("volume", "III")
    builder.add("doi", "10.1000/data")
    statements = builder.build().statements
    assert (statements["volume"], statements["issue"]) == (["III"], ["2"])
    assert (statements["doi"], statements["published"]) == (["10.1000/data"], ["1998"])


@given(st.lists(st.tuples(st.sampled_from(list(TERMS)), st.text())))
def test_any_values_make_a_consistent_record(values):
    builder = RecordBuilder("r1", "test")
    for term, value in values:
        builder.add(term, value)
    record = builder.build()
    assert set(record.statements) <= set(TERMS)
    assert all(values and all(values) for values in record.statements.values())
    assert len(record.channel_kinds) == len(record.statements.get("channel", []))
    for term in NAME_TERMS:
        assert len(record.names.get(term, [])) == len(record.statements.get(term, []))


@pytest.mark.parametrize(
    "unit", ["a.bc", "<a ", "&amp;", "$a ", "{\\", "doi:", "(", "A and ", "1-"]
)
def test_a_huge_repetitive_value_is_read_without_stalling(builder, unit):
    for term in ("title", "cites", "isbn", "language", "published"):
        builder.add(term, unit * 20_000)
    builder.add_names("author", unit * 20_000)
    builder.add_source(unit * 20_000)
    assert builder.has("title")
