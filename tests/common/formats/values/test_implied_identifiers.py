import pytest

from metaxa_formats.builder import RecordBuilder


def statements_of(**values):
    builder = RecordBuilder("a", "test")
    for term, value in values.items():
        builder.add(term, value)
    return builder.build().statements


@pytest.mark.parametrize(
    ("term", "value", "implied", "identifier"),
    [
        ("doi", "https://doi.org/10.48550/arXiv.2002.01235", "arxiv", "2002.01235"),
        ("doi", "10.48550/arXiv.hep-th/9901001", "arxiv", "hep-th/9901001"),
        ("oai", "oai:arXiv.org:0704.0001", "arxiv", "0704.0001"),
        ("channel", "arXiv preprint arXiv:2002.01235", "arxiv", "2002.01235"),
        ("volume", "abs/2002.01235", "arxiv", "2002.01235"),
        ("url", "https://example.org/doi/abs/10.5555/A.1?src=x", "doi", "10.5555/a.1"),
        ("url", "https://example.org/doi/10.5555/a.1/abstract", "doi", "10.5555/a.1"),
        ("url", "https://link.springer.com/chapter/10.5555%2F978-3_4", "doi", "10.5555/978-3_4"),
        ("url", "https://europepmc.org/abstract/MED/17", "pmid", "17"),
        ("url", "https://api.openalex.org/works/w17", "url", "https://openalex.org/W17"),
        ("doi", r"\url{https://doi.org/10.5555/a{\_}1\%2}", "doi", "10.5555/a_1%2"),
    ],
)
def test_an_identifier_is_found_in_its_disguise(term, value, implied, identifier):
    statements = statements_of(**{term: value})
    assert statements[implied] == [identifier]
    assert term in statements


def test_a_stated_identifier_is_not_joined_by_an_implied_one():
    statements = statements_of(doi="10.5555/a", url="https://example.org/doi/10.5555/a.s1")
    assert statements["doi"] == ["10.5555/a"]


@pytest.mark.parametrize(
    "url", ["https://example.org/j/article/doi/10.5555/a/771", "https://dl.acm.org/doi/10.5555/1.2"]
)
def test_an_address_that_only_seems_to_end_in_a_doi_implies_none(url):
    assert "doi" not in statements_of(url=url)
