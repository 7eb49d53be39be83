import pytest

from metaxa_formats import reading
from metaxa_formats.errors import InputError, NoRecordsError, UnknownFormatError, WebPageError
from metaxa_formats.xml.splitter import Rule, XmlSplitter
from tests.support.format_examples import DC, EXAMPLES, OAI_HEAD, OAI_TAIL, dc_record, oai_record
from tests.support.splitting import raws_of, records_of


def fragments(text, step=1 << 20):
    data = text.encode()
    blocks = (data[start : start + step] for start in range(0, len(data), step))
    return list(XmlSplitter(blocks, Rule(lambda name: name.local == "r", nests=True)))


def pieces(text):
    return [(fragment.data.decode(), bool(fragment.problem)) for fragment in fragments(text)]


@pytest.mark.parametrize(
    "record",
    [
        "<r/>",
        "<r  a='>'\n>text</r >",
        "<r><r>inner</r><r/><rest/></r>",
        "<r><!-- </r><r> --></r>",
        "<r><![CDATA[</r><r><!--]]></r>",
    ],
)
@pytest.mark.parametrize("wrap", ["{}", "<?xml version='1.0'?><a><b>{}</b></a>"])
def test_a_record_is_cut_out_exactly(record, wrap):
    text = wrap.format(f"{record}<!-- <r>no</r> --><![CDATA[<r>no</r>]]><r>2</r>")
    assert pieces(text) == [(record, False), ("<r>2</r>", False)]


def test_block_boundaries_change_neither_content_nor_lines():
    text = "<a>\n" + "<r>\n<![CDATA[</r>]]><r>é</r>\n</r>\n<!-- <r> -->\n" * 1500 + "</a>"
    expected = fragments(text)
    assert [(f.first_line, f.last_line) for f in expected[::1499]] == [(2, 4), (5998, 6000)]
    for step in (13, 1000, 16385):
        assert fragments(text, step) == expected


def test_a_record_takes_along_the_declarations_that_it_needs():
    text = '<a xmlns="urn:a" xmlns:x="urn:x" xmlns:y="urn:y"><r><x:t/></r><r xmlns="urn:b"/></a>'
    assert pieces(text) == [
        ('<r xmlns="urn:a" xmlns:x="urn:x"><x:t/></r>', False),
        ('<r xmlns="urn:b"/>', False),
    ]


@pytest.mark.parametrize("broken", ["<r>no end", "<t>no start</t></r>", "<r>bad end</r"])
def test_a_broken_record_is_a_problem_between_whole_neighbours(broken):
    assert pieces(f"<a><r>1</r>\n{broken}\n<r>3</r></a>") == [
        ("<r>1</r>", False),
        (broken, True),
        ("<r>3</r>", False),
    ]


@pytest.mark.parametrize(("opener", "closer"), [("<!--", "-->"), ("<![CDATA[", "]]>")])
def test_a_section_left_open_swallows_no_record(opener, closer):
    records = [f"<r>{opener}</r>", "<r>2</r>", f"<r>{opener}3{closer}</r>"]
    assert [data for data, _ in pieces("".join(records))] == records


def test_a_cut_file_gives_a_reject_and_a_warning():
    warnings = []
    raws = raws_of(EXAMPLES["dc"].file()[:-60], warnings)
    assert [raw.problem for raw in raws] == [
        "",
        "",
        "",
        "the text ends in the middle of the record",
    ]
    assert "ends before </OAI-PMH>" in warnings[0]


def test_a_documents_own_entities_are_expanded():
    text = (
        '<!DOCTYPE l [<!ENTITY ns "http://purl.org/dc/elements/1.1/"> <!ENTITY u "Universität">]>'
        '<l xmlns:dc="http://purl.org/dc/elements/1.1/"><i><dc:title>Die &u;</dc:title></i></l>'
    )
    assert records_of(text)[0].statements["title"] == ["Die Universität"]


def test_no_external_entity_is_read_and_no_entity_bomb_goes_off(tmp_path):
    (tmp_path / "secret").write_text("SECRET")
    bomb = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(12))
    text = (
        f'<!DOCTYPE l [<!ENTITY s SYSTEM "{(tmp_path / "secret").as_uri()}">'
        f'<!ENTITY e0 "ha">{bomb}]>'
        f"<l {DC}><i><dc:title>&s;</dc:title><dc:subject>&e12;</dc:subject></i></l>"
    )
    (record,) = records_of(text)
    assert record.statements["title"] == ["&s;"]
    assert len(record.statements["subject"][0]) < 5000


def test_each_records_vocabulary_is_chosen_by_its_namespace():
    mods = '<m:mods xmlns:m="http://www.loc.gov/mods/v3">'
    mods += "<m:titleInfo><m:title>B</m:title></m:titleInfo></m:mods>"
    text = (
        dc_record("a", "A")
        + oai_record("b", f'<mets xmlns="urn:mets"><wrap>{mods}</wrap></mets>')
        + oai_record("c", '<own xmlns="urn:own"><title>C</title><shelf>7</shelf></own>')
    )
    found = [(r.format, r.statements["title"]) for r in records_of(OAI_HEAD + text + OAI_TAIL)]
    assert found == [("dc", ["A"]), ("mods", ["B"]), ("xml", ["C"])]


def test_a_lists_own_fields_do_not_make_it_the_record():
    items = "".join(f"<item><dc:title>{title}</dc:title></item>" for title in "AB")
    records = records_of(f"<feed {DC}><dc:language>en</dc:language>{items}</feed>")
    assert [record.statements["title"] for record in records] == [["A"], ["B"]]


@pytest.mark.parametrize("xpath", ["code", "/item/code", "//x:code/text()", "string(*[1])"])
def test_any_xml_is_read_by_its_record_element_and_an_xpath(xpath):
    text = (
        '<list xmlns="urn:l" xmlns:x="urn:l"><item><x:code> 7 </x:code><Title>A</Title>'
        "<authors><author><first>Aino</first><last>Virtanen</last></author></authors>"
        "<cited><title>B</title></cited></item></list>"
    )
    (record,) = records_of(text, record_element="item", id_xpath=xpath)
    assert (record.id, record.statements) == ("7", {"title": ["A"], "author": ["Aino Virtanen"]})


def test_a_wrong_xpath_is_named():
    with pytest.raises(InputError, match=r"XPath '\[\[' is wrong"):
        raws_of("<item/>", record_element="item", id_xpath="[[")


@pytest.mark.parametrize(
    ("text", "error", "words"),
    [
        ("<l><book/><book/></l>", UnknownFormatError, r"record element \(perhaps 'book'\)"),
        ("<!DOCTYPE html><html><title>Sign in</title>", WebPageError, r"web page \('Sign in'\)"),
        ("<OAI-PMH><Identify/></OAI-PMH>", NoRecordsError, "Identify response"),
        (
            f"<OAI-PMH><ListSets><set><d><dc:title {DC}>S</dc:title></d></set>"
            "</ListSets></OAI-PMH>",
            NoRecordsError,
            "ListSets response",
        ),
        (
            "<OAI-PMH><ListIdentifiers><header/></ListIdentifiers></OAI-PMH>",
            NoRecordsError,
            "without their metadata",
        ),
        ('<OAI-PMH><error code="badVerb">No</error></OAI-PMH>', NoRecordsError, r"badVerb \(No\)"),
    ],
)
def test_xml_with_no_records_is_explained(text, error, words):
    with pytest.raises(error, match=words):
        raws_of(text)


def test_responses_joined_into_one_file_are_all_read():
    pages = ['<?xml version="1.0"?>' + OAI_HEAD + dc_record(n, "T") + OAI_TAIL for n in "ab"]
    assert [reading.parse(raw).id for raw in raws_of("\ufeff".join(pages))] == ["a", "b"]
