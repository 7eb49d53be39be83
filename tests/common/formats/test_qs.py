import re
import subprocess
from collections import Counter

import pytest
from lxml import etree

import metaxa
from metaxa import demo
from metaxa_formats import reading
from metaxa_formats.errors import InputError, RecordError
from metaxa_formats.input.inputs import input_of
from metaxa_formats.qs import page, parties, reader, syntax
from metaxa_formats.qs.model import Resource
from metaxa_formats.qs.office import Office
from metaxa_formats.qs.verifying import verify
from metaxa_formats.qs.writer import Writer
from tests.support.example_records import records
from tests.support.splitting import raws_of

AUTHORS = (("Aino Virtanen", "North"), ("Chidi Okafor", "North"), ("Hélène Lefèvre", "South"))
CITESEER = f"""<record><header><identifier>oai:CiteSeerPSU:7</identifier></header><metadata>
<c:oai_citeseer xmlns:c="http://copper.ist.psu.edu/oai/oai_citeseer/"
  xmlns:dc="http://purl.org/dc/elements/1.1/">
<dc:title>Grids &amp; "meshes" when x &lt; y</dc:title><dc:publisher>Examplia</dc:publisher>
<dc:contributor>The University of Examples Archives</dc:contributor>
<dc:identifier>http://example.org/7.html</dc:identifier>
{"".join(f'<c:author name="{n}"><affiliation>{a} Institute</affiliation></c:author>' for n, a in AUTHORS)}
{"".join(f'<c:relation type="References"><c:uri>oai:CiteSeerPSU:{n}</c:uri></c:relation>' for n in range(1, 7))}
</c:oai_citeseer></metadata></record>"""  # noqa: E501
NAME_LISTS = (
    "3.1\nPublishers\nSpringer¤Springer-Verlag\n",
    "2.1\nPeople\nOkafor, Chidi¤Okafor, C.\n",
)


@pytest.fixture
def written(tmp_path):
    def write(given, folder=tmp_path):
        with Writer(Office(folder)) as writer:
            source = parties.data_source("Examples", "https://example.org/oai", writer.ss)
            parts = [writer.start([source]), *(writer.record(each, source.qid) for each in given)]
            return b"".join(parts) + writer.end()

    return write


def statements(data):
    return list(reader.read(input_of(data, "test.qs")))


def test_a_citeseer_record_becomes_its_network(written):
    ours = [each for each in statements(written(records(CITESEER))) if each.header.record]
    resources = {each.sign: each.body for each in ours if isinstance(each.body, Resource)}
    assert all(sign == resource.qid for sign, resource in resources.items())
    assert Counter((each.type, each.subtype) for each in resources.values()) == {
        ("DOCUMENT", "UNKNOWN"): 1,
        ("ACTOR", "PERSON"): 3,
        ("ACTOR", "ORGANIZATION"): 2,
        ("ACTOR", "UNKNOWN"): 1,
        ("CONTENT", "UNKNOWN"): 1,
    }

    def named(qid):
        found = resources.get(qid)
        return qid if not found else found.value("NAME") if found.type == "ACTOR" else found.type

    assert {
        (named(each.body.qid), link.type, named(link.qid))
        for each in ours
        for link in getattr(each.body, "connections", ())
    } == {
        ("DOCUMENT", "CREATED_BY", "Virtanen, Aino"),
        ("DOCUMENT", "CREATED_BY", "Okafor, Chidi"),
        ("DOCUMENT", "CREATED_BY", "Lefèvre, Hélène"),
        ("DOCUMENT", "PUBLISHED_BY", "Examplia"),
        ("DOCUMENT", "COMPOSED_OF", "CONTENT"),
        ("DOCUMENT", "STORED_BY", "https://example.org/oai"),
        ("Virtanen, Aino", "MANAGED_BY", "North Institute"),
        ("Okafor, Chidi", "MANAGED_BY", "North Institute"),
        ("Lefèvre, Hélène", "MANAGED_BY", "South Institute"),
        *(("CONTENT", "AWARE_OF", f"oai:CiteSeerPSU:{n}") for n in range(1, 7)),
    }


def test_records_of_every_kind_read_back_and_the_file_is_valid(written, tool, tmp_path):
    given = [*records(CITESEER), *(each for text in NAME_LISTS for each in records(text))]
    given += metaxa.read(demo.SAMPLES / "repository.xml")
    data = written(given)
    assert [(each.id, each.describes, each.statements) for each in records(data)] == [
        (each.id, each.describes, each.statements) for each in given
    ]
    (tmp_path / "qs.dtd").write_bytes(syntax.dtd())
    for how in (["--valid"], ["--dtdvalid", tmp_path / "qs.dtd"]):
        command = [tool("xmllint", "libxml2-utils"), "--noout", *how, "-"]
        subprocess.run(command, input=data, check=True)


def test_the_citeseer_dump_reads_back(written, corpus):
    given = list(metaxa.read(corpus / "citeseer" / "oai_citeseer1.gz"))
    assert [each.statements for each in records(written(given))] == [e.statements for e in given]


def test_a_file_that_another_tool_has_laid_out_anew_still_verifies(written):
    data = written(records(CITESEER))
    root = etree.fromstring(data)
    etree.indent(root)
    again = etree.tostring(root, encoding="utf-16").decode("utf-16").replace("\n", "\r\n")
    assert verify(input_of(again.encode("utf-16"), "a")) == verify(input_of(data, "b"))


@pytest.mark.parametrize(
    ("pattern", "replacement", "cause"),
    [
        (rb"Okafor", b"Okafer", "has been altered"),
        (rb'ssnr="5"', b'ssnr="6"', "has been altered"),
        (rb'type="AWARE_OF"', b'negated="true" type="AWARE_OF"', "has been altered"),
        (rb'(<resource qid=")[^"]*(" type="DOCUMENT")', rb"\1\2", "has been altered"),
        (rb"<statement [^\n]*Virtanen[^\n]*\n", b"", "one before it removed"),
        (rb"<statement [^\n]*\n(?=<seal)", b"", "the seal is not that"),
        (rb'signature=".', b'signature="AA', "the seal is not that"),
        (rb"<seal [^>]*>", b"", "has no seal"),
        (rb"(<statement [^\n]*\n)(<seal [^>]*>)", rb"\1\2\1", "outside what the seal covers"),
        (rb"<resource ", b'<resource note="x" ', "cannot have the attribute note"),
        (rb"</resource>", b"extra</resource>", "stray text"),
        (rb"\(true \| false\) #IMPLIED", b'(true | false) "true"', "DTD has been altered"),
        (rb"(?s)<seal .*", b"", "stops before its end"),
    ],
)
def test_tampering_is_found(written, pattern, replacement, cause):
    data, changes = re.subn(pattern, replacement, written(records(CITESEER)), count=1)
    assert changes == 1
    with pytest.raises(InputError, match=cause):
        verify(input_of(data, "test.qs"))


def test_a_seal_by_another_key_than_the_statements_name_is_refused(written, tmp_path):
    data = written(records(CITESEER))
    with Writer(Office(tmp_path / "other")) as other:
        other.last_sign = statements(data)[-1].sign
        resealed = data[: data.index(b"<seal ")] + other.end()
    with pytest.raises(InputError, match="the seal is not that"):
        verify(input_of(resealed, "test.qs"))


def test_running_numbers_go_on_between_runs_and_never_clash_among_several(tmp_path):
    first, second = Office(tmp_path).numbers("me"), Office(tmp_path).numbers("me")
    taken = [next(first), next(second), next(first), next(second)]
    second.close()
    first.close()
    later = Office(tmp_path).numbers("me")
    assert (len(set(taken)), next(later)) == (4, max(taken) + 1)
    later.close()


def test_a_record_that_lost_a_statement_is_rejected_and_not_read_in_part(written):
    data = re.sub(rb"<statement [^\n]*Okafor[^\n]*\n", b"", written(records(CITESEER)))
    with pytest.raises(RecordError, match="none of its statements introduces"):
        reading.parse(*raws_of(data))


def test_statements_that_name_no_record_are_grouped_by_their_document(written):
    data = re.sub(rb' record="[^"]*"', b"", written(records(CITESEER) * 2))
    assert [len(each.statements["author"]) for each in records(data)] == [3, 3]


def test_the_page_shows_text_as_text(written):
    html = "".join(page.write("<b>", "", statements(written(records(CITESEER)))))
    assert "Grids &amp; &quot;meshes&quot; when x &lt; y" in html
    assert "<h1>&lt;b&gt;</h1>" in html
