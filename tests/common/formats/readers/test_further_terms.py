"""What MODS, DataCite, Dublin Core, DBLP and CSL-JSON say beside the main fields."""

import json

import pytest

from metaxa_formats.errors import UnknownFormatError
from metaxa_formats.model import Reference
from metaxa_formats.values.work_types import OTHER, work_type
from metaxa_formats.writers import csl_json, dublin_core
from tests.support.entries import only, read
from tests.support.format_examples import DC, OAI_DC

CSL_ITEM = {
    "id": "a",
    "type": "thesis",
    "title": "Grids",
    "genre": "Master's thesis",
    "number": "TR-7",
    "edition": "2",
    "publisher-place": "Oslo",
    "chapter-number": "3",
    "note": "Reprint",
    "citation-key": "lund98",
    "source": "Grid Index",
}


def firsts(record, *terms):
    return [record.statements[term][0] for term in terms]


def dublin_core_of(fields):
    return only(f"<oai_dc:dc {OAI_DC}><dc:title>T</dc:title>{fields}</oai_dc:dc>")


def test_mods():
    record = only(
        """<mods><name type="conference"><namePart>Grids 98</namePart></name>
        <name usage="primary"><namePart>Roy, Pat</namePart>
          <role><roleTerm type="text">Thesis advisor</roleTerm></role></name>
        <name altRepGroup="1"><namePart>Lund, Anna</namePart><namePart type="date">1950-</namePart>
          <nameIdentifier type="scopus">7004212771</nameIdentifier></name>
        <name altRepGroup="1"><namePart>Лунд, Анна</namePart></name>
        <originInfo><edition>2nd</edition><place><placeTerm type="code">no</placeTerm>
          <placeTerm type="text">Oslo</placeTerm></place></originInfo>
        <note>Reprint</note><identifier type="citekey">lund98</identifier>
        <classification>QA297</classification>
        <relatedItem type="references"><titleInfo><title>Trees</title></titleInfo>
          <identifier type="doi">10.5555/T</identifier></relatedItem></mods>"""
    )
    assert (record.statements["author"], record.channel_kinds) == (["Lund, Anna"], ["conference"])
    assert firsts(record, "contributor", "edition", "place", "note", "citation_key", "cites") == [
        *("Roy, Pat", "2nd", "Oslo", "Reprint", "lund98", "10.5555/t")
    ]
    [name] = record.names["author"]
    assert (name.qualifier, name.ids) == ("1950-", ("scopus:7004212771",))
    assert record.references == [Reference(title="Trees")]
    assert record.passed_over == ("name in another script", "classification")


def test_datacite():
    record = only(
        """<resource xmlns="http://datacite.org/schema/kernel-4"><creators><creator>
          <creatorName>Lund, Anna</creatorName>
          <nameIdentifier nameIdentifierScheme="ResearcherID">A-1234-2010</nameIdentifier>
          <affiliation affiliationIdentifier="https://ror.org/040af2s02">Grid Lab</affiliation>
        </creator></creators><resourceType resourceTypeGeneral="Collection"/><version>2</version>
        <fundingReferences><fundingReference><funderName>Grid Fund</funderName>
        </fundingReference></fundingReferences><sizes><size>1 MB</size></sizes>
        <relatedItems><relatedItem relationType="References"><titles><title>Trees</title></titles>
          <publicationYear>1987</publicationYear></relatedItem></relatedItems></resource>"""
    )
    [name] = record.names["author"]
    assert name.ids == ("researcherid:A-1234-2010",)
    assert name.affiliations == ("Grid Lab (https://ror.org/040af2s02)",)
    assert firsts(record, "edition", "funder") == ["2", "Grid Fund"]
    assert record.references == [Reference(year="1987", title="Trees")]
    assert (work_type(record.statements["type"]), record.passed_over) == (OTHER, ("sizes",))


def test_dublin_core():
    record = dublin_core_of(
        """<dc:description.sponsorship>Grid Fund</dc:description.sponsorship>
        <dc:description qualifier="note">Reprint</dc:description><dc:coverage>Norway</dc:coverage>
        <degree xmlns="http://www.ndltd.org/standards/metadata/etdms/1.0/">
          <name>MSc</name><grantor>Grid University</grantor></degree>"""
    )
    assert firsts(record, "funder", "note", "thesis_kind") == ["Grid Fund", "Reprint", "MSc"]
    assert record.passed_over == ("coverage",)
    written = dublin_core.encode_record(record).decode()
    assert all(f">{text}<" in written for text in ("Grid Fund", "Reprint", "MSc"))


@pytest.mark.parametrize(
    ("creators", "kept"),
    [
        ("en Wang, Y.|en Wang, Y.|es Wang, Y.|es Wang, Y.", "Wang, Y.|Wang, Y."),
        ("en Lund, Anna|ru Петров, Иван", "Lund, Anna|Петров, Иван"),
        ("en Lund, Anna|es Lund, Anne", "Lund, Anna|Lund, Anne"),
        ("ru Щукин, Юрий|en Shchukin, Yuri", "Щукин, Юрий"),
        ("ru Иванов, А. А.|en Ivanov, Andrey A.", "Иванов, А. А."),
        ("en Tanaka, Yuki|en Sato, Ken|ja 田中, 由紀|ja 佐藤, 健", "Tanaka, Yuki|Sato, Ken"),
    ],
)
def test_a_creator_who_is_repeated_in_another_language_is_kept_once(creators, kept):
    fields = (
        f'<dc:creator xml:lang="{each[:2]}">{each[3:]}</dc:creator>' for each in creators.split("|")
    )
    assert dublin_core_of("".join(fields)).statements["author"] == kept.split("|")


def test_dblp():
    record = only(
        '<dblp><incollection key="a"><title>T</title><chapter>3</chapter><note>Reprint</note>'
        "<address>Oslo</address><rel>b</rel></incollection></dblp>"
    )
    assert firsts(record, "chapter", "note", "place") == ["3", "Reprint", "Oslo"]
    assert record.passed_over == ("rel",)


def test_csl_fields_are_read_and_written():
    record = only(json.dumps(CSL_ITEM | {"call-number": "QA297"}))
    assert firsts(record, "thesis_kind", "report_number", "chapter") == [
        *("Master's thesis", "TR-7", "3")
    ]
    assert record.passed_over == ("call-number",)
    assert csl_json.item_of(record) == CSL_ITEM


@pytest.mark.parametrize(
    ("fields", "kind"),
    [
        ({"type": "article", "container-title": "bioRxiv"}, "preprint"),
        ({"type": "article", "container-title": "Grids", "volume": 3}, "article"),
        ({"type": "collection"}, "misc"),
    ],
)
def test_csl_types(fields, kind):
    assert work_type(only(json.dumps({"title": "T"} | fields)).statements["type"]).name == kind


@pytest.mark.parametrize(
    ("text", "format"),
    [
        ('[{"title": "T", "type": "film", "runtime": 90, "cast": ["A"], "rating": 3}]', "csl-json"),
        (
            f"<feed {DC}><entry><headline>T</headline><body>B</body><href>h</href>"
            "<dc:creator>Lund, Anna</dc:creator></entry></feed>",
            "dc",
        ),
    ],
)
def test_a_file_of_which_little_is_understood_is_read_only_when_its_format_is_named(text, format):
    with pytest.raises(UnknownFormatError, match="no known format"):
        read(text)
    assert only(text, format=format).format == format
