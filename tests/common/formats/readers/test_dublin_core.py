import pytest

from metaxa_formats.model import Name
from tests.support.example_records import records

NAMESPACES = """xmlns:d="http://purl.org/dc/elements/1.1/" xmlns:t="http://purl.org/dc/terms/"
    xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" """


def read(fields, root="item", more=""):
    [record] = records(
        f"""<record><header><identifier>oai:example:1</identifier></header>
        <metadata><{root} {NAMESPACES} {more}>{fields}</{root}></metadata></record>"""
    )
    return record


def test_simple_dublin_core():
    record = read("""
        <d:title>Sparse <i>grids</i> &amp;amp; meshes</d:title>
        <d:creator>Virtanen, Aino</d:creator><d:creator>A. Lund, C. Okafor</d:creator>
        <d:contributor>Example University</d:contributor><d:publisher>unknown</d:publisher>
        <d:subject>grids</d:subject><d:description>When a &lt; b.</d:description>
        <d:date>2015-05-12T17:08:30Z</d:date><d:date>March 1998</d:date>
        <d:type>Text</d:type><d:format>application/pdf</d:format><d:language>en_US</d:language>
        <d:identifier>https://doi.org/10.1000/GRID</d:identifier><d:identifier>TR-7</d:identifier>
        <d:source>Journal of Examples; Vol. 3 No. 2 (1998); 1-9</d:source>
        <d:source>0378-5955</d:source><d:source>10.1000/whole-issue</d:source>
        <d:rights>open</d:rights><d:coverage>Finland</d:coverage>""")
    assert (record.id, record.format, record.channel_kinds) == ("oai:example:1", "dc", ["journal"])
    assert record.statements == {
        "title": ["Sparse grids & meshes"],
        "author": ["Virtanen, Aino", "A. Lund", "C. Okafor"],
        "contributor": ["Example University"],
        "subject": ["grids"],
        "description": ["When a < b."],
        "published": ["1998-03"],
        "type": ["Text"],
        "format": ["application/pdf"],
        "language": ["en"],
        "doi": ["10.1000/grid"],
        "local_id": ["TR-7"],
        "channel": ["Journal of Examples"],
        "volume": ["3"],
        "issue": ["2"],
        "pages": ["1-9"],
        "issn": ["0378-5955"],
        "relation": ["10.1000/whole-issue"],
        "rights": ["open"],
    }


def test_qualified_dublin_core():
    record = read("""
        <t:alternative>Grids</t:alternative><t:abstract>Few points.</t:abstract>
        <t:created>1996</t:created><t:issued>1998</t:issued><d:date>1997</d:date>
        <t:isPartOf>Example Reports</t:isPartOf><t:rightsHolder>Lund, Ada</t:rightsHolder>
        <t:bibliographicCitation>Lund, A. Grids. 1998.</t:bibliographicCitation>
        <t:references rdf:resource="https://doi.org/10.1000/MESH"/>
        <t:isReferencedBy>oai:example:2</t:isReferencedBy>
        <t:creator><rdf:Seq><rdf:li>Lund, A.</rdf:li><rdf:li>Hu, W.</rdf:li></rdf:Seq>
        </t:creator>""")
    assert record.statements == {
        "alternative_title": ["Grids"],
        "description": ["Few points."],
        "published": ["1998"],
        "channel": ["Example Reports"],
        "rights_holder": ["Lund, Ada"],
        "citation": ["Lund, A. Grids. 1998."],
        "cites": ["10.1000/mesh"],
        "cited_by": ["oai:example:2"],
        "author": ["Lund, A.", "Hu, W."],
    }


def test_qualifiers_count_in_names_and_in_attributes():
    record = read("""<d:date.accessioned>1990</d:date.accessioned>
        <d:date type="issued">1998</d:date>
        <d:contributor.author>Lund, Ada</d:contributor.author>
        <d:identifier type="pmid">123</d:identifier>""")
    assert record.statements == {"published": ["1998"], "author": ["Lund, Ada"], "pmid": ["123"]}


@pytest.mark.parametrize(
    ("dates", "published"),
    [
        ("2015-05-12T17:08:30Z 2015-05-12T17:08:30Z", None),
        ("2015-05-12T17:08:30Z 2016", ["2016"]),
        ("2015-05-12T17:08:30Z 2015-05-12T17:08:30Z 1998-01-01T08:00:00Z", ["1998-01-01"]),
        ("2015-05-12T17:08:30Z", ["2015-05-12"]),
    ],
)
def test_deposit_timestamps_are_not_publication_dates(dates, published):
    record = read("".join(f"<d:date>{date}</d:date>" for date in dates.split()))
    assert record.statements.get("published") == published


def test_an_affiliation_after_a_creator_is_not_another_author():
    record = read("<d:creator>Lund, Ada; Example University</d:creator>")
    assert record.statements == {"author": ["Lund, Ada"]}
    assert record.names["author"][0].affiliations == ("Example University",)


def test_citeseer_gives_people_with_affiliations_and_citations():
    record = read(
        """<d:title>Grids</d:title><d:date>2003-01-02</d:date><c:pubyear>1998</c:pubyear>
        <c:author name="Aino Virtanen"><address>Turku</address><affiliation>Lab</affiliation>
        </c:author><c:author name="Randolph Bank"/>
        <c:relation type="References"><c:uri>oai:example:2</c:uri></c:relation>
        <c:relation type="Is Referenced By"><c:uri>oai:example:3</c:uri></c:relation>""",
        root="c:oai_citeseer",
        more='xmlns:c="http://copper.ist.psu.edu/oai/oai_citeseer/"',
    )
    assert record.format == "oai_citeseer"
    assert record.statements == {
        "title": ["Grids"],
        "author": ["Aino Virtanen", "Randolph Bank"],
        "published": ["1998"],
        "cites": ["oai:example:2"],
        "cited_by": ["oai:example:3"],
    }
    assert record.names["author"] == [
        Name("person", "Virtanen", "Aino", stated=True, affiliations=("Lab",)),
        Name("person", "Bank", "Randolph", stated=True),
    ]


def test_ese_adds_its_links_but_not_the_providers_language():
    record = read(
        """<d:title>Vase</d:title><e:type>IMAGE</e:type><e:language>el</e:language>
        <e:isShownAt> http://example.org/vase</e:isShownAt><e:year>1900</e:year>""",
        more='xmlns:e="http://www.europeana.eu/schemas/ese/"',
    )
    assert record.format == "ese"
    assert record.statements == {
        "title": ["Vase"],
        "type": ["IMAGE"],
        "url": ["http://example.org/vase"],
        "published": ["1900"],
    }


def test_a_link_to_europeana_does_not_make_a_record_ese():
    record = read("<d:rights>http://www.europeana.eu/rights/rr-f/</d:rights>")
    assert record.format == "dc"


def test_edm_reads_the_providers_description_and_names_what_it_points_to():
    [record] = records(f"""<rdf:RDF {NAMESPACES} xmlns:e="http://www.europeana.eu/schemas/edm/"
        xmlns:o="http://www.openarchives.org/ore/terms/"
        xmlns:s="http://www.w3.org/2004/02/skos/core#">
        <e:ProvidedCHO rdf:about="/item/1"/>
        <e:Agent rdf:about="#a"><s:prefLabel>Lund, Ada</s:prefLabel><d:date>1850</d:date></e:Agent>
        <o:Proxy><d:title>Vase</d:title><d:creator rdf:resource="#a"/></o:Proxy>
        <o:Proxy><d:title>Translated</d:title><e:europeanaProxy>true</e:europeanaProxy></o:Proxy>
        <o:Aggregation><e:isShownAt rdf:resource="http://example.org/1"/></o:Aggregation>
        </rdf:RDF>""")
    assert (record.id, record.format) == ("/item/1", "edm")
    assert record.statements == {
        "title": ["Vase"],
        "author": ["Lund, Ada"],
        "url": ["http://example.org/1"],
    }
