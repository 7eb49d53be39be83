import pytest

from metaxa_formats.values.citations import is_citation
from metaxa_formats.values.identifiers import as_reference, identify, read_identifiers, read_orcid

SPELLINGS = {
    ("doi", "10.1000/ab(12)3"): [
        *("10.1000/AB(12)3", "doi:10.1000/ab(12)3", "DOI: 10.1000/ab(12)3.", "DOI 10.1000/ab(12)3"),
        *("info:doi/10.1000/ab(12)3", "urn:doi:10.1000/ab(12)3", "doi.org/10.1000/ab(12)3"),
        *("http://dx.doi.org/10.1000/ab%2812%293", "https://doi.org/10.1000%2Fab(12)3"),
        "http://dx.doi.org/https://doi.org/10.1000/ab(12)3",
        "https://doi-org.proxy.example.edu/10.1000/ab(12)3",
        "info:eu-repo/semantics/altIdentifier/doi/10.1000/ab(12)3",
    ],
    ("doi", "10.1002/(sici)1:2<3::aid>3.0.co;2-#"): ["10.1002/(SICI)1:2&lt;3::AID&gt;3.0.CO;2-#"],
    ("arxiv", "0704.0001"): [
        *("arXiv:0704.0001v2", "arXiv:0704.0001 [hep-ph]", "https://arxiv.org/pdf/0704.0001v1.pdf")
    ],
    ("arxiv", "hep-th/9901001"): ["hep-th/9901001", "http://arxiv.org/abs/hep-th/9901001"],
    ("pmid", "123456"): [
        *("PMID: 123456", "info:pmid/123456", "https://pubmed.ncbi.nlm.nih.gov/123456/")
    ],
    ("isbn", "9780306406157"): [
        *("0-306-40615-2", "978-0-306-40615-7", "urn:isbn:0306406152", "ISBN 0 306 40615 2 (pbk.)"),
        *("ISBN-13: 9780306406157", "0306406152 (pbk.)"),
    ],
    ("issn", "0378-5955"): ["0378-5955", "ISSN 03785955", "urn:ISSN:0378-5955", "eISSN: 0378–5955"],
    ("handle", "1721.1/14"): ["hdl:1721.1/14", "https://hdl.handle.net/1721.1/14"],
    ("local_id", "123456789/8"): ["http://hdl.handle.net/123456789/8"],
    ("urn", "urn:nbn:fi-A1"): ["URN:NBN:fi-A1", "http://urn.fi/URN:NBN:fi-A1", "urn:urn:nbn:fi-A1"],
    ("oai", "oai:CiteSeerPSU:62368"): ["oai:CiteSeerPSU:62368"],
    ("info", "info:lccn/2002022641"): ["info:lccn/2002022641"],
    ("openurl", "ctx_ver=Z39.88-2004&rft.date=1998"): ["ctx_ver=Z39.88-2004&amp;rft.date=1998"],
    ("url", "http://example.org/?doi=10.1.1.1"): [" <http://example.org/?doi=10.1.1.1>\n"],
    ("uri", "ark:/12148/b5"): ["ark:/12148/b5"],
    None: ["grid98", "1990-1991", "0306406153", "10.1.1.101.3924", "Handle with care", "doi:"],
}


@pytest.mark.parametrize(
    ("text", "found"), [(text, found) for found, texts in SPELLINGS.items() for text in texts]
)
def test_every_spelling_gives_one_identifier(text, found):
    assert identify(text) == found


@pytest.mark.parametrize(
    "found", [found for found in SPELLINGS if found and found[0] != "local_id"]
)
def test_a_reference_is_identified_as_what_it_refers_to(found):
    assert identify(as_reference(found)) == found


def test_a_label_tells_what_the_shape_cannot():
    assert read_identifiers("PMID", "123456") == [("pmid", "123456")]
    assert read_identifiers("arXiv", "0704.0001") == [("arxiv", "0704.0001")]
    assert read_identifiers("issn", "03785955 (Print); 2049-363x") == [
        ("issn", "0378-5955"),
        ("issn", "2049-363X"),
    ]


def test_a_wrong_label_gives_way_to_the_shape():
    assert read_identifiers("issn", "0-306-40615-2") == [("isbn", "9780306406157")]
    assert read_identifiers("doi", "n/a") == []


def test_an_orcid_needs_its_check_digit():
    assert read_orcid("https://orcid.org/0000-0002-1825-0097") == "0000-0002-1825-0097"
    assert read_orcid("0000-0002-1825-0098") == ""


def test_a_citation_has_length_punctuation_and_a_possible_year():
    assert is_citation("Lund, A. Sparse grids. 1998")
    assert not is_citation("Lund, A. Sparse grids. 2998")
    assert not is_citation("Lund, Sparse grids. 1998")
    assert not is_citation("L., A., 1998")
