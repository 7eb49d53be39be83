"""What stands beside statements stays with its values: in the builder, in merges and in files."""

import pytest
from lxml import etree

from metaxa_formats import reading
from metaxa_formats.builder import RecordBuilder
from metaxa_formats.model import RawRecord, Reference
from metaxa_formats.writers import jsonl, statements_xml
from metaxa_graph.reading import merge_rules as merging
from tests.support.entries import only
from tests.support.oai_schemas import OWN


def built(keywords=(), references=()):
    builder = RecordBuilder("r1", "bibtex")
    for keyword, kind in keywords:
        builder.add_keyword(keyword, kind)
    for reference in references:
        builder.add_cited_work(reference)
    return builder


@pytest.mark.parametrize(
    ("given", "value", "beside"),
    [
        (Reference("Lee,  Grids"), "Lee, Grids", []),
        (Reference("doi:10.1000/X"), "10.1000/x", []),
        (Reference("Lee", identifiers=("no id",)), "Lee", []),
        (
            Reference("Lee", identifiers=("", "10.1000/X", "PMID:17")),
            "10.1000/x",
            [Reference("Lee", identifiers=("pmid:17",))],
        ),
        (
            Reference(authors=("Lee, K.",), year="1991", title="Grids"),
            "Lee, K. (1991). Grids",
            [Reference(authors=("Lee, K.",), year="1991", title="Grids")],
        ),
    ],
)
def test_a_references_value_is_its_identifier_else_its_text_else_its_parts(given, value, beside):
    record = built(references=[Reference(), given, given]).build()
    assert (record.statements["cites"], record.references) == ([value], beside)


@pytest.mark.parametrize(("text", "count"), [("0", ["0"]), ("1,234", ["1234"]), ("many", None)])
def test_a_count_is_a_whole_number(text, count):
    builder = built()
    builder.add("times_cited", text)
    assert builder.build().statements.get("times_cited") == count


def test_merging_and_editing_keep_kinds_and_references_beside_their_values():
    doi = ("10.1000/x",)
    first = built([("a", "index"), ("b", "unknown")], [Reference(year="1991", identifiers=doi)])
    second = built(
        [("c", "index"), ("a", "author")], [Reference("Roy"), Reference("Lee", identifiers=doi)]
    )
    merged = merging._merge_records([built().build(), first.build(), second.build()])
    assert merged.keyword_kinds == ["author", "unknown", "index"]
    assert merged.references == [Reference("Lee", year="1991"), Reference()]
    assert merging._edited(merged, "keyword", ["d", "c"]).keyword_kinds == ["unknown", "index"]
    assert merging._edited(merged, "cites", ["Roy"]).references == []


def test_json_lines_and_xml_keep_every_detail():
    cited = Reference("Lee <1>", ("Lee",), "1991", "A", "B", "1", "2", "3", ("10.1000/x", "pmid:1"))
    builder = built([("a", "author"), ("b", "unknown")], [Reference("Roy"), cited])
    builder.add_name("author", "Lee, Kim", ids=["scopus:1", "openalex:A2"], qualifier="1950-")
    builder.pass_over("shelf")
    builder.keep_as_written("shelf", "{A} &\n B")
    builder.keep_as_written("author", "Kim Lee", "author")
    record = builder.build()
    assert only(jsonl.encode_record(record)) == record
    xml = statements_xml.encode_record(record)
    assert reading.parse(RawRecord("r1", "statements-xml", xml)) == record
    etree.XMLSchema(file=str(OWN / "statements-1.xsd")).assertValid(etree.fromstring(xml))


def test_another_programs_line_keeps_details_that_fit_and_loses_those_that_do_not():
    record = only(
        '{"id": "a", "statements": {"cites": ["doi:10.1000/X"], "keyword": ["a", "b"]},'
        ' "references": [{"text": "Lee"}], "keyword_kinds": ["author"]}'
    )
    assert record.statements["cites"] == ["10.1000/x"]
    assert (record.references, record.keyword_kinds) == ([Reference("Lee")], [])
