from xml.sax.saxutils import escape

import pytest
from lxml import etree

from metaxa_formats import reading
from metaxa_formats.errors import CutResponseError, InputError, RecordError, WebPageError
from metaxa_formats.xml import oai, sru
from metaxa_formats.xml.payload import payload
from tests.support.format_examples import DC, EXAMPLES, OAI_HEAD, OAI_TAIL, dc_record, oai_record
from tests.support.marc_records import marcxml
from tests.support.splitting import raws_of

MARC = marcxml("001 7", "245 10$aGrids", attributes=' xmlns="http://www.loc.gov/MARC21/slim"')
DIAGNOSTIC = (
    "<diagnostic><uri>info:srw/diagnostic/1/10</uri><message>Bad query</message></diagnostic>"
)


def page(*parts):
    return (OAI_HEAD + "".join(parts) + OAI_TAIL).encode()


def search_result(*contents, end=""):
    records = "".join(
        f"<record><recordData>{content}</recordData><recordPosition>{n}</recordPosition></record>"
        for n, content in enumerate(contents, 1)
    )
    return (
        '<searchRetrieveResponse xmlns="http://www.loc.gov/zing/srw/">'
        f"<numberOfRecords>30</numberOfRecords><records>{records}</records>{end}"
        "</searchRetrieveResponse>"
    ).encode()


def test_a_page_gives_its_records_token_and_date():
    token = '<resumptionToken completeListSize="9" cursor="0">\n a&amp;b \n</resumptionToken>'
    response = oai.read_response(page(dc_record("oai:x:1&amp;2", "A"), token))
    assert [(raw.id, raw.format, raw.first_line) for raw in response.records] == [
        ("oai:x:1&2", "dc", 4)
    ]
    assert (response.verb, response.token, response.complete_list_size) == ("ListRecords", "a&b", 9)
    assert (response.response_date, response.errors) == ("2024-05-06T07:08:09Z", [])


@pytest.mark.parametrize(
    ("element", "token"),
    [
        ("", ""),
        ("<resumptionToken/>", ""),
        ('<resumptionToken cursor="5" />', ""),
        ("<resumptionToken>from=1&copy=2</resumptionToken>", "from=1&copy=2"),
        ("<resumptionToken><![CDATA[a&amp;b]]></resumptionToken>", "a&amp;b"),
    ],
)
def test_the_token_is_the_envelopes_and_never_a_records(element, token):
    record = dc_record("a", "<![CDATA[<resumptionToken>no</resumptionToken>]]>")
    assert oai.read_response(page(record, element)).token == token


def test_a_prefixed_envelope_with_noise_around_it_is_read():
    text = (
        'Notice: undefined index\n<o:OAI-PMH xmlns:o="http://www.openarchives.org/OAI/2.0/">'
        '<o:ListRecords><o:record><o:header status="deleted"><o:identifier>a</o:identifier>'
        "</o:header></o:record><o:resumptionToken>t</o:resumptionToken></o:ListRecords>"
        "</o:OAI-PMH><!-- 0.2 s -->"
    )
    response = oai.read_response(text.encode())
    assert ([(raw.id, raw.deleted) for raw in response.records], response.token) == (
        [("a", True)],
        "t",
    )


@pytest.mark.parametrize(
    ("record", "words"),
    [
        ("<record><header><identifier>a</identifier></header></record>", "no metadata"),
        (oai_record("a", "\n"), "no metadata"),
        (dc_record("", "A"), "no identifier"),
        (dc_record("a", "A").replace("</record>", ""), "end tag </record> is missing"),
        (dc_record("a", "A").replace("<record>", ""), "start tag <record> is missing"),
    ],
)
def test_a_faulty_record_is_a_reject_with_an_id(record, words):
    (raw,) = oai.read_response(page(record)).records
    assert raw.id
    assert words in raw.problem


def test_errors_come_with_their_codes():
    body = (
        b'<OAI-PMH><error code="badArgument">No &amp; no</error><error code="badVerb"/></OAI-PMH>'
    )
    assert oai.read_response(body).errors == [("badArgument", "No & no"), ("badVerb", "")]


def test_the_http_charset_is_used_when_the_bytes_are_not_utf8():
    body = page(dc_record("a", "Čech")).decode().encode("iso8859-2")
    (raw,) = oai.read_response(body, "ISO-8859-2").records
    assert reading.parse(raw).statements["title"] == ["Čech"]


def test_a_response_cut_anywhere_is_never_taken_for_the_last_page():
    body = b'<?xml version="1.0"?>\n' + page(dc_record("a", "A")).rstrip()
    for length in range(len(body)):
        with pytest.raises(CutResponseError):
            oai.read_response(body[:length])


@pytest.mark.parametrize("read", [oai.read_response, sru.read_response])
def test_a_web_page_or_other_content_is_not_an_empty_list(read):
    with pytest.raises(WebPageError, match=r"Just a moment\.\.\."):
        read(b"<!DOCTYPE html><html><head><title>Just a moment...</title></head></html>")
    with pytest.raises(InputError, match=r"is not .* begins"):
        read(b'{"status": "down"}')


def test_a_payload_stands_alone_with_its_header_fields():
    head = OAI_HEAD.replace("<OAI-PMH", f'<OAI-PMH {DC} xmlns:q="urn:q"')
    (raw,) = raws_of(head + oai_record("a", "<q:d><dc:title>R&D</dc:title></q:d>") + OAI_TAIL)
    found = payload(raw)
    assert (found.namespace, found.datestamp, found.sets) == ("urn:q", "2024-01-02", ("books",))
    assert etree.fromstring(found.xml).findtext("{http://purl.org/dc/elements/1.1/}title") == "R&D"
    assert b"openarchives" not in found.xml


def test_a_text_record_has_no_payload():
    with pytest.raises(RecordError, match="not XML"):
        payload(raws_of(EXAMPLES["ris"].file())[0])


@pytest.mark.parametrize("content", [MARC, escape(f'<?xml version="1.0"?>{MARC}')])
def test_an_sru_response_gives_its_records_packed_either_way(content):
    body = search_result(content, end="<nextRecordPosition>2</nextRecordPosition>")
    response = sru.read_response(body)
    assert (response.count, response.next_position, response.diagnostics) == (30, 2, [])
    assert [(raw.id, raw.data) for raw in response.records] == [("7", MARC.strip().encode())]
    assert raws_of(body) == response.records


def test_sru_diagnostics_are_the_responses_or_one_records():
    failed = sru.read_response(search_result(end=f"<diagnostics>{DIAGNOSTIC}</diagnostics>"))
    assert failed.diagnostics == ["info:srw/diagnostic/1/10: Bad query"]
    partial = sru.read_response(search_result(DIAGNOSTIC, MARC))
    assert [bool(raw.problem) for raw in partial.records] == [True, False]
    assert partial.diagnostics == []


def test_a_cut_sru_response_says_so():
    with pytest.raises(CutResponseError):
        sru.read_response(search_result(MARC)[:-5])
