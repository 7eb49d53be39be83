"""PubMed, JATS, EndNote and Zotero, in the shapes that the real exports at hand do not show."""

import gzip

import pytest

from metaxa_formats import reading
from metaxa_formats.input.inputs import inputs_of
from metaxa_formats.model import Reference
from tests.support.entries import only, read
from tests.support.format_examples import OAI_HEAD, OAI_TAIL, ZOTERO_HEAD, oai_record
from tests.support.splitting import raws_in, raws_of, records_of

JATS = """<article article-type="retraction" xmlns:xlink="http://www.w3.org/1999/xlink"><front>
<article-meta><article-id pub-id-type="doi">10.5555/A</article-id>
<title-group><article-title>10<sup>3</sup> grids<xref>*</xref></article-title>
  <subtitle>A review</subtitle></title-group>
<contrib-group><contrib><contrib-id contrib-id-type="orcid">0000-0002-1825-0097</contrib-id>
  <name><surname>Lund</surname><given-names>Anna</given-names></name><xref rid="a"/></contrib>
  <contrib><collab>Grid Group<contrib-group><contrib><name><surname>Roy</surname></name>
  </contrib></contrib-group></collab></contrib></contrib-group>
<aff id="a"><label>1</label><institution-wrap><institution-id>https://ror.org/040af2s02
  </institution-id><institution>Grid Lab</institution></institution-wrap><city>Oslo</city></aff>
<pub-date pub-type="epub"><day>2</day><month>12</month><year>1997</year></pub-date>
<pub-date pub-type="ppub"><month>3</month><year>1998</year></pub-date>
<related-article related-article-type="retracted-article" ext-link-type="doi"
  xlink:href="10.5555/R"/>
<kwd-group><kwd>grids</kwd></kwd-group><kwd-group kwd-group-type="MeSH"><kwd>Mesh</kwd></kwd-group>
<funding-group><award-group><funding-source>Grid Fund</funding-source></award-group></funding-group>
</article-meta></front><back><ref-list>
<ref><label>1</label><mixed-citation><name><surname>Roy</surname><given-names>P</given-names></name>
  (<year>1987</year>) <article-title>Trees</article-title>. <source>Woods</source>
  <volume>3</volume>: <fpage>1</fpage>.<pub-id pub-id-type="pmid">17</pub-id></mixed-citation></ref>
<ref><element-citation publication-type="book"><source>Meshes</source><year>1991</year>
  <ext-link xlink:href="https://doi.org/10.5555/M">here</ext-link></element-citation></ref>
<ref><mixed-citation>Lee K. Plain words. 1990.</mixed-citation></ref>
</ref-list></back><sub-article><back><ref-list><ref><mixed-citation>A reviewer's</mixed-citation>
</ref></ref-list></back></sub-article></article>"""


def pubmed_article(pmid, title):
    return (
        f'<PubmedArticle><MedlineCitation><PMID Version="1">{pmid}</PMID><Article>'
        f"<ArticleTitle>{title}</ArticleTitle></Article></MedlineCitation></PubmedArticle>"
    )


def test_update_files_replace_and_delete_the_records_of_earlier_files(tmp_path):
    deletion = "<DeleteCitation><PMID>{}</PMID>\n<PMID>{}</PMID></DeleteCitation>"
    files = [
        "".join(pubmed_article(pmid, "Old") for pmid in (1, 2, 3, 4)),
        pubmed_article(2, "New") + deletion.format(3, 4),
        pubmed_article(4, "Restored") + pubmed_article(1, "Cut").removesuffix("</PubmedArticle>"),
    ]
    for number, text in enumerate(files):
        data = f"<PubmedArticleSet>{text}</PubmedArticleSet>".encode()
        (tmp_path / f"pubmed26n{number}.xml.gz").write_bytes(gzip.compress(data))
    warnings = []
    *raws, broken = raws_in(inputs_of(tmp_path), warnings)
    assert [(raw.id, raw.deleted or reading.parse(raw).statements["title"]) for raw in raws] == [
        *(("1", ["Old"]), ("2", ["New"]), ("3", True), ("4", ["Restored"]))
    ]
    assert broken.problem
    assert not [warning for warning in warnings if "key" in warning]


def test_a_pubmed_chapter():
    record = only(
        """<PubmedArticleSet><PubmedBookArticle><BookDocument><PMID>7</PMID><Book>
        <Publisher><PublisherName>Grid Press</PublisherName>
        <PublisherLocation>Oslo</PublisherLocation></Publisher><BookTitle>Grids</BookTitle>
        <PubDate><MedlineDate>1998 Dec-1999 Jan</MedlineDate></PubDate>
        <AuthorList Type="editors"><Author><LastName>Roy</LastName><Initials>P</Initials></Author>
        </AuthorList><Edition>2nd</Edition></Book><LocationLabel Type="chapter">3</LocationLabel>
        <ArticleTitle>Sparse ones</ArticleTitle><AuthorList Type="authors">
        <Author ValidYN="N"><LastName>Lnud</LastName></Author>
        <Author><LastName>Lund</LastName><ForeName>Anna</ForeName>
        <Identifier Source="ORCID">0000000218250097</Identifier><AffiliationInfo>
        <Affiliation>Grid Lab</Affiliation><Identifier Source="ROR">https://ror.org/040af2s02
        </Identifier></AffiliationInfo></Author></AuthorList>
        <GrantList><Grant><Agency>Grid Fund</Agency></Grant></GrantList>
        </BookDocument></PubmedBookArticle></PubmedArticleSet>"""
    )
    assert {term: "; ".join(values) for term, values in record.statements.items()} == {
        "title": "Sparse ones",
        "type": "book chapter",
        "channel": "Grids",
        "pmid": "7",
        "publisher": "Grid Press",
        "place": "Oslo",
        "published": "1998-12",
        "edition": "2nd",
        "editor": "Roy, P",
        "author": "Lund, Anna",
        "chapter": "3",
        "funder": "Grid Fund",
        "database": "PubMed",
    }
    [name] = record.names["author"]
    assert name.orcid == "0000-0002-1825-0097"
    assert name.affiliations == ("Grid Lab (https://ror.org/040af2s02)",)


@pytest.mark.parametrize("in_oai", [False, True])
def test_a_jats_article(in_oai):
    namespaced = JATS.replace(" ", ' xmlns="https://jats.nlm.nih.gov/ns/archiving/1.3/" ', 1)
    record = only(OAI_HEAD + oai_record("10.5555/A", namespaced) + OAI_TAIL if in_oai else JATS)
    assert (record.id, record.format, record.keyword_kinds) == (
        "10.5555/A",
        "jats",
        ["author", "index"],
    )
    assert record.statements == {
        "doi": ["10.5555/a"],
        "title": ["10³ grids: A review"],
        "author": ["Lund, Anna", "Grid Group"],
        "published": ["1998-03"],
        "retracts": ["10.5555/r"],
        "keyword": ["grids", "Mesh"],
        "funder": ["Grid Fund"],
        "type": ["retraction"],
        "cites": ["pmid:17", "10.5555/m", "Lee K. Plain words. 1990."],
    }
    assert record.names["author"][0].affiliations == ("Grid Lab, Oslo (https://ror.org/040af2s02)",)
    assert record.references == [
        Reference(
            "Roy P (1987) Trees. Woods 3: 1.", ("Roy, P",), "1987", "Trees", "Woods", "3", "", "1"
        ),
        Reference(year="1991", title="Meshes"),
        Reference(),
    ]


@pytest.mark.parametrize(
    ("type_number", "meanings"),
    [
        (17, {"author": "Lund, A", "channel": "Host", "issue": "7", "editor": "Roy, P"}),
        (5, {"author": "Lund, A", "channel": "Host", "editor": "Roy, P", "edition": "2"}),
        (28, {"editor": "Lund, A", "contributor": "Roy, P", "edition": "2"}),
        (27, {"report_number": "7", "contributor": "Roy, P"}),
        (32, {"thesis_kind": "MSc", "address": "Host"}),
    ],
)
def test_an_endnote_fields_meaning_depends_on_the_type(type_number, meanings):
    record = only(
        f"""<xml><records><record><ref-type>{type_number}</ref-type><contributors>
        <authors><author>Lund, A</author></authors>
        <secondary-authors><author>Roy, P</author></secondary-authors></contributors>
        <titles><title><style>m</style><style face="superscript">2</style></title>
        <secondary-title>Host</secondary-title></titles><number>7</number><edition>2</edition>
        <dates><year>1998</year><pub-dates><date>Mar 5</date></pub-dates></dates>
        <work-type>MSc</work-type><electronic-resource-num>10.5555/a</electronic-resource-num>
        </record></records></xml>"""
    )
    expected = meanings | {"title": "m²", "published": "1998-03-05"}
    assert {term: "; ".join(record.statements[term]) for term in expected} == expected
    assert record.id == "10.5555/a"


def test_a_zotero_item_takes_in_the_nodes_that_it_points_to():
    text = (
        ZOTERO_HEAD
        + """<rdf:Description rdf:about="#item_1"><z:itemType>conferencePaper</z:itemType>
        <dcterms:isPartOf rdf:resource="urn:issn:0028-0836"/><dc:title>T</dc:title>
        <dcterms:isReferencedBy rdf:resource="#item_2"/><dc:subject>grids</dc:subject>
        <dc:publisher><foaf:Organization><foaf:name>Grid Press</foaf:name></foaf:Organization>
        </dc:publisher><z:archive>Attic</z:archive></rdf:Description>
        <bib:Journal rdf:about="urn:issn:0028-0836"><dc:title>Grids 98</dc:title>
        <dcterms:isPartOf><bib:Series><dc:title>Notes</dc:title></bib:Series></dcterms:isPartOf>
        </bib:Journal><bib:Memo rdf:about="#item_2"><rdf:value>&lt;p&gt;Read&lt;/p&gt;</rdf:value>
        </bib:Memo><z:Collection rdf:about="#collection_1"><dc:title>Mine</dc:title></z:Collection>
        </rdf:RDF>"""
    )
    warnings = []
    [record] = records_of(text, warnings)
    assert record.statements == {
        "type": ["conferencePaper"],
        "channel": ["Grids 98", "Notes"],
        "title": ["T"],
        "note": ["Read"],
        "keyword": ["grids"],
        "publisher": ["Grid Press"],
    }
    assert (record.passed_over, len(warnings)) == (("archive",), 1)
    raws = raws_of(text)
    assert read(b"".join(reading.join("zotero-rdf", raws))).records == [record]


def test_a_zotero_tag_that_has_lost_its_name_does_not_end_the_file():
    item = '<bib:Book rdf:about="#item_1"><z:itemType>book</z:itemType><dc:title>T</dc:title>'
    assert read(f"{ZOTERO_HEAD}<z:/>{item}</bib:Book></rdf:RDF>").titles == ["T"]


def test_a_partial_retraction_in_jats_retracts():
    [record] = records_of(JATS.replace("retracted-article", "partial-retraction"))
    assert record.statements["retracts"] == ["10.5555/r"]
