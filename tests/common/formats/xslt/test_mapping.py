import pytest
from lxml import etree

from metaxa_formats.xslt.bundle import StylesheetError
from metaxa_formats.xslt.mapping import Rule, compile_mapping, paths_in, read_rules

RECORD = etree.fromstring(
    """<r xmlns="urn:r" id="7"><f tag="245"><s code="a">Sparse </s><s code="b">grids</s></f>
    <f tag="100"><s code="a">Aho, A.</s></f><f tag="100"><s code="a"> </s></f></r>"""
)


def fields(target, *rules):
    compiled = compile_mapping(rules, target)
    output = etree.XSLT(compiled.parse(compiled.main))(RECORD).getroot()
    return [(etree.QName(field).localname, field.text) for field in output]


def test_each_path_that_is_offered_gives_its_example():
    seen = paths_in([RECORD, RECORD])
    assert [(each.path, each.records) for each in seen] == [
        ("@id", 2),
        ("f[@tag='100']/s[@code='a']", 2),
        ("f[@tag='245']/s[@code='a']", 2),
        ("f[@tag='245']/s[@code='b']", 2),
    ]
    for each in seen:
        assert fields("oai_dc", Rule("dc:title", each.path)) == [("title", each.example)]


def test_values_are_joined_prefixed_or_fixed_and_come_in_the_order_of_the_schema():
    assert fields(
        "ese",
        Rule("europeana:isShownAt", "@id", text="https://example.org/{x}?a&"),
        Rule("europeana:type", text="TEXT"),
        Rule("dc:title", "f[@tag='245']/s", join=" : "),
        Rule("dc:subject", "absent", join=", "),
    ) == [
        ("title", "Sparse : grids"),
        ("type", "TEXT"),
        ("isShownAt", "https://example.org/{x}?a&7"),
    ]


@pytest.mark.parametrize(
    "rule",
    [
        Rule("dc:title", "document('a.xml')"),
        Rule("dc:title", "a' or 'b"),
        Rule("dc:title", text="\x00"),
        Rule("dc:title"),
        Rule("europeana:type", "a"),
    ],
)
def test_a_rule_is_data_and_nothing_else_is_taken(rule):
    with pytest.raises(StylesheetError):
        compile_mapping([rule], "oai_dc")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_rules_are_read_as_windows_saves_them(encoding):
    text = '[{"field": "dc:title", "path": "überschrift"}]'
    assert [rule.path for rule in read_rules(text.encode(encoding))] == ["überschrift"]
