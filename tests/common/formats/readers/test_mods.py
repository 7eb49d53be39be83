from tests.support.example_records import records

ARTICLE = """<mods xmlns="http://www.loc.gov/mods/v3">
  <titleInfo><nonSort>The</nonSort><title>grid :</title><subTitle>a primer</subTitle></titleInfo>
  <titleInfo type="translated"><title>Das Gitter</title></titleInfo>
  <name type="personal"><namePart type="given">Aino</namePart><namePart type="given">K.</namePart>
    <namePart type="family">Virtanen</namePart><affiliation>Example University</affiliation></name>
  <name type="personal"><namePart>Lund, Ada,</namePart><namePart type="date">1953-</namePart>
    <role><roleTerm type="code">ill</roleTerm></role></name>
  <name type="corporate"><namePart>Finland.</namePart><namePart>Survey</namePart>
    <role><roleTerm>creator</roleTerm></role></name>
  <originInfo><publisher>Example Press,</publisher><dateIssued>c1998</dateIssued>
    <dateCaptured>1990</dateCaptured></originInfo>
  <language><languageTerm type="code">fin</languageTerm></language>
  <subject><topic>Grids</topic><geographic>Finland</geographic></subject>
  <identifier type="doi">10.1000/GRID</identifier>
  <identifier type="isbn" invalid="yes">0306406152</identifier>
  <relatedItem type="host"><titleInfo><title>Examples</title></titleInfo><genre>periodical</genre>
    <identifier type="issn">0378-5955</identifier><identifier type="doi">10.1000/all</identifier>
    <originInfo><dateIssued>1950</dateIssued></originInfo>
    <part><detail type="volume"><number>3</number></detail>
      <extent unit="page"><start>1</start><end>9</end></extent></part></relatedItem>
  <relatedItem type="series"><titleInfo><title>Primers</title></titleInfo></relatedItem>
  <relatedItem type="references"><identifier type="doi">10.1000/MESH</identifier></relatedItem>
  <recordInfo><recordIdentifier>m1</recordIdentifier></recordInfo>
</mods>"""


def test_a_record_gives_its_own_fields_and_its_place_in_its_host():
    [record] = records(ARTICLE)
    assert (record.id, record.channel_kinds) == ("m1", ["journal", "publication series"])
    assert record.statements == {
        "title": ["The grid: a primer"],
        "alternative_title": ["Das Gitter"],
        "author": ["Virtanen, Aino K.", "Finland. Survey"],
        "contributor": ["Lund, Ada"],
        "publisher": ["Example Press"],
        "published": ["1998"],
        "language": ["fi"],
        "subject": ["Grids--Finland"],
        "doi": ["10.1000/grid"],
        "channel": ["Examples", "Primers"],
        "issn": ["0378-5955"],
        "volume": ["3"],
        "pages": ["1-9"],
        "cites": ["10.1000/mesh"],
    }
    kinds = [(name.kind, name.stated) for name in record.names["author"]]
    assert kinds == [("person", True), ("organization", True)]


def test_every_real_record_has_a_title(corpus):
    found = records(corpus / "mods")
    assert len(found) == 276
    assert all(record.statements["title"] for record in found)
