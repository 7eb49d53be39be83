from metaxa_formats.model import Name
from tests.support.example_records import records

RESOURCE = """<resource xmlns="http://datacite.org/schema/kernel-4">
  <identifier identifierType="DOI">10.1000/GRID</identifier>
  <creators>
    <creator><creatorName nameType="Personal">Carberry, Josiah</creatorName>
      <givenName>Josiah</givenName><familyName>Carberry</familyName>
      <nameIdentifier nameIdentifierScheme="ORCID">0000-0002-1825-0097</nameIdentifier>
      <affiliation>Example University</affiliation>
      <creatorName nameType="Organizational">Grid Makers</creatorName></creator>
  </creators>
  <titles><title>Sparse grids</title><title titleType="Subtitle">a primer</title>
    <title titleType="TranslatedTitle">Dünne Gitter</title></titles>
  <publisher>Example Press</publisher><publicationYear>1998</publicationYear>
  <contributors><contributor contributorType="Editor"><contributorName>Lund, Ada</contributorName>
    </contributor></contributors>
  <dates><date dateType="Submitted">1990</date><date dateType="Issued">1998-03-05</date></dates>
  <resourceType resourceTypeGeneral="Text">Article</resourceType>
  <relatedIdentifiers>
    <relatedIdentifier relationType="References" relatedIdentifierType="PMID">12</relatedIdentifier>
    <relatedIdentifier relationType="IsCitedBy">10.1000/B</relatedIdentifier>
    <relatedIdentifier relationType="IsVersionOf">10.1000/C</relatedIdentifier>
  </relatedIdentifiers>
  <relatedItems><relatedItem relationType="IsPublishedIn" relatedItemType="Journal">
    <relatedItemIdentifier relatedItemIdentifierType="ISSN">0378-5955</relatedItemIdentifier>
    <titles><title>Examples</title></titles><volume>3</volume>
    <firstPage>1</firstPage><lastPage>9</lastPage></relatedItem></relatedItems>
  <descriptions><description descriptionType="Abstract">One<br/>two</description></descriptions>
</resource>"""


def test_a_resource_gives_its_fields():
    [record] = records(RESOURCE)
    assert (record.id, record.channel_kinds) == ("10.1000/GRID", ["journal"])
    assert record.statements == {
        "doi": ["10.1000/grid"],
        "author": ["Carberry, Josiah", "Grid Makers"],
        "title": ["Sparse grids: a primer"],
        "alternative_title": ["Dünne Gitter"],
        "publisher": ["Example Press"],
        "published": ["1998-03-05"],
        "editor": ["Lund, Ada"],
        "type": ["Text", "Article"],
        "cites": ["pmid:12"],
        "cited_by": ["10.1000/b"],
        "relation": ["10.1000/c"],
        "channel": ["Examples"],
        "issn": ["0378-5955"],
        "volume": ["3"],
        "pages": ["1-9"],
        "description": ["One two"],
    }
    person, organization = record.names["author"]
    assert (person.orcid, person.affiliations) == ("0000-0002-1825-0097", ("Example University",))
    assert organization == Name("organization", stated=True)


def test_the_oai_wrapper_changes_only_the_identifier():
    [record] = records(f"""<record><header><identifier>oai:example:1</identifier></header><metadata>
        <oai_datacite xmlns="http://schema.datacite.org/oai/oai-1.1/"><schemaVersion>4</schemaVersion>
        <payload>{RESOURCE}</payload></oai_datacite></metadata></record>""")
    assert record.id == "oai:example:1"
    assert record.statements == records(RESOURCE)[0].statements


def test_openaire_blends_three_vocabularies():
    [record] = records("""<resource xmlns="http://namespace.openaire.eu/schema/oaire/"
        xmlns:k="http://datacite.org/schema/kernel-4" xmlns:d="http://purl.org/dc/elements/1.1/">
        <k:titles><k:title>Grids</k:title></k:titles><d:description>Few points.</d:description>
        <citationTitle>Examples</citationTitle><citationStartPage>7</citationStartPage>
        </resource>""")
    assert record.statements == {
        "title": ["Grids"],
        "description": ["Few points."],
        "channel": ["Examples"],
        "pages": ["7"],
    }


def test_real_records_agree_with_their_dublin_core(corpus):
    folder = corpus / "oai" / "zenodo"
    simple = {r.id: r for file in folder.glob("ListRecords-oai_dc-*") for r in records(file)}
    full = records(folder / "ListRecords-datacite-05.xml")
    assert len(full) == 50
    for record in full:
        for term in ("title", "author", "contributor", "publisher", "published", "doi", "subject"):
            assert record.statements.get(term) == simple[record.id].statements.get(term)


def test_the_doi_of_the_work_that_holds_it_is_a_relation():
    [record] = records(RESOURCE.replace('"ISSN">0378-5955', '"DOI">10.1000/HOST'))
    assert record.statements["relation"] == ["10.1000/c", "10.1000/host"]
