import pytest
from lxml import etree

from metaxa_formats import reading
from metaxa_formats.builder import RecordBuilder
from metaxa_formats.model import RawRecord
from metaxa_formats.writers import dublin_core, ese, statements_xml
from tests.support.format_examples import OAI_DC

ARTICLE = {
    "title": "Sparse & <dense> grids",
    "author": "Virtanen, Aino",
    "published": "1998-07",
    "channel": "Journal of Grids",
    "volume": "3",
    "issue": "2",
    "pages": "1-9",
    "doi": "10.1000/a<b>#c",
    "pmid": "12345",
    "issn": "0028-0836",
    "language": "fi",
}


def built(**terms):
    builder = RecordBuilder("k", "ris")
    for term, value in terms.items():
        builder.add(term, value)
    return builder


def read(format, xml):
    return reading.parse(RawRecord("k", format, xml))


def test_what_dublin_core_can_hold_reads_back():
    record = built(**ARTICLE).build()
    xml = dublin_core.encode_record(record)
    assert dublin_core.is_valid(xml)
    assert read("dc", xml).statements == record.statements


def test_ese_also_keeps_citations_and_ends_in_europeanas_fields():
    record = built(**ARTICLE, cites="10.1000/b", type="Moving Image").build()
    xml = ese.encode_record(record, "Aggregator", "Library")
    assert read("ese", xml).statements["cites"] == ["10.1000/b"]
    assert [field.text for field in etree.fromstring(xml)[-4:]] == [
        *("Aggregator", "VIDEO", "Library", "https://doi.org/10.1000/a%3Cb%3E%23c")
    ]


def test_statements_as_xml_lose_nothing():
    builder = built(**ARTICLE, keyword='a "b"', cites="Aho, A. (1990). Nets.")
    builder.add_name("editor", family="Eco", given="U", orcid="0000-0002-1825-0097", homonym="0002")
    builder.add_name("editor", "CERN", kind="organization", affiliations=["Geneva"])
    builder.note("mended\ta thing")
    record = builder.build()
    assert read("statements-xml", statements_xml.encode_record(record)) == record


def test_a_persons_aliases_keep_their_parts():
    names = "<author>Wei Wang 0001</author><author>W. Wang 0002</author>"
    record = read("dblp", f'<www key="homepages/1">{names}</www>'.encode())
    assert [name.homonym for name in record.names["alias"]] == ["0002"]
    assert read("statements-xml", statements_xml.encode_record(record)) == record


@pytest.mark.parametrize(
    "field",
    [
        '<dc:coverage kind="x">Here</dc:coverage>',
        '<dc:coverage xml:lang="en_US">Here</dc:coverage>',
        "<dc:coverage><i>Here</i></dc:coverage>",
        "<dc:coverage>Here</dc:coverage><dc:audience>All</dc:audience>",
    ],
)
def test_dublin_core_that_breaks_the_schema_is_mended_in_its_own_words(field):
    xml = f"<oai_dc:dc {OAI_DC}><dc:date>July 1998</dc:date>{field}</oai_dc:dc>".encode()
    assert not dublin_core.is_valid(xml)
    mended = dublin_core.simplified(xml, read("dc", xml))
    assert [each.text for each in etree.fromstring(mended)] == ["July 1998", "Here"]
    assert dublin_core.is_valid(mended)
