import pytest

from metaxa_formats.builder import RecordBuilder


def roles(last, type_="Proceedings Paper", first="Lund, Per"):
    builder = RecordBuilder("1", "ris")
    builder.add("author", first)
    builder.add("author", last)
    builder.add("type", type_)
    builder.add("channel", "Grids and Meshes (GMX 2020)")
    builder.add("publisher", "Lattice")
    statements = builder.build().statements
    return statements["author"], statements.get("contributor", [])


@pytest.mark.parametrize(
    "group", ["IEEE", "Acm", "Assoc Comp, Machinery", "Grid Society", "GMX", "LATTICE"]
)
def test_a_proceedings_society_or_publisher_is_no_author(group):
    assert roles(group) == (["Lund, Per"], [group])


@pytest.mark.parametrize("author", ["Smith, ACM", "Grid Society Task Force", "Mesh Collaboration"])
def test_people_and_writing_groups_stay_authors(author):
    assert roles(author) == (["Lund, Per", author], [])


def test_a_society_may_write_an_article_or_be_the_only_author():
    assert roles("Grid Society", "Article") == (["Lund, Per", "Grid Society"], [])
    assert roles("IEEE", first="") == (["IEEE"], [])
